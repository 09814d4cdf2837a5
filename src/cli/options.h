/* Reads a command line. Wrong usage stops the run with STATUS_USAGE. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "esorun/language.h"

/* A growing list of strings that something else owns. */
typedef struct Words {
    const char **items;
    size_t count, capacity;
} Words;

void words_add(Run *run, Words *words, const char *word);

typedef enum Action {
    ACTION_RUN,
    ACTION_TEST,
    ACTION_LIST,
    ACTION_HELP,
    ACTION_VERSION,
} Action;

/* In the order of the option's choices. */
typedef enum ColorMode {
    COLOR_AUTO,
    COLOR_ALWAYS,
    COLOR_NEVER,
} ColorMode;

typedef struct Options {
    Action action;
    Settings settings;
    const Language *language; /* NULL until --lang or options_finish sets it. */
    Words paths;
    Text code;                 /* From --eval; its bytes are NULL without one. */
    const char *input_path;    /* NULL for standard input. */
    const char *dump_path;     /* NULL for standard error. */
    Text arguments;            /* The input that the arguments make, if settings.has_arguments. */
    const LanguageOption *act; /* The language's own action, or NULL. */
    bool trace, debug, stats, generate, minify;
    ColorMode color;
    Words language_words; /* The name and value of each option that only a language has. */
} Options;

Options options_default(void);

/* Adds the words to the options, which borrow them. Later words override earlier ones. */
void options_parse(Run *run, Options *options, const Words *words);

/* Checks that the options name one program, and settles its language and that one's options. */
void options_finish(Run *run, Options *options);

#endif
