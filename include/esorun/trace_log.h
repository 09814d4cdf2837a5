/* What the tracing optimisers share for --show-traces: their counts, and the first line of each
 * entry in the log. Each optimiser lists the operations of a trace itself. */
#ifndef ESORUN_TRACE_LOG_H
#define ESORUN_TRACE_LOG_H

#include "esorun/run.h"

typedef struct TraceCounts {
    uint64_t traces;      /* How many were compiled, side traces included. */
    uint64_t side_traces; /* How many of those start at the exit of another trace. */
    uint64_t given_up;    /* How many places were left to the plain interpreter for good. */
    uint64_t exits;       /* How often a trace handed control to the plain interpreter. */
    uint64_t steps;       /* How many of the program's steps ran in traces. */
} TraceCounts;

/* Starts a line of the log with the place in the source, as "FILE:LINE:COLUMN: ", and returns the
 * output on which to finish it. Call this only under Settings.shows_traces. */
Output *trace_log_entry(Run *run, Position position);

/* Writes the last lines of the log. */
void trace_log_counts(Run *run, const TraceCounts *counts);

#endif
