/* --test: hosts the suite runner on the system's files. */
#ifndef CLI_TESTING_H
#define CLI_TESTING_H

#include "cli/options.h"

/* Runs the suites that the options name, and leaves the result in run->outcome. The words are the
 * whole command line, whose options are the defaults of every test. */
void test_paths(Run *run, const Options *options, const Words *words);

#endif
