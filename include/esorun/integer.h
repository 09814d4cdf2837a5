/* Arithmetic on machine integers that C leaves undefined or does not offer. */
#ifndef ESORUN_INTEGER_H
#define ESORUN_INTEGER_H

#include "esorun/compiler.h"

#include <stddef.h>

/* Each checked_ function stores its result and returns true. If the result would overflow, it
 * returns false and leaves *result unspecified. */

static inline bool checked_add(int64_t a, int64_t b, int64_t *result)
{
#if HAVE_GNU_C
    return !__builtin_add_overflow(a, b, result);
#else
    *result = (int64_t)((uint64_t)a + (uint64_t)b);
    return b < 0 ? a >= INT64_MIN - b : a <= INT64_MAX - b;
#endif
}

static inline bool checked_subtract(int64_t a, int64_t b, int64_t *result)
{
#if HAVE_GNU_C
    return !__builtin_sub_overflow(a, b, result);
#else
    *result = (int64_t)((uint64_t)a - (uint64_t)b);
    return b < 0 ? a <= INT64_MAX + b : a >= INT64_MIN + b;
#endif
}

static inline bool checked_multiply(int64_t a, int64_t b, int64_t *result)
{
#if HAVE_GNU_C
    return !__builtin_mul_overflow(a, b, result);
#else
    *result = (int64_t)((uint64_t)a * (uint64_t)b);
    if (a == -1)
        return b != INT64_MIN;
    return a == 0 || *result / a == b;
#endif
}

/* Returns the upper 64 bits of the 128-bit product. */
static inline uint64_t multiply_high(uint64_t a, uint64_t b)
{
#if HAVE_INT128
    return (uint64_t)(__extension__((unsigned __int128)a * b) >> 64);
#else
    const uint64_t a_low = (uint32_t)a, b_low = (uint32_t)b;
    const uint64_t middle = (a >> 32) * b_low + (a_low * b_low >> 32);
    return (a >> 32) * (b >> 32) + (middle >> 32) + ((a_low * (b >> 32) + (uint32_t)middle) >> 32);
#endif
}

/* Returns the absolute value, which fits even for INT64_MIN. */
static inline uint64_t magnitude_of(int64_t value)
{
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

/* Returns the sum, or UINT64_MAX if it would overflow. */
static inline uint64_t saturating_add(uint64_t a, uint64_t b)
{
    return a + b < a ? UINT64_MAX : a + b;
}

/* Returns how many binary digits the value has. 0 has none. */
static inline unsigned bit_length(uint64_t value)
{
#if HAVE_GNU_C
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
#else
    unsigned length = 0;
    for (; value; value >>= 1)
        length++;
    return length;
#endif
}

/* Returns how many 0 bits lie below the lowest 1 bit. The value must not be 0. */
static inline unsigned trailing_zeros(uint64_t value)
{
#if HAVE_GNU_C
    return (unsigned)__builtin_ctzll(value);
#else
    return bit_length(value ^ (value - 1)) - 1;
#endif
}

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
