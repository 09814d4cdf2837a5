#include "lang/x7/values/number.h"

static bool is_small_integer(const Rational *rational)
{
    return rational_is_integer(rational) && bigint_is_small(&rational->numerator) &&
           fits_small(rational->numerator.small);
}

Value number_new(Heap *heap, Rational rational)
{
    if (is_small_integer(&rational))
        return small_value((intptr_t)rational.numerator.small);
    Number *number = memory_alloc(heap, sizeof *number);
    *number = (Number){object_header(KIND_NUMBER, 1), rational};
    return (Value)number;
}

Value number_parse(Heap *heap, Text digits)
{
    Rational number = rational_of(0);
    bigint_parse(heap, &number.numerator, digits);
    return number_new(heap, number);
}

bool value_is_integer(Value value)
{
    return is_small(value) ||
           (kind_of(value) == KIND_NUMBER && rational_is_integer(&((Number *)value)->rational));
}

bool value_is_natural(Value value, uint64_t *natural)
{
    if (!value_is_integer(value))
        return false;
    const BigInt integer = number_rational(value).numerator;
    *natural = bigint_saturate(&integer);
    return bigint_sign(&integer) >= 0;
}

const char *arithmetic_fault(Arithmetic operation, Value a, Value b)
{
    if (kind_of(a) != KIND_NUMBER || kind_of(b) != KIND_NUMBER)
        return "expected a number";
    if (operation >= ARITHMETIC_QUOTIENT && !(value_is_integer(a) && value_is_integer(b)))
        return "expected an integer";
    return operation >= ARITHMETIC_DIVIDE && b == small_value(0) ? "division by zero" : NULL;
}

/* For an operation on integers, the result is an integer already. */
static void compute(Heap *heap, Arithmetic operation, Rational *result, const Rational *a,
                    const Rational *b)
{
    switch (operation) {
    case ARITHMETIC_ADD:
        rational_add(heap, result, a, b);
        break;
    case ARITHMETIC_SUBTRACT:
        rational_subtract(heap, result, a, b);
        break;
    case ARITHMETIC_MULTIPLY:
        rational_multiply(heap, result, a, b);
        break;
    case ARITHMETIC_DIVIDE:
        rational_divide(heap, result, a, b);
        break;
    case ARITHMETIC_QUOTIENT:
        bigint_divide(heap, &result->numerator, NULL, &a->numerator, &b->numerator, ROUND_DOWN);
        break;
    case ARITHMETIC_REMAINDER:
    case ARITHMETIC_MODULO:
        bigint_divide(heap, NULL, &result->numerator, &a->numerator, &b->numerator,
                      operation == ARITHMETIC_MODULO ? ROUND_DOWN : ROUND_TOWARD_ZERO);
        break;
    }
}

Value number_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b)
{
    const Rational right = number_rational(b);
    if (!is_unshared(a)) {
        const Rational left = number_rational(a);
        Rational result = rational_of(0);
        compute(heap, operation, &result, &left, &right);
        value_release(heap, a);
        return number_new(heap, result);
    }
    Rational *own = &((Number *)a)->rational;
    compute(heap, operation, own, own, &right);
    if (!is_small_integer(own))
        return a;
    const Value small = small_value((intptr_t)own->numerator.small);
    value_release(heap, a);
    return small;
}

Value number_negate(Heap *heap, Value number)
{
    const Rational operand = number_rational(number);
    Rational result = rational_of(0);
    rational_negate(heap, &result, &operand);
    return number_new(heap, result);
}

static Value round_with(Heap *heap, Value number, void (*round)(Heap *, BigInt *, const Rational *))
{
    if (value_is_integer(number))
        return value_retain(number);
    Rational result = rational_of(0);
    round(heap, &result.numerator, &((const Number *)number)->rational);
    return number_new(heap, result);
}

Value number_floor(Heap *heap, Value number)
{
    return round_with(heap, number, rational_floor);
}

Value number_ceiling(Heap *heap, Value number)
{
    return round_with(heap, number, rational_ceiling);
}

int number_compare(Heap *heap, Value a, Value b)
{
    if (is_small(a) && is_small(b))
        return (a > b) - (a < b);
    const Rational left = number_rational(a), right = number_rational(b);
    return rational_compare(heap, &left, &right);
}
