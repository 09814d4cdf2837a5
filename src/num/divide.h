/* Division of limbs, by whichever method is fastest and fits the memory limit. */
#ifndef NUM_DIVIDE_H
#define NUM_DIVIDE_H

#include "num/reciprocal.h"
#include "num/schoolbook.h"

/* Writes a.size limbs, and returns the remainder. */
Limb limbs_divide_by_limb(const Clock *clock, Limb *quotient, Limbs a, Limb divisor);

/* Faster, for a divisor that is known to leave no remainder. */
void limbs_divide_exactly_by_limb(const Clock *clock, Limb *quotient, Limbs a, Limb divisor);

/* Only the remainder, and much faster. */
Limb limbs_modulo_limb(const Clock *clock, Limbs a, Limb divisor);

/* b is trimmed, not empty and no longer than a. Writes a.size - b.size + 1 limbs of quotient, apart
 * from the operands, and b.size of remainder, which may take a's place. */
void limbs_divide(Heap *heap, Limb *quotient, Limb *remainder, Limbs a, Limbs b);

enum {
    ROUGH_ERROR = 2 * 64
};

/* Faster, where no remainder is wanted and b has at least two limbs. Writes a.size - b.size + 2
 * limbs of a B / b, of which the lowest is a fraction; they may be up to ROUGH_ERROR too large. */
void limbs_divide_roughly(Heap *heap, Limb *quotient, Limbs a, Limbs b);

/* A divisor that is prepared once for several divisions. */
typedef struct Divisor {
    Heap *heap;
    size_t zeros;   /* The low limbs that are 0, and left out. */
    unsigned shift; /* Which sets the top bit of the others. */
    Limb *shifted;
    NormalDivisor normal;
    bool has_reciprocal;
    Reciprocal reciprocal;
} Divisor;

/* b is trimmed, and has at least two limbs. It will divide about `uses` numbers of about
 * `dividend_size` limbs, which is no less than b's; the method depends on those. */
void divisor_open(Divisor *divisor, Heap *heap, Limbs b, size_t dividend_size, size_t uses);
void divisor_close(Divisor *divisor);

/* Does what limbs_divide does. */
void divisor_divide(Divisor *divisor, Limb *quotient, Limb *remainder, Limbs a);

#endif
