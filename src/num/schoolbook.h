/* Long multiplication and long division, as on paper. They take quadratic time and do not poll, so
 * the faster methods give them only short pieces. The tests hold those methods against them. */
#ifndef NUM_SCHOOLBOOK_H
#define NUM_SCHOOLBOOK_H

#include "num/limbs.h"

/* Writes a.size + b.size limbs, apart from the operands. Neither is empty. */
void schoolbook_multiply(Limb *product, Limbs a, Limbs b);
void schoolbook_square(Limb *product, Limbs a);

/* A divisor of at least two limbs, with its top bit set. */
typedef struct NormalDivisor {
    Limbs limbs;
    Limb inverse; /* (B^3 - 1) / (its top two limbs) - B, which turns dividing into multiplying. */
} NormalDivisor;

NormalDivisor normal_divisor(Limbs limbs);

/* Divides the `count` + divisor's size limbs at `rest`, whose quotient must fit `count` limbs.
 * Writes those, and leaves the remainder in the low part of `rest`, and rubbish above it. */
void schoolbook_divide(Limb *quotient, Limb *rest, size_t count, NormalDivisor divisor);

#endif
