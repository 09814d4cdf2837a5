/* Decides what is worth recording, and when to give up. An optimiser is a bet, and these rules keep
 * it from losing much on any program.
 *
 * - Only what is hot is recorded: a place that the program keeps coming back to, or a guard that
 *   keeps failing.
 * - Recording is paid for as the program goes. Beyond a small allowance at the start, it may take
 *   only a fixed share of the time that the steps so far would have taken.
 * - A tree whose runs keep saving less than they cost gets penalties, and is then given up for good
 *   ("blacklisting"). Its place is left to the plain interpreter.
 *
 * record.c bounds the size of a tree. */
#ifndef X7_TRACE_POLICY_H
#define X7_TRACE_POLICY_H

#include "lang/x7/trace/cache.h"

/* Each function that returns a trace has made sure of the fuel to run it. It returns NULL if the
 * program has ended. */

/* Starts the machine's line, and runs it plainly until it comes to a trace. */
IrOp *first_trace(X7Machine *m);

/* For the last operation of a trace, which goes on at a place that has no trace yet, or at NULL. */
IrOp *trace_after_exit(X7Machine *m, const IrOp *exit, const Op *at);

/* For a guard that has failed and has no side trace. It either records one, or drops the run of the
 * trace, and has the plain interpreter start again at the root. */
IrOp *trace_after_failure(X7Machine *m, IrOp *guard, Failure failure);

/* Returns the trace for a pass of this loop, whatever the fuel, or NULL if it is to run plainly. */
IrOp *trace_for_pass(X7Machine *m, const Op *opener);

/* The slow half of note_exit. */
void note_loss(X7Machine *m, const Trace *trace);

/* Counts an exit of a trace to the plain interpreter, and blames its tree if that loses time. */
static inline void note_exit(X7Machine *m, const IrOp *exit)
{
    m->trace_counts.exits++;
    if (trace_of(exit)->is_loss)
        note_loss(m, trace_of(exit));
}

#endif
