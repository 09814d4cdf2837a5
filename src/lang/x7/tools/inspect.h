/* What the tools see of a running x7 program. */
#ifndef X7_INSPECT_H
#define X7_INSPECT_H

#include "esorun/inspect.h"

void x7_print_state(const Machine *machine, Output *output, size_t budget);
void x7_print_stack(const Machine *machine, Output *output, size_t budget);
Step x7_next_step(const Machine *machine);

extern const Inspector x7_inspector;

#endif
