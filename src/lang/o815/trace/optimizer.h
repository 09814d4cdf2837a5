/* What language.c sees of the optimiser. trace.h explains how it works. */
#ifndef O815_OPTIMIZER_H
#define O815_OPTIMIZER_H

#include "esorun/trace_log.h"
#include "lang/o815/machine.h"

typedef struct O815Optimizer O815Optimizer;

/* Returns an optimiser for the machine, or NULL if there is no memory for one. */
O815Optimizer *o815_optimizer_new(O815Machine *m);

/* Runs the program to its end; or returns at once, if there is no memory for traces. The traces are
 * kept for the next call. */
void o815_run_optimized(O815Optimizer *o);

/* The functions below accept NULL for the optimiser. */

/* Drops every trace. Call this before the machine's code changes. */
void o815_optimizer_flush(O815Optimizer *o);

TraceCounts o815_optimizer_counts(const O815Optimizer *o);

void o815_optimizer_free(O815Optimizer *o);

#endif
