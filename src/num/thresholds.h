/* The sizes, in limbs, from which each method takes over from the one before it. They are measured
 * as docs/numbers.md describes. Only speed depends on them. */
#ifndef NUM_THRESHOLDS_H
#define NUM_THRESHOLDS_H

#include "num/limbs.h"

enum {
    SQUARE_THRESHOLD = 6, /* From which long multiplication treats a square apart. */
    KARATSUBA_THRESHOLD = 26,
    KARATSUBA_SQUARE_THRESHOLD = 48,
    AVX2_TRANSFORM_THRESHOLD = LIMB_BITS == 64 ? 150 : 90,
    PLAIN_TRANSFORM_THRESHOLD = LIMB_BITS == 64 ? 1800 : 200,

    ROUGH_DIVISION_THRESHOLD = 24, /* From which a quotient alone is guessed at its end. */
    RECURSIVE_DIVISION_THRESHOLD = 48,
    NEWTON_DIVISION_FACTOR = 3, /* Times the transform's threshold. */
    NEWTON_STEP_THRESHOLD = 32, /* From which a reciprocal is not found by long division. */

    HALF_GCD_THRESHOLD = 200, /* From which the half-gcd calls itself. */
    GCD_THRESHOLD = 600,      /* From which the gcd calls the half-gcd. */

    DECIMAL_SPLIT_THRESHOLD = 12,
    PARSE_SPLIT_THRESHOLD = 128,
};

#endif
