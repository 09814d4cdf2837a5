/* The one table of options. The parser, --help, the man page and the completions all read it. */
#ifndef CLI_OPTION_TABLE_H
#define CLI_OPTION_TABLE_H

#include "lib/choices.h"
#include "lib/settings.h"

typedef enum OptionId {
    OPTION_LANG,
    OPTION_EVAL,
    OPTION_INPUT,
    OPTION_EACH_LINE,
    OPTION_DIALECT,
    OPTION_MAX_STEPS,
    OPTION_TIMEOUT,
    OPTION_MAX_MEMORY,
    OPTION_MAX_OUTPUT,
    OPTION_CHECK,
    OPTION_DOC,
    OPTION_EXPLAIN,
    OPTION_REPL,
    OPTION_TRACE,
    OPTION_DEBUG,
    OPTION_PROFILE,
    OPTION_DUMP_STATE,
    OPTION_STATS,
    OPTION_NO_OPTIMIZE,
    OPTION_SHOW_TRACES,
    OPTION_TEST,
    OPTION_UPDATE,
    OPTION_TAP,
    OPTION_GENERATE,
    OPTION_MINIFY,
    OPTION_COLOR,
    OPTION_LIST,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_OF_LANGUAGE, /* Any option from a language's descriptor. */
} OptionId;

typedef enum Argument {
    ARGUMENT_NONE,
    ARGUMENT_TEXT,
    ARGUMENT_CHOICE,
    ARGUMENT_LANGUAGE,
    ARGUMENT_FILE,
    ARGUMENT_OPTIONAL_FILE, /* It must follow an equals sign. */
} Argument;

typedef struct Option {
    const char *name;
    char letter; /* Its short form, or 0. */
    Argument argument;
    const char *value; /* The argument's name, or its choices with | between them. */
    const char *help;
    OptionId id;
    const Language *language; /* The language whose own option it is, or NULL. */
} Option;

/* Gets the option at this index, the languages' own coming last. Returns false past the end. */
bool option_at(size_t index, Option *option);

/* How the option is written, such as "-l, --lang NAME". */
Phrase option_synopsis(const Option *option);

#endif
