#include "num/magnitude.h"

Magnitude *magnitude_new(Heap *heap, size_t capacity)
{
    Magnitude *magnitude =
        memory_alloc(heap, memory_size(heap, sizeof(Magnitude), capacity, sizeof(Limb)));
    magnitude->capacity = capacity;
    return magnitude;
}

void magnitude_free(Heap *heap, Magnitude *magnitude)
{
    if (magnitude)
        memory_free(heap, magnitude, sizeof(Magnitude) + magnitude->capacity * sizeof(Limb));
}

void bigint_adopt(Heap *heap, BigInt *result, Magnitude *magnitude, size_t size, bool negative)
{
    if (result->big != magnitude)
        magnitude_free(heap, result->big);
    const Limbs limbs = limbs_trim((Limbs){magnitude->limbs, size});
    const uint64_t low = limbs_window(limbs, 0);
    if (limbs.size <= 64 / LIMB_BITS && low <= (uint64_t)INT64_MAX + negative) {
        magnitude_free(heap, magnitude);
        *result = bigint_of((int64_t)(negative ? 0 - low : low));
    } else {
        magnitude->size = limbs.size;
        *result = (BigInt){negative ? -1 : 1, magnitude};
    }
}
