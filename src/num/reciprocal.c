#include "num/reciprocal.h"

#include "num/schoolbook.h"
#include "num/thresholds.h"

enum {
    /* This method is fast only with this many times the divisor's size in free memory. With less,
     * recursive division does better. */
    ROOM_FACTOR = 64
};

/* Writes (B^2n - 1) / d, rounded down, by long division. */
static void find_by_dividing(Heap *heap, Limb *reciprocal, Limbs divisor)
{
    const size_t size = 2 * divisor.size;
    Limb *const rest = limbs_alloc(heap, size + 1);
    memset(rest, UINT8_MAX, size * sizeof *rest);
    rest[size] = 0;
    limbs_poll(heap, divisor.size * divisor.size);
    schoolbook_divide(reciprocal, rest, divisor.size + 1, normal_divisor(divisor));
    limbs_free(heap, rest, size + 1);
}

/* Newton's method doubles the right digits at each step. If x is 1/d less a fraction e of it, so
 * that e = 1 - d x, then x + x e is short only by the fraction e^2. For d = 0.7:
 *
 *     x = 1.4,  e = 0.02;    x = 1.428,  e = 0.0004;    x = 1.4285712,  e = 0.00000016
 *
 * The step starts from the reciprocal y of the top h limbs of d, where n = h + l and h > l. It
 * lowers y until t = B^(n+h) - d y is positive. Then t <= 2d, by the bound on y or because
 * t was negative one d ago, and e = t / B^(n+h) < 2 / B^h. The exact step would fall short of
 * B^2n / d <= 2 B^n by less than 8 B^(n-2h) <= 8 / B. Dropping l limbs of t loses less than 2 / B,
 * and rounding down less than 1: less than 2 in all. The recursion halves n. */
/* NOLINTNEXTLINE(misc-no-recursion) */
void limbs_reciprocal(Heap *heap, Limb *reciprocal, Limbs divisor)
{
    const size_t n = divisor.size;
    if (n < NEWTON_STEP_THRESHOLD) {
        find_by_dividing(heap, reciprocal, divisor);
        return;
    }
    note_fast_path(heap->clock, "Newton");
    const size_t l = (n - 1) / 2, h = n - l;
    const Limbs y = {reciprocal + l, h + 1};
    limbs_reciprocal(heap, reciprocal + l, limbs_above(divisor, l));

    const size_t t_size = n + h + 1, step_size = 2 * h + 2;
    Limb *const t = limbs_alloc(heap, t_size + step_size);
    Limb *const step = t + t_size;
    limbs_clear(t, n + h);
    t[n + h] = 1;
    Multiplier by_divisor;
    multiplier_open_to_subtract(&by_divisor, heap, divisor, y.size);
    multiplier_subtract(&by_divisor, t, y);
    multiplier_close(&by_divisor);
    while (limb_is_negative(t[n])) {
        limbs_decrement(reciprocal + l, y.size, 1);
        limbs_increase(t, n + 1, divisor);
    }

    limbs_multiply(heap, step, (Limbs){t + l, h + 1}, y);
    limbs_clear(reciprocal, l);
    limbs_increase(reciprocal, n + 1, limbs_above((Limbs){step, step_size}, 2 * h - l));
    limbs_free(heap, t, t_size + step_size);
}

/* The more quotient there is to find, the shorter a divisor is worth a reciprocal: what counts is
 * the product of the two sizes. */
bool reciprocal_pays(const Heap *heap, size_t divisor_size, size_t quotient_size)
{
    const size_t least = transform_kernel().threshold;
    const uint64_t square_side = (uint64_t)NEWTON_DIVISION_FACTOR * least;
    if (divisor_size < least || quotient_size < square_side * square_side / divisor_size)
        return false;
    /* A copy of the dividend must still fit afterwards. */
    return divisor_size <= LONGEST_TRANSFORM / 2 &&
           ROOM_FACTOR * (uint64_t)divisor_size + quotient_size <= limbs_room(heap);
}

/* Returns the size of Reciprocal.limbs. */
static size_t own_size(const Reciprocal *reciprocal)
{
    return 3 * reciprocal->block_size + 1;
}

void reciprocal_open(Reciprocal *reciprocal, Heap *heap, Limbs divisor, size_t block_size)
{
    assert(block_size >= 2 && block_size <= divisor.size);
    note_fast_path(heap->clock, "Barrett");
    reciprocal->heap = heap;
    reciprocal->divisor = divisor;
    reciprocal->block_size = block_size;
    reciprocal->limbs = limbs_alloc(heap, own_size(reciprocal));
    limbs_reciprocal(heap, reciprocal->limbs, limbs_above(divisor, divisor.size - block_size));
    /* The top limb is 1, and is left out of the products. */
    assert(reciprocal->limbs[block_size] == 1);
    multiplier_open(&reciprocal->by_reciprocal, heap, (Limbs){reciprocal->limbs, block_size},
                    block_size);
    multiplier_open_to_subtract(&reciprocal->by_divisor, heap, divisor, block_size);
}

void reciprocal_close(Reciprocal *reciprocal)
{
    multiplier_close(&reciprocal->by_divisor);
    multiplier_close(&reciprocal->by_reciprocal);
    limbs_free(reciprocal->heap, reciprocal->limbs, own_size(reciprocal));
}

/* Barrett's method: the top of the rest times the reciprocal is nearly the quotient, and the
 * remainder shows how far off it is. For 61803 / 707, with 1000000 / 707 = 1414:
 *
 *     61 * 1414 / 1000 = 86;   61803 - 86 * 707 = 1001, which holds 707 once more;   87, and 294
 *
 * Let k be the block's size, R the rest without as many limbs as the divisor has, D the top k limbs
 * of the divisor, and z = R B^k / D. As R <= D and B^k <= 2D, the quotient is above z - 3 and below
 * z + 2. The estimate is above z - 3 and below z, or is 0. So it is less than 5 off, and the
 * remainder is as small as multiplier_subtract needs. It also fits `count` limbs: R is at most the
 * top `count` limbs of D, which makes z at most B^count. */
static void divide_block(Reciprocal *reciprocal, Limb *quotient, Limb *rest, size_t count)
{
    const Limbs divisor = reciprocal->divisor;
    const Limbs top = {rest + divisor.size, count};
    Limb *const product = reciprocal->limbs + reciprocal->block_size + 1;
    multiplier_apply(&reciprocal->by_reciprocal, product, top);
    limbs_add(quotient, top, (Limbs){product + reciprocal->block_size, count});

    multiplier_subtract(&reciprocal->by_divisor, rest, (Limbs){quotient, count});
    while (limb_is_negative(rest[divisor.size])) {
        limbs_decrement(quotient, count, 1);
        limbs_increase(rest, divisor.size + 1, divisor);
    }
    while (rest[divisor.size] > 0 || limbs_compare((Limbs){rest, divisor.size}, divisor) >= 0) {
        limbs_increment(quotient, count, 1);
        limbs_decrease(rest, divisor.size + 1, divisor);
    }
}

void reciprocal_divide(Reciprocal *reciprocal, Limb *quotient, Limb *rest, size_t count)
{
    while (count > 0) {
        const size_t block_size = size_min(count, reciprocal->block_size);
        count -= block_size;
        divide_block(reciprocal, quotient + count, rest + count, block_size);
    }
}
