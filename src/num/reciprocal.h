/* Division by multiplying. Newton's method finds the divisor's reciprocal, and Barrett's method
 * uses that to find a block of the quotient at a time. Each costs a few multiplications. */
#ifndef NUM_RECIPROCAL_H
#define NUM_RECIPROCAL_H

#include "num/multiply.h"

/* For a divisor d of n >= 2 limbs with its top bit set, writes the n + 1 limbs of a number x such
 * that B^2n / d - 2 < x < B^2n / d. */
void limbs_reciprocal(Heap *heap, Limb *reciprocal, Limbs divisor);

typedef struct Reciprocal {
    Heap *heap;
    Limbs divisor;
    size_t block_size; /* The most limbs of quotient that one step finds. */
    /* The reciprocal of the divisor's top block_size limbs, and after it scratch space. */
    Limb *limbs;
    Multiplier by_reciprocal, by_divisor;
} Reciprocal;

/* Whether a reciprocal is the fastest way to find this many limbs of quotient in all, and fits in
 * memory. */
bool reciprocal_pays(const Heap *heap, size_t divisor_size, size_t quotient_size);

/* Finds the reciprocal. The divisor must have its top bit set, and last until reciprocal_close. The
 * block size must be from 2 to the divisor's size. */
void reciprocal_open(Reciprocal *reciprocal, Heap *heap, Limbs divisor, size_t block_size);
void reciprocal_close(Reciprocal *reciprocal);

/* Does what schoolbook_divide does. */
void reciprocal_divide(Reciprocal *reciprocal, Limb *quotient, Limb *rest, size_t count);

#endif
