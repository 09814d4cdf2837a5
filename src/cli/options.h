/* Reads a command line. Wrong usage stops the run with STATUS_USAGE. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/option_table.h"
#include "esorun/language.h"
#include "tools/words.h"

typedef enum Action {
    ACTION_RUN,
    ACTION_TEST,
    ACTION_LIST,
    ACTION_HELP,
    ACTION_VERSION,
} Action;

/* The choices of --color, in the order in which the table of options lists them. */
typedef enum ColorMode {
    COLOR_AUTO,
    COLOR_ALWAYS,
    COLOR_NEVER,
} ColorMode;

/* An option as it was given. */
typedef struct GivenOption {
    Option option;
    const char *value; /* NULL if it has none. */
} GivenOption;

typedef struct Options {
    Action action;
    Settings settings;
    const Language *language;  /* NULL until --lang or options_finish sets it. */
    Words operands;            /* The words that are no options. */
    size_t first_after_dashes; /* The index of the first operand after `--`, or their count. */
    Text code;                 /* From --eval; its bytes are NULL without one. */
    const char *input_path;    /* NULL if none is given; "-" is standard input. */
    const char *dump_path;     /* NULL for standard error; "-" is standard output. */
    const char *after_dump;    /* The word that follows a --dump-state with no value, or NULL. */
    bool doc, explain, repl, trace, debug, profile, stats;
    bool update, tap;
    ColorMode color;
    GivenOption *given; /* Every option, in order. */
    size_t given_count, given_capacity;

    /* options_finish sets the rest. */
    const char *path; /* The program's file; "-" for standard input; NULL if there is none. */
    Text arguments;   /* The arguments as one input, if settings.has_arguments. */
} Options;

Options options_default(void);

/* Whether the path is "-", which stands for standard input or output. It may be NULL. */
bool is_standard_stream(const char *path);

/* Adds the words to the options, which borrow them. Later words override earlier ones. */
void options_parse(Run *run, Options *options, const Words *words);

/* Completes the options for one run: tells the program from its arguments, picks its language, and
 * applies that language's own options. */
void options_finish(Run *run, Options *options);

#endif
