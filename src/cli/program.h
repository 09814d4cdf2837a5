/* A loaded program, as the tracer and the debugger see it. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include "esorun/language.h"

typedef struct Program {
    Run *run;
    const Language *language;
    Machine *machine; /* NULL until the program is loaded. */
} Program;

typedef struct StepLabel {
    char place[24];       /* LINE:COLUMN, or "-". */
    char instruction[88]; /* Safe to show. */
} StepLabel;

StepLabel program_label_step(const Program *program, const Step *step);

/* Writes the state to standard error, safely, in about `budget` characters. */
void program_show_state(const Program *program, size_t budget);

#endif
