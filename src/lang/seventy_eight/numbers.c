#include "lang/seventy_eight/numbers.h"

#include "esorun/numeral.h"
#include "esorun/run.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* Writes the digits with a point before the last `scale` of them, and with no zero at the end of
 * the fraction. */
static void print_with_point(Output *output, Text digits, size_t scale)
{
    for (; scale > 0 && digits.bytes[digits.length - 1] == '0'; scale--)
        digits.length--;
    const size_t fraction = size_min(scale, digits.length);
    const size_t whole = digits.length - fraction;
    output_text(output, whole > 0 ? (Text){digits.bytes, whole} : text_of("0"));
    if (scale > 0) {
        output_byte(output, '.');
        output_repeat(output, '0', scale - fraction);
        output_text(output, (Text){digits.bytes + whole, fraction});
    }
}

void print_scaled(Output *output, const BigInt *scaled, size_t scale)
{
    if (scale == 0 || bigint_sign(scaled) == 0) {
        bigint_print(output, scaled);
        return;
    }
    const Text digits = bigint_digits(output->heap, scaled);
    if (bigint_sign(scaled) < 0)
        output_byte(output, '-');
    print_with_point(output, digits, scale);
    memory_free_text(output->heap, digits);
}

/* The number digits * 10^exponent. */
typedef struct Decimal {
    uint64_t digits;
    int exponent;
} Decimal;

/* Returns the nearest decimal with this many significant digits, for a positive number. */
static Decimal round_to_digits(double number, int count)
{
    Numeral numeral = format_double("%.*e", count - 1, number);
    char *const string = numeral.string;
    string[1] = string[0]; /* Over the point, so that the digits are in one run. */
    char *end;
    const uint64_t digits = strtoull(string + 1, &end, 10);
    return (Decimal){digits, (int)strtol(end + 1, NULL, 10) - (count - 1)};
}

/* The string has no decimal point, so strtod reads it alike in every locale. */
static bool reads_back(Decimal decimal, double number)
{
    char string[48];
    snprintf(string, sizeof string, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(string, NULL) == number;
}

/* Returns a decimal with the fewest digits that reads back as this double, apart from zeros at its
 * end.
 *
 * If 15 digits or fewer will do, they are the nearest 15. With 16, the decimal just above the
 * nearest is tried too: at a power of two, the gap to the next double is twice as wide above as
 * below, so that one may read back though the nearest does not. 17 digits always do. */
static Decimal shortest_decimal(double number)
{
    Decimal decimal = round_to_digits(number, 15);
    if (reads_back(decimal, number))
        return decimal;
    decimal = round_to_digits(number, 16);
    for (int tries = 0; tries < 2; tries++, decimal.digits++)
        if (reads_back(decimal, number))
            return decimal;
    return round_to_digits(number, 17);
}

void print_double(Output *output, double number)
{
    const double size = number < 0 ? -number : number;
    if (size < 1e15 && number == (double)(int64_t)number) {
        output_decimal(output, (int64_t)number);
        return;
    }
    const Decimal decimal = shortest_decimal(size);
    char string[24];
    const int length = snprintf(string, sizeof string, "%" PRIu64, decimal.digits);
    const int leading_power = decimal.exponent + length - 1;
    if (number < 0)
        output_byte(output, '-');
    if (leading_power < -6 || leading_power >= 21) {
        print_with_point(output, text_of(string), (size_t)length - 1);
        output_format(output, "e%+d", leading_power);
    } else if (decimal.exponent < 0) {
        print_with_point(output, text_of(string), (size_t)-decimal.exponent);
    } else {
        output_string(output, string);
        output_repeat(output, '0', (size_t)decimal.exponent);
    }
}
