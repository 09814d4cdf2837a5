/* How a big BigInt holds its limbs, and how to get from the one to the other. Only the files that
 * implement bigint.h use this. */
#ifndef NUM_MAGNITUDE_H
#define NUM_MAGNITUDE_H

#include "esorun/bigint.h"
#include "num/limbs.h"

enum {
    WORD_LIMBS = 64 / LIMB_BITS /* How many limbs a small number can need. */
};

/* The absolute value of a big number. Its first `size` limbs are in use, and are trimmed. */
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

/* Returns the trimmed limbs of the number's absolute value. A small number has no limbs of its own,
 * so its are written into `room`. */
static inline Limbs bigint_limbs(const BigInt *number, SmallLimbs *room)
{
    if (number->big)
        return magnitude_limbs(number->big);
    for (size_t i = 0; i < COUNT_OF(room->at); i++)
        room->at[i] = (Limb)(magnitude_of(number->small) >> (i * LIMB_BITS));
    return limbs_trim((Limbs){room->at, COUNT_OF(room->at)});
}

/* Returns a magnitude with room for this many limbs, and no value yet. */
static inline Magnitude *magnitude_new(Heap *heap, size_t capacity)
{
    Magnitude *magnitude = memory_alloc(heap, sizeof(Magnitude) + limbs_bytes(heap, capacity));
    magnitude->capacity = capacity;
    return magnitude;
}

/* Makes a big number of at most WORD_LIMBS limbs into a small one, if it fits an int64_t. */
void bigint_shorten(Heap *heap, BigInt *number);

/* Makes the first `size` limbs of the magnitude the value of `result`, which takes the magnitude
 * over. It may be the one that the result already has. This cannot end the run. */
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
