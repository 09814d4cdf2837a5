/* Counts the fast paths that a run takes, so that a test can prove that one ran. The code names
 * each of them in a call of note_fast_path. */
#ifndef TESTS_FAST_PATHS_H
#define TESTS_FAST_PATHS_H

#include "support/trial.h"

/* Sets every count to 0, and counts the fast paths that report to this clock from now on. */
void fast_paths_watch(Clock *clock);

/* Sets every count to 0, and runs the trial. The outcome lasts until the next call. */
const Outcome *fast_paths_count(Trial trial);

/* The same, after checking that the trial has the same outcome under --no-optimize. */
const Outcome *fast_paths_run(Trial trial);

/* Returns how often the fast path of this name has been taken. */
size_t times_taken(const char *name);

/* Fails the test unless it has been taken. */
void assert_taken(const char *name);

#endif
