/* Decides what to compile, and passes control between the interpreter and the traces. */
#ifndef O815_OPTIMIZER_H
#define O815_OPTIMIZER_H

#include "lang/o815/machine.h"

/* Runs the program to its end. */
void o815_run_optimized(O815Machine *m);

#endif
