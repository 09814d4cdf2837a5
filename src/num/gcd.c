/* Greatest common divisors: the binary method on words, Lehmer's on longer numbers, and the
 * half-gcd on long ones. */
#include "num/divide.h"
#include "num/half_gcd.h"
#include "num/magnitude.h"
#include "num/thresholds.h"

enum {
    /* The half-gcd needs this many times the size of a number in free memory. Lehmer's method needs
     * only once that size. */
    HALF_GCD_ROOM = 6,
};

/* This is Stein's binary method. Once the common factors of two are set aside, the gcd is odd, so
 * any other factor of two can be dropped. The difference of two odd numbers always has one:
 *
 *     45, 21    ->    21, 3 (from 24)    ->    3, 9 (from 18)    ->    3, 3 (from 6) */
uint64_t gcd_of(uint64_t a, uint64_t b)
{
    /* One division spares the binary method a step for each bit by which the two differ. */
    if (a != 0 && b != 0) {
        if (a > b)
            a %= b;
        else
            b %= a;
    }
    if (a == 0 || b == 0)
        return a | b;
    const unsigned twos = trailing_zeros(a | b);
    a >>= trailing_zeros(a);
    b >>= trailing_zeros(b);
    while (a != b) {
        const unsigned zeros = trailing_zeros(a - b);
        const uint64_t difference = a > b ? a - b : b - a;
        a = a < b ? a : b;
        b = difference >> zeros;
    }
    return a << twos;
}

/* Returns a number that is not 0 without its factors of two. */
static DoubleLimb odd_part(DoubleLimb number)
{
    if (UNLIKELY((Limb)number == 0))
        number >>= LIMB_BITS;
    return number >> (trailing_zeros((Limb)number) % LIMB_BITS);
}

/* Stein's method again, on double limbs that are not 0 and whose gcd is odd. */
static DoubleLimb find_odd_gcd(DoubleLimb a, DoubleLimb b)
{
    a = odd_part(a);
    b = odd_part(b);
    while (limb_high(a | b) != 0) {
        if (a == b)
            return a;
        /* A mask, since a branch here would be guessed wrong half of the time. */
        const Limb mask = 0 - (Limb)(a < b);
        const DoubleLimb difference = a - b, flip = limb_join(mask, mask);
        b += difference & flip;
        a = odd_part((difference ^ flip) - flip);
    }
    return gcd_of((Limb)a, (Limb)b);
}

static DoubleLimb as_double_limb(Limbs number)
{
    return limb_join(number.size > 1 ? number.at[1] : 0, number.at[0]);
}

/* Writes a mod b in `size` limbs, which may be those of a. b must be trimmed, and no longer than a
 * or than `size`. */
static void find_remainder(Heap *heap, Limb *remainder, size_t size, Limbs a, Limbs b)
{
    if (b.size == 1) {
        limbs_poll(heap, a.size);
        remainder[0] = limbs_modulo_limb(heap->clock, a, b.at[0]);
    } else {
        Limb *const quotient = limbs_alloc(heap, a.size - b.size + 1);
        limbs_divide(heap, quotient, remainder, a, b);
        limbs_free(heap, quotient, a.size - b.size + 1);
    }
    limbs_clear(remainder + b.size, size - b.size);
}

/* Replaces the greater number with its remainder by the lesser. */
static void take_euclid_step(Heap *heap, Pair *pair)
{
    const size_t greater = pair_greater(pair);
    find_remainder(heap, pair->at[greater], pair->size, pair_number(pair, greater),
                   pair_number(pair, 1 - greater));
    pair_trim(pair);
}

static bool has_zero(const Pair *pair)
{
    return pair_number(pair, 0).size == 0 || pair_number(pair, 1).size == 0;
}

/* Reduces a pair whose gcd is odd, and returns that gcd, which lies in one of the pair's arrays.
 * `scratch` must be as long as those. */
static Limbs reduce_to_gcd(Heap *heap, Pair *pair, Limb *scratch)
{
    while (pair->size > 2 && !has_zero(pair)) {
        LimbMatrix steps;
        limbs_poll(heap, LEHMER_WORK + 4 * pair->size);
        if (pair->size >= GCD_THRESHOLD && pair->size <= limbs_room(heap) / HALF_GCD_ROOM) {
            half_gcd_reduce(heap, pair, pair->size / 2);
            take_euclid_step(heap, pair);
        } else if (lehmer_reduce(pair, 0, &steps, scratch)) {
            note_fast_path(heap->clock, "Lehmer");
        } else {
            take_euclid_step(heap, pair);
        }
    }
    if (has_zero(pair))
        return pair_number(pair, pair_greater(pair));
    note_fast_path(heap->clock, "binary gcd");
    const DoubleLimb common =
        find_odd_gcd(as_double_limb(pair_number(pair, 0)), as_double_limb(pair_number(pair, 1)));
    limbs_copy(pair->at[0], pair->size,
               limbs_trim((Limbs){(Limb[]){(Limb)common, limb_high(common)}, 2}));
    return pair_number(pair, 0);
}

/* Finds the gcd of two numbers that are not 0. The factors of two that they share are set aside,
 * and put back at the end; any others can be ignored. So a power of two, which is a common
 * denominator, takes almost no work. */
static void find_big_gcd(Heap *heap, BigInt *result, Limbs a, Limbs b)
{
    const size_t a_zeros = limbs_low_zeros(a), b_zeros = limbs_low_zeros(b);
    const uint64_t a_twos = (uint64_t)a_zeros * LIMB_BITS + trailing_zeros(a.at[a_zeros]);
    const uint64_t b_twos = (uint64_t)b_zeros * LIMB_BITS + trailing_zeros(b.at[b_zeros]);
    const uint64_t twos = a_twos < b_twos ? a_twos : b_twos;
    limbs_poll(heap, a.size + b.size);
    a = limbs_above(a, a_zeros);
    b = limbs_above(b, b_zeros);
    const Limbs longer = a.size >= b.size ? a : b, shorter = a.size >= b.size ? b : a;

    const size_t size = shorter.size;
    Limb *const block = limbs_alloc(heap, 3 * size);
    Pair pair = {{block, block + size}, size};
    limbs_shift_right(pair.at[0], shorter, trailing_zeros(shorter.at[0]));
    find_remainder(heap, pair.at[1], size, longer, limbs_trim((Limbs){pair.at[0], size}));
    pair_trim(&pair);
    const Limbs odd = reduce_to_gcd(heap, &pair, block + 2 * size);

    const size_t zeros = (size_t)(twos / LIMB_BITS);
    Magnitude *const common = magnitude_new(heap, zeros + odd.size + 1);
    limbs_clear(common->limbs, zeros);
    common->limbs[zeros + odd.size] =
        limbs_shift_left(common->limbs + zeros, odd, (unsigned)(twos % LIMB_BITS));
    limbs_free(heap, block, 3 * size);
    bigint_adopt(heap, result, common, common->capacity, false);
}

void bigint_gcd(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    if (bigint_sign(a) == 0 || bigint_sign(b) == 0) {
        const BigInt *other = bigint_sign(a) == 0 ? b : a;
        (bigint_sign(other) < 0 ? bigint_negate : bigint_copy)(heap, result, other);
        return;
    }
    SmallLimbs a_room, b_room;
    find_big_gcd(heap, result, bigint_limbs(a, &a_room), bigint_limbs(b, &b_room));
}
