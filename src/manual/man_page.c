#include "manual/manual.h"

#include "esorun/lexer.h"
#include "lang/registry.h"

#include <ctype.h>

/* An unescaped - would be typeset as a hyphen. */
static void write_roff(Output *output, const char *string)
{
    for (; *string; string++) {
        if (*string == '-')
            output_byte(output, '\\');
        output_byte(output, (uint8_t)*string);
    }
}

static void write_entry(Output *output, const char *term, const char *description)
{
    output_string(output, ".TP\n\\fB");
    write_roff(output, term);
    output_format(output, "\\fR\n%c", toupper(*description));
    write_roff(output, description + 1);
    output_string(output, ".\n");
}

static void write_languages(Output *output)
{
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++) {
        Phrase term = {""};
        phrase_add(&term, "%s\\fR (files ending in .%s)", language->name, language->name);
        write_entry(output, term.string, language->summary);
    }
}

static void write_options(Output *output)
{
    const Language *section = NULL;
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        if (option.language && option.language != section)
            output_format(output, ".SS Options for %s\n", option.language->name);
        section = option.language;
        write_entry(output, option_synopsis(&option).string, option.help);
    }
}

void write_man_page(Output *output, Text template)
{
    for (Lexer lexer = lexer_over(output->run, template); !lexer_at_end(&lexer);
         lexer_next(&lexer)) {
        const Text line = lexer_take_until(&lexer, '\n');
        if (text_equals(line, text_of("@LANGUAGES@"))) {
            write_languages(output);
        } else if (text_equals(line, text_of("@OPTIONS@"))) {
            write_options(output);
        } else {
            output_text(output, line);
            output_byte(output, '\n');
        }
    }
}
