/* A short cut of the optimiser: arithmetic on lists and tables of small integers, with no view. */
#ifndef X7_VECTOR_H
#define X7_VECTOR_H

#include "lang/x7/values/number.h"

/* What the instruction gives for a, a list or a list of lists, and b, which may also be a small
 * integer. NO_VALUE if they hold anything else, or a result is not small, or memory is short. */
Value vector_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b);

#endif
