/* Multiplication of limbs, by whichever method is fastest and fits the memory limit. */
#ifndef NUM_MULTIPLY_H
#define NUM_MULTIPLY_H

#include "num/transform/transform.h"

/* Writes a.size + b.size limbs, apart from the operands. Equal pointers and sizes make a square,
 * which is faster. */
void limbs_multiply(Heap *heap, Limb *product, Limbs a, Limbs b);

/* A factor that several numbers are multiplied by. If it is long, it is transformed only once. */
typedef struct Multiplier {
    Heap *heap;
    Limbs factor;
    bool is_transformed;
    size_t wrap_size; /* If not 0, products are known only modulo B^wrap_size - 1. */
    Transform transform;
} Multiplier;

/* For numbers of up to `longest` limbs. The factor's limbs must last until multiplier_close. */
void multiplier_open(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest);

/* The same for multiplier_subtract alone, which can do with a shorter transform. The factor has at
 * least `longest` - 1 limbs. */
void multiplier_open_to_subtract(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest);

void multiplier_close(Multiplier *multiplier);

/* Writes the a.size + factor.size limbs of a * factor, apart from both. */
void multiplier_apply(Multiplier *multiplier, Limb *product, Limbs a);

/* Takes a * factor from the a.size + factor.size limbs at `rest`, where the two are known to be so
 * close that the difference fits factor.size + 1 limbs, with two bits to spare. Writes only those
 * limbs, in two's complement. a is not empty. */
void multiplier_subtract(Multiplier *multiplier, Limb *rest, Limbs a);

#endif
