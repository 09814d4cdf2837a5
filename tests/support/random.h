/* Seeded random numbers that are the same on every machine, for property tests. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct Random {
    uint64_t state; /* Start it at the seed. */
} Random;

uint64_t random_bits(Random *random);

/* A number from 0 to bound - 1. */
size_t random_below(Random *random, size_t bound);

/* Fills the buffer with a string of `length` pieces, each drawn from the list. */
void random_join(Random *random, const char *const *pieces, size_t piece_count, size_t length,
                 char *buffer, size_t capacity);

#endif
