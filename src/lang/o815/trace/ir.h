/* The intermediate representation (IR) of a trace: straight-line code in static single assignment
 * (SSA) form, where each value is computed once and is known by the node that computes it.
 * trace.h follows an example through it. */
#ifndef O815_IR_H
#define O815_IR_H

#include "lang/o815/trace/trace.h"

/* The index of a node. Those below SLOT_COUNT stand for what the slots hold at the start. */
typedef uint16_t ValueId;

enum {
    NO_VALUE = UINT16_MAX,

    /* The costliest instruction is a division, with a guard, a quotient and a remainder. */
    MOST_NODES = SLOT_COUNT + 3 * MOST_TRACE_STEPS,
    MOST_EXITS = MOST_TRACE_STEPS + 1,
};

_Static_assert(MOST_NODES < NO_VALUE, "every node needs a ValueId");

/* A way out of the trace, with a snapshot of the machine at that point. */
typedef struct IrExit {
    TraceOpcode opcode; /* T_REPEAT, T_JUMP or T_INTERPRET. */
    TraceEntry target;
    uint32_t steps;            /* How many the trace has taken by then. */
    ValueId slots[SLOT_COUNT]; /* What each must hold, or NO_VALUE where it is dead. */
} IrExit;

typedef enum IrNodeKind {
    NODE_SLOT,
    NODE_CONSTANT,
    NODE_OPERATION,
} IrNodeKind;

typedef struct IrNode {
    IrNodeKind kind;
    TraceOpcode opcode;
    ValueId a, b; /* The operands, which are earlier nodes, or NO_VALUE. */
    uint64_t constant;
    const IrExit *exit; /* The side exit of an operation that is a guard, or NULL. */
} IrNode;

typedef struct TraceIr {
    IrNode nodes[MOST_NODES];
    size_t node_count;
    IrExit exits[MOST_EXITS]; /* The last is taken at the end, and the rest are side exits. */
    size_t exit_count;
} TraceIr;

/* Builds the IR of the trace that starts here. */
void trace_record(TraceIr *ir, const O815Machine *m, TraceEntry start);

/* Turns the IR into operations on these slots. Returns NULL if the cache has no room for them. */
TraceOp *trace_generate(O815TraceCache *cache, const TraceIr *ir, uint64_t slots[SLOT_COUNT]);

#endif
