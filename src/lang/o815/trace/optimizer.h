/* Decides what to compile, and passes control between the interpreter and the traces. */
#ifndef O815_OPTIMIZER_H
#define O815_OPTIMIZER_H

#include "lang/o815/machine.h"

typedef struct O815Optimizer O815Optimizer;

/* Returns an optimiser for the machine's present code, or NULL if there is no memory for one. */
O815Optimizer *o815_optimizer_new(O815Machine *m);

/* Frees the optimiser and its traces. NULL is allowed. */
void o815_optimizer_free(O815Optimizer *o);

/* Runs the program to its end. The traces are kept, for the next run of the same code. */
void o815_run_optimized(O815Optimizer *o);

#endif
