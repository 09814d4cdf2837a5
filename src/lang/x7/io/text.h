/* --read-text and --print-text: x7 has no strings, so text is a list of code points. */
#ifndef X7_TEXT_H
#define X7_TEXT_H

#include "lang/x7/state.h"

/* Pushes all of the run's input as one list. */
void x7_read_text(State *state);

/* Writes every number on the stack as a character. If there is anything else but lists, or a
 * number is no Unicode scalar, the run fails with nothing written. */
void x7_print_text(const State *state);

#endif
