/* Runs one test of a suite, and judges it or updates its files. */
#ifndef TOOLS_TEST_RUN_H
#define TOOLS_TEST_RUN_H

#include "tools/suite/host.h"

typedef struct Suite {
    Run *run;
    SuiteHost *host;
    SuiteOptions options;
    size_t passed, failed;
    size_t updated; /* Of those that count as passed. */
    Words passers;  /* In an update, the programs that have passed so far, in order. */
} Suite;

/* The test gets a run of its own. Counts it, and writes its part of the report. */
void test_run(Suite *suite, const char *program);

#endif
