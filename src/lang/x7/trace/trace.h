/* x7's optimiser: a tracing compiler for a register machine. No machine code is made.
 *
 * Most of what a plain x7 loop does is never seen: values are pushed only to be popped, views are
 * built only to be ended, and checkpoints are taken only to be committed. So when a place in the
 * program becomes hot, the recorder follows the code from there with symbols in place of values,
 * and all of that happens once, while recording. What is left is a trace: straight-line IR (ir.h)
 * that computes in registers, and changes the real state only at its exit. A pass of
 *
 *     W ;k;N< ;s;kn0$:s ;k2+:k
 *
 * becomes, before any unrolling,
 *
 *     less ;k ;N                  a guard: both are small integers, and k < N
 *     t14 = item ;s ;k            a guard: s is a list, and k is an index into it
 *     t15 = add_constant ;k 2     a guard: the sum is small
 *     set_variable_item ;s ;k 0   the exit starts here
 *     store ;k t15
 *     again_while                 pays for 14 steps, and starts the next pass
 *
 * A guard tests what the IR after it assumes. When one fails, nothing has changed yet, so the trace
 * is simply dropped, and the plain interpreter does the same steps instead. If the guard keeps
 * failing, a side trace is recorded for that case and linked to it, so traces form a tree. A raise
 * that a try within the trace catches is such a case: there is nothing to rewind, and the try is
 * just a branch.
 *
 * A trace starts only with fuel for the longest way through a tree, so a step limit is always
 * reached by the plain interpreter.
 *
 * The files, in the order in which to read them:
 *
 *     ir.h                    the operations that a trace is made of
 *     tree.h                  traces, and the trees that they form
 *     recorder.h, record*.c   from the program to IR; terms.c has their tools
 *     exit.c                  the IR that makes the real state match a snapshot
 *     run.c, operations.h     the register machine
 *     policy.c                what is worth compiling, and when to give up
 *     divider.h               division by a constant
 *     switch.c                jump tables for rows of comparisons
 *     cache.c                 where traces are kept
 *     log.c                   --show-traces */
#ifndef X7_TRACE_H
#define X7_TRACE_H

#include "esorun/trace_log.h"
#include "lang/x7/machine.h"

/* Runs the machine's line, with traces wherever it is hot. */
void x7_run_optimized(X7Machine *m);

/* Frees the machine's traces, if it has any. */
void x7_discard_traces(X7Machine *m);

#endif
