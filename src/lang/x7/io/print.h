/* Writes values in x7's notation. With a budget other than WHOLE_STATE, it stops after about that
 * many characters. */
#ifndef X7_PRINT_H
#define X7_PRINT_H

#include "lang/x7/state.h"

/* A value, a view or a group. */
void print_entry(Output *output, Value entry, size_t budget);

/* Prints an entry that the stack or a variable holds. In the REPL and the debugger under
 * --print-text, each list of printable code points in it is shown as a text. */
void print_held(const Run *run, Output *output, Value entry, size_t budget);

/* The entries, bottom first, with no line end. If some must be left out, it is the lowest. */
void print_stack(Output *output, const State *state, size_t budget);

/* Sixty lists that each hold the one before it twice would print for ever. In place of WHOLE_STATE,
 * this gives a budget if the values are vast: far longer in print than in memory. */
size_t budget_for(Heap *heap, Values values, size_t budget);

/* As a decimal if that takes at most 20 digits after the point, and else as a fraction. */
void print_number(Output *output, Value number, size_t budget);

#endif
