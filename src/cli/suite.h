/* The suite runner of --test: finds the tests, runs each, and writes the report. */
#ifndef CLI_SUITE_H
#define CLI_SUITE_H

#include "cli/options.h"

/* The words are the whole command line, whose options are the defaults of every test. The outcome
 * is in run->status. */
void suite_run(Run *run, const Options *options, const Words *words);

#endif
