/* Liveness: which registers hold a value that the program may yet read. Such a register is live,
 * and any other is dead. A trace need not store a dead register. */
#ifndef O815_LIVENESS_H
#define O815_LIVENESS_H

#include "lang/o815/machine.h"

/* Moves three items about as x, ~ or = moves the registers. The items may stand for anything, such
 * as IR values. For any other opcode it does nothing. */
void registers_permute(uint16_t registers[REGISTER_COUNT], O815Opcode opcode);

/* Returns a mask with a bit for each register that is live before the instruction `next`.
 * `reads_may_keep` is for --eof keep, under which a read is not sure to replace X. */
unsigned liveness_at(const Instructions *list, size_t next, bool reads_may_keep);

#endif
