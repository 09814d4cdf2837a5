/* The transform in AVX2's vectors. plain.c defines what each operation means. */
#include "num/thresholds.h"
#include "num/transform/transform.h"

#if HAVE_AVX2

#include <immintrin.h>

#define KERNEL static USES_AVX2

typedef __m256i Lanes;

KERNEL ALWAYS_INLINE Lanes lanes_load(const Block *blocks, size_t index)
{
    return _mm256_loadu_si256((const Lanes *)(blocks + index));
}

KERNEL ALWAYS_INLINE void lanes_store(Block *blocks, size_t index, Lanes x)
{
    _mm256_storeu_si256((Lanes *)(blocks + index), x);
}

KERNEL ALWAYS_INLINE Lanes lanes_of(uint32_t value)
{
    return _mm256_set1_epi32((int)value);
}

KERNEL ALWAYS_INLINE Lanes lanes_add(Lanes x, Lanes y)
{
    return _mm256_add_epi32(x, y);
}

KERNEL ALWAYS_INLINE Lanes lanes_subtract(Lanes x, Lanes y)
{
    return _mm256_sub_epi32(x, y);
}

KERNEL ALWAYS_INLINE Lanes lanes_subtract_if_possible(Lanes x, Lanes y)
{
    return _mm256_min_epu32(x, _mm256_sub_epi32(x, y));
}

KERNEL ALWAYS_INLINE Lanes lanes_multiply_low(Lanes x, Lanes y)
{
    return _mm256_mullo_epi32(x, y);
}

/* The processor gives 64-bit products only of the even lanes, so the odd ones are moved down and
 * multiplied apart. */
KERNEL ALWAYS_INLINE Lanes odd_lanes(Lanes x)
{
    return _mm256_shuffle_epi32(x, _MM_SHUFFLE(3, 3, 1, 1));
}

KERNEL ALWAYS_INLINE Lanes high_halves(Lanes of_even, Lanes of_odd)
{
    return _mm256_blend_epi32(odd_lanes(of_even), of_odd, 0xAA);
}

KERNEL ALWAYS_INLINE Lanes lanes_multiply_high(Lanes x, Lanes y)
{
    return high_halves(_mm256_mul_epu32(x, y), _mm256_mul_epu32(odd_lanes(x), y));
}

/* Adds to each 64-bit sum the multiple of the prime that clears its low half. */
KERNEL ALWAYS_INLINE Lanes clear_low_halves(Lanes sums, const Field *field)
{
    const Lanes multiples = _mm256_mul_epu32(sums, lanes_of(field->minus_inverse));
    return _mm256_add_epi64(sums, _mm256_mul_epu32(multiples, lanes_of(field->prime)));
}

KERNEL ALWAYS_INLINE void lanes_convolve(Lanes *result, const Lanes *wrapped, const Block *block,
                                         const Block *y, const Field *field)
{
    const Lanes before = *wrapped, x = lanes_load(block, 0);
    /* Lane i of shifted[k + 1] is x[i - k]. So the even lanes of shifted[k] are the odd ones of
     * shifted[k + 1]. */
    const Lanes middle = _mm256_permute2x128_si256(before, x, 0x21);
    const Lanes shifted[BLOCK_WORDS + 1] = {
        odd_lanes(x),
        x,
        _mm256_alignr_epi8(x, middle, 12),
        _mm256_alignr_epi8(x, middle, 8),
        _mm256_alignr_epi8(x, middle, 4),
        middle,
        _mm256_alignr_epi8(middle, before, 12),
        _mm256_alignr_epi8(middle, before, 8),
        _mm256_alignr_epi8(middle, before, 4),
    };
    Lanes even = _mm256_setzero_si256(), odd = even;
    UNROLLED
    for (size_t k = 0; k < BLOCK_WORDS; k++) {
        uint32_t word;
        memcpy(&word, (const uint8_t *)y + k * sizeof word, sizeof word);
        even = _mm256_add_epi64(even, _mm256_mul_epu32(shifted[k + 1], lanes_of(word)));
        odd = _mm256_add_epi64(odd, _mm256_mul_epu32(shifted[k], lanes_of(word)));
    }
    *result = high_halves(clear_low_halves(even, field), clear_low_halves(odd, field));
}

#include "num/transform/kernel.h"

TransformKernel transform_avx2_kernel(void)
{
    return (TransformKernel){"AVX2 kernel", AVX2_TRANSFORM_THRESHOLD, forward, multiply,
                             find_digits};
}

#endif
