/* The suite runner of --test: finds the tests, runs each, and writes the report. */
#ifndef TOOLS_SUITE_H
#define TOOLS_SUITE_H

#include "tools/suite/host.h"

/* Runs the tests under the paths. The result is the run's outcome. */
void suite_run(Run *run, SuiteHost *host, const Words *paths, SuiteOptions options);

#endif
