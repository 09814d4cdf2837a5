/* The transform for any processor. This file also defines what each operation on lanes means. */
#include "num/thresholds.h"
#include "num/transform.h"

#define KERNEL static

typedef struct Lanes {
    uint32_t at[LANE_COUNT];
} Lanes;

/* Returns the lanes for which lane i has this value. */
#define RETURN_LANES(value)                                                                        \
    Lanes result;                                                                                  \
    for (size_t i = 0; i < LANE_COUNT; i++)                                                        \
        result.at[i] = (value);                                                                    \
    return result

static ALWAYS_INLINE Lanes lanes_load(const Block *block)
{
    Lanes x;
    memcpy(&x, block, sizeof x);
    return x;
}

static ALWAYS_INLINE void lanes_store(Block *block, Lanes x)
{
    memcpy(block, &x, sizeof x);
}

static ALWAYS_INLINE Lanes lanes_of(uint32_t value)
{
    RETURN_LANES(value);
}

static ALWAYS_INLINE Lanes lanes_add(Lanes x, Lanes y)
{
    RETURN_LANES(x.at[i] + y.at[i]);
}

static ALWAYS_INLINE Lanes lanes_subtract(Lanes x, Lanes y)
{
    RETURN_LANES(x.at[i] - y.at[i]);
}

static ALWAYS_INLINE Lanes lanes_subtract_if_possible(Lanes x, Lanes y)
{
    RETURN_LANES(x.at[i] - (x.at[i] >= y.at[i] ? y.at[i] : 0));
}

static ALWAYS_INLINE Lanes lanes_multiply_low(Lanes x, Lanes y)
{
    RETURN_LANES(x.at[i] * y.at[i]);
}

/* The lanes of y are all the same. */
static ALWAYS_INLINE Lanes lanes_multiply_high(Lanes x, Lanes y)
{
    RETURN_LANES((uint32_t)((uint64_t)x.at[i] * y.at[i] >> 32));
}

/* Lane i is the sum of x[i - k] * y[k] for all k, where x[-8] to x[-1] are `before`; divided by
 * 2^32 modulo p, by Montgomery's reduction. With operands of at most p, all stays below
 * 8 p^2 + 2^32 p < 2^64. */
static ALWAYS_INLINE Lanes lanes_convolve(Lanes before, Lanes x, const Block *y, const Field *field)
{
    uint32_t line[2 * LANE_COUNT];
    memcpy(line, &before, sizeof before);
    memcpy(line + LANE_COUNT, &x, sizeof x);
    const Lanes factors = lanes_load(y);
    uint64_t sums[LANE_COUNT] = {0};
    for (size_t k = 0; k < LANE_COUNT; k++)
        for (size_t i = 0; i < LANE_COUNT; i++)
            sums[i] += (uint64_t)line[LANE_COUNT + i - k] * factors.at[k];
    for (size_t i = 0; i < LANE_COUNT; i++)
        sums[i] += (uint64_t)((uint32_t)sums[i] * field->minus_inverse) * field->prime;
    RETURN_LANES((uint32_t)(sums[i] >> 32));
}

#include "num/transform_kernel.h"

TransformKernel transform_plain_kernel(void)
{
    return (TransformKernel){PLAIN_TRANSFORM_THRESHOLD, forward, multiply, find_digits};
}
