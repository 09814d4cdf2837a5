/* --each-line: runs a program once for each line of its input, as awk and jq do. */
#ifndef LIB_EACH_LINE_H
#define LIB_EACH_LINE_H

#include "lib/session.h"

/* Runs the session's machine, which has not run yet, on every line. The machine is left with the
 * state of the last one.
 *
 * A line that fails is reported here, makes STATUS_FAILED the run's outcome, and stops nothing.
 * Any other ending, such as a limit, ends the caller's attempt as usual. */
void each_line_execute(const Session *session);

#endif
