/* Integers of any size. One that fits an int64_t is small: it is always held inline, and owns no
 * memory. Any other is big.
 *
 * A BigInt of all zero bytes is 0. A result may be one of the operands, and its memory is reused
 * where it can be. Long operations poll the clock. If the run ends inside one, the operands and the
 * result still hold valid numbers, so a state made of them can be printed. */
#ifndef ESORUN_BIGINT_H
#define ESORUN_BIGINT_H

#include "esorun/integer.h"
#include "esorun/memory.h"
#include "esorun/output.h"

typedef struct BigInt {
    int64_t small;         /* The value; or its sign, 1 or -1, if it is big. */
    struct Magnitude *big; /* NULL exactly when the value fits `small`. */
} BigInt;

static inline BigInt bigint_of(int64_t value)
{
    return (BigInt){value, NULL};
}

static inline bool bigint_is_small(const BigInt *number)
{
    return number->big == NULL;
}

static inline bool bigint_is_one(const BigInt *number)
{
    return bigint_is_small(number) && number->small == 1;
}

/* Returns -1, 0 or 1. */
static inline int bigint_sign(const BigInt *number)
{
    return (number->small > 0) - (number->small < 0);
}

/* The slow half of bigint_free. */
void magnitude_free(Heap *heap, struct Magnitude *magnitude);

/* Frees the number's memory, and leaves it 0. */
static inline void bigint_free(Heap *heap, BigInt *number)
{
    if (number->big)
        magnitude_free(heap, number->big);
    *number = bigint_of(0);
}

/* Moves the number into a different BigInt, and leaves the original 0. */
static inline void bigint_move(Heap *heap, BigInt *result, BigInt *number)
{
    bigint_free(heap, result);
    *result = *number;
    *number = bigint_of(0);
}

void bigint_copy(Heap *heap, BigInt *result, const BigInt *number);

/* Sets the result to the value of a string of decimal digits. An empty string is 0. */
void bigint_parse(Heap *heap, BigInt *result, Text digits);

/* Returns a negative number, 0 or a positive one, as a is less than, equal to or greater than b. */
int bigint_compare(const BigInt *a, const BigInt *b);

/* Returns how many binary digits the absolute value has. */
uint64_t bigint_bit_length(const BigInt *number);

/* Returns the value modulo 2^64. */
uint64_t bigint_low_bits(const BigInt *number);

/* Returns the value of a number that is not negative, or UINT64_MAX if it is greater than that. */
uint64_t bigint_saturate(const BigInt *number);

void bigint_negate(Heap *heap, BigInt *result, const BigInt *number);
void bigint_add(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b);
void bigint_subtract(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b);
void bigint_multiply(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b);
void bigint_power_of_ten(Heap *heap, BigInt *result, uint64_t exponent);

typedef enum Rounding {
    ROUND_TOWARD_ZERO, /* The remainder has the sign of a. */
    ROUND_DOWN,        /* The remainder has the sign of b. */
} Rounding;

/* Divides a by b, which must not be 0. Either result may be NULL, and the division is then
 * faster. */
void bigint_divide(Heap *heap, BigInt *quotient, BigInt *remainder, const BigInt *a,
                   const BigInt *b, Rounding rounding);

/* Divides a by a b that is known to leave no remainder, which is faster still. */
void bigint_divide_exactly(Heap *heap, BigInt *quotient, const BigInt *a, const BigInt *b);

/* Returns the greatest common divisor of two words. */
uint64_t gcd_of(uint64_t a, uint64_t b);

/* Finds the greatest common divisor, which is never negative. */
void bigint_gcd(Heap *heap, BigInt *result, const BigInt *a, const BigInt *b);

/* Returns the decimal digits of the absolute value. Free them with memory_free_text. */
Text bigint_digits(Heap *heap, const BigInt *number);

/* Writes the number in decimal. */
void bigint_print(Output *output, const BigInt *number);

/* Whether the number is big, and has more than about this many digits. */
bool bigint_is_longer_than(const BigInt *number, size_t digits);

/* Writes the number; or, if it has more digits than the budget, "{about N digits}", which takes no
 * time. */
void bigint_print_brief(Output *output, const BigInt *number, size_t budget);

#endif
