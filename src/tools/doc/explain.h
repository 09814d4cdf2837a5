/* --explain: a program written out as golfers explain theirs, an instruction a line. */
#ifndef TOOLS_EXPLAIN_H
#define TOOLS_EXPLAIN_H

#include "esorun/reference.h"

/* The machine was loaded from the source, observed and not optimised, and has not run. */
void explain_program(Pen pen, const Reference *reference, Machine *machine, const Source *source);

#endif
