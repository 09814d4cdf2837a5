/* Natural numbers of twice a machine word, which need no memory of their own.
 *
 * Hashes, random generators and modular powers multiply two words, and at once divide the product
 * by a third. With a Wide for the product, that takes a few instructions. */
#ifndef ESORUN_WIDE_H
#define ESORUN_WIDE_H

#include "esorun/bigint.h"

/* The widest unsigned type that the compiler has. */
#if HAVE_INT128
__extension__ typedef unsigned __int128 Wide;
#else
typedef uint64_t Wide;
#endif

enum {
    WIDE_BITS = 8 * sizeof(Wide),
    HALF_WIDE_BITS = WIDE_BITS / 2,
};

/* Each of these two returns whether the result fits. If not, *result is unspecified. */

/* Stores the sum, and returns whether it fits. If not, *result is unspecified. */
static inline bool wide_add(Wide a, Wide b, Wide *result)
{
    *result = a + b;
    return *result >= a;
}

/* Stores the product and returns true, if each factor fits half a Wide. Otherwise it returns false,
 * and *result is unspecified. */
static inline bool wide_multiply(Wide a, Wide b, Wide *result)
{
    *result = (Wide)(uint64_t)a * (uint64_t)b;
    return (a | b) >> HALF_WIDE_BITS == 0;
}

/* The remainder by a divisor that is not 0. A power of 2, such as 2^64, needs no division. */
static inline Wide wide_remainder(Wide a, Wide divisor)
{
    return (divisor & (divisor - 1)) == 0 ? a & (divisor - 1) : a % divisor;
}

/* Returns whether the number is natural and fits a Wide, and if so stores it. */
bool bigint_to_wide(const BigInt *number, Wide *wide);

/* Returns the number as a BigInt, which owns its memory. */
BigInt bigint_of_wide(Heap *heap, Wide wide);

#endif
