/* A loaded program, as the tracer and the debugger see it. */
#ifndef TOOLS_PROGRAM_H
#define TOOLS_PROGRAM_H

#include "lib/session.h"

typedef struct StepLabel {
    char place[24];       /* LINE:COLUMN, or "-". */
    char instruction[88]; /* Safe to show. */
} StepLabel;

StepLabel program_label_step(const Session *program, const Step *step);

/* Writes the state to standard error, safely, in about `budget` characters. */
void program_show_state(const Session *program, size_t budget);

#endif
