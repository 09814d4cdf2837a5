/* The intermediate representation (IR) of a trace. It is straight-line code in static single
 * assignment (SSA) form: each value is computed once, and is named by the node that computes it.
 * trace.h lists the operations, and follows an example from its source to its IR. */
#ifndef O815_IR_H
#define O815_IR_H

#include "lang/o815/trace/trace.h"

/* The index of a node. The first SLOT_COUNT nodes stand for what the slots hold at the start. */
typedef uint16_t ValueId;

enum {
    NO_VALUE = UINT16_MAX,

    /* No instruction adds more nodes than a division: a guard, a quotient and a remainder. */
    MOST_NODES = SLOT_COUNT + 3 * MOST_TRACE_STEPS,
    MOST_EXITS = MOST_TRACE_STEPS + 1,
};

_Static_assert(MOST_NODES < NO_VALUE, "every node needs a ValueId");

/* A way out of the trace. */
typedef struct IrExit {
    TraceOpcode opcode; /* T_REPEAT, T_JUMP or T_INTERPRET. */
    TraceEntry target;  /* Where the program goes on. */
    uint32_t steps;     /* How many steps the trace has taken by then. */

    /* The value that each slot must hold after the exit, or NO_VALUE if nothing will read it. */
    ValueId snapshot[SLOT_COUNT];
} IrExit;

typedef enum IrNodeKind {
    NODE_SLOT,      /* What a slot holds when the trace starts. */
    NODE_CONSTANT,  /* The number in `constant`. */
    NODE_OPERATION, /* `opcode`, applied to `a` and `b`. */
} IrNodeKind;

typedef struct IrNode {
    IrNodeKind kind;
    TraceOpcode opcode;
    ValueId a, b; /* The operands, which are earlier nodes, or NO_VALUE. */
    uint64_t constant;
    const IrExit *exit; /* The side exit if the operation is a guard, and else NULL. */
} IrNode;

typedef struct TraceIr {
    IrNode nodes[MOST_NODES];
    size_t node_count;
    IrExit exits[MOST_EXITS]; /* The side exits in order, and then the exit at the end. */
    size_t exit_count;

    /* For the log: why recording stopped before a jump or the program's end did it, or NULL. */
    const char *why_cut_short;
} TraceIr;

/* Returns the exit that is taken if every guard holds. */
static inline const IrExit *last_exit(const TraceIr *ir)
{
    return &ir->exits[ir->exit_count - 1];
}

/* Records the trace that starts at this entry. It reads the machine's code, and runs nothing. */
void o815_record_trace(TraceIr *ir, const O815Machine *m, TraceEntry start);

/* Compiles the IR to operations on these slots. Returns NULL if the cache has no room for them. */
TraceOp *o815_compile_trace(O815TraceCache *cache, const TraceIr *ir, uint64_t slots[SLOT_COUNT]);

#endif
