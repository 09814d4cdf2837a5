/* --read-stack: reads values in the notation that print_stack writes, but no views. */
#ifndef X7_READ_H
#define X7_READ_H

#include "lang/x7/state.h"

/* Pushes all that the run's input holds. Bad input stops the run with STATUS_USAGE. */
void x7_read_stack(State *state);

#endif
