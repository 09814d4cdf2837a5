/* The parts of running a whole x7 program that the REPL needs too. */
#ifndef X7_LANGUAGE_H
#define X7_LANGUAGE_H

#include "lang/x7/machine.h"

/* Indices into Settings.language_options. */
enum {
    OPTION_READ_STACK,
    OPTION_READ_TEXT,
    OPTION_PRINT_TEXT,
};

/* Pushes the program's input, if an option or an argument asks for that. */
void x7_read_starting_stack(State *state);

/* Runs from m->start to the end of that line, with the optimiser unless it is turned off. */
void x7_run_to_end(X7Machine *m);

#endif
