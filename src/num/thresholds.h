/* The sizes, in limbs, from which each method takes over from the one before it. They are measured
 * as docs/numbers.md describes. Only speed depends on them. */
#ifndef NUM_THRESHOLDS_H
#define NUM_THRESHOLDS_H

enum {
    SQUARE_THRESHOLD = 8, /* From which long multiplication treats a square apart. */
    KARATSUBA_THRESHOLD = 28,
    KARATSUBA_SQUARE_THRESHOLD = 48,
    AVX2_TRANSFORM_THRESHOLD = 160,
    PLAIN_TRANSFORM_THRESHOLD = 2000,

    ROUGH_DIVISION_THRESHOLD = 16,
    RECURSIVE_DIVISION_THRESHOLD = 48,
    NEWTON_DIVISION_FACTOR = 4, /* Times the transform's threshold. */
    NEWTON_STEP_THRESHOLD = 32, /* Of a reciprocal. */

    HALF_GCD_THRESHOLD = 100, /* From which the half-gcd calls itself. */
    GCD_THRESHOLD = 400,      /* From which the gcd calls the half-gcd. */

    DECIMAL_SPLIT_THRESHOLD = 16,
    PARSE_SPLIT_THRESHOLD = 64,
};

#endif
