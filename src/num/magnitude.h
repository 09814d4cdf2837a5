/* The bridge between a BigInt and its limbs, for the files that implement bigint.h. */
#ifndef NUM_MAGNITUDE_H
#define NUM_MAGNITUDE_H

#include "esorun/bigint.h"
#include "num/limbs.h"

enum {
    WORD_LIMBS = 64 / LIMB_BITS
};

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
    Limb at[WORD_LIMBS];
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

static inline Magnitude *magnitude_new(Heap *heap, size_t capacity)
{
    Magnitude *magnitude = memory_alloc(heap, sizeof(Magnitude) + limbs_bytes(heap, capacity));
    magnitude->capacity = capacity;
    return magnitude;
}

/* Puts a number of at most WORD_LIMBS limbs inline, if it fits there. */
void bigint_shorten(Heap *heap, BigInt *number);

/* Makes the first `size` limbs of the magnitude the result's value, and gives the magnitude away.
 * It may be the result's own. This cannot end the run. */
static inline void bigint_adopt(Heap *heap, BigInt *result, Magnitude *magnitude, size_t size,
                                bool negative)
{
    if (result->big && result->big != magnitude)
        magnitude_free(heap, result->big);
    magnitude->size = limbs_trim((Limbs){magnitude->limbs, size}).size;
    *result = (BigInt){negative ? -1 : 1, magnitude};
    if (magnitude->size <= WORD_LIMBS)
        bigint_shorten(heap, result);
}

#endif
