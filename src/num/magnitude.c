#include "num/magnitude.h"

void magnitude_free(Heap *heap, Magnitude *magnitude)
{
    if (magnitude)
        memory_free(heap, magnitude, sizeof(Magnitude) + magnitude->capacity * sizeof(Limb));
}

void bigint_shorten(Heap *heap, BigInt *number)
{
    const bool negative = number->small < 0;
    const uint64_t value = limbs_window(magnitude_limbs(number->big), 0);
    if (value <= (uint64_t)INT64_MAX + negative) {
        magnitude_free(heap, number->big);
        *number = bigint_of((int64_t)(negative ? 0 - value : value));
    }
}
