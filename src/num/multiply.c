/* Short numbers are multiplied as on paper, longer ones by Karatsuba's method, and the longest by
 * the transform. Karatsuba's method also takes over where the transform would not fit in memory: it
 * needs little itself, and the transform may fit its three products of half the size.
 *
 * Every second level of the recursion at least halves the longer operand, so it is at most 128
 * deep. */
#include "num/multiply.h"

#include "num/schoolbook.h"
#include "num/thresholds.h"

enum {
    /* How many limbs of a long number go through long multiplication at a time, so that they stay
     * in the cache and the clock is polled. */
    SCHOOLBOOK_PIECE = 1024,
    /* A number this many times as long as the other is transformed in pieces. */
    LOPSIDED_RATIO = 4,
};

static bool is_square(Limbs a, Limbs b)
{
    return a.at == b.at && a.size == b.size;
}

/* Whether the transform is the fastest way to multiply numbers of these sizes.
 *
 * Its cost follows the size of the product, while that of the other methods falls with the size of
 * the shorter operand. So there are two conditions, both in thirds of the threshold: the shorter
 * operand must reach one third, and the product several. A square needs more, as the other methods
 * gain more from squaring. A factor that is used often needs fewer, as only the transform gains
 * from that. */
static bool transform_pays(size_t a_size, size_t b_size, TransformUse use)
{
    static const size_t thirds[] = {
        [TRANSFORM_SQUARE] = 8, [TRANSFORM_ONCE] = 6, [TRANSFORM_OFTEN] = 4};
    const size_t third = transform_kernel().threshold / 3;
    return size_min(a_size, b_size) >= third && a_size + b_size >= thirds[use] * third;
}

/* Writes |a - b| in a.size limbs, and returns whether b is the greater. b must be no longer than
 * a. */
static bool find_distance(Limb *distance, Limbs a, Limbs b)
{
    const Limbs a_trimmed = limbs_trim(a), b_trimmed = limbs_trim(b);
    if (limbs_compare(a_trimmed, b_trimmed) >= 0) {
        limbs_subtract(distance, a, b);
        return false;
    }
    limbs_subtract(distance, b, a_trimmed);
    limbs_clear(distance + b.size, a.size - b.size);
    return true;
}

/* Karatsuba's method makes do with three products of halves, since the middle term of
 * (a1 X + a0)(b1 X + b0) is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1). For 47 * 82, with X = 10:
 *
 *     a1 b1 = 32,  a0 b0 = 14,  (7 - 4)(2 - 8) = -18;   3200 + (14 + 32 + 18) * 10 + 14 = 3854
 *
 * X is B^half, and both operands are longer than `half`. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static NEVER_INLINE void multiply_karatsuba(Heap *heap, Limb *product, Limbs a, Limbs b,
                                            size_t half)
{
    const Limbs a0 = limbs_below(a, half), a1 = limbs_above(a, half);
    const Limbs b0 = limbs_below(b, half), b1 = limbs_above(b, half);
    const Limbs whole = {product, a.size + b.size};
    assert(a.size > half && b.size > half);
    note_fast_path(heap->clock, is_square(a, b) ? "Karatsuba square" : "Karatsuba");
    Limb *const middle = limbs_alloc(heap, 2 * half);
    limbs_poll(heap, 2 * whole.size);

    /* The two distances borrow the product's space. */
    Limbs b_distance = {product, half};
    bool signs_differ = false;
    const bool a_rises = find_distance(product, a0, a1);
    if (!is_square(a, b)) {
        b_distance.at += half;
        signs_differ = find_distance(product + half, b0, b1) != a_rises;
    }
    limbs_multiply(heap, middle, (Limbs){product, half}, b_distance);
    limbs_multiply(heap, product, a0, b0);
    limbs_multiply(heap, product + 2 * half, a1, b1);

    /* The carry may be -1 on the way, but the middle term is not negative. */
    const Limbs low = limbs_below(whole, 2 * half), term = {middle, 2 * half};
    Limb carry =
        signs_differ ? limbs_add(middle, low, term) : 0 - limbs_subtract(middle, low, term);
    carry += limbs_increase(middle, 2 * half, limbs_above(whole, 2 * half));
    carry += limbs_increase(product + half, 2 * half, term);
    if (carry)
        limbs_increment(product + 3 * half, whole.size - 3 * half, carry);
    limbs_free(heap, middle, 2 * half);
}

/* Cuts a into equal pieces of at most `longest` limbs, and adds up their products with b. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void multiply_in_pieces(Heap *heap, Limb *product, Limbs a, Limbs b, size_t longest)
{
    const size_t piece_size = (a.size - 1) / ((a.size - 1) / longest + 1) + 1;
    note_fast_path(heap->clock, "product in pieces");
    Limb *const overlap = limbs_alloc(heap, b.size);
    Multiplier by_b;
    multiplier_open(&by_b, heap, b, piece_size);
    multiplier_apply(&by_b, product, limbs_below(a, piece_size));
    for (size_t done = piece_size; done < a.size; done += piece_size) {
        const Limbs piece = {a.at + done, size_min(piece_size, a.size - done)};
        limbs_copy(overlap, b.size, (Limbs){product + done, b.size});
        multiplier_apply(&by_b, product + done, piece);
        limbs_increase(product + done, piece.size + b.size, (Limbs){overlap, b.size});
    }
    multiplier_close(&by_b);
    limbs_free(heap, overlap, b.size);
}

/* Multiplies by the transform, and returns true; or returns false if that would not pay, or not fit
 * in memory. b must be no longer than a. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static NEVER_INLINE bool multiply_by_transform(Heap *heap, Limb *product, Limbs a, Limbs b)
{
    if (a.size / LOPSIDED_RATIO > b.size) {
        const size_t size = power_of_two_from(LOPSIDED_RATIO * b.size);
        if (!transform_pays(size - b.size, b.size, TRANSFORM_OFTEN) ||
            !transform_fits(heap, size, TRANSFORM_OFTEN))
            return false;
        if (a.size + b.size > size) {
            multiply_in_pieces(heap, product, a, b, size - b.size);
            return true;
        }
    }
    const size_t size = a.size + b.size;
    const TransformUse use = is_square(a, b) ? TRANSFORM_SQUARE : TRANSFORM_ONCE;
    if (!transform_pays(a.size, b.size, use) || !transform_fits(heap, size, use))
        return false;
    Transform transform;
    transform_open(&transform, heap, transform_kernel(), size, b, use);
    transform_multiply(&transform, product, size, a);
    transform_close(&transform);
    return true;
}

/* Chooses the method, for two numbers that have no zero limb at either end. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void multiply_trimmed(Heap *heap, Limb *product, Limbs first, Limbs second)
{
    const Limbs a = first.size >= second.size ? first : second;
    const Limbs b = first.size >= second.size ? second : first;
    const size_t half = (a.size + 1) / 2;
    if (is_square(a, b) && a.size >= SQUARE_THRESHOLD && a.size < KARATSUBA_SQUARE_THRESHOLD) {
        note_fast_path(heap->clock, "long square");
        limbs_poll(heap, a.size * half);
        schoolbook_square(product, a);
    } else if (b.size < KARATSUBA_THRESHOLD && a.size <= SCHOOLBOOK_PIECE) {
        limbs_poll(heap, a.size * b.size);
        schoolbook_multiply(product, a, b);
    } else if (b.size < KARATSUBA_THRESHOLD) {
        multiply_in_pieces(heap, product, a, b, SCHOOLBOOK_PIECE);
    } else if (!multiply_by_transform(heap, product, a, b)) {
        if (b.size <= half)
            multiply_in_pieces(heap, product, a, b, b.size);
        else
            multiply_karatsuba(heap, product, a, b, half);
    }
}

/* Zero limbs at either end of an operand are left out of the multiplication. Powers of 2 and of 10
 * have many at the bottom. */
/* NOLINTNEXTLINE(misc-no-recursion) */
void limbs_multiply(Heap *heap, Limb *product, Limbs a, Limbs b)
{
    if (size_min(a.size, b.size) > 0 && a.at[0] && b.at[0] && a.at[a.size - 1] &&
        b.at[b.size - 1]) {
        multiply_trimmed(heap, product, a, b);
        return;
    }
    const size_t size = a.size + b.size;
    limbs_poll(heap, size);
    a = limbs_trim(a);
    b = limbs_trim(b);
    if (a.size == 0 || b.size == 0) {
        limbs_clear(product, size);
        return;
    }
    const size_t a_zeros = limbs_low_zeros(a), b_zeros = limbs_low_zeros(b);
    const size_t zeros = a_zeros + b_zeros;
    if (zeros > 0)
        note_fast_path(heap->clock, "zeros of a factor");
    limbs_clear(product, zeros);
    limbs_clear(product + a.size + b.size, size - a.size - b.size);
    multiply_trimmed(heap, product + zeros, limbs_above(a, a_zeros), limbs_above(b, b_zeros));
}

/* ---- Multipliers ---- */

/* Opens a multiplier whose transform, if it gets one, has this size. If that is less than a whole
 * product needs, products wrap round. */
static void open_with_size(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest,
                           size_t size)
{
    multiplier->heap = heap;
    multiplier->factor = factor;
    multiplier->is_transformed = transform_pays(longest, factor.size, TRANSFORM_OFTEN) &&
                                 transform_fits(heap, size, TRANSFORM_OFTEN);
    multiplier->wrap_size = multiplier->is_transformed && size < factor.size + longest ? size : 0;
    if (multiplier->is_transformed)
        transform_open(&multiplier->transform, heap, transform_kernel(), size, factor,
                       TRANSFORM_OFTEN);
}

void multiplier_open(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest)
{
    open_with_size(multiplier, heap, factor, longest, factor.size + longest);
}

void multiplier_open_to_subtract(Multiplier *multiplier, Heap *heap, Limbs factor, size_t longest)
{
    assert(longest <= factor.size + 1);
    open_with_size(multiplier, heap, factor, longest,
                   size_min(power_of_two_from(factor.size + 1), factor.size + longest));
}

void multiplier_close(Multiplier *multiplier)
{
    if (multiplier->is_transformed)
        transform_close(&multiplier->transform);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
void multiplier_apply(Multiplier *multiplier, Limb *product, Limbs a)
{
    assert(multiplier->wrap_size == 0);
    const size_t size = a.size + multiplier->factor.size;
    if (multiplier->is_transformed && transform_pays(a.size, size - a.size, TRANSFORM_OFTEN))
        transform_multiply(&multiplier->transform, product, size, a);
    else
        limbs_multiply(multiplier->heap, product, a, multiplier->factor);
}

/* Subtracts a from the number, modulo B^size - 1. There, a borrow out of the top comes back in at
 * the bottom. */
static void subtract_around(Limb *number, size_t size, Limbs a)
{
    if (limbs_decrease(number, size, a))
        limbs_decrement(number, size, 1);
}

/* Does what multiplier_subtract does, from a product that is known only modulo B^size - 1.
 *
 * That is enough, because the difference is known to be small. In decimal, and modulo 99:
 *
 *     5003 - 4998  is congruent to  (50 + 03) - (49 + 98) = -94,  and so it is 5
 *
 * Such a residue is the difference in ones' complement, where flipping every bit negates. The code
 * finds the product less `rest`, flips it, and turns the result into two's complement. */
static void subtract_wrapped(Multiplier *multiplier, Limb *rest, Limbs a)
{
    const size_t size = multiplier->wrap_size;
    const Limbs minuend = {rest, a.size + multiplier->factor.size};
    const size_t low_size = size_min(minuend.size, size);
    note_fast_path(multiplier->heap->clock, "wrapped product");
    Limb *const excess = limbs_alloc(multiplier->heap, size);
    const DoubleLimb carry = transform_multiply(&multiplier->transform, excess, size, a);
    if (limbs_increase(excess, size, (Limbs){(Limb[]){(Limb)carry, limb_high(carry)}, 2}))
        limbs_increment(excess, size, 1);
    subtract_around(excess, size, limbs_below(minuend, low_size));
    subtract_around(excess, size, limbs_above(minuend, low_size));

    for (size_t i = 0; i <= multiplier->factor.size; i++)
        rest[i] = ~excess[i];
    if (!limb_is_negative(excess[size - 1]))
        limbs_increment(rest, multiplier->factor.size + 1, 1);
    limbs_free(multiplier->heap, excess, size);
}

void multiplier_subtract(Multiplier *multiplier, Limb *rest, Limbs a)
{
    if (multiplier->wrap_size > 0) {
        subtract_wrapped(multiplier, rest, a);
        return;
    }
    const size_t kept = multiplier->factor.size + 1, size = multiplier->factor.size + a.size;
    Limb *const product = limbs_alloc(multiplier->heap, size);
    multiplier_apply(multiplier, product, a);
    limbs_decrease(rest, kept, (Limbs){product, kept});
    limbs_free(multiplier->heap, product, size);
}
