#ifndef SEVEN_MINIFY_H
#define SEVEN_MINIFY_H

#include "lang/seven/source/program.h"

/* A program that is no longer, and builds the same frame or fails in the same way. */
SevenProgram seven_minify(Heap *heap, const SevenProgram *program);

#endif
