/* The two dialects of 78 share no rule of syntax or arithmetic, so each is an engine of its own:
 * exact.c follows the description, and original.c the author's interpreter. */
#ifndef SEVENTY_EIGHT_DIALECT_H
#define SEVENTY_EIGHT_DIALECT_H

#include "esorun/language.h"

typedef struct Exact Exact;
Exact *exact_load(Run *run);
void exact_execute(Exact *m);
void exact_check(const Exact *m);
void exact_print_state(const Exact *m, Output *output, size_t budget);
Step exact_next_step(const Exact *m);

typedef struct Original Original;
Original *original_load(Run *run);
void original_execute(Original *m);
void original_check(const Original *m);
void original_print_state(const Original *m, Output *output);
Step original_next_step(const Original *m);

#endif
