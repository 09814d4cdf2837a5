/* Reads the files of one test: its .out, and any .in, .args and .status. */
#ifndef TOOLS_SUITE_TEST_FILES_H
#define TOOLS_SUITE_TEST_FILES_H

#include "tools/suite/search.h"

/* Start with only the first three fields set. */
typedef struct TestFiles {
    Run *run; /* Holds what is read, and is stopped by a file that is malformed or out of bounds. */
    SuiteHost *host;
    const Test *test;

    TestSetup setup;
    Text expected; /* Its bytes are NULL if there is no .out yet. */
    uint64_t expected_status;
    const char *options_path; /* Of the .args file that the test has, or would have. */
    Text options;             /* The text of that file. */
    const char *culprit;      /* The file to blame if reading stops, unless the message names it. */
} TestFiles;

/* Reads all but the .status, and has the host configure the test. */
void test_files_read(TestFiles *files);

/* Reads the .status into `expected_status`. */
void test_files_read_status(TestFiles *files);

/* Returns the path of the test's file with an ending such as ".out", whether or not it exists. */
const char *test_file_path(const TestFiles *files, const char *ending);

#endif
