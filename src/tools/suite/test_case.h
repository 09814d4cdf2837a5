/* The files of one test: NAME.EXT with its NAME.out, and perhaps .in, .args and .status. */
#ifndef TOOLS_TEST_CASE_H
#define TOOLS_TEST_CASE_H

#include "tools/suite/host.h"

enum {
    TEST_TIMEOUT_SECONDS = 10
};

typedef struct TestCase {
    TestSetup setup;
    Text expected; /* Its bytes are NULL if there is no NAME.out yet. */
    uint64_t expected_status;
    const char *reading; /* The file to blame if reading stops, unless the message names it. */
} TestCase;

/* Fills in a test that has only its program, but for its status, and has the host configure it. A
 * malformed file stops the run. */
void test_case_read(Run *run, SuiteHost *host, TestCase *test);
void test_case_read_status(Run *run, SuiteHost *host, TestCase *test);

/* The program's path with another extension. The run owns it. */
const char *test_sibling(Run *run, const char *program, const char *extension);

#endif
