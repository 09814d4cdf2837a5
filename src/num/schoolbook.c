#include "num/schoolbook.h"

#include "num/carry_chains.h"

void schoolbook_multiply(Limb *product, Limbs a, Limbs b)
{
    product[a.size] = product_row(ROW_STORE, product, a, b.at[0]);
    for (size_t i = 1; i < b.size; i++)
        product[a.size + i] = product_row(ROW_ADD, product + i, a, b.at[i]);
}

/* A square has each product of two different limbs twice, so half of the work will do:
 * 123^2 = 2 (100 * 20 + 100 * 3 + 20 * 3) + 100^2 + 20^2 + 3^2. */
void schoolbook_square(Limb *product, Limbs a)
{
    product[0] = 0;
    product[a.size] = product_row(ROW_STORE, product + 1, limbs_above(a, 1), a.at[0]);
    for (size_t i = 1; i < a.size; i++)
        product[a.size + i] =
            product_row(ROW_ADD, product + 2 * i + 1, limbs_above(a, i + 1), a.at[i]);
    sum_row(false, product, product, product, 2 * a.size);

    Limb carry = 0;
    for (size_t i = 0; i < a.size; i++) {
        Limb *column = product + 2 * i;
        carry = row_column(ROW_ADD, column, a.at[i], a.at[i], carry);
        column[1] += carry;
        carry = column[1] < carry;
    }
}

static DoubleLimb top_two(Limbs a)
{
    return limb_join(a.at[a.size - 1], a.at[a.size - 2]);
}

/* Starts from the inverse of the top limb alone, which is never too small, and lowers it until the
 * remainder  B^3 - 1 - (B + inverse) * top  is not negative. That remainder is held as `rest`, less
 * `borrows` times B^2. */
NormalDivisor normal_divisor(Limbs limbs)
{
    assert(limbs.size >= 2 && normalizing_shift(limbs.at[limbs.size - 1]) == 0);
    const DoubleLimb top = top_two(limbs);
    const Limb high = limb_high(top), low = (Limb)top;
    Limb inverse = (Limb)(limb_join(~high, LIMB_MAX) / high);

    const Limb high_rest = LIMB_MAX - inverse * high;
    const DoubleLimb taken = (DoubleLimb)inverse * low;
    DoubleLimb rest = limb_join(high_rest - low, LIMB_MAX);
    unsigned borrows = (unsigned)(high_rest < low) + (rest < taken);
    for (rest -= taken; borrows > 0; inverse--) {
        rest += top;
        borrows -= rest < top;
    }
    return (NormalDivisor){limbs, inverse};
}

/* Returns the quotient of the three limbs (*rest, low) by the two-limb divisor, and leaves the
 * remainder in *rest. *rest must start below the divisor.
 *
 * Möller and Granlund, "Improved division by invariant integers" (2011), prove that the estimate is
 * at most one off, and that its fraction tells in which direction. */
static ALWAYS_INLINE Limb divide_three_by_two(DoubleLimb *rest, Limb low, DoubleLimb divisor,
                                              Limb inverse)
{
    const DoubleLimb estimate = (DoubleLimb)limb_high(*rest) * inverse + *rest;
    Limb digit = limb_high(estimate);
    DoubleLimb left = limb_join((Limb)*rest, low) - divisor - digit * divisor;
    const Limb too_large = 0 - (Limb)(limb_high(left) >= (Limb)estimate);
    digit += 1 + too_large;
    left += limb_join(limb_high(divisor) & too_large, (Limb)divisor & too_large);
    if (UNLIKELY(left >= divisor)) {
        digit++;
        left -= divisor;
    }
    *rest = left;
    return digit;
}

/* This is Knuth's algorithm D. The top three limbs of the rest, divided by the top two of the
 * divisor, give the next digit. Rarely that is one too large, and the divisor is added back. */
void schoolbook_divide(Limb *quotient, Limb *rest, size_t count, NormalDivisor divisor)
{
    const DoubleLimb divisor_top = top_two(divisor.limbs);
    const Limbs lower = limbs_below(divisor.limbs, divisor.limbs.size - 2);
    for (size_t i = count; i-- > 0;) {
        Limb *const upper = rest + i + lower.size;
        DoubleLimb top = limb_join(upper[2], upper[1]);
        if (UNLIKELY(top == divisor_top)) {
            /* The estimate would be B, so the digit is B - 1. */
            quotient[i] = LIMB_MAX;
            limbs_subtract_scaled(rest + i, divisor.limbs, LIMB_MAX);
            continue;
        }
        quotient[i] = divide_three_by_two(&top, upper[0], divisor_top, divisor.inverse);
        const Limb borrow = product_row(ROW_SUBTRACT, rest + i, lower, quotient[i]);
        upper[0] = (Limb)(top - borrow);
        upper[1] = limb_high(top - borrow);
        if (UNLIKELY(top < borrow)) {
            quotient[i]--;
            limbs_increase(rest + i, divisor.limbs.size, divisor.limbs);
        }
    }
}
