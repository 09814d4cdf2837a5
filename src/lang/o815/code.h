/* An 0815 program as a list of instructions, with its labels resolved. */
#ifndef O815_CODE_H
#define O815_CODE_H

#include "esorun/instruction.h"
#include "esorun/table.h"

typedef enum O815Opcode {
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
} O815Opcode;

enum {
    OPCODE_COUNT = OP_ROLL_RIGHT + 1
};

/* The character of each opcode. */
extern const char O815_SYMBOLS[OPCODE_COUNT + 1];

/* The target of a jump to a label that does not exist. It lies past the end of any program. */
#define MISSING_LABEL UINT32_MAX

/* One of a list of jumps that lack the same label. */
typedef struct WaitingJump {
    uint32_t jump; /* The index of the instruction. */
    uint32_t next; /* The index of the next in the list, or TABLE_MISSING. */
} WaitingJump;

/* A parsed program. The operand of a jump is the index of the instruction that it goes to. That of
 * OP_SET or a roll is an index into `numbers`. An O815Code of all zero bytes is empty. */
typedef struct O815Code {
    Instructions instructions;
    uint64_t *numbers;
    size_t number_count, number_capacity;
    Table labels; /* From a name to the index of the instruction after it. */

    /* For the REPL, where a later line may bring the label that a jump lacks. */
    WaitingJump *waiting;
    size_t waiting_count, waiting_capacity;
    Table waiting_lists; /* From a label to the first jump that waits for it. */
} O815Code;

static inline bool is_jump(unsigned opcode)
{
    return opcode == OP_JUMP_IF_NOT_ZERO || opcode == OP_JUMP_IF_ZERO;
}

/* Whether the instruction sets Z from X and Y, and does nothing else. A division can fail. */
static inline bool is_arithmetic(unsigned opcode)
{
    return opcode == OP_ADD || opcode == OP_SUBTRACT || opcode == OP_MULTIPLY;
}

static inline bool is_roll(unsigned opcode)
{
    return opcode == OP_ROLL_LEFT || opcode == OP_ROLL_RIGHT;
}

/* Whether the instruction only moves values between registers. */
static inline bool is_permutation(unsigned opcode)
{
    return opcode == OP_SWAP || opcode == OP_ROTATE_LEFT || opcode == OP_ROTATE_RIGHT;
}

/* Parses run->source from this position on, adds its instructions to the code, and writes any
 * warnings. */
void o815_parse(Run *run, O815Code *code, Position start);

/* The same for a line of the REPL. A jump that lacks its label gets it if a later line has it. */
void o815_parse_line(Run *run, O815Code *code, Position start);

void o815_free_code(Heap *heap, O815Code *code);

#endif
