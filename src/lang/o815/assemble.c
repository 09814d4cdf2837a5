/* From a sketch to a trace: drops what is never used, finds each value a home, and writes the
 * operations, first the main line and then each exit. */
#include "lang/o815/sketch.h"

typedef struct Assembler {
    const Sketch *sketch;
    uint64_t *slots;
    uint16_t last_use[MOST_NODES]; /* The last node that needs each value, or 0 if none does. */
    uint64_t *homes[MOST_NODES];
    uint64_t *spare; /* Breaks a cycle of moves. */
    TraceOp *ops;    /* NULL while they are only being counted. */
    size_t op_count;
} Assembler;

static bool is_pure(TraceOpcode opcode)
{
    return opcode >= T_ADD && opcode <= T_REMAINDER;
}

static bool is_emitted(const Assembler *a, size_t name)
{
    const Node *node = &a->sketch->nodes[name];
    return node->kind == NODE_OPERATION && (a->last_use[name] || !is_pure(node->opcode));
}

static void note_use(Assembler *a, Name name, size_t user)
{
    if (name != NO_NAME && !a->last_use[name])
        a->last_use[name] = (uint16_t)user;
}

static void note_exit(Assembler *a, const Exit *exit, size_t user)
{
    for (size_t i = 0; exit && i < SLOT_COUNT; i++)
        note_use(a, exit->slots[i], user);
}

static const Exit *last_exit(const Sketch *sketch)
{
    return &sketch->exits[sketch->exit_count - 1];
}

static void find_uses(Assembler *a)
{
    note_exit(a, last_exit(a->sketch), a->sketch->node_count);
    for (size_t name = a->sketch->node_count; name-- > 0;) {
        const Node *node = &a->sketch->nodes[name];
        if (is_emitted(a, name)) {
            note_use(a, node->a, name);
            note_use(a, node->b, name);
            note_exit(a, node->exit, name);
        }
    }
}

/* A result goes straight to the slot that wants it at the end, if the slot's first value is done
 * with by then. Every other value gets a cell of its own. */
static void find_homes(Assembler *a, Run *run)
{
    const Sketch *sketch = a->sketch;
    size_t cell_count = 1;
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        a->homes[slot] = &a->slots[slot];
        const Name name = last_exit(sketch)->slots[slot];
        if (name != NO_NAME && sketch->nodes[name].kind == NODE_OPERATION && !a->homes[name] &&
            a->last_use[slot] <= name)
            a->homes[name] = &a->slots[slot];
    }
    for (size_t name = SLOT_COUNT; name < sketch->node_count; name++)
        cell_count += !a->homes[name] && a->last_use[name];

    uint64_t *cell = a->spare = memory_alloc(&run->heap, cell_count * sizeof *cell);
    for (size_t name = SLOT_COUNT; name < sketch->node_count; name++) {
        if (!a->homes[name]) {
            a->homes[name] = a->last_use[name] ? ++cell : a->spare;
            *a->homes[name] = sketch->nodes[name].constant;
        }
    }
}

static void emit(Assembler *a, TraceOp op)
{
    if (a->ops)
        a->ops[a->op_count] = op;
    a->op_count++;
}

static const uint64_t *home_of(const Assembler *a, Name name)
{
    return name == NO_NAME ? NULL : a->homes[name];
}

static bool is_source(const uint64_t *const sources[SLOT_COUNT], const uint64_t *home)
{
    for (size_t i = 0; i < SLOT_COUNT; i++)
        if (sources[i] == home)
            return true;
    return false;
}

/* Emits one of the moves that are left, or else breaks a cycle. Returns false if none is left. */
static bool emit_move(Assembler *a, const uint64_t *sources[SLOT_COUNT])
{
    const uint64_t *blocked = NULL;
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if (sources[i] && !is_source(sources, &a->slots[i])) {
            emit(a, (TraceOp){.opcode = T_MOVE, .result = &a->slots[i], .a = sources[i]});
            sources[i] = NULL;
            return true;
        }
        blocked = sources[i] ? &a->slots[i] : blocked;
    }
    if (!blocked)
        return false;
    emit(a, (TraceOp){.opcode = T_MOVE, .result = a->spare, .a = blocked});
    for (size_t i = 0; i < SLOT_COUNT; i++)
        sources[i] = sources[i] == blocked ? a->spare : sources[i];
    return true;
}

static void emit_exit(Assembler *a, const Exit *exit)
{
    const uint64_t *sources[SLOT_COUNT];
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const uint64_t *home = home_of(a, exit->slots[i]);
        sources[i] = home == &a->slots[i] ? NULL : home;
    }
    while (emit_move(a, sources))
        continue;
    emit(a, (TraceOp){.opcode = exit->opcode, .steps = exit->steps, .place = exit->place});
}

/* Returns how many operations the main line has. */
static size_t emit_trace(Assembler *a)
{
    const Sketch *sketch = a->sketch;
    a->op_count = 0;
    for (size_t name = 0; name < sketch->node_count; name++) {
        const Node *node = &sketch->nodes[name];
        if (is_emitted(a, name))
            emit(a, (TraceOp){.opcode = node->opcode,
                              .result = a->homes[name],
                              .a = home_of(a, node->a),
                              .b = home_of(a, node->b)});
    }
    emit_exit(a, last_exit(sketch));
    const size_t main_line = a->op_count;

    for (size_t name = 0, index = 0; name < sketch->node_count; index += is_emitted(a, name++)) {
        if (sketch->nodes[name].exit) {
            if (a->ops)
                a->ops[index].other = &a->ops[a->op_count];
            emit_exit(a, sketch->nodes[name].exit);
        }
    }
    return main_line;
}

/* The operation that does the work of this one and the next. */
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

TraceOp *sketch_assemble(Run *run, const Sketch *sketch, uint64_t slots[SLOT_COUNT])
{
    Assembler a = {.sketch = sketch};
    a.slots = slots;
    find_uses(&a);
    find_homes(&a, run);
    emit_trace(&a);
    a.ops = memory_alloc(&run->heap, a.op_count * sizeof *a.ops);
    for (size_t i = emit_trace(&a) - 1; i-- > 0;)
        a.ops[i].opcode = fuse(&a.ops[i]);
    return a.ops;
}
