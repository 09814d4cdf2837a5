/* The optimiser of 0815 is a tracing compiler. It turns hot code into traces, which are programs
 * for a small register machine. It uses the usual terms:
 *
 *     trace       one straight path through the program, from a hot instruction to the next jump
 *                 that is likely to be taken
 *     record      to follow that path, and write down what it computes
 *     IR          what recording writes down: the intermediate representation
 *     guard       an operation that checks that the program is still on the path
 *     exit        a way out of the trace: one at its end, and a side exit for each guard
 *     snapshot    which IR value belongs in each register when an exit is taken
 *     side trace  a trace that starts where an exit of another one leads
 *
 * Take the countdown  }:l: ~<:1:x- ^:l:  through the three stages.
 *
 * 1. record.c runs the path on symbols instead of numbers (symbolic execution). Most instructions
 *    only move symbols about, and add nothing to the IR:
 *
 *                   X    Y    Z     the IR
 *         start     v0   v1   v2
 *         ~         v1   v2   v0
 *         <:1:      1    v2   v0
 *         x         v2   1    v0
 *         -         v2   1    v3    v3 = v2 - 1
 *         ^:l:                      guard: exit if v3 == 0
 *                                   repeat, with the snapshot {Z = v3}
 *
 *    X and Y are missing from the snapshot because liveness.c finds that the next pass never reads
 *    them.
 *
 * 2. codegen.c gives each value a location. v2 is not needed once v3 exists, so both can live in
 *    Z's slot, and the repeat has nothing to move. The three operations that are left become one:
 *
 *         T_SUBTRACT_AND_REPEAT  Z, Z, 1
 *
 * 3. trace.c runs that, with one dispatch for each pass where the interpreter takes five.
 *
 * optimizer.c decides when to do all this, and log.c shows the result for --show-traces.
 *
 * While traces run, X, Y and Z live in an array of slots. Programs use a short queue as more
 * registers, so a queue of up to six items is promoted: its items move into further slots, where
 * > { @ and & also only move symbols. A trace is compiled for one length of the promoted queue.
 *
 * A trace never waits, allocates or fails. A guard stands before any step that might, and hands
 * that step to the interpreter. Every exit moves the values of its snapshot into their slots, and
 * pays at once for all the steps that led to it. */
#ifndef O815_TRACE_H
#define O815_TRACE_H

#include "esorun/dispatch.h"
#include "lang/o815/machine.h"
#include "lang/o815/trace/cache.h"

enum {
    MOST_TRACE_STEPS = 200,
    MOST_PROMOTED = 6,           /* The longest queue that is kept in slots. */
    IN_RING = MOST_PROMOTED + 1, /* A TraceEntry.promoted that means the queue is not in slots. */
    SLOT_COUNT = REGISTER_COUNT + MOST_PROMOTED,
};

/* Returns how many of the queue's items are in slots at this entry. */
static inline size_t promoted_length(TraceEntry entry)
{
    return entry.promoted == IN_RING ? 0 : entry.promoted;
}

/* The operations, of both the IR and the compiled trace. Each has a result r and operands a and b,
 * as far as it needs them. "Exits" means that it is a guard, and takes its side exit.
 *
 * A superinstruction is never in the IR. It takes the place of the first of a few operations, does
 * the work of them all, and reads the operands of the others where they stand. */
/* clang-format off */
#define TRACE_OPS(OP)                                                                              \
    OP(T_MOVE)                /* r = a. Not in the IR: snapshots are compiled to moves. */         \
    OP(T_ADD)                 /* r = a + b */                                                      \
    OP(T_SUBTRACT)            /* r = a - b */                                                      \
    OP(T_MULTIPLY)            /* r = a * b */                                                      \
    OP(T_QUOTIENT)            /* r = a / b. b is not 0. */                                         \
    OP(T_REMAINDER)           /* r = the remainder of a, which is the T_QUOTIENT just before. */   \
    /* Input and output */                                                                         \
    OP(T_READ_BYTE)           /* r = the next byte. Exits if the input's buffer is empty. */       \
    OP(T_WRITE_BYTE)          /* Writes the low byte of a. Exits if the buffer is full. */         \
    OP(T_WRITE_NUMBER)        /* Writes a in hexadecimal. Exits if the buffer is nearly full. */   \
    /* The queue, when it is not promoted */                                                       \
    OP(T_ENQUEUE)             /* Adds a at the back. Exits if the ring would have to grow. */      \
    OP(T_DEQUEUE)             /* r = the front item, which is removed; or 0 if there is none. */   \
    OP(T_ROLL_LEFT)           /* Moves the front item to the back, a times. */                     \
    OP(T_ROLL_RIGHT)          /* Moves the back item to the front, a times. */                     \
    OP(T_ROLL)                /* Rolls left by the signed count a, the shorter way round. */       \
    OP(T_CLEAR)               /* Empties the queue. */                                             \
    /* Guards that do nothing else */                                                              \
    OP(T_EXIT_IF_ZERO)        /* Exits if a is 0. */                                               \
    OP(T_EXIT_IF_NOT_ZERO)    /* Exits unless a is 0. */                                           \
    /* The last operation of an exit */                                                            \
    OP(T_REPEAT)              /* Goes back to this trace's start. */                               \
    OP(T_JUMP)                /* Goes to the trace that it is linked to, or else stops. */         \
    OP(T_INTERPRET)           /* Stops, and hands the next step to the plain interpreter. */       \
    /* Superinstructions */                                                                        \
    OP(T_DIVIDE)              /* T_QUOTIENT, T_REMAINDER */                                        \
    OP(T_REPEAT_IF_ZERO)      /* T_EXIT_IF_NOT_ZERO, T_REPEAT */                                   \
    OP(T_REPEAT_IF_NOT_ZERO)  /* T_EXIT_IF_ZERO, T_REPEAT */                                       \
    OP(T_ADD_AND_REPEAT)      /* T_ADD, T_EXIT_IF_ZERO on its result, T_REPEAT */                  \
    OP(T_SUBTRACT_AND_REPEAT) /* T_SUBTRACT, T_EXIT_IF_ZERO on its result, T_REPEAT */
/* clang-format on */

typedef enum TraceOpcode {
    TRACE_OPS(DISPATCH_ENUMERATOR)
} TraceOpcode;

/* Whether computing its result is all that the operation does. */
static inline bool is_pure(TraceOpcode opcode)
{
    return opcode <= T_REMAINDER;
}

/* Whether the operation never goes on to the one after it. */
static inline bool ends_trace(TraceOpcode opcode)
{
    return opcode >= T_REPEAT && opcode != T_DIVIDE;
}

typedef struct TraceOp {
    TraceOpcode opcode;
    uint32_t steps; /* For an exit: how many steps the trace has taken by then. */
    union {
        struct {
            uint64_t *result;
            const uint64_t *a, *b;
        };
        TraceEntry target; /* For an exit: where the program goes on. */
    };
    struct TraceOp *other; /* The side exit of a guard, or the trace that a T_JUMP is linked to. */
} TraceOp;

/* Runs the trace that starts at this operation, and those that are linked to it, until one stops or
 * the fuel no longer covers MOST_TRACE_STEPS. Returns the last operation of the exit that it took.
 */
TraceOp *o815_run_trace(O815Machine *m, TraceOp *trace);

#endif
