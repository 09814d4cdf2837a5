/* --generate: writes the text in each of three ways, and keeps the shortest. */
#ifndef X7_GENERATE_H
#define X7_GENERATE_H

#include "esorun/run.h"

/* Writes a program that prints the text under --print-text. A text that is not UTF-8 is refused. */
void x7_generate(Run *run, Text text);

#endif
