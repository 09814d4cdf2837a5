#ifndef SEVEN_GENERATE_H
#define SEVEN_GENERATE_H

#include "lang/seven/dialect.h"
#include "lang/seven/source/program.h"

/* A short program that writes the text and ends normally, whether it is run as text or packed. */
SevenProgram seven_generate(Heap *heap, Text text, Quirks quirks);

#endif
