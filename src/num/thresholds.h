/* The sizes, in limbs, from which each method takes over from the one before it. They are measured
 * as docs/numbers.md describes. Only speed depends on them. */
#ifndef NUM_THRESHOLDS_H
#define NUM_THRESHOLDS_H

#include "num/limbs.h"

enum {
    SQUARE_THRESHOLD = 6, /* From here, long multiplication does a square in half the work. */
    KARATSUBA_THRESHOLD = 26,
    KARATSUBA_SQUARE_THRESHOLD = 48,
    AVX2_TRANSFORM_THRESHOLD = LIMB_BITS == 64 ? 150 : 90,
    PLAIN_TRANSFORM_THRESHOLD = LIMB_BITS == 64 ? 1800 : 200,

    LIMB_RECIPROCAL_THRESHOLD = 6, /* From here, a number is divided by a limb by multiplying. */
    FOLDING_THRESHOLD = 20,        /* From here, its remainder by a limb is found by folding. */

    ROUGH_DIVISION_THRESHOLD = 24, /* From here, a quotient with no remainder is partly guessed. */
    RECURSIVE_DIVISION_THRESHOLD = 48,
    /* Newton's method starts at this many times the transform's threshold. */
    NEWTON_DIVISION_FACTOR = 3,
    NEWTON_STEP_THRESHOLD = 32, /* A shorter reciprocal is found by long division. */

    HALF_GCD_THRESHOLD = 200, /* From here, the half-gcd calls itself. */
    GCD_THRESHOLD = 600,      /* From here, the gcd calls the half-gcd. */

    DECIMAL_SPLIT_THRESHOLD = 12, /* From here, decimals are written by halves. */
    PARSE_SPLIT_THRESHOLD = 128,  /* From here, they are read by halves. */
};

#endif
