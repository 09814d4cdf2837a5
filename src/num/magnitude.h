/* The bridge between a BigInt and its limbs, for the files that implement bigint.h. */
#ifndef NUM_MAGNITUDE_H
#define NUM_MAGNITUDE_H

#include "esorun/bigint.h"
#include "num/limbs.h"

typedef struct Magnitude {
    size_t size, capacity;
    Limb limbs[];
} Magnitude;

static inline Limbs magnitude_limbs(const Magnitude *magnitude)
{
    return (Limbs){magnitude->limbs, magnitude->size};
}

/* Room for the limbs of a small number. */
typedef struct SmallLimbs {
    Limb at[64 / LIMB_BITS];
} SmallLimbs;

/* The trimmed limbs of the absolute value. Those of a small number are put in the room. */
static inline Limbs bigint_limbs(const BigInt *number, SmallLimbs *room)
{
    if (number->big)
        return magnitude_limbs(number->big);
    for (size_t i = 0; i < COUNT_OF(room->at); i++)
        room->at[i] = (Limb)(magnitude_of(number->small) >> (i * LIMB_BITS));
    return limbs_trim((Limbs){room->at, COUNT_OF(room->at)});
}

Magnitude *magnitude_new(Heap *heap, size_t capacity);

/* Makes the first `size` limbs of the magnitude the result's value, and gives the magnitude away.
 * It may be the result's own. This cannot end the run. */
void bigint_adopt(Heap *heap, BigInt *result, Magnitude *magnitude, size_t size, bool negative);

#endif
