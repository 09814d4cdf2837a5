#include "manual/manual.h"

/* The option's possible values with spaces between them; empty if they cannot be listed. */
static Phrase values_of(const Option *option)
{
    if (option->argument == ARGUMENT_LANGUAGE)
        return join_choices(language_choices().string, " ");
    return option->argument == ARGUMENT_CHOICE ? join_choices(option->value, " ") : (Phrase){""};
}

/* For a place within single quotes, in zsh and in fish. */
static Phrase quoted_help(const Option *option)
{
    Phrase help = {""};
    for (const char *at = option->help; *at; at++)
        if (*at == '\'')
            phrase_add(&help, "'\\''");
        else
            phrase_add(&help, "%c", *at);
    return help;
}

void write_bash_completion(Output *output)
{
    output_string(output,
                  "_esorun() {\n"
                  "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]}\n"
                  "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}\n"
                  "    [[ $word == = ]] && word=\n"
                  "    COMPREPLY=()\n"
                  "    case $before in\n");
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        if (!*values_of(&option).string)
            continue;
        output_format(output, "    --%s", option.name);
        if (option.letter)
            output_format(output, "|-%c", option.letter);
        output_format(output, ") COMPREPLY=($(compgen -W '%s' -- \"$word\")); return ;;\n",
                      values_of(&option).string);
    }
    output_string(output, "    esac\n    [[ $word != -* ]] || COMPREPLY=($(compgen -W '");
    for (size_t i = 0; option_at(i, &option); i++)
        output_format(output, " --%s", option.name);
    output_string(output, "' -- \"$word\"))\n}\ncomplete -o default -F _esorun esorun\n");
}

static void write_zsh_option(Output *output, const Option *option, const char *spelling)
{
    output_format(output, "    '%s[%s]", spelling, quoted_help(option).string);
    if (option->argument == ARGUMENT_FILE || option->argument == ARGUMENT_OPTIONAL_FILE)
        output_format(output, "%s:file:_files", option->argument == ARGUMENT_FILE ? "" : ":");
    else if (option->argument == ARGUMENT_TEXT)
        output_format(output, ":%s: ", option->value);
    else if (option->argument != ARGUMENT_NONE)
        output_format(output, ":%s:(%s)", option->name, values_of(option).string);
    output_string(output, "' \\\n");
}

void write_zsh_completion(Output *output)
{
    output_string(output, "#compdef esorun\n\n_arguments -S \\\n");
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        const bool has_value = option.argument != ARGUMENT_NONE;
        Phrase spelling = {""};
        phrase_add(&spelling, "--%s%s%s", option.name, has_value ? "=" : "",
                   option.argument == ARGUMENT_OPTIONAL_FILE ? "-" : "");
        write_zsh_option(output, &option, spelling.string);
        if (option.letter)
            write_zsh_option(output, &option, (char[]){'-', option.letter, has_value ? '+' : 0, 0});
    }
    output_string(output, "    '*:program:_files'\n");
}

void write_fish_completion(Output *output)
{
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        output_format(output, "complete -c esorun -l %s", option.name);
        if (option.letter)
            output_format(output, " -s %c", option.letter);
        if (option.argument == ARGUMENT_FILE)
            output_string(output, " -r");
        else if (option.argument != ARGUMENT_NONE && option.argument != ARGUMENT_OPTIONAL_FILE)
            output_format(output, " -x -a '%s'", values_of(&option).string);
        output_format(output, " -d '%s'\n", quoted_help(&option).string);
    }
}
