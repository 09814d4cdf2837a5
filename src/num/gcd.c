/* Greatest common divisors: the binary method on words, and Lehmer's on anything longer. Lehmer's
 * runs Euclid's algorithm on the leading bits alone, and applies many of its steps in one pass. */
#include "num/magnitude.h"

enum {
    LEADING_BITS = 62
};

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

/* The number of_a * a + of_b * b. The two factors never have the same sign. */
typedef struct Blend {
    int64_t of_a, of_b;
} Blend;

/* Finds the two blends that Euclid's algorithm is sure to reach from numbers that start with these
 * bits. Returns false if it is sure of no step at all. */
static bool foresee(int64_t a, int64_t b, Blend *first, Blend *second)
{
    *first = (Blend){1, 0};
    *second = (Blend){0, 1};
    while (b + second->of_a > 0 && b + second->of_b > 0) {
        const int64_t quotient = (a + first->of_a) / (b + second->of_a);
        if (quotient != (a + first->of_b) / (b + second->of_b))
            break;
        const Blend next = {first->of_a - quotient * second->of_a,
                            first->of_b - quotient * second->of_b};
        if (magnitude_of(next.of_b) > UINT32_MAX)
            break;
        const int64_t rest = a - quotient * b;
        *first = *second;
        *second = next;
        a = b;
        b = rest;
    }
    return first->of_b != 0;
}

/* The blend is known to be natural and no greater than a, so it is computed modulo a's size.
 * b is at most one limb shorter. */
static Magnitude *apply(Heap *heap, Blend blend, Limbs a, Limbs b)
{
    const bool a_counts_up = blend.of_b <= 0;
    const Limbs added = a_counts_up ? a : b;
    const Limbs taken = a_counts_up ? b : a;
    const Limb added_times = (Limb)magnitude_of(a_counts_up ? blend.of_a : blend.of_b);
    const Limb taken_times = (Limb)magnitude_of(a_counts_up ? blend.of_b : blend.of_a);

    Magnitude *result = magnitude_new(heap, a.size + 1);
    result->limbs[added.size] = limbs_scale(result->limbs, added, added_times);
    result->limbs[taken.size] -= limbs_subtract_scaled(result->limbs, taken, taken_times);
    return result;
}

/* Both are big, and a is the greater. Returns false if only a full division makes progress. */
static bool take_lehmer_step(Heap *heap, BigInt *a, BigInt *b)
{
    const Limbs a_limbs = magnitude_limbs(a->big);
    const Limbs b_limbs = magnitude_limbs(b->big);
    const uint64_t start = bigint_bit_length(a) - LEADING_BITS;
    Blend first, second;
    if (b_limbs.size + 1 < a_limbs.size ||
        !foresee((int64_t)limbs_window(a_limbs, start), (int64_t)limbs_window(b_limbs, start),
                 &first, &second))
        return false;
    limbs_poll(heap, 4 * a_limbs.size + 256);
    Magnitude *new_a = apply(heap, first, a_limbs, b_limbs);
    Magnitude *new_b = apply(heap, second, a_limbs, b_limbs);
    bigint_adopt(heap, a, new_a, a_limbs.size, false);
    bigint_adopt(heap, b, new_b, a_limbs.size, false);
    return true;
}

static void drop_sign(Heap *heap, BigInt *number)
{
    if (bigint_sign(number) < 0)
        bigint_negate(heap, number, number);
}

void bigint_gcd(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    const bool a_is_longer = bigint_bit_length(a) >= bigint_bit_length(b);
    const BigInt *longer = a_is_longer ? a : b;
    const BigInt *shorter = a_is_longer ? b : a;
    BigInt greater = {0};
    BigInt lesser = {0};
    bigint_copy(heap, &greater, bigint_sign(shorter) ? shorter : longer);
    if (bigint_sign(shorter))
        bigint_divide(heap, NULL, &lesser, longer, shorter, ROUND_TOWARD_ZERO);
    drop_sign(heap, &greater);
    drop_sign(heap, &lesser);

    while (greater.big && bigint_sign(&lesser)) {
        if (!lesser.big || !take_lehmer_step(heap, &greater, &lesser)) {
            BigInt rest = {0};
            bigint_divide(heap, NULL, &rest, &greater, &lesser, ROUND_TOWARD_ZERO);
            bigint_move(heap, &greater, &lesser);
            lesser = rest;
        }
    }
    if (!greater.big)
        greater.small = (int64_t)gcd_of((uint64_t)greater.small, (uint64_t)lesser.small);
    bigint_move(heap, result, &greater);
}
