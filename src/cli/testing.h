/* --test: hosts the suite runner on the system's files. */
#ifndef CLI_TESTING_H
#define CLI_TESTING_H

#include "cli/options.h"

/* The words are the whole command line, whose options are the defaults of every test. The result is
 * the run's outcome. */
void test_paths(Run *run, const Options *options, const Words *words);

#endif
