/* A 78 program in the default dialect, as a list of instructions. */
#ifndef SEVENTY_EIGHT_CODE_H
#define SEVENTY_EIGHT_CODE_H

#include "esorun/instruction.h"

typedef enum Opcode {
    OP_ADD_SEVEN,
    OP_SUBTRACT_EIGHT,
    OP_ADD_FRACTION, /* The operand is the length of the run of g. */
    OP_RESET,
    OP_SWAP,
    OP_NEGATE,
    OP_WRITE_NUMBER,
    OP_WRITE_CHARACTER,
    OP_SKIP_IF_POSITIVE,
    OP_SKIP_IF_ZERO,
    OP_SKIP_UNLESS_NEGATIVE,
    OP_SKIP_UNLESS_ZERO,
    OP_CLOSE, /* The operand is the index just after its opener. */
    OP_NOTHING,
    OP_END,
    OP_UNKNOWN,

    /* Not an instruction and not a step. It stands before a straight run of the three additions,
     * which the engine may take at once. The operand numbers the folds from 0. */
    OP_FOLD,
} Opcode;

typedef struct Code {
    Instructions instructions;
    uint32_t scale; /* The longest run of g: every value is a multiple of 10 to minus this. */
    size_t fold_count;
} Code;

static inline bool is_addition(unsigned opcode)
{
    return opcode <= OP_ADD_FRACTION;
}

static inline bool is_condition(unsigned opcode)
{
    return opcode >= OP_SKIP_IF_POSITIVE && opcode <= OP_SKIP_UNLESS_ZERO;
}

/* Parses run->source. There are folds only if the run is to be optimised. */
Code exact_parse(Run *run);

/* Warns of unknown characters that come before the instruction that ends the program. */
void exact_check_code(Run *run, const Code *code);

/* How many bytes of the source the instruction at this position takes. */
size_t exact_instruction_length(Run *run, Position position);

#endif
