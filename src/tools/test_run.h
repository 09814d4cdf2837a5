/* Runs one test of a suite, and judges it. */
#ifndef TOOLS_TEST_RUN_H
#define TOOLS_TEST_RUN_H

#include "tools/suite_host.h"

/* The test gets a run of its own. Writes its part of the report to the suite's output, and returns
 * whether it passed. */
bool test_run(Run *suite, SuiteHost *host, const char *program);

#endif
