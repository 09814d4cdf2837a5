/* What a language lets the debugger, the profiler and the REPL see and do.
 *
 * No hook undoes anything. A run is deterministic, so a tool goes back by loading a new machine and
 * running it again. For that, a machine must take the same steps on the same input, however its
 * fuel is portioned out. */
#ifndef ESORUN_INSPECT_H
#define ESORUN_INSPECT_H

#include "esorun/language.h"
#include "esorun/lexer.h"

/* Receives the place of each instruction from Inspector.list_places. */
typedef struct PlaceList PlaceList;
struct PlaceList {
    void (*add)(PlaceList *list, Position position, size_t length);
};

/* Receives each raise that is caught, for the profiler. The position is that of the instruction
 * that raised, and the reason is a string constant. */
typedef struct CatchLog CatchLog;
struct CatchLog {
    void (*add)(CatchLog *log, Position position, const char *reason);
};

/* For the debugger and the profiler. The machine was loaded observed and not optimised. A hook
 * that takes a const machine must work wherever print_state does, after a failure too. All but the
 * first may be NULL. */
struct Inspector {
    /* Adds every instruction of the source that could be a step, in the order of the source, with
     * the position and length that next_step would give it. */
    void (*list_places)(const Machine *machine, PlaceList *list);

    /* The position of next_step alone, for a language where that is much cheaper. The profiler
     * calls it before every step. */
    Position (*next_position)(const Machine *machine);

    /* From now on, adds each raise to the log at the moment when it is caught. */
    void (*log_catches)(Machine *machine, CatchLog *log);

    /* How many calls, blocks or loops are open around the next step, in constant time. The step
     * that opens one is outside it. `next` runs until this is no greater, and `finish` until it
     * is less. */
    size_t (*depth)(const Machine *machine);

    /* Returns the step that opened one of those. Level 0 is the outermost. Its `instruction` says
     * what is open, such as "call of line 2" or "T block". A language that has `depth` must have
     * this. */
    Step (*opener)(const Machine *machine, size_t level);

    /* The name of the function that holds this position. It is empty if the function has none. */
    Text (*function_at)(const Machine *machine, Position position);

    /* Whether the next step is a call that takes the place of its caller, and so adds no depth. */
    bool (*is_tail_call)(const Machine *machine);

    /* Returns the name of a variable, or an empty text past the last. The variables, registers and
     * other named parts of the state are numbered from 0, alike in every run of a program. */
    Text (*variable_name)(const Machine *machine, size_t variable);

    /* Writes a variable's value as print_state would, or "unset". A language that has
     * `variable_name` must have this. */
    void (*print_variable)(const Machine *machine, size_t variable, Output *output, size_t budget);

    /* Returns, in constant time, a number that changes whenever the variable's value may have
     * changed. It saves `watch` from printing a long value at every step. */
    uint64_t (*variable_version)(const Machine *machine, size_t variable);

    /* Returns how many items the variable holds, or NOT_A_SEQUENCE. The playground uses this to
     * draw a stack, a queue or a frame item by item. */
    size_t (*item_count)(const Machine *machine, size_t variable);

    /* Writes one of those items, counted from the bottom or the front. A language that has
     * `item_count` must have this. */
    void (*print_item)(const Machine *machine, size_t variable, size_t item, Output *output,
                       size_t budget);
};

#define NOT_A_SEQUENCE SIZE_MAX

typedef enum PassageKind {
    PASSAGE_LINE,       /* It runs once. */
    PASSAGE_DEFINITION, /* It is kept for later passages to call, and does not run. */
    PASSAGE_PROGRAM,    /* All of it is kept like a definition, and it also runs. */
} PassageKind;

/* What the REPL gives to a machine at once: a line, or several from a file or a paste. */
typedef struct Passage {
    Position start, end; /* In run->source. A line feed comes between two passages. */
    PassageKind kind;
    bool is_annotated; /* It may have comments. */

    /* It is the first of a typed line or a \load, which \undo takes back whole. */
    bool begins_turn;
} Passage;

typedef struct Passages {
    const Passage *at;
    size_t count;
} Passages;

/* The first line of a saved program that must be annotated, and has no such line of its own. */
#define REPL_HEADING "# Saved from the REPL.\n"

/* For the REPL, which loads an empty program and then feeds the machine a passage at a time.
 *
 * Before each, run->source.text grows by that passage, which is not blank, and so runs from `start`
 * to the end of the text. Earlier positions keep their meaning, and earlier Texts stay valid. The
 * run is not observed, and may be optimised. The work for a passage must not grow with the number
 * of those before it.
 *
 * A hook fails with run_stop. The machine is then never used again, so it may be left in any state.
 * Between two passages, all of a machine must be in the run's heap: the REPL saves a machine by
 * copying that. All hooks but the first may be NULL. */
struct Interactive {
    /* Parses the passage and runs it once, on the state that those before it have left. What would
     * end a whole program ends only the passage. It does not print the state. */
    void (*run_line)(Machine *machine, Position start);

    /* Whether a whole program does more than its lines do, by cycling or starting again. */
    bool repeats;

    /* Writes the state as the REPL shows it, with no line end, if print_state will not do. */
    void (*print_result)(const Machine *machine, Output *output, size_t budget);

    /* Writes a program that does what all the passages did, if it will not do to write their text.
     * There is at least one. */
    void (*write_program)(Run *run, Passages passages, Output *output);

    /* For \load, with a machine that has loaded the file as a whole program. If the file is not the
     * program's text, as a packed 7 file is not, this writes the text and returns true. */
    bool (*spell_binary)(const Machine *machine, Output *output);

    /* A language with definitions has all of the rest, and its lines may always have comments. Any
     * other is given a whole file as one passage. */

    /* Returns the kind of passage that a text would be. `is_whole` says that the text is a file, or
     * has several lines. If the answer is PASSAGE_LINE, each of its lines becomes a passage. */
    PassageKind (*classify)(const Machine *machine, Text text, bool is_whole);

    /* Takes a PASSAGE_DEFINITION. */
    void (*define)(Machine *machine, Position start);

    /* Takes a PASSAGE_PROGRAM. */
    void (*run_program)(Machine *machine, Position start);

    /* Returns how many of the definitions are called by number. */
    size_t (*count_lines)(const Machine *machine);

    /* For \list: writes the definitions and the variables that are set, each value in the budget.
     */
    void (*list)(const Machine *machine, Passages passages, Output *output, size_t budget);
};

/* Returns a lexer over just the passage. */
static inline Lexer passage_lexer(Run *run, const Passage *passage)
{
    return (Lexer){run, {run->source.text.bytes, passage->end}, passage->start};
}

#endif
