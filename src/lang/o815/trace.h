/* The optimiser of 0815 compiles hot stretches of code to traces of three-address operations.
 *
 * A trace runs from one instruction to the next backward jump. Within it, x ~ = and < only rename
 * values and cost nothing. Programs use a short queue as more registers, so a trace that starts
 * with one is compiled for that length, and renames its items too.
 *
 * A trace never waits, allocates or fails. Where it might have to, or where a jump leaves it, it
 * takes an exit, which puts every value that still matters back in its slot. */
#ifndef O815_TRACE_H
#define O815_TRACE_H

#include "esorun/dispatch.h"
#include "lang/o815/machine.h"

enum {
    MOST_TRACE_STEPS = 200,
    MOST_HELD = 6,           /* The longest queue that is held in slots. */
    IN_RING = MOST_HELD + 1, /* In place of a held length: the queue is in its ring. */
    SLOT_COUNT = REGISTER_COUNT + MOST_HELD,
};

/* Where a trace starts, or where an exit leads. */
typedef struct Place {
    uint32_t next; /* The index of an instruction. */
    uint32_t held; /* How many slots after the registers hold the queue, or IN_RING. */
} Place;

/* The fused operations at the end do the work of the one or two that follow them too. */
#define TRACE_OPS(OP)                                                                              \
    OP(T_MOVE)                                                                                     \
    OP(T_ADD)                                                                                      \
    OP(T_SUBTRACT)                                                                                 \
    OP(T_MULTIPLY)                                                                                 \
    OP(T_QUOTIENT)                                                                                 \
    OP(T_REMAINDER) /* Only ever fused with the T_QUOTIENT before it. */                           \
    OP(T_DEQUEUE)                                                                                  \
    OP(T_READ_BYTE)                                                                                \
    OP(T_WRITE_BYTE)                                                                               \
    OP(T_WRITE_NUMBER)                                                                             \
    OP(T_ENQUEUE)                                                                                  \
    OP(T_ROLL_LEFT)                                                                                \
    OP(T_ROLL_RIGHT)                                                                               \
    OP(T_CLEAR)                                                                                    \
    OP(T_EXIT_IF_ZERO)                                                                             \
    OP(T_EXIT_IF_NOT_ZERO)                                                                         \
    OP(T_REPEAT)    /* Goes back to this trace's start. */                                         \
    OP(T_JUMP)      /* Goes to another trace, if it is linked to one. */                           \
    OP(T_INTERPRET) /* Hands the next step to the plain interpreter. */                            \
    OP(T_REPEAT_IF_ZERO)                                                                           \
    OP(T_REPEAT_IF_NOT_ZERO)                                                                       \
    OP(T_ADD_AND_REPEAT)                                                                           \
    OP(T_SUBTRACT_AND_REPEAT)                                                                      \
    OP(T_DIVIDE)

typedef enum TraceOpcode {
    TRACE_OPS(DISPATCH_ENUMERATOR)
} TraceOpcode;

typedef struct TraceOp {
    TraceOpcode opcode;
    uint32_t steps; /* For the three that leave: how many the trace has taken by then. */
    union {
        struct {
            uint64_t *result;
            const uint64_t *a, *b;
        };
        Place place; /* For the three that leave. */
    };
    struct TraceOp *other; /* The operation's exit, or the trace that T_JUMP is linked to. */
} TraceOp;

/* Runs from this trace on, through those that are linked to it, while the fuel covers a whole
 * trace. Returns the operation that left. */
TraceOp *trace_run(Machine *m, TraceOp *trace);

#endif
