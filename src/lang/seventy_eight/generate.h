#ifndef SEVENTY_EIGHT_GENERATE_H
#define SEVENTY_EIGHT_GENERATE_H

#include "esorun/run.h"

/* Writes a short program that prints the text, in the run's dialect. */
void seventy_eight_generate(Run *run, Text text);

#endif
