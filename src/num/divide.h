/* Division of limbs, by whichever method is fastest and fits the memory limit. */
#ifndef NUM_DIVIDE_H
#define NUM_DIVIDE_H

#include "num/reciprocal.h"
#include "num/schoolbook.h"

/* Writes the a.size limbs of a / divisor, and returns the remainder. Like the next two, it does not
 * poll, and takes the clock only for note_fast_path. */
Limb limbs_divide_by_limb(const Clock *clock, Limb *quotient, Limbs a, Limb divisor);

/* Writes the a.size limbs of a / divisor, where that is known to leave no remainder. It is
 * faster. */
void limbs_divide_exactly_by_limb(const Clock *clock, Limb *quotient, Limbs a, Limb divisor);

/* Returns a mod divisor, which is much faster to find than the quotient. */
Limb limbs_modulo_limb(const Clock *clock, Limbs a, Limb divisor);

/* Divides a by b, which must be trimmed, not 0, and no longer than a. The quotient has a.size -
 * b.size + 1 limbs, and must be apart from the operands. The remainder has b.size limbs, and may be
 * written over a. */
void limbs_divide(Heap *heap, Limb *quotient, Limb *remainder, Limbs a, Limbs b);

enum {
    ROUGH_ERROR = 2 * 64
};

/* Estimates a / b to one limb after the point, which is faster than finding a remainder. It writes
 * the a.size - b.size + 2 limbs of a * B / b, which may be up to ROUGH_ERROR too large. b must have
 * at least two limbs. */
void limbs_divide_roughly(Heap *heap, Limb *quotient, Limbs a, Limbs b);

/* A divisor that is prepared once for several divisions. */
typedef struct Divisor {
    Heap *heap;
    size_t zeros;   /* How many of its low limbs are 0. Those are left out. */
    unsigned shift; /* The left shift that sets the top bit of the others. */
    Limb *shifted;  /* The others, so shifted. `normal` borrows them. */
    NormalDivisor normal;
    bool has_reciprocal;
    Reciprocal reciprocal;
} Divisor;

/* Prepares to divide about `uses` numbers of about `dividend_size` limbs by b; the choice of method
 * depends on both. b must be trimmed, and have from two to `dividend_size` limbs. */
void divisor_open(Divisor *divisor, Heap *heap, Limbs b, size_t dividend_size, size_t uses);
void divisor_close(Divisor *divisor);

/* Does what limbs_divide does, with the prepared divisor. */
void divisor_divide(Divisor *divisor, Limb *quotient, Limb *remainder, Limbs a);

#endif
