#include "lang/x7/trace/cache.h"

#include <string.h>

typedef struct Trace {
    Route route;
    MicroOp ops[];
} Trace;

enum {
    ROOM_FOR_TRACES = 4 << 20,
    LARGEST_TRACE = sizeof(Trace) + MOST_MICRO_OPS * sizeof(MicroOp),
    HOT = 3, /* How many counted visits make an operation worth compiling. */
    LONGEST_STRIDE = 1 << 17,
    LONG_COUNT = 1000,
};

_Static_assert((int)HOT < (int)FIRST_ANCHOR && FIRST_ANCHOR + MOST_ANCHORS <= UINT16_MAX,
               "a heat can count visits, or number any anchor");

/* The block holds the cache, the registers, the compiler's note on each variable, and the traces.
 */
static bool open_cache(X7Machine *m)
{
    State *state = &m->state;
    const size_t register_count = FIRST_VARIABLE + state->variable_count;
    const size_t notes_size = (state->variable_count + 1) / 2 * 2 * sizeof(uint32_t);
    const size_t first_trace = sizeof(TraceCache) + register_count * sizeof(Value) + notes_size;
    TraceCache *cache = memory_alloc_exempt(m->heap, first_trace + ROOM_FOR_TRACES);
    if (!cache)
        return false;
    cache->size = first_trace + ROOM_FOR_TRACES;
    cache->used = cache->first_trace = first_trace;
    cache->stride = cache->countdown = 1;
    cache->serial = 0;
    cache->anchor_count = 0;

    Value *registers = (Value *)(cache + 1);
    compiler_open(&cache->compiler, m, registers,
                  memset(registers + register_count, 0, notes_size));
    cache->own_variables = state->variables;
    state->variables = registers + FIRST_VARIABLE;
    for (size_t i = 0; i < state->variable_count; i++)
        state->variables[i] = cache->own_variables[i];
    m->cache = cache;
    return true;
}

static void empty_cache(TraceCache *cache)
{
    while (cache->anchor_count > 0)
        cache->anchors[--cache->anchor_count].op->heat = 0;
    cache->used = cache->first_trace;
    cache->compiler.constant_count = 0;
}

void trace_cache_close(X7Machine *m)
{
    TraceCache *cache = m->cache;
    if (!cache)
        return;
    empty_cache(cache);
    for (size_t i = 0; i < m->state.variable_count; i++)
        cache->own_variables[i] = m->state.variables[i];
    m->state.variables = cache->own_variables;
    m->cache = NULL;
    memory_free_exempt(m->heap, cache, cache->size);
}

/* A side trace cannot be refused, as only it can bring the state up to date. So a full cache still
 * has room for one, which is run but not kept. */
static bool is_full(const TraceCache *cache)
{
    return cache->size - cache->used < 2 * (size_t)LARGEST_TRACE ||
           cache->anchor_count == MOST_ANCHORS;
}

static MicroOp *compile(TraceCache *cache, const Route *route, bool keep)
{
    Trace *trace = (Trace *)((uint8_t *)cache + cache->used);
    trace->route = *route;
    trace->route.serial = ++cache->serial;
    route->anchor->trace_count++;
    const size_t count = compile_trace(&cache->compiler, &trace->route, trace->ops);
    if (keep)
        cache->used += sizeof *trace + count * sizeof(MicroOp);
    return trace->ops;
}

static Anchor *anchor_of(X7Machine *m, const Op *place)
{
    TraceCache *cache = m->cache;
    Op *op = &m->code.ops[place - m->code.ops];
    if (op->heat < FIRST_ANCHOR) {
        cache->anchors[cache->anchor_count] = (Anchor){op};
        op->heat = (uint16_t)(FIRST_ANCHOR + cache->anchor_count++);
    }
    return &cache->anchors[op->heat - FIRST_ANCHOR];
}

/* Only a trace can go through a long `iE` without making the list. */
static bool starts_long_count(const State *state, const Op *op)
{
    return is_counting_loop(op) && state_height(state) > 0 && is_small(state->top[-1]) &&
           small_of(state->top[-1]) > LONG_COUNT;
}

static bool has_become_hot(X7Machine *m, const Op *op)
{
    if (m->cache) {
        if (--m->cache->countdown > 0)
            return false;
        m->cache->countdown = m->cache->stride;
    }
    if (op->heat >= HOT || starts_long_count(&m->state, op))
        return true;
    m->code.ops[op - m->code.ops].heat++;
    return false;
}

MicroOp *trace_visit(X7Machine *m, const Op *op)
{
    if (m->cache && is_full(m->cache)) {
        /* A program with more hot code than fits should spend its time running, not compiling. */
        m->cache->stride = (unsigned)size_min(128 * (size_t)m->cache->stride, LONGEST_STRIDE);
        empty_cache(m->cache);
    }
    MicroOp *trace = trace_at(m, op);
    if (trace || !has_become_hot(m, op) || (!m->cache && !open_cache(m)))
        return trace;
    Anchor *anchor = anchor_of(m, op);
    anchor->at_op = compile(m->cache, &(Route){.anchor = anchor}, true);
    return anchor->at_op;
}

MicroOp *trace_for_pass(X7Machine *m, const Op *opener)
{
    if (is_full(m->cache))
        return NULL;
    Anchor *anchor = anchor_of(m, opener);
    if (!anchor->at_pass)
        anchor->at_pass = compile(m->cache, &(Route){.anchor = anchor, .starts_pass = true}, true);
    return anchor->at_pass;
}

MicroOp *trace_for_failure(X7Machine *m, MicroOp *guard, Failure failure)
{
    const Trace *trace = (const Trace *)((uint8_t *)(guard - guard->number) - offsetof(Trace, ops));
    Route route = trace->route;
    const size_t before = route.turn_count > 0 ? route.turns[route.turn_count - 1].guard + 1U : 0;
    assert(route.turn_count < MOST_TURNS);
    route.turns[route.turn_count++] =
        (Turn){(uint16_t)(before + guard->number), (uint16_t)failure, route.serial};
    const bool keep = !is_full(m->cache);
    MicroOp *side_trace = compile(m->cache, &route, keep);
    if (keep)
        guard->side_traces[failure] = side_trace;
    return side_trace;
}
