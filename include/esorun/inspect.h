/* What a language lets the debugger, the profiler and the REPL see and do.
 *
 * No hook undoes anything. A run is deterministic, so a tool goes back by loading a new machine and
 * running it again. For that, a machine must take the same steps on the same input, however its
 * fuel is portioned out. */
#ifndef ESORUN_INSPECT_H
#define ESORUN_INSPECT_H

#include "esorun/language.h"

typedef struct PlaceList PlaceList;
struct PlaceList {
    void (*add)(PlaceList *list, Position position, size_t length);
};

/* The position is that of the instruction that raised. The reason is a string constant. */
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

    /* The step that opened one of them. Level 0 is the outermost. Its `instruction` says what is
     * open, such as "call of line 2" or "T block". It is NULL only if `depth` is. */
    Step (*opener)(const Machine *machine, size_t level);

    /* Whether the next step is a call that takes the place of its caller, and so adds no depth. */
    bool (*is_tail_call)(const Machine *machine);

    /* The variables, registers and other named parts of the state are numbered from 0, the same
     * in every run of a program. The name is empty past the last. */
    Text (*variable_name)(const Machine *machine, size_t variable);

    /* Writes its value alone, as print_state would; or "unset". It is NULL only if the above is. */
    void (*print_variable)(const Machine *machine, size_t variable, Output *output, size_t budget);

    /* A number, got in constant time, that differs from the step before if the value may. It saves
     * `watch` from printing a long value at every step. */
    uint64_t (*variable_version)(const Machine *machine, size_t variable);

    /* For the playground, which draws a stack, queue or frame item by item, from its bottom or
     * front: how many the variable holds, or NOT_A_SEQUENCE. Both are NULL, or neither. */
    size_t (*item_count)(const Machine *machine, size_t variable);
    void (*print_item)(const Machine *machine, size_t variable, size_t item, Output *output,
                       size_t budget);
};

#define NOT_A_SEQUENCE SIZE_MAX

/* A line that the REPL has accepted, without its line end. */
typedef struct ReplLine {
    Text text;
    bool is_definition;
} ReplLine;

/* For the REPL, which loads an empty program and then feeds the machine a line at a time.
 *
 * Before each, run->source.text grows by that line, after a line feed unless it is the first. So
 * the line runs from `start` to the end of the text, and is not blank. Earlier positions keep their
 * meaning, and earlier Texts stay valid. A language with no definitions is given a loaded file as
 * one line, with its line feeds. The run is not observed, and may be optimised.
 *
 * A hook fails with run_stop. The machine is then never used again, so it may be left in any state.
 * All but the first may be NULL. */
struct Interactive {
    /* Parses the line and runs it once, on the state that the lines before it have left. What would
     * end a whole program ends only the line. It does not print the state. */
    void (*run_line)(Machine *machine, Position start);

    /* Whether a whole program does more than its lines do, by cycling or starting again. */
    bool repeats;

    /* For \def: parses the line, and keeps it for others to call. They are numbered from 1. */
    void (*define_line)(Machine *machine, Position start);

    /* For \load: whether this text of a file calls any line. All its lines are then given to
     * define_line at once, and the last to run_line. It is NULL only if define_line is. */
    bool (*calls_lines)(Run *run, Text text);

    /* Writes the state as the REPL shows it, with no line end, if print_state will not do. */
    void (*print_result)(const Machine *machine, Output *output, size_t budget);

    /* Writes a program that does what these lines did, if it will not do to write each with a line
     * feed after it. */
    void (*write_program)(Run *run, const ReplLine *lines, size_t count, Output *output);
};

#endif
