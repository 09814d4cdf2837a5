/* Division by one limb, which is most of the work in sums of fractions and in writing decimals. The
 * processor's division is slow, so a long number is divided by multiplying. */
#include "num/limbs.h"

enum {
    SHORTEST_FOR_MULTIPLYING = 6
};

static DoubleLimb join(Limb high, Limb low)
{
    return (DoubleLimb)high << LIMB_BITS | low;
}

static Limb divide_directly(Limb *quotient, Limbs a, Limb divisor)
{
    Limb remainder = 0;
    for (size_t i = a.size; i-- > 0;) {
        const Limb limb = a.at[i];
        quotient[i] = (Limb)(join(remainder, limb) / divisor);
        remainder = limb - quotient[i] * divisor;
    }
    return remainder;
}

/* Möller and Granlund, "Improved division by invariant integers" (2011), on operands that are
 * shifted until the divisor's top bit is set. */
static Limb divide_by_reciprocal(Limb *quotient, Limbs a, Limb divisor)
{
    const unsigned shift = normalizing_shift(divisor);
    const Limb normal = divisor << shift;
    const Limb reciprocal = (Limb)(join(~normal, LIMB_MAX) / normal);
    Limb remainder = limbs_shift_left(quotient, a, shift);
    for (size_t i = a.size; i-- > 0;) {
        const DoubleLimb estimate =
            (DoubleLimb)remainder * reciprocal + join(remainder + 1, quotient[i]);
        Limb digit = (Limb)(estimate >> LIMB_BITS);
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

Limb limbs_divide_by_limb(Limb *quotient, Limbs a, Limb divisor)
{
    return a.size < SHORTEST_FOR_MULTIPLYING ? divide_directly(quotient, a, divisor)
                                             : divide_by_reciprocal(quotient, a, divisor);
}

/* Keeps two limbs that are congruent to all the limbs so far. They cannot overflow, as both weights
 * are below half of a limb's range. */
Limb limbs_modulo_half_limb(Limbs a, Limb divisor)
{
    const Limb weight = (Limb)(0 - divisor) % divisor;
    const Limb double_weight = (Limb)(join(weight, 0) % divisor);
    DoubleLimb rest = 0;
    for (size_t i = a.size; i-- > 0;)
        rest = (DoubleLimb)(Limb)rest * weight + a.at[i] + (rest >> LIMB_BITS) * double_weight;
    return (Limb)(rest % divisor);
}
