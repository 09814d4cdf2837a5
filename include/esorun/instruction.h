/* An instruction in eight bytes, so that the largest program fits the default memory limit. Each
 * language gives its own meaning to the opcode, of which there may be 32, and to the operand. */
#ifndef ESORUN_INSTRUCTION_H
#define ESORUN_INSTRUCTION_H

#include "esorun/run.h"

typedef struct Instruction {
    unsigned opcode : 32 - POSITION_BITS;
    unsigned position : POSITION_BITS;
    uint32_t operand;
} Instruction;

/* A list of all zero bytes is empty. */
typedef struct Instructions {
    Instruction *at;
    size_t count, capacity;
} Instructions;

static inline void instructions_add(Run *run, Instructions *list, unsigned opcode,
                                    Position position, uint32_t operand)
{
    MEMORY_RESERVE(&run->heap, list->at, list->capacity, list->count + 1);
    list->at[list->count++] = (Instruction){opcode & ((1U << (32 - POSITION_BITS)) - 1),
                                            position & ((1U << POSITION_BITS) - 1), operand};
}

static inline void instructions_free(Heap *heap, Instructions *list)
{
    memory_free(heap, list->at, list->capacity * sizeof *list->at);
    *list = (Instructions){0};
}

#endif
