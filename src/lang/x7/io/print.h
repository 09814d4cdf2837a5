/* Writes values in x7's notation. With a budget other than WHOLE_STATE, it stops after about that
 * many characters. */
#ifndef X7_PRINT_H
#define X7_PRINT_H

#include "lang/x7/state.h"

/* Writes a value, a view or a group. */
void print_entry(Output *output, Value entry, size_t budget);

/* Prints an entry that the stack or a variable holds. In the REPL and the debugger under
 * --print-text, each list of printable code points in it is shown as a text. */
void print_held(const Run *run, Output *output, Value entry, size_t budget);

/* Writes the entries, bottom first, with no line end. If the budget is short, the lowest are left
 * out. */
void print_stack(Output *output, const State *state, size_t budget);

/* Returns the budget to print these values with. That is the given one, unless it is WHOLE_STATE
 * and the values are far longer in print than in memory. Sixty lists that each hold the one before
 * it twice would otherwise print for ever. */
size_t budget_for(Heap *heap, Values values, size_t budget);

/* Writes a number as a decimal if that takes at most 20 digits after the point, and else as a
 * fraction. */
void print_number(Output *output, Value number, size_t budget);

#endif
