/* An x7 program as bytecode. Each line ends with OP_RETURN, and blocks lie in line:
 *
 *     T A       opener -> after    A    end -> A
 *     e A } B   opener -> B        A    end -> after    B
 *     l A } B   opener -> B        A    end -> after    B    end -> A
 *
 * where an arrow is the operand, as a distance in operations. */
#ifndef X7_CODE_H
#define X7_CODE_H

#include "esorun/run.h"
#include "esorun/table.h"
#include "lang/x7/values/value.h"

typedef enum OpKind {
    OP_PERFORM, /* A literal, or an instruction with no block. */
    OP_OPEN,
    OP_END,
    OP_CALL,
    OP_TAIL_CALL,
    OP_RETURN,
} OpKind;

/* It takes twelve bytes, so that the largest program fits the default memory limit. */
typedef struct Op {
    uint8_t kind;
    uint8_t symbol;    /* Its row in the table of instructions. */
    uint16_t heat;     /* For the trace cache. */
    Position position; /* That of the opener, for the end of a block. */
    int32_t operand; /* A distance, an index, a small literal as a Value, or the row's argument. */
} Op;

/* For the end of an instruction's only block. */
static inline const Op *opener_of(const Op *end)
{
    return end + end->operand - 1;
}

/* One of all zero bytes is empty. */
typedef struct Bytecode {
    Op *ops;
    size_t count, capacity;
    ValueStack constants;
    Text *variable_names;
    size_t variable_count, variable_capacity;
    Table variable_numbers;
    uint32_t *line_starts; /* Of the lines that a call can name, as indices of operations. */
    size_t line_count, line_capacity;
} Bytecode;

typedef enum Lines {
    LINES_CALLABLE,
    LINES_ANONYMOUS, /* Typed at the REPL, to be run once. */
} Lines;

/* Adds the lines of run->source from this position on. Returns the index of the first operation of
 * the last that is not blank. */
size_t x7_parse(Run *run, Bytecode *code, Position start, Lines lines);

void bytecode_free(Heap *heap, Bytecode *code);

/* Warns of variables that are read and never set. */
void x7_check_variables(Run *run, const Bytecode *code);

#endif
