/* Holds --minify to its promise, for 0815 and 78. */
#ifndef TESTS_MINIFIED_H
#define TESTS_MINIFIED_H

#include "support/trial.h"

/* Fails the test unless the minified program is no longer than the source, and gives the same
 * output and status on this input. Returns its outcome, which lasts until the next call. */
const Outcome *expect_same_minified(const char *options, const char *source, const char *input);

#endif
