/* What a run writes to standard error while it goes on. Errors end it, so they are in run.h. */
#ifndef ESORUN_DIAG_H
#define ESORUN_DIAG_H

#include "esorun/run.h"

/* Writes a warning now, with the number of any input line. Past the first few they are only
 * counted. */
void diag_warn(Run *run, Position position, const char *format, ...) PRINTF_LIKE(3);

/* Warns if the source looks like UTF-16 with no byte-order mark, or UTF-32. */
void diag_warn_if_wide(Run *run);

/* Returns the output for an aside: text that the program itself writes to standard error. Asides
 * may take --max-output bytes in all. Past that they are dropped with one note, the run goes on,
 * and this returns NULL. A long aside should stop once the output's `dropped` is set. */
Output *diag_begin_aside(Run *run);

/* Ends the aside, and writes that note if this one has used the allowance up. */
void diag_end_aside(Run *run);

/* Writes a note as an aside. */
void diag_note(Run *run, Position position, const char *message);

/* Says how many warnings were counted and not written, if any were. */
void diag_summarize_warnings(Run *run);

#endif
