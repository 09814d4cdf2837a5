/* Code generation, from the IR to a trace: dead-code elimination, a location for each value, the
 * operations of the main line and then of each side exit, and last a peephole pass. */
#include "lang/o815/trace/ir.h"

#include <assert.h>

typedef struct Generator {
    const TraceIr *ir;
    uint64_t *slots;
    uint16_t last_use[MOST_NODES]; /* The last node that needs each value, or 0 if none does. */
    uint64_t *locations[MOST_NODES];
    uint64_t *spare; /* Breaks a cycle of moves. */
    TraceOp *ops;    /* NULL while they are only being counted. */
    size_t op_count;
} Generator;

/* Whether computing its result is all that the operation does. */
static bool is_pure(TraceOpcode opcode)
{
    return opcode == T_ADD || opcode == T_SUBTRACT || opcode == T_MULTIPLY ||
           opcode == T_QUOTIENT || opcode == T_REMAINDER;
}

static bool is_emitted(const Generator *g, size_t id)
{
    const IrNode *node = &g->ir->nodes[id];
    return node->kind == NODE_OPERATION && (g->last_use[id] || !is_pure(node->opcode));
}

static void note_use(Generator *g, ValueId id, size_t user)
{
    if (id != NO_VALUE && !g->last_use[id])
        g->last_use[id] = (uint16_t)user;
}

static void note_exit(Generator *g, const IrExit *exit, size_t user)
{
    for (size_t i = 0; exit && i < SLOT_COUNT; i++)
        note_use(g, exit->slots[i], user);
}

static const IrExit *last_exit(const TraceIr *ir)
{
    return &ir->exits[ir->exit_count - 1];
}

/* Goes backward, so the first use that it meets is the last, and a node's own fate is known before
 * it can keep its operands alive. */
static void find_uses(Generator *g)
{
    note_exit(g, last_exit(g->ir), g->ir->node_count);
    for (size_t id = g->ir->node_count; id-- > 0;) {
        const IrNode *node = &g->ir->nodes[id];
        if (is_emitted(g, id)) {
            note_use(g, node->a, id);
            note_use(g, node->b, id);
            note_exit(g, node->exit, id);
        }
    }
}

/* Register allocation. A result goes straight to the slot that wants it at the end, if the slot's
 * first value is dead by then, which saves a move (coalescing). Every other value gets a cell of
 * its own. Returns false if there is no room for those. */
static bool allocate_locations(Generator *g, O815TraceCache *cache)
{
    const TraceIr *ir = g->ir;
    size_t cell_count = 1;
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        g->locations[slot] = &g->slots[slot];
        const ValueId id = last_exit(ir)->slots[slot];
        if (id != NO_VALUE && ir->nodes[id].kind == NODE_OPERATION && !g->locations[id] &&
            g->last_use[slot] <= id)
            g->locations[id] = &g->slots[slot];
    }
    for (size_t id = SLOT_COUNT; id < ir->node_count; id++)
        cell_count += !g->locations[id] && g->last_use[id];

    uint64_t *cell = g->spare = trace_cache_allocate(cache, cell_count * sizeof *cell);
    if (!cell)
        return false;
    for (size_t id = SLOT_COUNT; id < ir->node_count; id++) {
        if (!g->locations[id]) {
            g->locations[id] = g->last_use[id] ? ++cell : g->spare;
            *g->locations[id] = ir->nodes[id].constant;
        }
    }
    return true;
}

static void emit(Generator *g, TraceOp op)
{
    if (g->ops)
        g->ops[g->op_count] = op;
    g->op_count++;
}

static const uint64_t *location_of(const Generator *g, ValueId id)
{
    return id == NO_VALUE ? NULL : g->locations[id];
}

static bool is_source(const uint64_t *const sources[SLOT_COUNT], const uint64_t *location)
{
    for (size_t i = 0; i < SLOT_COUNT; i++)
        if (sources[i] == location)
            return true;
    return false;
}

/* An exit fills all its slots at once, from values that may lie in those very slots: a parallel
 * move. A slot can be written as soon as no other move reads it. If there is no such slot, the
 * moves form a cycle, and one value steps aside. So  X, Y = Y, X  becomes  spare = Y; Y = X; X =
 * spare.
 *
 * Emits one move, and returns false if none was left. */
static bool emit_move(Generator *g, const uint64_t *sources[SLOT_COUNT])
{
    const uint64_t *blocked = NULL;
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if (sources[i] && !is_source(sources, &g->slots[i])) {
            emit(g, (TraceOp){.opcode = T_MOVE, .result = &g->slots[i], .a = sources[i]});
            sources[i] = NULL;
            return true;
        }
        blocked = sources[i] ? &g->slots[i] : blocked;
    }
    if (!blocked)
        return false;
    emit(g, (TraceOp){.opcode = T_MOVE, .result = g->spare, .a = blocked});
    for (size_t i = 0; i < SLOT_COUNT; i++)
        sources[i] = sources[i] == blocked ? g->spare : sources[i];
    return true;
}

static void emit_exit(Generator *g, const IrExit *exit)
{
    const uint64_t *sources[SLOT_COUNT];
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const uint64_t *location = location_of(g, exit->slots[i]);
        sources[i] = location == &g->slots[i] ? NULL : location;
    }
    while (emit_move(g, sources))
        continue;
    emit(g, (TraceOp){.opcode = exit->opcode, .steps = exit->steps, .target = exit->target});
}

/* Returns how many operations the main line has. */
static size_t emit_trace(Generator *g)
{
    const TraceIr *ir = g->ir;
    g->op_count = 0;
    for (size_t id = 0; id < ir->node_count; id++) {
        const IrNode *node = &ir->nodes[id];
        if (is_emitted(g, id))
            emit(g, (TraceOp){.opcode = node->opcode,
                              .result = g->locations[id],
                              .a = location_of(g, node->a),
                              .b = location_of(g, node->b)});
    }
    emit_exit(g, last_exit(ir));
    const size_t main_line = g->op_count;

    for (size_t id = 0, index = 0; id < ir->node_count; index += is_emitted(g, id++)) {
        if (ir->nodes[id].exit) {
            if (g->ops)
                g->ops[index].other = &g->ops[g->op_count];
            emit_exit(g, ir->nodes[id].exit);
        }
    }
    return main_line;
}

/* The superinstruction that does the work of this operation and the next, if there is one. */
static TraceOpcode fuse(const TraceOp *op)
{
    const TraceOp *next = op + 1;
    if (op->opcode == T_QUOTIENT && next->opcode == T_REMAINDER)
        return T_DIVIDE;
    if (op->opcode == T_EXIT_IF_ZERO && next->opcode == T_REPEAT)
        return T_REPEAT_IF_NOT_ZERO;
    if (op->opcode == T_EXIT_IF_NOT_ZERO && next->opcode == T_REPEAT)
        return T_REPEAT_IF_ZERO;
    if ((op->opcode == T_ADD || op->opcode == T_SUBTRACT) && next->opcode == T_REPEAT_IF_NOT_ZERO &&
        next->a == op->result)
        return op->opcode == T_ADD ? T_ADD_AND_REPEAT : T_SUBTRACT_AND_REPEAT;
    return op->opcode;
}

TraceOp *trace_generate(O815TraceCache *cache, const TraceIr *ir, uint64_t slots[SLOT_COUNT])
{
    assert(ir->exit_count > 0);
    Generator g = {.ir = ir};
    g.slots = slots;
    find_uses(&g);
    if (!allocate_locations(&g, cache))
        return NULL;
    emit_trace(&g);
    g.ops = trace_cache_allocate(cache, g.op_count * sizeof *g.ops);
    if (!g.ops)
        return NULL;

    /* Backward, so that a superinstruction can take in another. */
    for (size_t i = emit_trace(&g) - 1; i-- > 0;)
        g.ops[i].opcode = fuse(&g.ops[i]);
    return g.ops;
}
