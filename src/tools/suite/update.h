/* --update: makes a test's files say what its program now does. */
#ifndef TOOLS_SUITE_UPDATE_H
#define TOOLS_SUITE_UPDATE_H

#include "tools/suite/trial.h"

typedef struct Update {
    TestTrial *trial; /* One whose program has run. */
    bool has_written; /* Some file had to change. */
    Borrowed kept;    /* What the test took from the command line, and now has in its own files. */
} Update;

/* Writes the files that have to change. Returns a normal ending, or why it would not or could not.
 * It checks every reason to refuse before it changes any file. */
Ending update_files(Update *update);

#endif
