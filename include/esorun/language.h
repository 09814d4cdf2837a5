/* What a language gives to esorun: one constant descriptor.
 *
 * A language reaches the outside only through its Run. It never calls malloc, exit or stdio's
 * streams, has no mutable global, and never recurses to a depth that a program controls. */
#ifndef ESORUN_LANGUAGE_H
#define ESORUN_LANGUAGE_H

#include "esorun/run.h"

/* A loaded program and its state. The type is never completed: a language casts its own to it. */
typedef struct Machine Machine;

/* What a language gives to the tools: see reference.h and inspect.h. */
typedef struct Reference Reference;
typedef struct Inspector Inspector;
typedef struct Interactive Interactive;

/* What a tracing optimiser has done: see trace_log.h. */
typedef struct TraceCounts TraceCounts;

/* An option that only this language has. */
typedef struct LanguageOption {
    const char *name;    /* Without the dashes. */
    const char *choices; /* Such as "auto|text|packed", the default first; NULL for a flag. */
    const char *help;    /* At most 50 characters, with no capital or full stop. */

    /* If not NULL, the flag is an action, such as --pack: this is called in place of execute. */
    void (*act)(Machine *machine);
    bool is_program_form; /* The action also says in what form --generate and --minify write. */
    bool is_binary;       /* What the action writes is no text, and so cannot have a #! line. */

    /* For a flag that makes the program read an input that it would otherwise ignore: the words
     * that say how, for messages, such as "as text". NULL for any other option. */
    const char *takes_input;

    bool is_for_input_or_output; /* It may stand on the options line of an annotated program. */
} LanguageOption;

/* The step that a machine is about to take. */
typedef struct Step {
    Position position;    /* NO_POSITION if the instruction is not in the source. */
    size_t length;        /* How many bytes of the source it takes. */
    char instruction[32]; /* Its name; left empty if that is its text in the source. */
    unsigned events;      /* Bit i is set if the step is Language.events[i]. */
} Step;

/* A budget for print_state that leaves nothing out. */
#define WHOLE_STATE SIZE_MAX

typedef struct Language {
    const char *name;    /* For --lang. With a dot before it, it is the extension. */
    const char *alias;   /* Another name for --lang, or NULL. */
    const char *summary; /* One line for --list. */
    const LanguageOption *options;
    size_t option_count;
    const char *const *events; /* Kinds of step at which the debugger can break, by name. */
    size_t event_count;
    SourceRules source_rules;

    /* Why there is no `generate` or `minify`, such as "it has no output"; may be NULL. */
    const char *why_no_generate, *why_no_minify;
    bool has_no_input; /* Giving it arguments is then wrong usage. */

    /* Only the default dialect has annotated programs, so an options line cannot choose one. */
    bool annotates_one_dialect;

    /* Parses run->source. A syntax error stops the run with STATUS_USAGE. */
    Machine *(*load)(Run *run);

    /* Runs the program, and returns if it ends normally. */
    void (*execute)(Machine *machine);

    /* Writes the state on one line, with no line end, in about `budget` characters and in time to
     * match: a longer state is elided. This must work wherever the run can end or poll, the middle
     * of a step included. */
    void (*print_state)(const Machine *machine, Output *output, size_t budget);

    /* Describes the step that the machine is about to take. It is called only while the engine is
     * inside run_refuel, by an observer or by the task of run_glance. */
    Step (*next_step)(const Machine *machine);

    /* The rest may be NULL. */

    /* Called before `load`, if the first line of run->source is a comment. Returns whether that
     * makes the program an annotated one: see annotation.h. If this is NULL, none is. */
    bool (*is_annotated)(Run *run);

    /* For --each-line: puts the state back as `load` left it, once `execute` has returned or
     * failed, and frees the values that the run made. The code and its traces are kept. A language
     * that has this must end a run normally by returning, and never by run_halt. */
    void (*reset)(Machine *machine);

    /* Frees all that the machine holds, once it has ended normally, failed or reached the step
     * limit. Only tests call this, to see that the heap's count returns to zero. */
    void (*unload)(Machine *machine);

    /* For --check, in place of execute: gives warnings, or a verdict on standard output. */
    void (*check)(Machine *machine);

    /* For --generate, with nothing loaded: writes a program that prints exactly the text. */
    void (*generate)(Run *run, Text text);

    /* For --minify, in place of execute: writes the program without what does not matter. */
    void (*minify)(Machine *machine);

    /* The position of the first step after a label, or NO_POSITION. */
    Position (*find_label)(const Machine *machine, Text name);

    /* Writes the `size: N` line of --stats, and any like it. Without this hook, the size is that of
     * the program's text. */
    void (*print_size)(const Machine *machine, Output *output);

    /* For --show-traces, in a language that has a tracing optimiser. */
    TraceCounts (*count_traces)(const Machine *machine);

    const Reference *reference;     /* For --doc and --explain. */
    const Inspector *inspector;     /* For the debugger and --profile. */
    const Interactive *interactive; /* For the REPL. */
} Language;

#endif
