/* Traces, and the trees that they form. */
#ifndef X7_TRACE_TREE_H
#define X7_TRACE_TREE_H

#include "lang/x7/trace/ir.h"

/* A root trace, and all the side traces that hang from it. */
typedef struct TraceTree {
    IrOp *root; /* NULL until it is compiled, and again once the tree is given up. */
    Op *op;     /* Where it starts. */
    uint32_t trace_count;
    uint8_t penalties; /* How often it has been blamed for a loss of time. */
    bool is_given_up;

    /* If set, `op` opens a loop, and the tree starts a pass of it. The loop's frame is then on top,
     * and has counted the pass, but no checkpoint has been taken and no focus pushed. */
    bool starts_pass;
} TraceTree;

typedef struct Trace {
    TraceTree *tree;
    struct Trace *parent; /* NULL for a root. */
    uint32_t number;      /* Traces are numbered from 1, in the order of their making. */
    uint16_t guard;       /* The index in the parent of the guard that leads here, */
    uint8_t failure;      /* and the Failure by which it does. */
    bool is_loss; /* Running it and then leaving for the plain interpreter takes more time than
                     it saves. */
    uint16_t owners[MOST_OWNERS]; /* The registers that Guard.owners refers to. */
    size_t op_count;
    IrOp ops[];
} Trace;

/* The trace that holds the operation. */
static inline Trace *trace_of(const IrOp *op)
{
    return (Trace *)((uint8_t *)(op - op->index) - offsetof(Trace, ops));
}

/* The side trace of a guard, which has one for this failure. */
static inline IrOp *side_trace_of(IrOp *guard, Failure failure)
{
    return (IrOp *)((uint8_t *)guard + guard->guard.side_traces[failure]);
}

/* The operation of the program at which a JUMP or a CALL goes on. */
static inline const Op *target_of(const IrOp *exit)
{
    return exit->code == IR_CALL ? exit->op + exit->op->operand : exit->op;
}

#endif
