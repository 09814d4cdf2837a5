/* Signed arithmetic. Each operation first tries machine words, and otherwise works on limbs.
 *
 * Polling the clock can end the run, and the result must then still be a valid number. So an
 * operation that polls on the way works in a new magnitude, and only then replaces the result. */
#include "num/divide.h"
#include "num/magnitude.h"
#include "num/thresholds.h"

static bool is_negative(const BigInt *number)
{
    return number->small < 0;
}

static bool both_small(const BigInt *a, const BigInt *b)
{
    return !a->big && !b->big;
}

static void set_small(Heap *heap, BigInt *result, int64_t value)
{
    bigint_free(heap, result);
    *result = bigint_of(value);
}

/* Returns a magnitude of at least `size` limbs, for an operation that takes one pass and does not
 * poll. That is the result's own, unless it is too small or far too large. A number that is growing
 * in place gets some room to spare. */
static ALWAYS_INLINE Magnitude *room_for(Heap *heap, const BigInt *result, size_t size)
{
    limbs_poll(heap, size);
    if (result->big && result->big->capacity >= size && result->big->capacity / 4 <= size)
        return result->big;
    return magnitude_new(heap, result->big ? size + size / 8 + 1 : size);
}

static void set_limbs(Heap *heap, BigInt *result, Limbs limbs, bool negative)
{
    Magnitude *room = room_for(heap, result, limbs.size);
    limbs_copy(room->limbs, limbs.size, limbs);
    bigint_adopt(heap, result, room, limbs.size, negative);
}

void bigint_copy(Heap *heap, BigInt *result, const BigInt *number)
{
    if (number->big)
        set_limbs(heap, result, magnitude_limbs(number->big), is_negative(number));
    else
        set_small(heap, result, number->small);
}

int bigint_compare(const BigInt *a, const BigInt *b)
{
    if (both_small(a, b))
        return (a->small > b->small) - (a->small < b->small);
    if (bigint_sign(a) != bigint_sign(b))
        return bigint_sign(a) < bigint_sign(b) ? -1 : 1;
    SmallLimbs a_room, b_room;
    return bigint_sign(a) * limbs_compare(bigint_limbs(a, &a_room), bigint_limbs(b, &b_room));
}

uint64_t bigint_bit_length(const BigInt *number)
{
    if (!number->big)
        return bit_length(magnitude_of(number->small));
    const size_t top = number->big->size - 1;
    return (uint64_t)top * LIMB_BITS + bit_length(number->big->limbs[top]);
}

uint64_t bigint_low_bits(const BigInt *number)
{
    if (!number->big)
        return (uint64_t)number->small;
    const uint64_t low = limbs_window(magnitude_limbs(number->big), 0);
    return is_negative(number) ? 0 - low : low;
}

uint64_t bigint_saturate(const BigInt *number)
{
    return !number->big || bigint_bit_length(number) <= 64 ? bigint_low_bits(number) : UINT64_MAX;
}

void bigint_negate(Heap *heap, BigInt *result, const BigInt *number)
{
    SmallLimbs room;
    if (!number->big && number->small != INT64_MIN)
        set_small(heap, result, -number->small);
    else
        set_limbs(heap, result, bigint_limbs(number, &room), !is_negative(number));
}

/* Computes a + |b|, or a - |b| if `b_negative` is set. */
static NEVER_INLINE void add_signed(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b,
                                    bool b_negative)
{
    SmallLimbs a_room, b_room;
    const Limbs a_limbs = bigint_limbs(a, &a_room);
    const Limbs b_limbs = bigint_limbs(b, &b_room);
    const bool same_sign = is_negative(a) == b_negative;
    const bool a_leads =
        same_sign ? a_limbs.size >= b_limbs.size : limbs_compare(a_limbs, b_limbs) >= 0;
    const Limbs greater = a_leads ? a_limbs : b_limbs;
    const Limbs lesser = a_leads ? b_limbs : a_limbs;

    Magnitude *room = room_for(heap, result, greater.size + 1);
    room->limbs[greater.size] = same_sign ? limbs_add(room->limbs, greater, lesser)
                                          : limbs_subtract(room->limbs, greater, lesser);
    bigint_adopt(heap, result, room, greater.size + 1, a_leads ? is_negative(a) : b_negative);
}

void bigint_add(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    int64_t sum;
    if (both_small(a, b) && checked_add(a->small, b->small, &sum))
        set_small(heap, result, sum);
    else
        add_signed(heap, result, a, b, is_negative(b));
}

void bigint_subtract(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    int64_t difference;
    if (both_small(a, b) && checked_subtract(a->small, b->small, &difference))
        set_small(heap, result, difference);
    else
        add_signed(heap, result, a, b, !is_negative(b));
}

static NEVER_INLINE void multiply_big(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    SmallLimbs a_room, b_room;
    const Limbs a_limbs = bigint_limbs(a, &a_room);
    const Limbs b_limbs = bigint_limbs(b, &b_room);
    const size_t size = a_limbs.size + b_limbs.size;
    Magnitude *product;
    if (a_limbs.size == 1 || b_limbs.size == 1) {
        product = room_for(heap, result, size);
        product->limbs[size - 1] = b_limbs.size == 1
                                       ? limbs_scale(product->limbs, a_limbs, b_limbs.at[0])
                                       : limbs_scale(product->limbs, b_limbs, a_limbs.at[0]);
    } else if (size < 2 * (size_t)SQUARE_THRESHOLD) {
        limbs_poll(heap, size);
        product = magnitude_new(heap, size);
        schoolbook_multiply(product->limbs, a_limbs, b_limbs);
    } else {
        product = magnitude_new(heap, size);
        limbs_multiply(heap, product->limbs, a_limbs, b_limbs);
    }
    bigint_adopt(heap, result, product, size, is_negative(a) != is_negative(b));
}

void bigint_multiply(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    int64_t product = 0;
    if (a->small == 0 || b->small == 0 ||
        (both_small(a, b) && checked_multiply(a->small, b->small, &product)))
        set_small(heap, result, product);
    else if (bigint_is_one(a) || bigint_is_one(b))
        bigint_copy(heap, result, bigint_is_one(a) ? b : a);
    else
        multiply_big(heap, result, a, b);
}

/* This squares and multiplies, from the exponent's top bit down. */
void bigint_power_of_ten(Heap *heap, BigInt *result, uint64_t exponent)
{
    const BigInt ten = bigint_of(10);
    BigInt power = bigint_of(1);
    for (unsigned bit = bit_length(exponent); bit-- > 0;) {
        bigint_multiply(heap, &power, &power, &power);
        if (exponent >> bit & 1)
            bigint_multiply(heap, &power, &power, &ten);
    }
    bigint_move(heap, result, &power);
}

/* Whether to estimate a quotient instead of dividing in full. That saves work on only as many limbs
 * of the quotient as the divisor has, so the quotient must not be much longer. */
static bool rough_quotient_pays(Limbs a, Limbs b)
{
    return b.size >= ROUGH_DIVISION_THRESHOLD && a.size / 3 <= b.size;
}

/* Estimates a / b, rounded toward zero. The estimate is right, or is one too far from zero; if b
 * divides a, it is always right. Returns true if it is sure both that the estimate is right and
 * that there is a remainder. */
static bool divide_roughly(Heap *heap, BigInt *quotient, const BigInt *a, const BigInt *b)
{
    const Limbs a_limbs = magnitude_limbs(a->big), b_limbs = magnitude_limbs(b->big);
    const size_t size = a_limbs.size - b_limbs.size + 1;
    Magnitude *whole = magnitude_new(heap, size + 1);
    limbs_divide_roughly(heap, whole->limbs, a_limbs, b_limbs);
    const bool is_sure = whole->limbs[0] > ROUGH_ERROR;
    limbs_copy(whole->limbs, size, (Limbs){whole->limbs + 1, size});
    bigint_adopt(heap, quotient, whole, size, is_negative(a) != is_negative(b));
    return is_sure;
}

/* Finds a / b, rounded toward zero, and the sign of the remainder. If the estimate is in doubt, a
 * product settles it. Both results must start as 0. */
static void find_quotient(Heap *heap, BigInt *quotient, BigInt *sign, const BigInt *a,
                          const BigInt *b)
{
    int excess = -1; /* How the quotient times b compares with a, without their signs. */
    if (!divide_roughly(heap, quotient, a, b)) {
        BigInt product = {0};
        bigint_multiply(heap, &product, quotient, b);
        excess = bigint_compare(&product, a) * bigint_sign(a);
        bigint_free(heap, &product);
    }
    if (excess > 0) {
        const BigInt one = bigint_of(bigint_sign(a) == bigint_sign(b) ? 1 : -1);
        bigint_subtract(heap, quotient, quotient, &one);
    }
    *sign = bigint_of(excess == 0 ? 0 : bigint_sign(a));
}

/* Divides, rounding toward zero. The results must start as 0, and be apart from the operands. A
 * quotient that is not wanted may be left as 0. A remainder that is not wanted may have only its
 * sign right. */
static NEVER_INLINE void divide_big(Heap *heap, BigInt *quotient, BigInt *remainder,
                                    const BigInt *a, const BigInt *b, bool wants_quotient,
                                    bool wants_remainder)
{
    SmallLimbs a_room, b_room;
    const Limbs a_limbs = bigint_limbs(a, &a_room);
    const Limbs b_limbs = bigint_limbs(b, &b_room);
    if (a_limbs.size < b_limbs.size) {
        bigint_copy(heap, remainder, a);
    } else if (!wants_quotient && b_limbs.size == 1) {
        limbs_poll(heap, a_limbs.size);
        const Limb rest = limbs_modulo_limb(heap->clock, a_limbs, b_limbs.at[0]);
        if ((uint64_t)rest >> 63 == 0)
            remainder->small = bigint_sign(a) * (int64_t)rest;
        else
            set_limbs(heap, remainder, (Limbs){&rest, 1}, is_negative(a));
    } else if (!wants_remainder && rough_quotient_pays(a_limbs, b_limbs)) {
        find_quotient(heap, quotient, remainder, a, b);
    } else {
        Magnitude *whole = magnitude_new(heap, a_limbs.size - b_limbs.size + 1);
        Magnitude *rest = magnitude_new(heap, b_limbs.size);
        limbs_divide(heap, whole->limbs, rest->limbs, a_limbs, b_limbs);
        bigint_adopt(heap, quotient, whole, whole->capacity, is_negative(a) != is_negative(b));
        bigint_adopt(heap, remainder, rest, rest->capacity, is_negative(a));
    }
}

void bigint_divide(Heap *heap, BigInt *quotient, BigInt *remainder, const BigInt *a,
                   const BigInt *b, Rounding rounding)
{
    BigInt whole = {0};
    BigInt rest = {0};
    if (both_small(a, b) && a->small != INT64_MIN) {
        whole.small = a->small / b->small;
        rest.small = a->small % b->small;
    } else {
        divide_big(heap, &whole, &rest, a, b, quotient != NULL, remainder != NULL);
    }
    if (rounding == ROUND_DOWN && rest.small != 0 && is_negative(&rest) != is_negative(b)) {
        const BigInt one = bigint_of(1);
        bigint_subtract(heap, &whole, &whole, &one);
        if (remainder)
            bigint_add(heap, &rest, &rest, b);
    }
    if (quotient)
        bigint_move(heap, quotient, &whole);
    if (remainder)
        bigint_move(heap, remainder, &rest);
    bigint_free(heap, &whole);
    bigint_free(heap, &rest);
}

void bigint_divide_exactly(Heap *heap, BigInt *quotient, const BigInt *a, const BigInt *b)
{
    SmallLimbs a_room, b_room;
    const Limbs a_limbs = bigint_limbs(a, &a_room);
    const Limbs b_limbs = bigint_limbs(b, &b_room);
    if (a->big && b_limbs.size == 1) {
        Magnitude *room = room_for(heap, quotient, a_limbs.size);
        limbs_divide_exactly_by_limb(heap->clock, room->limbs, a_limbs, b_limbs.at[0]);
        bigint_adopt(heap, quotient, room, a_limbs.size, is_negative(a) != is_negative(b));
    } else if (a->big && rough_quotient_pays(a_limbs, b_limbs)) {
        divide_roughly(heap, quotient, a, b);
    } else {
        bigint_divide(heap, quotient, NULL, a, b, ROUND_TOWARD_ZERO);
    }
}
