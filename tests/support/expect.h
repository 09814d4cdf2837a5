/* Assertions about whole runs. Each failure names the program. */
#ifndef TESTS_EXPECT_H
#define TESTS_EXPECT_H

#include "support/testing.h"
#include "support/trial.h"

/* A row of a table of tests. */
typedef struct Expectation {
    const char *source;
    const char *out; /* All of standard output. */
    Status status;
    const char *err;     /* A part of standard error; if NULL and the status is 0, it is empty. */
    const char *input;   /* NULL for none. */
    const char *options; /* More options, or NULL. */
} Expectation;

/* Runs each row in the language, with and without --no-optimize. */
void expect_all(const char *language, const Expectation *rows, size_t count);
#define EXPECT_ALL(language, rows) expect_all(language, rows, COUNT_OF(rows))

/* Runs the trial with and without the optimiser. Fails the test if the output, messages, status,
 * step count or final state differ. */
void expect_same_unoptimized(const Trial *trial);

/* Fails the test if ten times that many steps take more memory. The program must not end. */
void expect_constant_memory(const Trial *trial, uint64_t steps);

#endif
