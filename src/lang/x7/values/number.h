/* Arithmetic on values that are numbers. An integer that fits a small value is always one. */
#ifndef X7_NUMBER_H
#define X7_NUMBER_H

#include "lang/x7/values/value.h"

/* The last three take only integers. */
typedef enum Arithmetic {
    ARITHMETIC_ADD,
    ARITHMETIC_SUBTRACT,
    ARITHMETIC_MULTIPLY,
    ARITHMETIC_DIVIDE,
    ARITHMETIC_QUOTIENT,  /* Rounded down. */
    ARITHMETIC_REMAINDER, /* With the sign of a. */
    ARITHMETIC_MODULO,    /* With the sign of b. */
} Arithmetic;

_Static_assert(ARITHMETIC_MULTIPLY < ARITHMETIC_DIVIDE && ARITHMETIC_DIVIDE < ARITHMETIC_QUOTIENT &&
                   ARITHMETIC_QUOTIENT < ARITHMETIC_REMAINDER &&
                   ARITHMETIC_QUOTIENT < ARITHMETIC_MODULO,
               "the operations that divide come last, and of those the ones on integers");

/* Each of these three takes two small integers, and returns whether the result is one too. */

static ALWAYS_INLINE bool small_add(Value a, Value b, Value *result)
{
    int64_t sum;
    const bool fits = checked_add(a, b - 1, &sum);
    *result = (Value)sum;
    return fits && sum == *result;
}

static ALWAYS_INLINE bool small_subtract(Value a, Value b, Value *result)
{
    int64_t difference;
    const bool fits = checked_subtract(a, b - 1, &difference);
    *result = (Value)difference;
    return fits && difference == *result;
}

static ALWAYS_INLINE bool small_multiply(Value a, Value b, Value *result)
{
    int64_t twice;
    const bool fits = checked_multiply(small_of(a), b - 1, &twice);
    *result = (Value)twice | 1;
    return fits && twice == (Value)twice;
}

/* For two small integers: the result, or NO_VALUE if that is not one, or if the divisor is not
 * above 0. */
static ALWAYS_INLINE Value small_arithmetic(Arithmetic operation, Value a, Value b)
{
    Value result;
    switch (operation) {
    case ARITHMETIC_ADD:
        return small_add(a, b, &result) ? result : NO_VALUE;
    case ARITHMETIC_SUBTRACT:
        return small_subtract(a, b, &result) ? result : NO_VALUE;
    case ARITHMETIC_MULTIPLY:
        return small_multiply(a, b, &result) ? result : NO_VALUE;
    default:
        break;
    }
    if (small_of(b) <= 0)
        return NO_VALUE;
    const intptr_t quotient = small_of(a) / small_of(b), remainder = small_of(a) % small_of(b);
    if (operation == ARITHMETIC_DIVIDE)
        return remainder == 0 ? small_value(quotient) : NO_VALUE;
    if (operation == ARITHMETIC_QUOTIENT)
        return small_value(quotient - (remainder < 0));
    return small_value(remainder +
                       (operation == ARITHMETIC_MODULO && remainder < 0 ? small_of(b) : 0));
}

/* The number as a fraction, which borrows its memory. */
static inline Rational number_rational(Value number)
{
    return is_small(number) ? rational_of(small_of(number)) : ((const Number *)number)->rational;
}

/* Returns the fraction as a value, and takes its memory. */
Value number_new(Heap *heap, Rational rational);

/* The value of decimal digits. */
Value number_parse(Heap *heap, Text digits);

/* How many binary digits its numerator and denominator have, if they need more than a word. */
static inline uint64_t number_bits(Value number)
{
    const Rational rational = number_rational(number);
    return (bigint_is_small(&rational.numerator) ? 0 : bigint_bit_length(&rational.numerator)) +
           (bigint_is_small(&rational.denominator) ? 0 : bigint_bit_length(&rational.denominator));
}

bool value_is_integer(Value value);

/* Whether the value is a natural number. One past 64 bits is given as UINT64_MAX. */
bool value_is_natural(Value value, uint64_t *natural);

/* Why the operation raises for these plain values, or NULL. */
const char *arithmetic_fault(Arithmetic operation, Value a, Value b);

/* Returns the result, and takes a. The operands must have no arithmetic_fault. */
Value number_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b);

Value number_negate(Heap *heap, Value number);
Value number_floor(Heap *heap, Value number);
Value number_ceiling(Heap *heap, Value number);

/* Negative, zero or positive, as a is less than, equal to or greater than b. */
int number_compare(Heap *heap, Value a, Value b);

#endif
