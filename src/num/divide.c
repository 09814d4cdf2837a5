/* Long division (Knuth's algorithm D), and above a threshold the method of Burnikel and Ziegler,
 * which finds half of the quotient at a time with fast multiplication. Every second level of that
 * recursion halves the quotient, so it is at most 128 deep.
 *
 * The divisor is first shifted until its top bit is set. A block step then divides the
 * `count + divisor.size` limbs at `rest`, leaves the remainder in their low part, writes `count`
 * limbs of quotient, and returns the one bit of quotient that may lie above those. */
#include "num/limbs.h"

enum {
    RECURSION_THRESHOLD = 48
};

/* From the top three limbs of the rest and the top two of the divisor: right, or one too large. */
static Limb estimate_digit(const Limb *top, const Limb *divisor_top)
{
    const DoubleLimb leading = (DoubleLimb)top[0] << LIMB_BITS | top[-1];
    Limb digit = top[0] >= divisor_top[0] ? LIMB_MAX : (Limb)(leading / divisor_top[0]);
    DoubleLimb left = leading - (DoubleLimb)digit * divisor_top[0];
    while (left <= LIMB_MAX &&
           (DoubleLimb)digit * divisor_top[-1] > (left << LIMB_BITS | top[-2])) {
        digit--;
        left += divisor_top[0];
    }
    return digit;
}

static Limb divide_long(Heap *heap, Limb *quotient, Limb *rest, size_t count, Limbs divisor)
{
    const size_t size = divisor.size;
    const bool overflows = limbs_compare((Limbs){rest + count, size}, divisor) >= 0;
    if (overflows)
        limbs_subtract(rest + count, (Limbs){rest + count, size}, divisor);
    for (size_t i = count; i-- > 0;) {
        limbs_poll(heap, size);
        Limb digit = estimate_digit(rest + i + size, divisor.at + size - 1);
        if (limbs_subtract_scaled(rest + i, divisor, digit) > rest[i + size]) {
            digit--;
            limbs_add(rest + i, (Limbs){rest + i, size}, divisor);
        }
        quotient[i] = digit;
    }
    return overflows;
}

static Limb divide_block(Heap *heap, Limb *quotient, Limb *rest, size_t count, Limbs divisor);

/* Divides by only the top `count` limbs of the divisor, and then corrects for the others. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static Limb divide_by_top(Heap *heap, Limb *quotient, Limb *rest, size_t count, Limbs divisor)
{
    static const Limb one = 1;
    const Limbs ignored = {divisor.at, divisor.size - count};
    const Limbs remainder = {rest, divisor.size};
    Limb overflow = divide_block(heap, quotient, rest + ignored.size, count,
                                 (Limbs){divisor.at + ignored.size, count});

    Limb *excess = limbs_alloc(heap, divisor.size);
    limbs_multiply(heap, excess, (Limbs){quotient, count}, ignored);
    Limb borrow = limbs_subtract(rest, remainder, (Limbs){excess, divisor.size});
    limbs_free(heap, excess, divisor.size);
    if (overflow)
        borrow += limbs_subtract(rest + count, (Limbs){rest + count, ignored.size}, ignored);
    while (borrow) {
        overflow -= limbs_subtract(quotient, (Limbs){quotient, count}, (Limbs){&one, 1});
        borrow -= limbs_add(rest, remainder, divisor);
    }
    return overflow;
}

/* The count is at most the divisor's size. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static Limb divide_block(Heap *heap, Limb *quotient, Limb *rest, size_t count, Limbs divisor)
{
    if (count < RECURSION_THRESHOLD)
        return divide_long(heap, quotient, rest, count, divisor);
    if (count < divisor.size)
        return divide_by_top(heap, quotient, rest, count, divisor);
    const size_t low = count / 2;
    const Limb overflow = divide_block(heap, quotient + low, rest + low, count - low, divisor);
    divide_block(heap, quotient, rest, low, divisor);
    return overflow;
}

void limbs_divide(Heap *heap, Limb *quotient, Limb *remainder, Limbs a, Limbs b)
{
    if (b.size == 1) {
        remainder[0] = limbs_divide_by_limb(quotient, a, b.at[0]);
        return;
    }
    const unsigned shift = normalizing_shift(b.at[b.size - 1]);
    const size_t scratch_size = a.size + 1 + b.size;
    Limb *rest = limbs_alloc(heap, scratch_size);
    Limb *divisor = rest + a.size + 1;
    rest[a.size] = limbs_shift_left(rest, a, shift);
    limbs_shift_left(divisor, b, shift);

    for (size_t left = a.size + 1 - b.size; left > 0;) {
        const size_t count = size_min(left, b.size);
        left -= count;
        divide_block(heap, quotient + left, rest + left, count, (Limbs){divisor, b.size});
    }
    limbs_shift_right(remainder, (Limbs){rest, b.size}, shift);
    limbs_free(heap, rest, scratch_size);
}
