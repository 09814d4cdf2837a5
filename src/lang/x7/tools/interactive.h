/* How the REPL runs x7 a line at a time, and writes the lines as a program. */
#ifndef X7_INTERACTIVE_H
#define X7_INTERACTIVE_H

#include "esorun/inspect.h"

extern const Interactive x7_interactive;

#endif
