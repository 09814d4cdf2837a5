/* Short numbers are divided as on paper, longer ones by the recursive method of Burnikel and
 * Ziegler, and long ones through a reciprocal. The recursive method also serves where a reciprocal
 * would not fit in memory. Every second level of it halves the quotient, so it is at most 128 deep.
 *
 * The divisor is first shifted until its top bit is set, and the dividend with it. */
#include "num/divide.h"

#include "num/thresholds.h"

enum {
    /* The most limbs of divisor or of quotient that long division is given between two polls. */
    SCHOOLBOOK_PIECE = 1024
};

static void divide_block(Heap *heap, Limb *quotient, Limb *rest, size_t count,
                         NormalDivisor divisor);

/* A quotient of `count` limbs hardly depends on more than the top `count` limbs of the divisor. So
 * this divides by those, and then takes off what the others account for. For 765432 / 9876:
 *
 *     7654 / 98 = 78, leaving 10;   1032 - 78 * 76 = -4896, so one less;   77, and 4980
 *
 * With the divisor's top bit set, the first guess is at most 2 too large. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void divide_by_top(Heap *heap, Limb *quotient, Limb *rest, size_t count,
                          NormalDivisor divisor)
{
    const size_t size = divisor.limbs.size;
    const Limbs ignored = limbs_below(divisor.limbs, size - count);
    const NormalDivisor top = {limbs_above(divisor.limbs, ignored.size), divisor.inverse};
    Limb *const upper = rest + ignored.size;
    Limb borrow = 0;
    if (limbs_compare((Limbs){upper + count, count}, top.limbs) < 0) {
        divide_block(heap, quotient, upper, count, top);
    } else {
        /* The two are equal. The guess B^count - 1 leaves the rest's lower half, plus the top. */
        memset(quotient, UINT8_MAX, count * sizeof *quotient);
        borrow -= limbs_increase(upper, count, top.limbs);
    }

    Limb *const excess = limbs_alloc(heap, size);
    limbs_multiply(heap, excess, (Limbs){quotient, count}, ignored);
    borrow += limbs_decrease(rest, size, (Limbs){excess, size});
    limbs_free(heap, excess, size);
    while (borrow) {
        limbs_decrement(quotient, count, 1);
        borrow -= limbs_increase(rest, size, divisor.limbs);
    }
}

/* A reciprocal of half the length, used twice, is cheaper than a whole one. */
static NEVER_INLINE void divide_by_reciprocal(Heap *heap, Limb *quotient, Limb *rest, Limbs divisor)
{
    Reciprocal reciprocal;
    reciprocal_open(&reciprocal, heap, divisor, (divisor.size + 1) / 2);
    reciprocal_divide(&reciprocal, quotient, rest, divisor.size);
    reciprocal_close(&reciprocal);
}

/* Does what schoolbook_divide does, for a count of at most the divisor's size. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void divide_block(Heap *heap, Limb *quotient, Limb *rest, size_t count,
                         NormalDivisor divisor)
{
    const size_t size = divisor.limbs.size;
    if (count < RECURSIVE_DIVISION_THRESHOLD && (count < 2 || size < SCHOOLBOOK_PIECE)) {
        limbs_poll(heap, count * size);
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

void divisor_open(Divisor *divisor, Heap *heap, Limbs b, size_t dividend_size, size_t uses)
{
    const size_t count = dividend_size + 1 - b.size;
    divisor->heap = heap;
    divisor->zeros = limbs_low_zeros(limbs_below(b, b.size - 2));
    divisor->shift = normalizing_shift(b.at[b.size - 1]);
    const size_t size = b.size - divisor->zeros;
    divisor->shifted = limbs_alloc(heap, size);
    limbs_shift_left(divisor->shifted, limbs_above(b, divisor->zeros), divisor->shift);
    divisor->normal = normal_divisor((Limbs){divisor->shifted, size});

    divisor->has_reciprocal =
        count > size / size_min(uses, 2) && reciprocal_pays(heap, size, count * uses);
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

/* Does what schoolbook_divide does. */
static void divide_shifted(Divisor *divisor, Limb *quotient, Limb *rest, size_t count)
{
    const size_t size = divisor->normal.limbs.size;
    if (divisor->has_reciprocal) {
        reciprocal_divide(&divisor->reciprocal, quotient, rest, count);
        return;
    }
    const bool is_short = size < RECURSIVE_DIVISION_THRESHOLD;
    while (count > 0) {
        const size_t block = size_min(count, is_short ? SCHOOLBOOK_PIECE : size);
        count -= block;
        if (is_short) {
            limbs_poll(divisor->heap, block * (size + 16));
            schoolbook_divide(quotient + count, rest + count, block, divisor->normal);
        } else {
            divide_block(divisor->heap, quotient + count, rest + count, block, divisor->normal);
        }
    }
}

/* The limbs of a that stand over the divisor's zeros go straight to the remainder. */
void divisor_divide(Divisor *divisor, Limb *quotient, Limb *remainder, Limbs a)
{
    const size_t size = divisor->normal.limbs.size;
    const Limbs upper = limbs_above(a, divisor->zeros);
    Limb *const rest = limbs_alloc(divisor->heap, upper.size + 1);
    limbs_poll(divisor->heap, 2 * a.size);
    rest[upper.size] = limbs_shift_left(rest, upper, divisor->shift);
    divide_shifted(divisor, quotient, rest, upper.size + 1 - size);
    limbs_copy(remainder, divisor->zeros, limbs_below(a, divisor->zeros));
    limbs_shift_right(remainder + divisor->zeros, (Limbs){rest, size}, divisor->shift);
    limbs_free(divisor->heap, rest, upper.size + 1);
}

void limbs_divide(Heap *heap, Limb *quotient, Limb *remainder, Limbs a, Limbs b)
{
    if (b.size == 1) {
        limbs_poll(heap, 8 * a.size);
        remainder[0] = limbs_divide_by_limb(quotient, a, b.at[0]);
        return;
    }
    Divisor divisor;
    divisor_open(&divisor, heap, b, a.size, 1);
    divisor_divide(&divisor, quotient, remainder, a);
    divisor_close(&divisor);
}
