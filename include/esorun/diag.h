/* What a run writes to standard error while it goes on. Errors end it, so they are in run.h. */
#ifndef ESORUN_DIAG_H
#define ESORUN_DIAG_H

#include "esorun/run.h"

/* Writes a warning now. Past the first few they are only counted. */
void diag_warn(Run *run, Position position, const char *format, ...) PRINTF_LIKE(3);

/* Warns if the source looks like UTF-16 with no byte-order mark, or UTF-32. */
void diag_warn_if_wide(Run *run);

/* An aside is what a program itself writes to standard error. Past --max-output bytes of them, the
 * rest are dropped with one note, and the run goes on: this then returns NULL. Whatever prints at
 * length should stop once the output's `dropped` is set. */
Output *diag_begin_aside(Run *run);
void diag_end_aside(Run *run);

/* Writes a note as an aside. */
void diag_note(Run *run, Position position, const char *message);

/* Says how many warnings were counted and not written, if any were. */
void diag_summarize_warnings(Run *run);

#endif
