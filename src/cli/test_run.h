/* Runs one test of a suite, and judges it. */
#ifndef CLI_TEST_RUN_H
#define CLI_TEST_RUN_H

#include "cli/options.h"

/* The test gets a run of its own. Writes its part of the report to the suite's output, and returns
 * whether it passed. */
bool test_run(Run *suite, const char *program, const Words *command_line);

#endif
