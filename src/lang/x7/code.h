/* An x7 program as bytecode. Each line ends with OP_RETURN, and blocks lie in line:
 *
 *     T A       opener -> after    A    end -> A
 *     e A } B   opener -> B        A    end -> after    B
 *     l A } B   opener -> B        A    end -> after    B    end -> A
 *
 * where an arrow is the operand, as a distance in operations. */
#ifndef X7_CODE_H
#define X7_CODE_H

#include "esorun/dispatch.h"
#include "lang/x7/value.h"

/* How the engine handles an operation. Most have a handler of their own only for the common case,
 * and leave the rest to the table of instructions, as OP_PERFORM, OP_OPEN and OP_END always do. The
 * last six stand for a small literal and the operation after it. */
#define X7_OPS(OP)                                                                                 \
    OP(OP_PERFORM)                                                                                 \
    OP(OP_OPEN)                                                                                    \
    OP(OP_END)                                                                                     \
    OP(OP_END_TIMES)                                                                               \
    OP(OP_CALL)                                                                                    \
    OP(OP_TAIL_CALL)                                                                               \
    OP(OP_RETURN)                                                                                  \
    OP(OP_SMALL)                                                                                   \
    OP(OP_LOAD)                                                                                    \
    OP(OP_STORE)                                                                                   \
    OP(OP_DUPLICATE)                                                                               \
    OP(OP_OVER)                                                                                    \
    OP(OP_FLIP)                                                                                    \
    OP(OP_DROP)                                                                                    \
    OP(OP_ADD)                                                                                     \
    OP(OP_SUBTRACT)                                                                                \
    OP(OP_MULTIPLY)                                                                                \
    OP(OP_QUOTIENT)                                                                                \
    OP(OP_REMAINDER)                                                                               \
    OP(OP_COMPARE)                                                                                 \
    OP(OP_SMALL_ADD)                                                                               \
    OP(OP_SMALL_SUBTRACT)                                                                          \
    OP(OP_SMALL_MULTIPLY)                                                                          \
    OP(OP_SMALL_QUOTIENT)                                                                          \
    OP(OP_SMALL_REMAINDER)                                                                         \
    OP(OP_SMALL_COMPARE)

typedef enum Opcode {
    X7_OPS(DISPATCH_ENUMERATOR)
} Opcode;

typedef struct Op {
    uint8_t opcode;
    uint8_t symbol;    /* Its row in the table of instructions. */
    Position position; /* That of the opener, for the end of a block. */
    int32_t operand; /* A distance, an index, a small literal as a Value, or the row's argument. */
} Op;

typedef struct Code {
    Op *ops;
    size_t count, capacity;
    size_t start; /* Of the last line. */
    ValueStack constants;
    Text *variable_names;
    size_t variable_count, variable_capacity;
} Code;

/* Parses run->source. */
Code x7_parse(Run *run);

/* Warns of variables that are read and never set. */
void x7_check_variables(Run *run, const Code *code);

/* Joins small literals to the operations that take them. */
void x7_optimize(Code *code);

#endif
