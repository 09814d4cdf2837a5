/* Long multiplication and long division, as on paper. They take quadratic time and do not poll the
 * clock, so callers give them only short pieces. The tests hold the faster methods against them. */
#ifndef NUM_SCHOOLBOOK_H
#define NUM_SCHOOLBOOK_H

#include "num/limbs.h"

/* Writes the a.size + b.size limbs of a * b, apart from the operands. Neither may be empty. */
void schoolbook_multiply(Limb *product, Limbs a, Limbs b);

/* Does the same for a * a, in about half the time. */
void schoolbook_square(Limb *product, Limbs a);

/* A divisor that is normalised: it has at least two limbs, and its top bit is set. */
typedef struct NormalDivisor {
    Limbs limbs;
    /* (B^3 - 1) / (its top two limbs) - B. With this, a digit of the quotient is found by
     * multiplying. */
    Limb inverse;
} NormalDivisor;

/* Computes the inverse for limbs that are already normalised, and which the result borrows. */
NormalDivisor normal_divisor(Limbs limbs);

/* Divides the number at `rest`, which has `count` more limbs than the divisor, in place. The
 * quotient must fit `count` limbs, and is written to those at `quotient`. The remainder is left in
 * as many low limbs of `rest` as the divisor has; the limbs above them hold rubbish. */
void schoolbook_divide(Limb *quotient, Limb *rest, size_t count, NormalDivisor divisor);

#endif
