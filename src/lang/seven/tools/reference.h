/* The table of 7's commands, formats and idioms, and the reading of a program for --explain. */
#ifndef SEVEN_REFERENCE_H
#define SEVEN_REFERENCE_H

#include "esorun/reference.h"

extern const Reference seven_reference;

void seven_explain(Machine *machine, Explainer *explainer);

#endif
