/* Writes a number in x7's notation: as an integer, a decimal that may repeat, or a fraction. */
#include "lang/x7/io/print.h"

#include "lang/x7/values/number.h"

enum {
    MOST_DECIMALS = 20,
    /* A decimal of that many digits has a denominator of at most 10^20. */
    MOST_DENOMINATOR_BITS = 67,
};

typedef struct Decimals {
    uint8_t digits[MOST_DECIMALS];
    size_t count;
    size_t period_start; /* `count` if they end. */
} Decimals;

/* Finds the digits after the point by long division, and returns whether there are few enough. They
 * end when the remainder is 0, and repeat when it is one that has come before. */
static bool find_decimals(Heap *heap, const BigInt *numerator, const BigInt *denominator,
                          Decimals *decimals)
{
    if (bigint_bit_length(denominator) > MOST_DENOMINATOR_BITS)
        return false;
    const BigInt ten = bigint_of(10);
    BigInt remainders[MOST_DECIMALS + 1] = {*numerator};
    bool found = false;
    size_t count = 0;
    while (!found && count < MOST_DECIMALS) {
        BigInt digit = {0};
        BigInt *remainder = &remainders[count + 1];
        bigint_multiply(heap, remainder, remainder - 1, &ten);
        bigint_divide(heap, &digit, remainder, remainder, denominator, ROUND_TOWARD_ZERO);
        decimals->digits[count++] = (uint8_t)('0' + digit.small);

        size_t same = 0;
        while (bigint_compare(&remainders[same], remainder) != 0)
            same++;
        found = same < count || bigint_sign(remainder) == 0;
        decimals->period_start = same;
    }
    decimals->count = count;
    for (size_t i = 1; i <= count; i++)
        bigint_free(heap, &remainders[i]);
    return found;
}

static void print_decimals(Output *output, const Decimals *decimals)
{
    const size_t start = decimals->period_start;
    output_byte(output, '.');
    output_text(output, (Text){decimals->digits, start});
    if (start < decimals->count) {
        output_byte(output, '(');
        output_text(output, (Text){decimals->digits + start, decimals->count - start});
        output_byte(output, ')');
    }
}

/* Writes a number that is no integer: as a decimal if that is short, and else like 1+2/23. */
static void print_mixed(Output *output, const Rational *number)
{
    Heap *heap = output->heap;
    const bool negative = bigint_sign(&number->numerator) < 0;
    BigInt whole = {0}, rest = {0};
    bigint_divide(heap, &whole, &rest, &number->numerator, &number->denominator, ROUND_TOWARD_ZERO);
    if (negative) {
        output_byte(output, '-');
        bigint_negate(heap, &whole, &whole);
        bigint_negate(heap, &rest, &rest);
    }
    Decimals decimals;
    if (find_decimals(heap, &rest, &number->denominator, &decimals)) {
        bigint_print(output, &whole);
        print_decimals(output, &decimals);
    } else {
        if (bigint_sign(&whole) != 0) {
            bigint_print(output, &whole);
            output_byte(output, negative ? '-' : '+');
        }
        bigint_print(output, &rest);
        output_byte(output, '/');
        bigint_print(output, &number->denominator);
    }
    bigint_free(heap, &whole);
    bigint_free(heap, &rest);
}

void print_number(Output *output, Value number, size_t budget)
{
    const Rational rational = number_rational(number);
    if (rational_is_integer(&rational)) {
        bigint_print_brief(output, &rational.numerator, budget);
    } else if (bigint_is_longer_than(&rational.numerator, budget) ||
               bigint_is_longer_than(&rational.denominator, budget)) {
        bigint_print_brief(output, &rational.numerator, budget);
        output_byte(output, '/');
        bigint_print_brief(output, &rational.denominator, budget);
    } else {
        print_mixed(output, &rational);
    }
}
