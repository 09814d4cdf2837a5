#include "cli/option_table.h"

#include "lang/registry.h"

static const Option COMMON[OPTION_OF_LANGUAGE] = {
    [OPTION_LANG] = {"lang", 'l', ARGUMENT_LANGUAGE, "NAME",
                     "the language, whatever the extension"},
    [OPTION_EVAL] = {"eval", 'e', ARGUMENT_TEXT, "CODE", "run CODE in place of a file"},
    [OPTION_INPUT] = {"input", 0, ARGUMENT_FILE, "FILE", "read the program's input from FILE"},
    [OPTION_EACH_LINE] = {"each-line", 0, ARGUMENT_NONE, NULL,
                          "run the program once for each line of input"},
    [OPTION_DIALECT] = {"dialect", 0, ARGUMENT_CHOICE, DIALECT_CHOICES,
                        "follow the description, or the first interpreter"},
    [OPTION_MAX_STEPS] = {"max-steps", 0, ARGUMENT_TEXT, "N", "stop before step N+1"},
    [OPTION_TIMEOUT] = {"timeout", 0, ARGUMENT_TEXT, "SECONDS", "stop after this much time"},
    [OPTION_MAX_MEMORY] = {"max-memory", 0, ARGUMENT_TEXT, "SIZE",
                           "stop at this much memory (default 1G)"},
    [OPTION_MAX_OUTPUT] = {"max-output", 0, ARGUMENT_TEXT, "SIZE",
                           "stop if the program writes more than this"},
    [OPTION_CHECK] = {"check", 0, ARGUMENT_NONE, NULL, "do not run; report errors and warnings"},
    [OPTION_DOC] = {"doc", 0, ARGUMENT_NONE, NULL, "list the instructions, or look topics up"},
    [OPTION_EXPLAIN] = {"explain", 0, ARGUMENT_NONE, NULL,
                        "do not run; say what each instruction does"},
    [OPTION_REPL] = {"repl", 0, ARGUMENT_NONE, NULL, "run a line at a time, and show the state"},
    [OPTION_TRACE] = {"trace", 0, ARGUMENT_NONE, NULL, "write a line a step to standard error"},
    [OPTION_DEBUG] = {"debug", 0, ARGUMENT_NONE, NULL, "step through the program at a prompt"},
    [OPTION_PROFILE] = {"profile", 0, ARGUMENT_NONE, NULL, "report the steps taken at each place"},
    [OPTION_DUMP_STATE] = {"dump-state", 0, ARGUMENT_OPTIONAL_FILE, "FILE",
                           "print the final state; - is standard output"},
    [OPTION_STATS] = {"stats", 0, ARGUMENT_NONE, NULL, "report size, steps, time and peak memory"},
    [OPTION_NO_OPTIMIZE] = {"no-optimize", 0, ARGUMENT_NONE, NULL, "run one instruction at a time"},
    [OPTION_SHOW_TRACES] = {"show-traces", 0, ARGUMENT_NONE, NULL,
                            "log what the optimiser compiles, and why not"},
    [OPTION_TEST] = {"test", 0, ARGUMENT_NONE, NULL, "run each program that has a .out file"},
    [OPTION_UPDATE] = {"update", 0, ARGUMENT_NONE, NULL,
                       "with --test: write the .out and .status files"},
    [OPTION_TAP] = {"tap", 0, ARGUMENT_NONE, NULL, "with --test: report in TAP, for prove"},
    [OPTION_GENERATE] = {"generate", 0, ARGUMENT_NONE, NULL, "write a program that prints a text"},
    [OPTION_MINIFY] = {"minify", 0, ARGUMENT_NONE, NULL, "do not run; write the program shorter"},
    [OPTION_COLOR] = {"color", 0, ARGUMENT_CHOICE, "auto|always|never",
                      "when to colour messages and reports"},
    [OPTION_LIST] = {"list", 0, ARGUMENT_NONE, NULL, "list the languages"},
    [OPTION_HELP] = {"help", 'h', ARGUMENT_NONE, NULL, "show a summary of the options"},
    [OPTION_VERSION] = {"version", 'V', ARGUMENT_NONE, NULL, "show the version"},
};

bool option_at(size_t index, Option *option)
{
    if (index < COUNT_OF(COMMON)) {
        *option = COMMON[index];
        option->id = (OptionId)index;
        return true;
    }
    index -= COUNT_OF(COMMON);
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL && index >= language->option_count; i++)
        index -= language->option_count;
    if (!language)
        return false;
    const LanguageOption *own = &language->options[index];
    *option = (Option){.name = own->name,
                       .argument = own->choices ? ARGUMENT_CHOICE : ARGUMENT_NONE,
                       .value = own->choices,
                       .help = own->help,
                       .id = OPTION_OF_LANGUAGE,
                       .language = language};
    return true;
}

Phrase option_synopsis(const Option *option)
{
    Phrase synopsis = {""};
    if (option->letter)
        phrase_add(&synopsis, "-%c, ", option->letter);
    phrase_add(&synopsis, "--%s", option->name);
    if (option->argument == ARGUMENT_OPTIONAL_FILE)
        phrase_add(&synopsis, "[=%s]", option->value);
    else if (option->argument != ARGUMENT_NONE)
        phrase_add(&synopsis, " %s", option->value);
    return synopsis;
}
