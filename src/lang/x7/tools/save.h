/* Writes the lines of the x7 REPL, for \save and \list. */
#ifndef X7_SAVE_H
#define X7_SAVE_H

#include "esorun/inspect.h"

/* Writes a program that does what the passages did. It is annotated if they have a comment, a name
 * or a text, and plain otherwise. */
void x7_write_passages(Run *run, Passages passages, Output *output);

/* Writes each numbered line after its call, and the newest function of each name. */
void x7_list_definitions(Run *run, Passages passages, Output *output);

#endif
