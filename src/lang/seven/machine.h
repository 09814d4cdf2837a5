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
    size_t unrun; /* At most this many bytes at the bottom of the command list are the program's. */

    /* Only if the run is observed: */
    Position *positions; /* Of a text's commands. */
    uint64_t cycled_at;  /* How many steps had been taken at the last cycle. */

    SevenFrame frame;
} SevenMachine;

/* The machine takes the program over. */
SevenMachine *seven_new(Run *run, SevenProgram program);
void seven_free(SevenMachine *m);

/* Puts the machine back as seven_new made it. */
void seven_reset(SevenMachine *m);

void seven_execute(SevenMachine *m);

/* Runs one of the eight commands of a source, apart from the command list and for no fuel. */
void seven_run_written(SevenMachine *m, Command command);

/* Where a command of the program stands in run->source, if the run is observed. A packed program is
 * shown to an observer as its digits. */
static inline Position seven_position(const SevenMachine *m, size_t index)
{
    return m->program.is_packed ? (Position)index : m->positions[index];
}

#endif
