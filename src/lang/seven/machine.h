/* The machine of 7: a frame of sections with bars between them, and a command list. */
#ifndef SEVEN_MACHINE_H
#define SEVEN_MACHINE_H

#include "esorun/language.h"
#include "lang/seven/frame.h"
#include "lang/seven/io/port.h"
#include "lang/seven/source/program.h"

typedef struct SevenMachine {
    Run *run;
    Stream commands;
    Pacifier pacifier;
    Port port;

    SevenProgram program;
    /* How many bytes at the bottom of the command list may still be the source's own commands,
     * which have positions. Any above those were built by the program. */
    size_t unrun;

    /* These two are kept only if the run is observed. */
    Position *positions; /* Where each command stands in a source that is a text. */
    uint64_t cycled_at;  /* How many steps had been taken at the last cycle. */

    SevenFrame frame;
} SevenMachine;

/* Makes a machine that is about to run the program, and that now owns it. */
SevenMachine *seven_new(Run *run, SevenProgram program);
void seven_free(SevenMachine *m);

/* Puts the machine back as seven_new made it. */
void seven_reset(SevenMachine *m);

/* Runs the program, and returns if it ends normally. */
void seven_execute(SevenMachine *m);

/* Runs one of the eight commands that a source can hold. It does not touch the command list, or
 * count a step. */
void seven_run_written(SevenMachine *m, Command command);

/* Returns where a command of the program stands in run->source. The run must be observed. An
 * observer is shown a packed program as its digits, so there the position is the index. */
static inline Position seven_position(const SevenMachine *m, size_t index)
{
    return m->program.is_packed ? (Position)index : m->positions[index];
}

#endif
