/* One test of a suite: a program NAME.EXT with its NAME.out, and perhaps .in, .args and .status. */
#ifndef CLI_SUITE_TEST_H
#define CLI_SUITE_TEST_H

#include "cli/options.h"

/* The program's path with another extension. The run owns it. */
const char *test_sibling(Run *run, const char *program, const char *extension);

/* The name of an option among these that no test can have, or NULL. */
const char *test_unfit_option(const Options *options);

/* Runs the test on a run of its own, with the command line's options as defaults. Writes its part
 * of the report to the suite's output, and returns whether it passed. */
bool test_run(Run *suite, const char *program, const Words *command_line);

#endif
