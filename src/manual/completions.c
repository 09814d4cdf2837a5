#include "manual/manual.h"

#include "cli/option_table.h"

#include <string.h>

/* The option's possible values with spaces between them; empty if they cannot be listed. */
static Phrase values_of(const Option *option)
{
    if (option->argument == ARGUMENT_LANGUAGE)
        return join_choices(language_choices().string, " ");
    return option->argument == ARGUMENT_CHOICE ? join_choices(option->value, " ") : (Phrase){""};
}

static bool takes_file(const Option *option)
{
    return option->argument == ARGUMENT_FILE || option->argument == ARGUMENT_OPTIONAL_FILE;
}

/* Whether it has a value for which no file name should be offered. */
static bool takes_word(const Option *option)
{
    return option->argument != ARGUMENT_NONE && !takes_file(option);
}

/* For a place within single quotes, where the shell wants a backslash before each of `special`. */
static Phrase quoted_help(const Option *option, const char *special)
{
    Phrase help = {""};
    for (const char *at = option->help; *at; at++)
        if (*at == '\'')
            phrase_add(&help, "'\\''");
        else
            phrase_add(&help, "%s%c", strchr(special, *at) ? "\\" : "", *at);
    return help;
}

/* bash splits --name=value into three words. When the function offers nothing, bash offers file
 * names, unless compopt has told it not to. */
void write_bash_completion(FILE *file)
{
    Option option;
    fputs("_esorun() {\n    local values options='", file);
    for (size_t i = 0; option_at(i, &option); i++)
        fprintf(file, " --%s", option.name);
    fputs("'\n"
          "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]}\n"
          "    COMPREPLY=()\n"
          "    [[ \" ${COMP_WORDS[*]:0:COMP_CWORD} \" == *' -- '* ]] && return\n"
          "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}\n"
          "    [[ $word == = ]] && word=\n"
          "    if [[ $before == --* && \"$options \" != *\" $before \"* ]]; then\n"
          "        before=$(compgen -W \"$options\" -- \"$before\") # An abbreviation.\n"
          "    fi\n"
          "    case $before in\n",
          file);
    for (size_t i = 0; option_at(i, &option); i++) {
        if (!takes_word(&option))
            continue;
        fprintf(file, "    --%s", option.name);
        if (option.letter)
            fprintf(file, "|-%c", option.letter);
        fprintf(file, ") values='%s' ;;\n", values_of(&option).string);
    }
    fputs("    *) [[ $word == -* ]] || return 0; values=$options ;;\n"
          "    esac\n"
          "    compopt +o default 2> /dev/null\n"
          "    COMPREPLY=($(compgen -W \"$values\" -- \"$word\"))\n"
          "}\n"
          "complete -o default -F _esorun esorun\n",
          file);
}

static void write_zsh_option(FILE *file, const Option *option, const char *spelling)
{
    fprintf(file, "    '%s[%s]", spelling, quoted_help(option, "[]\\").string);
    if (takes_file(option))
        fprintf(file, "%s:file:_files", option->argument == ARGUMENT_FILE ? "" : ":");
    else if (*values_of(option).string)
        fprintf(file, ":%s:(%s)", option->name, values_of(option).string);
    else if (takes_word(option))
        fprintf(file, ":%s: ", option->value);
    fputs("' \\\n", file);
}

void write_zsh_completion(FILE *file)
{
    fputs("#compdef esorun\n\n_arguments -S \\\n", file);
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        const bool has_value = option.argument != ARGUMENT_NONE;
        Phrase spelling = {""};
        phrase_add(&spelling, "--%s%s%s", option.name, has_value ? "=" : "",
                   option.argument == ARGUMENT_OPTIONAL_FILE ? "-" : "");
        write_zsh_option(file, &option, spelling.string);
        if (option.letter)
            write_zsh_option(file, &option, (char[]){'-', option.letter, has_value ? '+' : 0, 0});
    }
    fputs("    '*:program or argument:_files'\n", file);
}

void write_fish_completion(FILE *file)
{
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        fprintf(file, "complete -c esorun -l %s", option.name);
        if (option.letter)
            fprintf(file, " -s %c", option.letter);
        if (option.argument == ARGUMENT_FILE)
            fputs(" -r", file);
        else if (takes_word(&option))
            fprintf(file, " -x -a '%s'", values_of(&option).string);
        fprintf(file, " -d '%s'\n", quoted_help(&option, "\\").string);
    }
}
