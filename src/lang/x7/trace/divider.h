/* Division by a constant, as a multiplication (Granlund and Montgomery, "Division by invariant
 * integers using multiplication"). In decimal, a number n below 100 can be divided by 7 as
 * n * 143 / 1000, where the last division only drops digits.
 *
 * Let n < 2^62, 2^(k-1) < d <= 2^k, and m = floor(2^(62+k) / d) + 1. Then m d exceeds 2^(62+k) by
 * at most d, so n m / 2^(62+k) exceeds n / d by less than 1 / d, and both round down alike. */
#ifndef X7_DIVIDER_H
#define X7_DIVIDER_H

#include "esorun/integer.h"

#include <assert.h>

typedef struct Divider {
    uint64_t multiplier; /* m */
    unsigned shift;      /* k - 2, as the high half of a product has been shifted by 64. */
} Divider;

/* The divisor is from 3 to 2^62. */
static inline Divider divider_of(uint64_t divisor)
{
    const unsigned k = bit_length(divisor - 1);
    assert(k >= 2 && k <= 62);
    uint64_t quotient = 0, remainder = 1;
    for (unsigned i = 0; i < 62 + k; i++) {
        const bool fits = 2 * remainder >= divisor;
        quotient = 2 * quotient + fits;
        remainder = 2 * remainder - (fits ? divisor : 0);
    }
    return (Divider){quotient + 1, k - 2};
}

/* The dividend is below 2^62. */
static inline uint64_t divider_quotient(const Divider *divider, uint64_t dividend)
{
    return multiply_high(dividend, divider->multiplier) >> divider->shift;
}

#endif
