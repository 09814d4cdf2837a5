/* The optimiser of 0815 is a tracing compiler, whose target is a small register machine.
 *
 * A trace is the straight path from a hot instruction to the next jump that is likely to be taken.
 * Take the countdown  }:l: ~<:1:x- ^:l:  through the three stages.
 *
 * 1. record.c runs the path on symbols instead of numbers (symbolic execution). Most instructions
 *    only move symbols about, and leave no code:
 *
 *                   X    Y    Z     the IR, in SSA form
 *         start     v0   v1   v2
 *         ~         v1   v2   v0
 *         <:1:      1    v2   v0
 *         x         v2   1    v0
 *         -         v2   1    v3    v3 = v2 - 1
 *         ^:l:                      exit if v3 == 0;  repeat with Z = v3
 *
 *    The test is a guard: where the path is not the expected one, it takes a side exit. X and Y are
 *    missing from the repeat because liveness.c finds that the next pass never reads them.
 *
 * 2. codegen.c gives each value a location. v2 is not needed once v3 exists, so both can live in
 *    Z's slot, and the repeat has nothing to move. The three operations that are left become one:
 *
 *         T_SUBTRACT_AND_REPEAT  Z, Z, 1
 *
 * 3. trace.c runs that: one dispatch a pass, where the interpreter takes five.
 *
 * Programs use a short queue as more registers. So a trace that starts with one is compiled for
 * that length, and the items are promoted to slots, where > { @ and & also only move symbols.
 *
 * A trace never waits, allocates or fails. A guard stands before whatever might, and hands that
 * step to the interpreter. Every exit puts the live values back in their slots, and pays for all
 * the steps that led to it at once. */
#ifndef O815_TRACE_H
#define O815_TRACE_H

#include "esorun/dispatch.h"
#include "lang/o815/machine.h"
#include "lang/o815/trace/cache.h"

enum {
    MOST_TRACE_STEPS = 200,
    MOST_PROMOTED = 6,           /* The longest queue that is kept in slots. */
    IN_RING = MOST_PROMOTED + 1, /* In place of such a length: the queue is in its ring. */
    SLOT_COUNT = REGISTER_COUNT + MOST_PROMOTED,
};

/* How many slots after the registers are in use. */
static inline size_t promoted_length(TraceEntry entry)
{
    return entry.promoted == IN_RING ? 0 : entry.promoted;
}

/* T_REPEAT, T_JUMP and T_INTERPRET are the exits. Those after them are superinstructions: each
 * also does the work of the one or two operations that follow it, and reads their operands. */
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

struct TraceOp {
    TraceOpcode opcode;
    uint32_t steps; /* For an exit: how many the trace has taken by then. */
    union {
        struct {
            uint64_t *result;
            const uint64_t *a, *b;
        };
        TraceEntry target; /* For an exit. */
    };
    TraceOp *other; /* The side exit of a guard, or the trace that T_JUMP is linked to. */
};

/* Runs from this trace on, through those that are linked to it, while the fuel covers a whole
 * trace. Returns the exit that it stopped at. */
TraceOp *trace_run(O815Machine *m, TraceOp *trace);

#endif
