#include "esorun/wide.h"

#include "num/magnitude.h"

enum {
    WIDE_LIMBS = WIDE_BITS / LIMB_BITS
};

bool bigint_to_wide(const BigInt *number, Wide *wide)
{
    if (number->small < 0 || (number->big && number->big->size > WIDE_LIMBS))
        return false;
    *wide = number->big ? 0 : (Wide)number->small;
    for (size_t i = number->big ? number->big->size : 0; i-- > 0;)
        *wide = *wide << LIMB_BITS | number->big->limbs[i];
    return true;
}

BigInt bigint_of_wide(Heap *heap, Wide wide)
{
    if (wide <= INT64_MAX)
        return bigint_of((int64_t)wide);
    Magnitude *magnitude = magnitude_new(heap, WIDE_LIMBS);
    for (magnitude->size = 0; wide > 0; wide >>= LIMB_BITS)
        magnitude->limbs[magnitude->size++] = (Limb)wide;
    return (BigInt){1, magnitude};
}
