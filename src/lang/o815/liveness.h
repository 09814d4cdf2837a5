/* Which registers still matter at an instruction. A trace need not store the others. */
#ifndef O815_LIVENESS_H
#define O815_LIVENESS_H

#include "lang/o815/machine.h"

/* Does x, ~ or = to three names for the registers. Any other instruction does nothing. */
void registers_rename(uint16_t names[REGISTER_COUNT], Opcode opcode);

/* A bit for each register whose value before this instruction may yet be seen. */
unsigned liveness_at(const Machine *m, size_t next);

#endif
