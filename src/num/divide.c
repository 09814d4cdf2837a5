/* Short numbers are divided as on paper, longer ones by the recursive method of Burnikel and
 * Ziegler, and the longest through a reciprocal. The recursive method also takes over where a
 * reciprocal would not fit in memory. Every second level of it halves the quotient, so it is at
 * most 128 deep.
 *
 * The divisor is first normalised: it is shifted left until its top bit is set, and the dividend
 * with it. The functions then work as schoolbook_divide does, in place on `rest`, which starts as
 * the dividend and ends as the remainder. `count` is how many limbs of quotient they are to
 * find. */
#include "num/divide.h"

#include "num/thresholds.h"

enum {
    /* The most limbs of divisor or of quotient that long division is given between two polls. */
    SCHOOLBOOK_PIECE = 1024,
    DIGIT_WORK = 16, /* What estimating a limb of quotient costs, for limbs_poll. */
};

static void divide_block(Heap *heap, Limb *quotient, Limb *rest, size_t count,
                         NormalDivisor divisor);

/* Returns the top `count` limbs of a divisor. There must be at least two. */
static NormalDivisor top_of(NormalDivisor divisor, size_t count)
{
    return (NormalDivisor){limbs_above(divisor.limbs, divisor.limbs.size - count), divisor.inverse};
}

/* Handles the case in which a guessed quotient would not fit its limbs. That can happen once the
 * rest and the divisor are both cut short, as the top half of the rest may then equal the divisor.
 * If so, this writes the greatest quotient that does fit, and returns true. */
static bool saturates(Limb *quotient, const Limb *rest, Limbs divisor)
{
    if (limbs_compare((Limbs){rest + divisor.size, divisor.size}, divisor) < 0)
        return false;
    memset(quotient, UINT8_MAX, divisor.size * sizeof *quotient);
    return true;
}

/* A quotient of `count` limbs hardly depends on more than the top `count` limbs of the divisor. So
 * this divides by those, and then takes off what the others account for. For 765432 / 9876:
 *
 *     7654 / 98 = 78, leaving 10;   1032 - 78 * 76 = -4896, so one less;   77, and 4980
 *
 * The first guess is never too small; and with the divisor's top bit set, at most 2 too large. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void divide_by_top(Heap *heap, Limb *quotient, Limb *rest, size_t count,
                          NormalDivisor divisor)
{
    const size_t size = divisor.limbs.size;
    const Limbs ignored = limbs_below(divisor.limbs, size - count);
    const NormalDivisor top = top_of(divisor, count);
    Limb *const upper = rest + ignored.size;
    assert(count >= 2 && count < size);
    note_fast_path(heap->clock, "recursive division");
    Limb borrow = 0;
    /* With that quotient, the remainder is the lower half of `upper`, plus `top`. */
    if (saturates(quotient, upper, top.limbs))
        borrow -= limbs_increase(upper, count, top.limbs);
    else
        divide_block(heap, quotient, upper, count, top);

    Limb *const excess = limbs_alloc(heap, size);
    limbs_multiply(heap, excess, (Limbs){quotient, count}, ignored);
    borrow += limbs_decrease(rest, size, (Limbs){excess, size});
    limbs_free(heap, excess, size);
    while (borrow) {
        limbs_decrement(quotient, count, 1);
        borrow -= limbs_increase(rest, size, divisor.limbs);
    }
}

/* Finds as many limbs of quotient as the divisor has. It uses a reciprocal of half that length
 * twice, which is cheaper than using a whole one once. */
static NEVER_INLINE void divide_by_reciprocal(Heap *heap, Limb *quotient, Limb *rest, Limbs divisor)
{
    Reciprocal reciprocal;
    reciprocal_open(&reciprocal, heap, divisor, (divisor.size + 1) / 2);
    reciprocal_divide(&reciprocal, quotient, rest, divisor.size);
    reciprocal_close(&reciprocal);
}

/* Does what schoolbook_divide does, by the best method. The count must be at most the divisor's
 * size, unless the divisor is short. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void divide_block(Heap *heap, Limb *quotient, Limb *rest, size_t count,
                         NormalDivisor divisor)
{
    const size_t size = divisor.limbs.size;
    if (count == 1 ||
        (size_min(count, size) < RECURSIVE_DIVISION_THRESHOLD && size < SCHOOLBOOK_PIECE)) {
        limbs_poll(heap, count * (size + DIGIT_WORK));
        schoolbook_divide(quotient, rest, count, divisor);
    } else if (count < size) {
        divide_by_top(heap, quotient, rest, count, divisor);
    } else if (reciprocal_pays(heap, size, count)) {
        divide_by_reciprocal(heap, quotient, rest, divisor.limbs);
    } else {
        const size_t low = count / 2;
        divide_block(heap, quotient + low, rest + low, count - low, divisor);
        divide_block(heap, quotient, rest, low, divisor);
    }
}

/* Estimates the quotient that divide_block would find, and leaves no remainder. The count must be
 * at most the divisor's size.
 *
 * It takes divide_by_top's first guess, and does not correct it. The upper half of that guess is
 * found exactly, and the lower half is guessed in the same way again. Each round halves the count,
 * and can make the result too large by at most 2. */
static void guess_block(Heap *heap, Limb *quotient, Limb *rest, size_t count, NormalDivisor divisor)
{
    while (count >= ROUGH_DIVISION_THRESHOLD / 2) {
        note_fast_path(heap->clock, "guessed quotient");
        rest += divisor.limbs.size - count;
        divisor = top_of(divisor, count);
        if (saturates(quotient, rest, divisor.limbs))
            return;
        if (reciprocal_pays(heap, count, count / 2))
            break;
        const size_t low = count / 2;
        divide_block(heap, quotient + low, rest + low, count - low, divisor);
        count = low;
    }
    divide_block(heap, quotient, rest, count, divisor);
}

void divisor_open(Divisor *divisor, Heap *heap, Limbs b, size_t dividend_size, size_t uses)
{
    assert(b.size >= 2 && dividend_size >= b.size);
    const size_t count = dividend_size + 1 - b.size;
    divisor->heap = heap;
    divisor->zeros = limbs_low_zeros(limbs_below(b, b.size - 2));
    divisor->shift = normalizing_shift(b.at[b.size - 1]);
    if (divisor->zeros > 0)
        note_fast_path(heap->clock, "zeros of a divisor");
    const size_t size = b.size - divisor->zeros;
    divisor->shifted = limbs_alloc(heap, size);
    limbs_shift_left(divisor->shifted, limbs_above(b, divisor->zeros), divisor->shift);
    divisor->normal = normal_divisor((Limbs){divisor->shifted, size});

    /* A single quotient that is no longer than the divisor gets no reciprocal here, because
     * divide_block finds a shorter one for it. */
    divisor->has_reciprocal =
        count > (uses > 1 ? size / 2 : size + 2) && reciprocal_pays(heap, size, count * uses);
    if (divisor->has_reciprocal) {
        const size_t blocks = (count - 1) / size + 1;
        reciprocal_open(&divisor->reciprocal, heap, divisor->normal.limbs,
                        (count - 1) / blocks + 1);
    }
}

void divisor_close(Divisor *divisor)
{
    if (divisor->has_reciprocal)
        reciprocal_close(&divisor->reciprocal);
    limbs_free(divisor->heap, divisor->shifted, divisor->normal.limbs.size);
}

/* Divides a normalised rest of any length, a block of the quotient at a time. If `roughly` is set,
 * the last block may be only guessed, and the remainder is then rubbish. */
static void divide_shifted(Divisor *divisor, Limb *quotient, Limb *rest, size_t count, bool roughly)
{
    if (divisor->has_reciprocal) {
        reciprocal_divide(&divisor->reciprocal, quotient, rest, count);
        return;
    }
    const size_t size = divisor->normal.limbs.size;
    const size_t longest = size < RECURSIVE_DIVISION_THRESHOLD ? SCHOOLBOOK_PIECE : size;
    const size_t guessed = roughly ? size_min(count, size) : 0;
    while (count > guessed) {
        const size_t block = size_min(count - guessed, longest);
        count -= block;
        divide_block(divisor->heap, quotient + count, rest + count, block, divisor->normal);
    }
    if (roughly)
        guess_block(divisor->heap, quotient, rest, guessed, divisor->normal);
}

/* If the divisor ends in zero limbs, that many low limbs of a take no part, and are copied straight
 * to the remainder. */
void divisor_divide(Divisor *divisor, Limb *quotient, Limb *remainder, Limbs a)
{
    const size_t size = divisor->normal.limbs.size;
    const Limbs upper = limbs_above(a, divisor->zeros);
    Limb *const rest = limbs_alloc(divisor->heap, upper.size + 1);
    limbs_poll(divisor->heap, 2 * a.size);
    rest[upper.size] = limbs_shift_left(rest, upper, divisor->shift);
    divide_shifted(divisor, quotient, rest, upper.size + 1 - size, false);
    limbs_copy(remainder, divisor->zeros, limbs_below(a, divisor->zeros));
    limbs_shift_right(remainder + divisor->zeros, (Limbs){rest, size}, divisor->shift);
    limbs_free(divisor->heap, rest, upper.size + 1);
}

void limbs_divide(Heap *heap, Limb *quotient, Limb *remainder, Limbs a, Limbs b)
{
    if (b.size == 1) {
        limbs_poll(heap, 8 * a.size);
        remainder[0] = limbs_divide_by_limb(heap->clock, quotient, a, b.at[0]);
        return;
    }
    Divisor divisor;
    divisor_open(&divisor, heap, b, a.size, 1);
    divisor_divide(&divisor, quotient, remainder, a);
    divisor_close(&divisor);
}

/* The low limbs of both numbers hardly matter. So the divisor is cut to two limbs more than the
 * quotient has, which makes the result too large by at most 1. The dividend keeps one limb more
 * than it otherwise would, for the fraction; if it has no such limb, it gains a 0. */
void limbs_divide_roughly(Heap *heap, Limb *quotient, Limbs a, Limbs b)
{
    assert(b.size >= 2);
    note_fast_path(heap->clock, "rough quotient");
    const size_t count = a.size - b.size + 2;
    const size_t kept = size_min(b.size, count + 2);
    Divisor divisor;
    divisor_open(&divisor, heap, limbs_above(b, b.size - kept), kept + count - 1, 1);

    const size_t size = divisor.normal.limbs.size + count;
    const Limbs upper = limbs_above(a, a.size - size_min(a.size, size - 1));
    Limb *const rest = limbs_alloc(heap, size);
    limbs_poll(heap, 2 * size);
    rest[0] = 0;
    rest[size - 1] = limbs_shift_left(rest + size - 1 - upper.size, upper, divisor.shift);
    divide_shifted(&divisor, quotient, rest, count, true);
    limbs_free(heap, rest, size);
    divisor_close(&divisor);
}
