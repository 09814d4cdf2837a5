/* What --show-traces writes about x7's optimiser. Call these only under that option. */
#ifndef X7_TRACE_LOG_H
#define X7_TRACE_LOG_H

#include "lang/x7/trace/recorder.h"

/* Lists the trace that has just been recorded, and says why it was cut short, if it was. */
void log_trace(const Recorder *r);

/* Says that the trace which has just been listed has made a guard a jump table. */
void log_switch(const Recorder *r, const IrOp *guard);

/* Says that a tree has been given up, and why. */
void log_given_up(const X7Machine *m, const TraceTree *tree);

/* Says that the cache was full, and has been emptied. */
void log_flush(const X7Machine *m);

#endif
