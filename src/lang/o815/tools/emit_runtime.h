/* The functions and macros that a program from --emit-c is written in. */
#ifndef O815_EMIT_RUNTIME_H
#define O815_EMIT_RUNTIME_H

#include "lang/o815/code.h"

typedef uint32_t OpcodeSet;
#define OPCODE_BIT(opcode) ((OpcodeSet)1 << (opcode))

_Static_assert(OPCODE_COUNT <= 32, "every opcode needs a bit");

#define READS (OPCODE_BIT(OP_READ_NUMBER) | OPCODE_BIT(OP_READ_BYTE))
#define WRITES (OPCODE_BIT(OP_WRITE_NUMBER) | OPCODE_BIT(OP_WRITE_BYTE))
#define QUEUES                                                                                     \
    (OPCODE_BIT(OP_CLEAR) | OPCODE_BIT(OP_ENQUEUE) | OPCODE_BIT(OP_DEQUEUE) |                      \
     OPCODE_BIT(OP_ROLL_LEFT) | OPCODE_BIT(OP_ROLL_RIGHT))

/* Writes what these instructions need. RAW_IO and AT_END_OF_INPUT must be defined before it. */
void emit_runtime(Output *output, OpcodeSet used);

#endif
