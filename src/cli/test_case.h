/* The files of one test: NAME.EXT with its NAME.out, and perhaps .in, .args and .status. */
#ifndef CLI_TEST_CASE_H
#define CLI_TEST_CASE_H

#include "cli/options.h"

enum {
    TEST_TIMEOUT_SECONDS = 10
};

typedef struct TestCase {
    const char *program;
    Options options;
    Text expected;
    uint64_t expected_status;
    const char *reading; /* The file to blame if reading stops, unless the message names it. */
} TestCase;

/* Fills in a test that has only its program, with the command line's options as defaults. A
 * malformed file stops the run. */
void test_case_read(Run *run, TestCase *test, const Words *command_line);

/* The program's path with another extension. The run owns it. */
const char *test_sibling(Run *run, const char *program, const char *extension);

/* The name of an option among these that no test can have, or NULL. */
const char *test_unfit_option(const Options *options);

#endif
