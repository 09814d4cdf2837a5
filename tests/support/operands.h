/* Seeded operands for the tests of big numbers, in the shapes that reach rare carries. */
#ifndef TESTS_OPERANDS_H
#define TESTS_OPERANDS_H

#include "num/magnitude.h"
#include "support/fixture.h"
#include "support/random.h"

typedef enum Shape {
    SHAPE_RANDOM,
    SHAPE_ALL_ONES,
    SHAPE_SPARSE,   /* The lowest and the highest bit, and a few more. */
    SHAPE_EXTREMES, /* Limbs such as 0, 1 and B - 1. */
    SHAPE_ROUND,    /* Random, above a third of zero limbs. */
    SHAPE_POWER_OF_TWO,
    SHAPE_COUNT,
} Shape;

typedef struct Operands {
    Run *run;
    Heap *heap; /* The run's, which counts its bytes exactly. */
    Random random;
} Operands;

/* Returns a source of operands, with a fresh run. */
Operands operands_start(uint64_t seed);

/* Fills the limbs. The top one is not 0. */
Limbs operand_limbs(Operands *operands, Limb *limbs, size_t size, Shape shape);

/* A positive number of exactly that many limbs. */
BigInt operand_integer(Operands *operands, size_t size, Shape shape);

Shape operand_shape(Operands *operands);

void assert_same_integer(const BigInt *a, const BigInt *b);

/* Frees the numbers of a list that ends in NULL. They must be all that the heap still holds. */
void operands_free(Operands *operands, BigInt *const *numbers);

#endif
