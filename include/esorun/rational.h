/* Exact fractions of any size, in lowest terms. As with a BigInt, a result may be one of the
 * operands, and stays a valid fraction if the run ends inside an operation. */
#ifndef ESORUN_RATIONAL_H
#define ESORUN_RATIONAL_H

#include "esorun/bigint.h"

typedef struct Rational {
    BigInt numerator;
    BigInt denominator; /* Positive. */
} Rational;

static inline Rational rational_of(int64_t value)
{
    return (Rational){bigint_of(value), bigint_of(1)};
}

static inline bool rational_is_integer(const Rational *number)
{
    return bigint_is_one(&number->denominator);
}

/* Frees the number's memory, and leaves it 0. */
void rational_free(Heap *heap, Rational *number);

/* Returns a negative number, 0 or a positive one, as a is less than, equal to or greater than b. */
int rational_compare(Heap *heap, const Rational *a, const Rational *b);

void rational_negate(Heap *heap, Rational *result, const Rational *number);
void rational_add(Heap *heap, Rational *result, const Rational *a, const Rational *b);
void rational_subtract(Heap *heap, Rational *result, const Rational *a, const Rational *b);
void rational_multiply(Heap *heap, Rational *result, const Rational *a, const Rational *b);

/* Divides a by b, which must not be 0. */
void rational_divide(Heap *heap, Rational *result, const Rational *a, const Rational *b);

void rational_floor(Heap *heap, BigInt *result, const Rational *number);
void rational_ceiling(Heap *heap, BigInt *result, const Rational *number);

#endif
