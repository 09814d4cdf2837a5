/* --explain: a program written out as golfers explain theirs, an instruction a line. */
#ifndef TOOLS_EXPLAIN_H
#define TOOLS_EXPLAIN_H

#include "esorun/reference.h"

/* Writes the explanation. The machine must have been loaded from the source, observed and not
 * optimised, and must not have run. */
void explain_program(Pen pen, const Reference *reference, Machine *machine, const Source *source);

#endif
