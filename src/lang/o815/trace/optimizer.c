#include "lang/o815/trace/optimizer.h"

#include "lang/o815/trace/ir.h"

#include <string.h>

enum {
    HOT = 3,           /* How often an instruction is arrived at before a trace starts there. */
    NEVER = UINT8_MAX, /* In place of a hotness: there was no room for a trace. */
};

_Static_assert((int)MOST_PROMOTED <= (int)QUEUE_FIRST_CAPACITY,
               "a promoted queue must fit back into any ring");

struct O815Optimizer {
    O815Machine *m;
    O815TraceCache cache;
    uint64_t slots[SLOT_COUNT];
};

static TraceOp *compile(O815Optimizer *o, TraceEntry entry)
{
    O815TraceCache *cache = &o->cache;
    TraceIr ir;
    trace_record(&ir, o->m, entry);
    clock_poll(&o->m->run->clock, ir.node_count);
    TraceOp *trace = trace_generate(cache, &ir, o->slots);
    if (trace)
        trace_cache_add(cache, entry, trace);
    return trace;
}

/* Returns NULL if this is a place for the interpreter. */
static TraceOp *trace_at(O815Optimizer *o, TraceEntry entry)
{
    const O815TraceCache *cache = &o->cache;
    uint8_t *hotness = &cache->hotness[entry.next];
    if (*hotness < HOT) {
        ++*hotness;
        return NULL;
    }
    if (*hotness == NEVER)
        return NULL;
    TraceOp *trace = trace_cache_find(cache, entry);
    if (!trace && !cache->is_full)
        trace = compile(o, entry);
    if (!trace)
        *hotness = NEVER;
    return trace;
}

static TraceEntry present_entry(const O815Machine *m)
{
    const size_t length = queue_length(&m->queue);
    return (TraceEntry){(uint32_t)m->next, length <= MOST_PROMOTED ? (uint32_t)length : IN_RING};
}

/* Moves the state into the slots, runs traces, and moves it back. Returns the exit taken. */
static TraceOp *enter_traces(O815Optimizer *o, TraceOp *trace, TraceEntry start)
{
    O815Machine *m = o->m;
    uint64_t *items = o->slots + REGISTER_COUNT;
    memcpy(o->slots, m->registers, sizeof m->registers);
    for (size_t i = 0; i < promoted_length(start); i++)
        items[i] = queue_take(&m->queue);

    TraceOp *exit = trace_run(m, trace);

    m->next = exit->target.next;
    memcpy(m->registers, o->slots, sizeof m->registers);
    for (size_t i = 0; i < promoted_length(exit->target); i++)
        queue_add(&m->queue, items[i]);
    return exit;
}

/* Returns whether the interpreter must take the next step. */
static bool try_traces(O815Optimizer *o)
{
    O815Machine *m = o->m;
    const size_t count = m->code.instructions.count;
    const TraceEntry entry = present_entry(m);
    TraceOp *trace = trace_at(o, entry);
    if (!trace || !run_can_afford(m->run, MOST_TRACE_STEPS))
        return true;
    TraceOp *exit = enter_traces(o, trace, entry);

    /* Linking: from now on, this exit goes straight to the next trace. */
    if (exit->opcode == T_JUMP && !exit->other && m->next < count)
        exit->other = trace_at(o, exit->target);
    return exit->opcode == T_INTERPRET;
}

O815Optimizer *o815_optimizer_new(O815Machine *m)
{
    O815Optimizer *o = memory_alloc_exempt(&m->run->heap, sizeof *o);
    if (!o)
        return NULL;
    *o = (O815Optimizer){.m = m, .cache = {.heap = &m->run->heap}};
    if (trace_cache_open(&o->cache, m->code.instructions.count))
        return o;
    o815_optimizer_free(o);
    return NULL;
}

void o815_optimizer_free(O815Optimizer *o)
{
    if (!o)
        return;
    trace_cache_empty(&o->cache);
    memory_free_exempt(&o->m->run->heap, o, sizeof *o);
}

void o815_run_optimized(O815Optimizer *o)
{
    O815Machine *m = o->m;
    while (m->next < m->code.instructions.count)
        if (try_traces(o))
            o815_interpret(m, MOST_TRACE_STEPS);
}
