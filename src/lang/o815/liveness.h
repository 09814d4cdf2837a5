/* Which registers still matter at an instruction. A trace need not store the others. */
#ifndef O815_LIVENESS_H
#define O815_LIVENESS_H

#include "lang/o815/machine.h"

/* Does x, ~ or = to whatever stands for the registers. Any other instruction does nothing. */
void registers_permute(uint16_t registers[REGISTER_COUNT], O815Opcode opcode);

/* A bit for each register whose value before this instruction may yet affect what the program does.
 * A read replaces X, unless it may keep it at the end of the input. */
unsigned liveness_at(const Instructions *list, size_t next, bool reads_may_keep);

#endif
