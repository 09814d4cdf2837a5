/* The entries that 0815's optimiser writes for --show-traces. docs/0815.md says how to read them.
 * Call these only under Settings.shows_traces. */
#ifndef O815_TRACE_LOG_H
#define O815_TRACE_LOG_H

#include "lang/o815/trace/ir.h"

/* Writes a trace that has just been compiled: its place, its IR and its code. */
void o815_log_trace(const O815Machine *m, const O815Trace *trace, const TraceIr *ir,
                    bool is_side_trace);

/* Says that the interpreter will no longer enter this trace. */
void o815_log_given_up(const O815Machine *m, const O815Trace *trace);

/* Says that the trace for this entry did not fit, and that no more will be compiled. */
void o815_log_full_cache(const O815Machine *m, TraceEntry entry);

#endif
