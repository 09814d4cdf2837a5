/* Which registers still matter at an instruction. A trace need not store the others. */
#ifndef O815_LIVENESS_H
#define O815_LIVENESS_H

#include "lang/o815/machine.h"

/* Does x, ~ or = to whatever stands for the registers. Any other instruction does nothing. */
void registers_permute(uint16_t registers[REGISTER_COUNT], O815Opcode opcode);

/* A bit for each register whose value before this instruction may yet be seen. */
unsigned liveness_at(const O815Machine *m, size_t next);

#endif
