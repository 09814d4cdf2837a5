/* The machine of 7: a frame of sections with bars between them, and a command list. */
#ifndef SEVEN_MACHINE_H
#define SEVEN_MACHINE_H

#include "esorun/language.h"
#include "lang/seven/frame.h"
#include "lang/seven/port.h"
#include "lang/seven/program.h"

typedef struct SevenMachine {
    Run *run;
    Stream commands;
    Pacifier pacifier;
    Port port;

    SevenProgram program;
    const Position *positions; /* Of the program's commands, if the run is observed. */
    size_t unrun; /* At most this many bytes at the bottom of the command list are the program's. */
    uint64_t
        cycled_at; /* How many steps had been taken at the last cycle, if the run is observed. */

    SevenFrame frame;
} SevenMachine;

SevenMachine *seven_new(Run *run, SevenProgram program);

void seven_execute(SevenMachine *m);

void seven_print_state(const SevenMachine *m, Output *output, size_t budget);

#endif
