/* The half-gcd of Schönhage, in Möller's form: Lehmer's idea (see lehmer.h) applied to itself.
 *
 * It finds the steps that halve a pair of n limbs, from two calls on leading parts of n / 2 limbs
 * and a few multiplications; so a gcd costs about log n multiplications. For 1000 limbs:
 *
 *     halve the top 500 limbs, and apply those steps to the rest       1000 limbs become 750
 *     halve the top 500 of those, and apply the steps likewise          750 limbs become 500
 *     multiply the two matrices, which have 250 limbs an entry */
#ifndef NUM_HALF_GCD_H
#define NUM_HALF_GCD_H

#include "num/lehmer.h"

/* Finds the steps that would halve the top `top_size` limbs of a trimmed pair, and takes them on
 * the whole pair. There may be none. */
void half_gcd_reduce(Heap *heap, Pair *pair, size_t top_size);

#endif
