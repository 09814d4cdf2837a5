/* An 0815 program as a list of instructions, with its labels resolved. */
#ifndef O815_CODE_H
#define O815_CODE_H

#include "esorun/instruction.h"
#include "esorun/table.h"

typedef enum Opcode {
    OP_SET,
    OP_SWAP,
    OP_ROTATE_LEFT,
    OP_ROTATE_RIGHT,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_JUMP_IF_NOT_ZERO,
    OP_JUMP_IF_ZERO,
    OP_READ_NUMBER,
    OP_READ_BYTE,
    OP_WRITE_NUMBER,
    OP_WRITE_BYTE,
    OP_CLEAR,
    OP_ENQUEUE,
    OP_DEQUEUE,
    OP_ROLL_LEFT,
    OP_ROLL_RIGHT,
} Opcode;

/* The operand of a jump is the index of its target, which lies past the end for a missing label.
 * That of OP_SET or a roll is an index into `numbers`. */
typedef struct Code {
    Instructions instructions;
    uint64_t *numbers;
    size_t number_count, number_capacity;
    Table labels; /* From a name to the index of the instruction after it. */
} Code;

/* Parses run->source. Under --check it also gives the warnings. */
Code o815_parse(Run *run);

/* How many bytes of the source the instruction at this position takes. */
size_t o815_instruction_length(Run *run, Position position);

#endif
