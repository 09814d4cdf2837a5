/* Fractions are kept in lowest terms by cancelling before multiplying, which keeps the operands of
 * each gcd short (Knuth, The Art of Computer Programming, 4.5.1).
 *
 * Each operation first tries machine words. It builds its result on the side, so that the old value
 * stays valid if the run ends on the way. */
#include "esorun/rational.h"

#include "num/limbs.h"

void rational_free(Heap *heap, Rational *number)
{
    bigint_free(heap, &number->numerator);
    bigint_free(heap, &number->denominator);
    number->denominator = bigint_of(1);
}

static void replace(Heap *heap, Rational *result, Rational value)
{
    rational_free(heap, result);
    *result = value;
}

static bool is_small(const Rational *number)
{
    return bigint_is_small(&number->numerator) && bigint_is_small(&number->denominator);
}

/* Returns the gcd of a number and a positive denominator. */
static int64_t small_gcd(int64_t number, int64_t denominator)
{
    return denominator == 1 ? 1 : (int64_t)gcd_of(magnitude_of(number), (uint64_t)denominator);
}

/* Returns number / divisor. Division is slow, and most common factors are 1. */
static int64_t small_cancel(int64_t number, int64_t divisor)
{
    return divisor > 1 ? number / divisor : number;
}

/* Returns the number divided by one of its divisors. If that is 1, the result is the number itself,
 * and otherwise it is stored in `room`. */
static const BigInt *cancel(Heap *heap, BigInt *room, const BigInt *number, const BigInt *divisor)
{
    if (bigint_is_one(divisor))
        return number;
    bigint_divide_exactly(heap, room, number, divisor);
    return room;
}

static void common_factor(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b)
{
    BigInt one = bigint_of(1);
    if (bigint_is_one(a) || bigint_is_one(b))
        bigint_move(heap, result, &one);
    else
        bigint_gcd(heap, result, a, b);
}

static void free_all(Heap *heap, BigInt *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bigint_free(heap, &numbers[i]);
}

int rational_compare(Heap *heap, const Rational *a, const Rational *b)
{
    const int sign = bigint_sign(&a->numerator);
    if (sign != bigint_sign(&b->numerator))
        return sign < bigint_sign(&b->numerator) ? -1 : 1;
    const uint64_t left_bits =
        bigint_bit_length(&a->numerator) + bigint_bit_length(&b->denominator);
    const uint64_t right_bits =
        bigint_bit_length(&b->numerator) + bigint_bit_length(&a->denominator);
    /* A product has as many bits as its factors together, or one fewer. */
    if (left_bits > right_bits + 1 || right_bits > left_bits + 1)
        return left_bits > right_bits ? sign : -sign;
    limbs_poll(heap, (size_t)(left_bits / LIMB_BITS));
    if (bigint_compare(&a->denominator, &b->denominator) == 0)
        return bigint_compare(&a->numerator, &b->numerator);
    BigInt cross[2] = {{0}};
    bigint_multiply(heap, &cross[0], &a->numerator, &b->denominator);
    bigint_multiply(heap, &cross[1], &b->numerator, &a->denominator);
    const int order = bigint_compare(&cross[0], &cross[1]);
    free_all(heap, cross, COUNT_OF(cross));
    return order;
}

void rational_negate(Heap *heap, Rational *result, const Rational *number)
{
    Rational negated = {{0}, {0}};
    bigint_negate(heap, &negated.numerator, &number->numerator);
    bigint_copy(heap, &negated.denominator, &number->denominator);
    replace(heap, result, negated);
}

/* Adds or subtracts in machine words. Returns false if something overflows. */
static bool add_small(Rational *result, const Rational *a, const Rational *b, bool subtract)
{
    int64_t left, right, total, denominator;
    if (!checked_multiply(a->numerator.small, b->denominator.small, &left) ||
        !checked_multiply(b->numerator.small, a->denominator.small, &right) ||
        !checked_multiply(a->denominator.small, b->denominator.small, &denominator) ||
        !(subtract ? checked_subtract(left, right, &total) : checked_add(left, right, &total)))
        return false;
    const bool reduced = a->denominator.small == 1 || b->denominator.small == 1;
    const int64_t common = reduced ? 1 : small_gcd(total, denominator);
    *result = (Rational){bigint_of(small_cancel(total, common)),
                         bigint_of(small_cancel(denominator, common))};
    return true;
}

/* Adds or subtracts over the least common denominator. The result must be apart from the
 * operands. */
static void add_big(Heap *heap, Rational *result, const Rational *a, const Rational *b,
                    bool subtract)
{
    enum {
        SHARED,
        A_SCALE,
        B_SCALE,
        TERM,
        COMMON,
        TEMPORARY_COUNT
    };
    BigInt t[TEMPORARY_COUNT] = {{0}};
    BigInt *total = &result->numerator;
    common_factor(heap, &t[SHARED], &a->denominator, &b->denominator);
    const BigInt *a_scale = cancel(heap, &t[A_SCALE], &b->denominator, &t[SHARED]);
    const BigInt *b_scale = cancel(heap, &t[B_SCALE], &a->denominator, &t[SHARED]);
    bigint_multiply(heap, total, &a->numerator, a_scale);
    bigint_multiply(heap, &t[TERM], &b->numerator, b_scale);
    (subtract ? bigint_subtract : bigint_add)(heap, total, total, &t[TERM]);

    /* Only a factor of both denominators can divide the total. */
    common_factor(heap, &t[COMMON], total, &t[SHARED]);
    cancel(heap, total, total, &t[COMMON]);
    bigint_multiply(heap, &result->denominator, b_scale,
                    cancel(heap, &t[TERM], &b->denominator, &t[COMMON]));
    free_all(heap, t, COUNT_OF(t));
}

static void add_or_subtract(Heap *heap, Rational *result, const Rational *a, const Rational *b,
                            bool subtract)
{
    if (rational_is_integer(a) && rational_is_integer(b) && rational_is_integer(result)) {
        (subtract ? bigint_subtract : bigint_add)(heap, &result->numerator, &a->numerator,
                                                  &b->numerator);
        return;
    }
    Rational sum = rational_of(0);
    if (!is_small(a) || !is_small(b) || !add_small(&sum, a, b, subtract))
        add_big(heap, &sum, a, b, subtract);
    replace(heap, result, sum);
}

void rational_add(Heap *heap, Rational *result, const Rational *a, const Rational *b)
{
    add_or_subtract(heap, result, a, b, false);
}

void rational_subtract(Heap *heap, Rational *result, const Rational *a, const Rational *b)
{
    add_or_subtract(heap, result, a, b, true);
}

/* Multiplies in machine words. Returns false if something overflows, or b's denominator is
 * negative. */
static bool multiply_small(Rational *result, const Rational *a, const Rational *b)
{
    if (b->denominator.small < 0)
        return false;
    const int64_t first = small_gcd(a->numerator.small, b->denominator.small);
    const int64_t second = small_gcd(b->numerator.small, a->denominator.small);
    return checked_multiply(small_cancel(a->numerator.small, first),
                            small_cancel(b->numerator.small, second), &result->numerator.small) &&
           checked_multiply(small_cancel(a->denominator.small, second),
                            small_cancel(b->denominator.small, first), &result->denominator.small);
}

/* Whether one is a borrowed copy of the other, or they are small and equal. */
static bool is_same(const BigInt *a, const BigInt *b)
{
    return a->small == b->small && a->big == b->big;
}

/* Cancels each numerator against the other denominator, and then multiplies. The result must be
 * apart from the operands. */
static void multiply_big(Heap *heap, Rational *result, const Rational *a, const Rational *b)
{
    enum {
        FIRST,
        SECOND,
        LEFT,
        RIGHT,
        TEMPORARY_COUNT
    };
    BigInt t[TEMPORARY_COUNT] = {{0}};
    /* A square is in lowest terms already. */
    if (is_same(&a->numerator, &b->numerator) && is_same(&a->denominator, &b->denominator)) {
        t[FIRST] = t[SECOND] = bigint_of(1);
    } else {
        common_factor(heap, &t[FIRST], &a->numerator, &b->denominator);
        common_factor(heap, &t[SECOND], &b->numerator, &a->denominator);
    }
    bigint_multiply(heap, &result->numerator, cancel(heap, &t[LEFT], &a->numerator, &t[FIRST]),
                    cancel(heap, &t[RIGHT], &b->numerator, &t[SECOND]));
    bigint_multiply(heap, &result->denominator, cancel(heap, &t[LEFT], &a->denominator, &t[SECOND]),
                    cancel(heap, &t[RIGHT], &b->denominator, &t[FIRST]));
    free_all(heap, t, COUNT_OF(t));
    if (bigint_sign(&result->denominator) < 0) {
        bigint_negate(heap, &result->numerator, &result->numerator);
        bigint_negate(heap, &result->denominator, &result->denominator);
    }
}

/* Multiplies a by b. So that division can use this, b may have a negative denominator. */
static void multiply(Heap *heap, Rational *result, const Rational *a, const Rational *b)
{
    Rational product = rational_of(0);
    if (!is_small(a) || !is_small(b) || !multiply_small(&product, a, b))
        multiply_big(heap, &product, a, b);
    replace(heap, result, product);
}

void rational_multiply(Heap *heap, Rational *result, const Rational *a, const Rational *b)
{
    if (rational_is_integer(a) && rational_is_integer(b) && rational_is_integer(result))
        bigint_multiply(heap, &result->numerator, &a->numerator, &b->numerator);
    else
        multiply(heap, result, a, b);
}

void rational_divide(Heap *heap, Rational *result, const Rational *a, const Rational *b)
{
    const Rational borrowed_inverse = {b->denominator, b->numerator};
    multiply(heap, result, a, &borrowed_inverse);
}

void rational_floor(Heap *heap, BigInt *result, const Rational *number)
{
    bigint_divide(heap, result, NULL, &number->numerator, &number->denominator, ROUND_DOWN);
}

void rational_ceiling(Heap *heap, BigInt *result, const Rational *number)
{
    const BigInt rise = bigint_of(!rational_is_integer(number));
    rational_floor(heap, result, number);
    bigint_add(heap, result, result, &rise);
}
