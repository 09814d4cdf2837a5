#include "lang/x7/trace/cache.h"

#include "lang/x7/trace/log.h"
#include "lang/x7/trace/trace.h"

#include <string.h>

enum {
    ROOM_FOR_TRACES = 4 << 20,
    LARGEST_TRACE = sizeof(Trace) + MOST_TRACE_OPS * sizeof(IrOp),
    WORK_PER_TRACE = 12, /* What starting a recording costs, in units of one operation's. */
};

_Static_assert((int)HEAT_HOT < (int)FIRST_TREE && MOST_TREES <= UINT16_MAX,
               "a heat can count visits, or be the index of any tree");

/* The block holds the cache, the registers, the recorder's note on each variable, and the traces,
 * in that order. The variables move into the registers, so that IR can use them as operands. */
bool cache_open(X7Machine *m)
{
    State *state = &m->state;
    const size_t register_count = FIRST_VARIABLE + state->variable_count;
    const size_t notes_size = (state->variable_count + 1) / 2 * 2 * sizeof(uint32_t);
    const size_t first_trace = sizeof(TraceCache) + register_count * sizeof(Value) + notes_size;
    TraceCache *cache = memory_alloc_exempt(m->heap, first_trace + ROOM_FOR_TRACES);
    if (!cache)
        return false;
    memset(cache, 0, offsetof(TraceCache, trees) + FIRST_TREE * sizeof(TraceTree));
    cache->size = first_trace + ROOM_FOR_TRACES;
    cache->used = cache->first_trace = first_trace;
    cache->tree_count = FIRST_TREE;
    cache->switch_count = 0;

    Value *registers = (Value *)(cache + 1);
    recorder_open(&cache->recorder, m, registers,
                  memset(registers + register_count, 0, notes_size));
    cache->own_variables = state->variables;
    state->variables = registers + FIRST_VARIABLE;
    for (size_t i = 0; i < state->variable_count; i++)
        state->variables[i] = cache->own_variables[i];
    m->cache = cache;
    return true;
}

void x7_discard_traces(X7Machine *m)
{
    TraceCache *cache = m->cache;
    if (!cache)
        return;
    cache_flush(cache);
    for (size_t i = 0; i < m->state.variable_count; i++)
        cache->own_variables[i] = m->state.variables[i];
    m->state.variables = cache->own_variables;
    m->cache = NULL;
    memory_free_exempt(m->heap, cache, cache->size);
}

bool cache_is_full(const TraceCache *cache)
{
    return cache->size - cache->used < LARGEST_TRACE || cache->tree_count + 2 > MOST_TREES;
}

void cache_flush(TraceCache *cache)
{
    while (cache->tree_count > FIRST_TREE)
        cache->trees[--cache->tree_count].op->heat = HEAT_COLD;
    cache->used = cache->first_trace;
    cache->switch_count = 0;
    cache->work_at_flush = cache->work;
    recorder_reset(&cache->recorder);
}

TraceTree *cache_tree_at(TraceCache *cache, Op *op)
{
    if (op->heat < FIRST_TREE) {
        assert(!cache_is_full(cache));
        op->heat = (uint16_t)cache->tree_count;
        cache->trees[cache->tree_count++] = (TraceTree){.op = op};
        if (op->kind == OP_OPEN && has_trait(op, TRAIT_LOOPS))
            cache->trees[cache->tree_count++] = (TraceTree){.op = op, .starts_pass = true};
    }
    return &cache->trees[op->heat];
}

static Trace *trace_at_offset(TraceCache *cache, size_t offset)
{
    return (Trace *)((uint8_t *)cache + offset);
}

static size_t size_of(const Trace *trace)
{
    return sizeof *trace + trace->op_count * sizeof(IrOp);
}

/* Whether a run of the trace saves too little to pay for a switch to the plain interpreter. A plain
 * step costs about as much as three operations of IR, and so does the switch. */
static bool saves_too_little(const Recorder *r)
{
    return 3 * most_steps(r) < r->path_length + 3;
}

/* Records a trace at the end of the cache. The header says which. */
static IrOp *add_trace(TraceCache *cache, const Trace *header)
{
    assert(!cache_is_full(cache));
    Recorder *r = &cache->recorder;
    Trace *trace = trace_at_offset(cache, cache->used);
    *trace = *header;
    trace->number = ++cache->last_number;
    trace->tree->trace_count++;
    record_trace(r, trace);
    trace->is_loss = saves_too_little(r);
    cache->used += size_of(trace);
    cache->work += WORK_PER_TRACE + r->path_length;

    X7Machine *m = r->machine;
    m->trace_counts.traces++;
    m->trace_counts.side_traces += trace->parent != NULL;
    if (m->run->settings.shows_traces)
        log_trace(r);
    clock_poll(m->heap->clock, r->path_length * 16);
    return trace->ops;
}

IrOp *cache_add_root(TraceCache *cache, TraceTree *tree)
{
    tree->root = add_trace(cache, &(Trace){tree});
    return tree->root;
}

IrOp *cache_add_side_trace(TraceCache *cache, IrOp *guard, Failure failure)
{
    Trace *parent = trace_of(guard);
    IrOp *side_trace = add_trace(
        cache, &(Trace){parent->tree, parent, .guard = guard->index, .failure = (uint8_t)failure});
    guard->guard.side_traces[failure] = (uint32_t)((uint8_t *)side_trace - (uint8_t *)guard);
    IrOp *row = cache->switch_count < MOST_SWITCHES ? switch_find_row(trace_of(side_trace)) : NULL;
    if (row) {
        switch_install(&cache->switches[cache->switch_count], (uint8_t)cache->switch_count, row);
        cache->switch_count++;
        if (cache->recorder.machine->run->settings.shows_traces)
            log_switch(&cache->recorder, row);
    }
    return side_trace;
}

/* Only the last operation of a trace can have a link to a tree. */
void cache_unlink(TraceCache *cache, TraceTree *tree)
{
    for (size_t offset = cache->first_trace; offset < cache->used; cache->work++) {
        Trace *trace = trace_at_offset(cache, offset);
        IrOp *last = &trace->ops[trace->op_count - 1];
        if (last->next == tree->root)
            last->next = NULL;
        offset += size_of(trace);
    }
    tree->root = NULL;
}
