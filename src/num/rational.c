/* Fractions stay in lowest terms by cancelling before they multiply, which keeps the operands of
 * each gcd short (Knuth, The Art of Computer Programming, 4.5.1). Each operation first tries
 * machine words, and builds its result apart, so that the old one is valid until it is replaced. */
#include "esorun/rational.h"

void rational_free(Run *run, Rational *number)
{
    bigint_free(run, &number->numerator);
    bigint_free(run, &number->denominator);
    number->denominator = bigint_of(1);
}

static void replace(Run *run, Rational *result, Rational value)
{
    rational_free(run, result);
    *result = value;
}

static bool is_one(const BigInt *number)
{
    return bigint_is_small(number) && number->small == 1;
}

static bool is_small(const Rational *number)
{
    return bigint_is_small(&number->numerator) && bigint_is_small(&number->denominator);
}

/* The denominator is positive. */
static int64_t small_gcd(int64_t number, int64_t denominator)
{
    return denominator == 1 ? 1 : (int64_t)gcd_of(magnitude_of(number), (uint64_t)denominator);
}

/* Division is slow, and most common factors are 1. */
static int64_t small_cancel(int64_t number, int64_t divisor)
{
    return divisor > 1 ? number / divisor : number;
}

/* The number over a divisor of it. That is the number itself, or else is put in `room`. */
static const BigInt *cancel(Run *run, BigInt *room, const BigInt *number, const BigInt *divisor)
{
    if (is_one(divisor))
        return number;
    bigint_divide(run, room, NULL, number, divisor, ROUND_TOWARD_ZERO);
    return room;
}

static void common_factor(Run *run, BigInt *result, const BigInt *a, const BigInt *b)
{
    BigInt one = bigint_of(1);
    if (is_one(a) || is_one(b))
        bigint_move(run, result, &one);
    else
        bigint_gcd(run, result, a, b);
}

static void free_all(Run *run, BigInt *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bigint_free(run, &numbers[i]);
}

int rational_compare(Run *run, const Rational *a, const Rational *b)
{
    run_poll(run);
    if (bigint_compare(&a->denominator, &b->denominator) == 0)
        return bigint_compare(&a->numerator, &b->numerator);
    BigInt cross[2] = {{0}};
    bigint_multiply(run, &cross[0], &a->numerator, &b->denominator);
    bigint_multiply(run, &cross[1], &b->numerator, &a->denominator);
    const int order = bigint_compare(&cross[0], &cross[1]);
    free_all(run, cross, COUNT_OF(cross));
    return order;
}

void rational_negate(Run *run, Rational *result, const Rational *number)
{
    Rational negated = {{0}, {0}};
    bigint_negate(run, &negated.numerator, &number->numerator);
    bigint_copy(run, &negated.denominator, &number->denominator);
    replace(run, result, negated);
}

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

static void add_big(Run *run, Rational *result, const Rational *a, const Rational *b, bool subtract)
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
    common_factor(run, &t[SHARED], &a->denominator, &b->denominator);
    const BigInt *a_scale = cancel(run, &t[A_SCALE], &b->denominator, &t[SHARED]);
    const BigInt *b_scale = cancel(run, &t[B_SCALE], &a->denominator, &t[SHARED]);
    bigint_multiply(run, total, &a->numerator, a_scale);
    bigint_multiply(run, &t[TERM], &b->numerator, b_scale);
    (subtract ? bigint_subtract : bigint_add)(run, total, total, &t[TERM]);

    /* Only a factor of both denominators can divide the total. */
    common_factor(run, &t[COMMON], total, &t[SHARED]);
    cancel(run, total, total, &t[COMMON]);
    bigint_multiply(run, &result->denominator, b_scale,
                    cancel(run, &t[TERM], &b->denominator, &t[COMMON]));
    free_all(run, t, COUNT_OF(t));
}

static void add_or_subtract(Run *run, Rational *result, const Rational *a, const Rational *b,
                            bool subtract)
{
    if (rational_is_integer(a) && rational_is_integer(b) && rational_is_integer(result)) {
        (subtract ? bigint_subtract : bigint_add)(run, &result->numerator, &a->numerator,
                                                  &b->numerator);
        return;
    }
    Rational sum = rational_of(0);
    if (!is_small(a) || !is_small(b) || !add_small(&sum, a, b, subtract))
        add_big(run, &sum, a, b, subtract);
    replace(run, result, sum);
}

void rational_add(Run *run, Rational *result, const Rational *a, const Rational *b)
{
    add_or_subtract(run, result, a, b, false);
}

void rational_subtract(Run *run, Rational *result, const Rational *a, const Rational *b)
{
    add_or_subtract(run, result, a, b, true);
}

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

static void multiply_big(Run *run, Rational *result, const Rational *a, const Rational *b)
{
    enum {
        FIRST,
        SECOND,
        LEFT,
        RIGHT,
        TEMPORARY_COUNT
    };
    BigInt t[TEMPORARY_COUNT] = {{0}};
    common_factor(run, &t[FIRST], &a->numerator, &b->denominator);
    common_factor(run, &t[SECOND], &b->numerator, &a->denominator);
    bigint_multiply(run, &result->numerator, cancel(run, &t[LEFT], &a->numerator, &t[FIRST]),
                    cancel(run, &t[RIGHT], &b->numerator, &t[SECOND]));
    bigint_multiply(run, &result->denominator, cancel(run, &t[LEFT], &a->denominator, &t[SECOND]),
                    cancel(run, &t[RIGHT], &b->denominator, &t[FIRST]));
    free_all(run, t, COUNT_OF(t));
    if (bigint_sign(&result->denominator) < 0) {
        bigint_negate(run, &result->numerator, &result->numerator);
        bigint_negate(run, &result->denominator, &result->denominator);
    }
}

/* Unlike any other fraction, b may have a negative denominator. */
static void multiply(Run *run, Rational *result, const Rational *a, const Rational *b)
{
    Rational product = rational_of(0);
    if (!is_small(a) || !is_small(b) || !multiply_small(&product, a, b))
        multiply_big(run, &product, a, b);
    replace(run, result, product);
}

void rational_multiply(Run *run, Rational *result, const Rational *a, const Rational *b)
{
    if (rational_is_integer(a) && rational_is_integer(b) && rational_is_integer(result))
        bigint_multiply(run, &result->numerator, &a->numerator, &b->numerator);
    else
        multiply(run, result, a, b);
}

void rational_divide(Run *run, Rational *result, const Rational *a, const Rational *b)
{
    const Rational borrowed_inverse = {b->denominator, b->numerator};
    multiply(run, result, a, &borrowed_inverse);
}

void rational_floor(Run *run, BigInt *result, const Rational *number)
{
    bigint_divide(run, result, NULL, &number->numerator, &number->denominator, ROUND_DOWN);
}

void rational_ceiling(Run *run, BigInt *result, const Rational *number)
{
    const BigInt rise = bigint_of(!rational_is_integer(number));
    rational_floor(run, result, number);
    bigint_add(run, result, result, &rise);
}
