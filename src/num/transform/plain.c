/* The transform for any processor, a coefficient at a time. This file also defines what each
 * operation on lanes means. */
#include "num/thresholds.h"
#include "num/transform/transform.h"

#define KERNEL static

typedef uint32_t Lanes;

static inline Lanes lanes_load(const Block *blocks, size_t index)
{
    Lanes x;
    memcpy(&x, (const uint8_t *)blocks + index * sizeof x, sizeof x);
    return x;
}

static inline void lanes_store(Block *blocks, size_t index, Lanes x)
{
    memcpy((uint8_t *)blocks + index * sizeof x, &x, sizeof x);
}

static inline Lanes lanes_of(uint32_t value)
{
    return value;
}

static inline Lanes lanes_add(Lanes x, Lanes y)
{
    return x + y;
}

static inline Lanes lanes_subtract(Lanes x, Lanes y)
{
    return x - y;
}

/* Returns x - y, or x if y is the greater. A difference that has wrapped round is greater than
 * x. */
static inline Lanes lanes_subtract_if_possible(Lanes x, Lanes y)
{
    return x - y < x ? x - y : x;
}

static inline Lanes lanes_multiply_low(Lanes x, Lanes y)
{
    return x * y;
}

/* Returns the upper 32 bits of each product. All the lanes of y must be the same. */
static inline Lanes lanes_multiply_high(Lanes x, Lanes y)
{
    return (uint32_t)((uint64_t)x * y >> 32);
}

/* Coefficient i of the result is the sum of x[i - k] * y[k] over a block, where x[-8] to x[-1] are
 * `wrapped`; divided by 2^32 modulo p, by Montgomery's reduction. With operands of at most p, all
 * stays below 8 p^2 + 2^32 p < 2^64. */
static inline void lanes_convolve(Lanes *result, const Lanes *wrapped, const Block *x,
                                  const Block *y, const Field *field)
{
    uint32_t line[2 * BLOCK_WORDS];
    memcpy(line, wrapped, sizeof *x);
    memcpy(line + BLOCK_WORDS, x, sizeof *x);
    for (size_t i = 0; i < BLOCK_WORDS; i++) {
        uint64_t sum = 0;
        for (size_t k = 0; k < BLOCK_WORDS; k++)
            sum += (uint64_t)line[BLOCK_WORDS + i - k] * lanes_load(y, k);
        sum += (uint64_t)((uint32_t)sum * field->minus_inverse) * field->prime;
        result[i] = (uint32_t)(sum >> 32);
    }
}

#include "num/transform/kernel.h"

TransformKernel transform_plain_kernel(void)
{
    return (TransformKernel){"plain kernel", PLAIN_TRANSFORM_THRESHOLD, forward, multiply,
                             find_digits};
}
