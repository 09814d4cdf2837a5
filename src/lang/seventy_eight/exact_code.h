/* A 78 program in the default dialect, as a list of instructions. */
#ifndef SEVENTY_EIGHT_EXACT_CODE_H
#define SEVENTY_EIGHT_EXACT_CODE_H

#include "lang/seventy_eight/dialect.h"

typedef enum ExactOpcode {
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
    OP_OPEN,
    OP_CLOSE, /* The operand is the index just after its opener. */
    OP_NOTHING,
    OP_END,
    OP_UNKNOWN,

    /* Never parsed: the optimiser puts it in place of the first of a run of additions. The operand
     * is the number of the fold. */
    OP_FOLD,
} ExactOpcode;

_Static_assert(OP_FOLD < 1 << (32 - POSITION_BITS), "an opcode must fit an Instruction");

static inline bool is_addition(unsigned opcode)
{
    return opcode == OP_ADD_SEVEN || opcode == OP_SUBTRACT_EIGHT || opcode == OP_ADD_FRACTION;
}

static inline bool is_condition(unsigned opcode)
{
    return opcode == OP_SKIP_IF_POSITIVE || opcode == OP_SKIP_IF_ZERO ||
           opcode == OP_SKIP_UNLESS_NEGATIVE || opcode == OP_SKIP_UNLESS_ZERO;
}

/* Whether the instruction can be skipped on the first pass. */
static inline bool follows_condition(const Instructions *list, size_t index)
{
    return index > 0 && is_condition(list->at[index - 1].opcode);
}

/* Parses run->source from this position on, into an empty list. Returns the longest run of g. */
uint32_t exact_parse(Run *run, Position start, Instructions *list);

/* These are the engine's hooks that need only the code. */
size_t exact_instruction_length(Run *run, Position position);
void exact_check(const SeventyEightMachine *m);
void exact_minify(const SeventyEightMachine *m);
Description exact_describe(const SeventyEightMachine *m, size_t index);

#endif
