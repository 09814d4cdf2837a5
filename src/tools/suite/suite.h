/* The suite runner of --test. search.c finds the tests, test_files.c reads the files of one, and
 * trial.c runs it. Then suite.c judges its result, or update.c records it, and report.c says so. */
#ifndef TOOLS_SUITE_H
#define TOOLS_SUITE_H

#include "tools/suite/host.h"

typedef struct SuiteOptions {
    const Language *language; /* The only one whose tests are wanted, or NULL for all. */
    bool updates;             /* Each test's files are written from what it now does. */
    bool reports_in_tap;
} SuiteOptions;

/* Runs the tests under the paths, and writes the report. The result is the run's outcome. */
void suite_run(Run *run, SuiteHost *host, const Words *paths, SuiteOptions options);

#endif
