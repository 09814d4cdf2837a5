/* One run of one test, with its files and its result. */
#ifndef TOOLS_SUITE_TRIAL_H
#define TOOLS_SUITE_TRIAL_H

#include "esorun/run.h"
#include "tools/byte_list.h"
#include "tools/suite/test_files.h"

/* Its parts point at each other, so it cannot be moved. */
typedef struct TestTrial {
    Run scratch; /* Holds the test's files, so that they do not count against its memory. */
    TestFiles files;
    bool updates;
    bool has_bad_status; /* The .status is malformed, and the update is to write over it. */

    Run run;          /* The run of the program itself. */
    Heap output_heap; /* Holds `output`, outside the program's memory limit. */
    ByteList output;
    uint8_t messages[2048]; /* The start of its standard error. */
} TestTrial;

/* Readies a trial that is part of the outer run's work. Call test_trial_end afterwards. */
void test_trial_begin(TestTrial *trial, const Run *outer, SuiteHost *host, const Test *test,
                      bool updates);

/* Reads the test's files and runs its program. Returns a normal ending if the program ran, however
 * it ended. Otherwise returns what was wrong with the files, or a stop. */
Ending test_trial_run(TestTrial *trial);

void test_trial_end(TestTrial *trial);

bool has_expected_output(const TestTrial *trial);
bool has_expected_status(const TestTrial *trial);

/* Returns whether the program was stopped for writing far more than was expected. Its status is
 * then not its own. */
bool was_cut_off(const TestTrial *trial);

#endif
