/* Helpers that --trace and the debugger share, to describe a loaded program's step and state. */
#ifndef TOOLS_PROGRAM_H
#define TOOLS_PROGRAM_H

#include "lib/session.h"

enum {
    GLANCE_BUDGET = 72 /* The budget, in characters, for a state that shares a line with more. */
};

typedef struct StepLabel {
    char place[24];       /* LINE:COLUMN, or "-". */
    char instruction[88]; /* Safe to show. */
} StepLabel;

/* Returns the step's place and instruction, as they are shown. */
StepLabel program_label_step(const Session *program, const Step *step);

/* Writes the state to standard error, safely, in about `budget` characters. */
void program_show_state(const Session *program, size_t budget);

/* How many calls and blocks are open: always 0, in a language that has none. */
size_t program_depth(const Session *program);

/* If the next step opens a call or a block, this is the depth inside it. The debugger's `next` runs
 * on for as long as the program is at least that deep. */
size_t program_depth_within_step(const Session *program);

#endif
