/* Division by one limb, which is most of the work in sums of fractions and in writing decimals. The
 * processor's division is slow, so a long number is divided by multiplying. */
#include "num/divide.h"
#include "num/thresholds.h"

enum {
    FOLDED_LIMBS = 8
};

static bool is_power_of_two(Limb divisor)
{
    return (divisor & (divisor - 1)) == 0;
}

/* Uses the processor's division for each limb. */
static Limb divide_directly(Limb *quotient, Limbs a, Limb divisor)
{
    Limb remainder = 0;
    for (size_t i = a.size; i-- > 0;) {
        const Limb limb = a.at[i];
        quotient[i] = (Limb)(limb_join(remainder, limb) / divisor);
        remainder = limb - quotient[i] * divisor;
    }
    return remainder;
}

/* Finds each limb of the quotient by multiplying with the divisor's reciprocal, and corrects that
 * estimate. The method is that of Möller and Granlund, "Improved division by invariant integers"
 * (2011). It needs both operands shifted until the divisor's top bit is set. */
static Limb divide_by_reciprocal(Limb *quotient, Limbs a, Limb divisor)
{
    const unsigned shift = normalizing_shift(divisor);
    const Limb normal = divisor << shift;
    const Limb reciprocal = (Limb)(limb_join(~normal, LIMB_MAX) / normal);
    Limb remainder = limbs_shift_left(quotient, a, shift);
    for (size_t i = a.size; i-- > 0;) {
        const DoubleLimb estimate =
            (DoubleLimb)remainder * reciprocal + limb_join(remainder + 1, quotient[i]);
        Limb digit = limb_high(estimate);
        remainder = quotient[i] - digit * normal;
        const Limb too_large = 0 - (Limb)(remainder > (Limb)estimate);
        digit += too_large;
        remainder += too_large & normal;
        if (UNLIKELY(remainder >= normal)) {
            digit++;
            remainder -= normal;
        }
        quotient[i] = digit;
    }
    return remainder >> shift;
}

Limb limbs_divide_by_limb(const Clock *clock, Limb *quotient, Limbs a, Limb divisor)
{
    if (is_power_of_two(divisor)) {
        note_fast_path(clock, "division by a shift");
        const Limb remainder = limbs_modulo_limb(clock, a, divisor);
        limbs_shift_right(quotient, a, trailing_zeros(divisor));
        return remainder;
    }
    if (a.size < LIMB_RECIPROCAL_THRESHOLD)
        return divide_directly(quotient, a, divisor);
    note_fast_path(clock, "reciprocal of a limb");
    return divide_by_reciprocal(quotient, a, divisor);
}

/* Hensel's division works from the bottom, and needs no estimates. The last digit of the quotient
 * is the one whose product with the divisor ends as the dividend does. For 861 / 7, in decimal:
 * 3 * 7 ends in 1, and leaves 840; 2 * 7 ends in 4, and leaves 700; so the quotient is 123. That
 * digit comes from multiplying by the inverse of the divisor modulo B, which exists if it is odd.
 */
void limbs_divide_exactly_by_limb(const Clock *clock, Limb *quotient, Limbs a, Limb divisor)
{
    note_fast_path(clock, "Hensel");
    const unsigned twos = trailing_zeros(divisor);
    const Limb odd = divisor >> twos;
    /* An odd number is its own inverse modulo 8, and a Newton step doubles the right bits. */
    Limb inverse = odd;
    for (unsigned bits = 3; bits < LIMB_BITS; bits *= 2)
        inverse *= 2 - odd * inverse;

    limbs_shift_right(quotient, a, twos);
    Limb borrow = 0;
    for (size_t i = 0; odd > 1 && i < a.size; i++) {
        const Limb limb = quotient[i];
        quotient[i] = (limb - borrow) * inverse;
        borrow = limb_high((DoubleLimb)quotient[i] * odd) + (limb < borrow);
    }
}

static Limb modulo_directly(Limbs a, Limb divisor)
{
    Limb remainder = 0;
    for (size_t i = a.size; i-- > 0;)
        remainder = (Limb)(limb_join(remainder, a.at[i]) % divisor);
    return remainder;
}

/* Finds a remainder with no division in its loop.
 *
 * As in casting out nines, a number is congruent to the sum of its limbs, each weighted with its
 * power of B modulo the divisor. Those products do not depend on each other, so the processor can
 * overlap them. `sum` has three limbs, and stays congruent to all the limbs read so far. Each round
 * folds in FOLDED_LIMBS more.
 *
 * If the divisor is below B / 16, each of the ten terms is below B^2 / 16. The third limb of the
 * sum then stays 0, and `may_overflow` can be false. */
static ALWAYS_INLINE Limb modulo_by_folding(Limbs a, Limb divisor, bool may_overflow)
{
    Limb weights[FOLDED_LIMBS + 3] = {1};
    for (size_t i = 1; i < COUNT_OF(weights); i++)
        weights[i] = (Limb)(limb_join(weights[i - 1], 0) % divisor);

    size_t left = a.size - a.size % FOLDED_LIMBS;
    Limb sum[3] = {modulo_directly(limbs_above(a, left), divisor)};
    while (left > 0) {
        left -= FOLDED_LIMBS;
        DoubleLimb total = a.at[left];
        Limb overflows = 0;
        UNROLLED
        for (size_t i = 1; i < FOLDED_LIMBS; i++) {
            const DoubleLimb term = (DoubleLimb)a.at[left + i] * weights[i];
            total += term;
            overflows += may_overflow && total < term;
        }
        UNROLLED
        for (size_t i = 0; i < COUNT_OF(sum); i++) {
            const DoubleLimb term = (DoubleLimb)sum[i] * weights[FOLDED_LIMBS + i];
            total += term;
            overflows += may_overflow && total < term;
        }
        sum[0] = (Limb)total;
        sum[1] = limb_high(total);
        sum[2] = overflows;
    }
    return modulo_directly((Limbs){sum, COUNT_OF(sum)}, divisor);
}

Limb limbs_modulo_limb(const Clock *clock, Limbs a, Limb divisor)
{
    if (is_power_of_two(divisor)) {
        note_fast_path(clock, "remainder by a mask");
        return a.size > 0 ? a.at[0] & (divisor - 1) : 0;
    }
    if (a.size < FOLDING_THRESHOLD)
        return modulo_directly(a, divisor);
    note_fast_path(clock, "remainder by folding");
    return divisor <= LIMB_MAX / 16 ? modulo_by_folding(a, divisor, false)
                                    : modulo_by_folding(a, divisor, true);
}
