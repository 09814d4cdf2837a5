/* A trace before its values have places: what a stretch of instructions computes, found by running
 * it on names instead of numbers. */
#ifndef O815_SKETCH_H
#define O815_SKETCH_H

#include "lang/o815/trace.h"

/* The index of a node. Those below SLOT_COUNT stand for what the slots hold at the start. */
typedef uint16_t Name;

enum {
    NO_NAME = UINT16_MAX,
    MOST_NODES = SLOT_COUNT + 3 * MOST_TRACE_STEPS,
    MOST_EXITS = MOST_TRACE_STEPS + 1,
};

typedef struct Exit {
    TraceOpcode opcode; /* T_REPEAT, T_JUMP or T_INTERPRET. */
    Place place;
    uint32_t steps;
    Name slots[SLOT_COUNT]; /* What each must hold, or NO_NAME where that does not matter. */
} Exit;

typedef enum NodeKind {
    NODE_SLOT,
    NODE_CONSTANT,
    NODE_OPERATION,
} NodeKind;

typedef struct Node {
    NodeKind kind;
    TraceOpcode opcode;
    Name a, b; /* The operands, or NO_NAME. */
    uint64_t constant;
    const Exit *exit; /* The operation's exit, or NULL. */
} Node;

typedef struct Sketch {
    Node nodes[MOST_NODES];
    size_t node_count;
    Exit exits[MOST_EXITS]; /* The last is taken at the end. */
    size_t exit_count;
} Sketch;

void sketch_trace(Sketch *sketch, const Machine *m, Place start);

/* Turns the sketch into operations on these slots, in a new block of the run's. */
TraceOp *sketch_assemble(Run *run, const Sketch *sketch, uint64_t slots[SLOT_COUNT]);

#endif
