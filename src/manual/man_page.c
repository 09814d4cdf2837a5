#include "manual/manual.h"

#include "cli/option_table.h"
#include "lang/registry.h"

#include <ctype.h>
#include <string.h>

/* Unescaped, a - would be typeset as a hyphen, and a backslash would start a command. */
static void write_roff(FILE *file, const char *string)
{
    for (; *string; string++) {
        if (*string == '-')
            fputs("\\-", file);
        else if (*string == '\\')
            fputs("\\e", file);
        else
            fputc(*string, file);
    }
}

/* A bold term with a plain remark after it, and the description as a sentence below them. */
static void write_entry(FILE *file, const char *term, const char *remark, const char *description)
{
    fputs(".TP\n\\fB", file);
    write_roff(file, term);
    fprintf(file, "\\fR%s\n", remark);
    write_roff(file, (const char[]){(char)toupper(*description), '\0'});
    write_roff(file, description + 1);
    fputs(".\n", file);
}

static void write_languages(FILE *file)
{
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++) {
        Phrase remark = {""};
        phrase_add(&remark, " (files ending in .%s)", language->name);
        write_entry(file, language->name, remark.string, language->summary);
    }
}

static void write_options(FILE *file)
{
    const Language *section = NULL;
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        if (option.language && option.language != section)
            fprintf(file, ".SS Options for %s\n", option.language->name);
        section = option.language;
        write_entry(file, option_synopsis(&option).string, "", option.help);
    }
}

void write_man_page(FILE *file, FILE *template)
{
    for (char line[256]; fgets(line, sizeof line, template);) {
        if (strstr(line, "@LANGUAGES@") == line)
            write_languages(file);
        else if (strstr(line, "@OPTIONS@") == line)
            write_options(file);
        else
            fputs(line, file);
    }
}
