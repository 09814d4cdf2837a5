/* Shows how a program's output differs from what was expected, in the manner of diff. */
#ifndef TOOLS_SUITE_DIFF_H
#define TOOLS_SUITE_DIFF_H

#include "esorun/message.h"

/* Writes where two different texts part, and the first few lines that differ: an expected one after
 * a -, and an actual one after a +. Each line of the report starts with the margin. */
void diff_show(Pen pen, const char *margin, Text expected, Text actual);

#endif
