/* Multiplication of limbs, by whichever method is fastest and fits the memory limit. */
#ifndef NUM_MULTIPLY_H
#define NUM_MULTIPLY_H

#include "num/transform/transform.h"

/* Writes the a.size + b.size limbs of a * b, apart from the operands. If a and b have the same
 * address and size, they are squared, which is faster. */
void limbs_multiply(Heap *heap, Limb *product, Limbs a, Limbs b);

/* A factor by which several numbers are to be multiplied. If it is long enough for the transform,
 * it is transformed only once for all of them. */
typedef struct Multiplier {
    Heap *heap;
    Limbs factor;
    bool is_transformed;
    size_t wrap_size; /* If not 0, products are known only modulo B^wrap_size - 1. */
    Transform transform;
} Multiplier;

/* Prepares to multiply numbers of up to `longest` limbs by the factor. The factor's limbs must last
 * until multiplier_close. */
void multiplier_open(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest);

/* Does the same for a multiplier that only multiplier_subtract will use, which needs a shorter
 * transform. The factor must have at least `longest` - 1 limbs. */
void multiplier_open_to_subtract(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest);

void multiplier_close(Multiplier *multiplier);

/* Writes the a.size + factor.size limbs of a * factor, apart from both. */
void multiplier_apply(Multiplier *multiplier, Limb *product, Limbs a);

/* Subtracts a * factor from the number of a.size + factor.size limbs at `rest`. The two must be so
 * close that their difference fits factor.size + 1 limbs, with two bits to spare. Only those limbs
 * are written, in two's complement. a must not be empty. */
void multiplier_subtract(Multiplier *multiplier, Limb *rest, Limbs a);

#endif
