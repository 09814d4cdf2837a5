/* A run on memory, for tests of the shared layer. */
#ifndef TESTS_FIXTURE_H
#define TESTS_FIXTURE_H

#include "esorun/run.h"
#include "support/testing.h"

/* Returns a new run, which replaces the last one. If it is stopped outside run_attempt, the test
 * crashes. */
Run *fresh_run(void);

/* What an output of that run holds, as a string. It empties the output. */
const char *take_output(Output *output);

void assert_text(Text text, const char *expected);

/* Attempts the task, with the run as its context, and expects this ending. */
void assert_stops(Run *run, Task *task, Status status, const char *message);

#endif
