/* Compiles the IR to a trace, in four passes:
 *
 *   1. find_uses finds the last use of each value. A value with none is dead code, and is left out.
 *   2. allocate_locations gives each value a slot or a cell to live in.
 *   3. emit_trace writes the main line, which runs if every guard holds, and then each side exit.
 *   4. fuse puts superinstructions into the main line (a peephole pass). */
#include "lang/o815/trace/ir.h"

#include <assert.h>

typedef struct Generator {
    const TraceIr *ir;
    uint64_t *slots;
    uint16_t last_use[MOST_NODES]; /* The last node that needs each value, or 0 if none does. */
    uint64_t *locations[MOST_NODES];
    uint64_t *spare; /* A cell for results that nothing reads, and for breaking a cycle of moves. */
    TraceOp *ops;    /* NULL on the first call of emit_trace, which only counts them. */
    size_t op_count;
} Generator;

/* Whether the node becomes code: it is an operation that has an effect, or whose result is used. */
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

/* Notes a use of each value in the exit's snapshot. The exit may be NULL. */
static void note_exit(Generator *g, const IrExit *exit, size_t user)
{
    for (size_t i = 0; exit && i < SLOT_COUNT; i++)
        note_use(g, exit->snapshot[i], user);
}

/* Fills in last_use. It goes backward, so the first use that it meets is the last one, and it knows
 * whether a node is dead before that node can keep its operands alive. */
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

/* Gives each value a location (register allocation). Returns false if the cache has no room.
 *
 * If the last snapshot wants a result in a slot, and the slot's first value is no longer needed by
 * then, the result is computed straight into that slot, which saves a move (coalescing). Every
 * other value gets a cell of its own. The cell of a constant is filled here, once. */
static bool allocate_locations(Generator *g, O815TraceCache *cache)
{
    const TraceIr *ir = g->ir;
    size_t cell_count = 1;
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        g->locations[slot] = &g->slots[slot];
        const ValueId id = last_exit(ir)->snapshot[slot];
        if (id != NO_VALUE && ir->nodes[id].kind == NODE_OPERATION && !g->locations[id] &&
            g->last_use[slot] <= id)
            g->locations[id] = &g->slots[slot];
    }
    for (size_t id = SLOT_COUNT; id < ir->node_count; id++)
        cell_count += !g->locations[id] && g->last_use[id];

    uint64_t *cell = g->spare = o815_cache_allocate(cache, cell_count * sizeof *cell);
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

/* Whether one of the moves that are still to be made reads this location. */
static bool is_source(const uint64_t *const sources[SLOT_COUNT], const uint64_t *location)
{
    for (size_t i = 0; i < SLOT_COUNT; i++)
        if (sources[i] == location)
            return true;
    return false;
}

/* Emits one move of a snapshot, and returns false if none was left. sources[i] is the location that
 * slot i has yet to be filled from, or NULL.
 *
 * The values of a snapshot may lie in the very slots that it fills, so the order matters (a
 * parallel move). A slot can be written as soon as no other move reads it. If there is no such
 * slot, the moves form a cycle, and one value steps aside into the spare cell:
 *
 *     X, Y = Y, X    becomes    spare = Y;  Y = X;  X = spare */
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

/* Emits the moves that put the snapshot into the slots, and then the operation that leaves. */
static void emit_exit(Generator *g, const IrExit *exit)
{
    const uint64_t *sources[SLOT_COUNT];
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const uint64_t *location = location_of(g, exit->snapshot[i]);
        sources[i] = location == &g->slots[i] ? NULL : location;
    }
    while (emit_move(g, sources))
        continue;
    emit(g, (TraceOp){.opcode = exit->opcode, .steps = exit->steps, .target = exit->target});
}

/* Emits the main line and then the side exits. Returns how many operations the main line has. */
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

    /* `index` follows `id` through the main line, to point each guard at its exit. */
    for (size_t id = 0, index = 0; id < ir->node_count; index += is_emitted(g, id++)) {
        if (ir->nodes[id].exit) {
            if (g->ops)
                g->ops[index].other = &g->ops[g->op_count];
            emit_exit(g, ir->nodes[id].exit);
        }
    }
    return main_line;
}

/* Returns the superinstruction that does the work of this operation and the next, or else the
 * operation's own opcode. */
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

TraceOp *o815_compile_trace(O815TraceCache *cache, const TraceIr *ir, uint64_t slots[SLOT_COUNT])
{
    assert(ir->exit_count > 0);
    Generator g = {.ir = ir};
    g.slots = slots;
    find_uses(&g);
    if (!allocate_locations(&g, cache))
        return NULL;
    emit_trace(&g);
    g.ops = o815_cache_allocate(cache, g.op_count * sizeof *g.ops);
    if (!g.ops)
        return NULL;

    /* This goes backward, so that one superinstruction can become part of a longer one. */
    for (size_t i = emit_trace(&g) - 1; i-- > 0;)
        g.ops[i].opcode = fuse(&g.ops[i]);
    return g.ops;
}
