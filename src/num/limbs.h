/* Natural numbers as arrays of limbs, least significant first. A limb is half of the widest integer
 * that the compiler can multiply. Unless said, a result may be an operand at the same address. */
#ifndef NUM_LIMBS_H
#define NUM_LIMBS_H

#include "esorun/integer.h"
#include "esorun/memory.h"

#include <assert.h>

#if HAVE_INT128
typedef uint64_t Limb;
__extension__ typedef unsigned __int128 DoubleLimb;
#define LIMB_BITS 64
#else
typedef uint32_t Limb;
typedef uint64_t DoubleLimb;
#define LIMB_BITS 32
#endif

#define LIMB_MAX ((Limb)-1)

typedef struct Limbs {
    const Limb *at;
    size_t size;
} Limbs;

Limb *limbs_alloc(Heap *heap, size_t size);
void limbs_free(Heap *heap, Limb *limbs, size_t size);

/* Reports so many additions or multiplications of limbs. Four take about a unit of the clock's. */
static inline void limbs_poll(Heap *heap, size_t operations)
{
    clock_poll(heap->clock, operations / 4 + 1);
}

/* Without the zero limbs at the top. */
static inline Limbs limbs_trim(Limbs a)
{
    while (a.size > 0 && a.at[a.size - 1] == 0)
        a.size--;
    return a;
}

/* Both are trimmed, or of one size. */
int limbs_compare(Limbs a, Limbs b);

/* b is no longer than a. Each writes a.size limbs, and returns the carry or borrow. */
Limb limbs_add(Limb *result, Limbs a, Limbs b);
Limb limbs_subtract(Limb *result, Limbs a, Limbs b);

/* result = a * factor, result += a * factor and result -= a * factor. Each writes a.size limbs,
 * and returns what is carried or borrowed from the next. */
Limb limbs_scale(Limb *result, Limbs a, Limb factor);
Limb limbs_add_scaled(Limb *result, Limbs a, Limb factor);
Limb limbs_subtract_scaled(Limb *result, Limbs a, Limb factor);

/* The left shift that sets the top bit of a limb which is not 0. */
static inline unsigned normalizing_shift(Limb limb)
{
    assert(limb != 0);
    return LIMB_BITS - bit_length(limb);
}

/* By less than a limb. The left shift returns the bits that leave at the top. */
Limb limbs_shift_left(Limb *result, Limbs a, unsigned bits);
void limbs_shift_right(Limb *result, Limbs a, unsigned bits);

/* Writes a.size limbs, and returns the remainder. */
Limb limbs_divide_by_limb(Limb *quotient, Limbs a, Limb divisor);

/* Only the remainder, and faster, for a divisor of at most LIMB_MAX / 2. */
Limb limbs_modulo_half_limb(Limbs a, Limb divisor);

/* Writes a.size + b.size limbs, apart from the operands. Neither is empty. */
void limbs_multiply(Heap *heap, Limb *product, Limbs a, Limbs b);

/* b is trimmed, not empty and no longer than a. Writes a.size - b.size + 1 limbs of quotient and
 * b.size of remainder, apart from the operands. */
void limbs_divide(Heap *heap, Limb *quotient, Limb *remainder, Limbs a, Limbs b);

#endif
