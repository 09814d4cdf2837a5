/* Decides what to compile, and passes control between the plain interpreter and the traces.
 *
 * The interpreter comes back here after each jump that it takes. When it has arrived at one
 * instruction a few times, that place is hot, and gets a trace. When an exit leads to a hot place,
 * it is linked to the trace there, so that from then on control passes from trace to trace
 * directly.
 *
 * Two accounts keep the optimiser from costing more than it saves. Both are in steps of the plain
 * interpreter.
 *
 * - Compiling has a budget, which grows with the steps that the program has taken. So a long loop
 *   that makes only a few passes does not wait for code that it would hardly use.
 * - Entering a trace from the interpreter costs several steps. A trace that keeps coming back after
 *   fewer than that uses up its credit, and its place is given up. */
#include "lang/o815/trace/optimizer.h"

#include "lang/o815/trace/log.h"

#include <string.h>

/* The hotness of a place goes up by one at each arrival there, as far as HOT. The values above that
 * are marks. */
enum {
    PUT_OFF = 0, /* It was hot when the budget was spent, and has to warm up for longer. */
    COLD = 12,   /* Every place starts here. */
    HOT = COLD + 3,
    COMPILED, /* It has a trace, for at least one length of the queue. */
    GIVEN_UP, /* Its trace does not pay for being entered. An exit may still be linked to it. */
    NO_ROOM,  /* It needed a trace when the cache was full. */
};

enum {
    FIRST_BUDGET = 1 << 16, /* What compiling may cost before the program has earned anything. */
    BUDGET_SHARE = 8,       /* After that, it may cost one step for this many of the program's. */

    ENTRY_COST = 6, /* Of entering and leaving a trace. Each promoted item costs one step more. */
    FIRST_CREDIT = 64,
    MOST_CREDIT = 4096,

    /* A loop that was short may become long, so one in this many arrivals at places that were given
     * up is a new chance. It is prime, so that places which take turns each get one. */
    RETRY_PERIOD = 65521,
};

_Static_assert((int)MOST_PROMOTED <= (int)QUEUE_FIRST_CAPACITY,
               "a promoted queue must fit back into any ring");

struct O815Optimizer {
    O815Machine *m;
    O815TraceCache cache;
    uint64_t slots[SLOT_COUNT]; /* The registers and the promoted queue, while traces run. */
    uint64_t spent;             /* What compiling has cost so far. */
    uint32_t until_retry;
    TraceCounts counts;
};

/* ---- Compiling ---- */

/* Estimates what a trace cost to compile: a search for the live registers at each exit, the
 * recording of each step, and the first touch of its memory. */
static uint64_t compiling_cost(const TraceIr *ir, size_t bytes)
{
    return 96 * (uint64_t)ir->exit_count + 3 * (uint64_t)last_exit(ir)->steps + bytes / 2;
}

static bool is_within_budget(const O815Optimizer *o)
{
    return o->spent < FIRST_BUDGET + run_step_count(o->m->run) / BUDGET_SHARE;
}

/* Records and compiles a trace. Returns NULL if the cache has no room for it. */
static NEVER_INLINE O815Trace *compile(O815Optimizer *o, TraceEntry entry, bool is_side_trace)
{
    Run *run = o->m->run;
    TraceIr ir;
    o815_record_trace(&ir, o->m, entry);
    clock_poll(&run->clock, ir.node_count);

    const size_t size_before = o->cache.size;
    const O815Trace made = {.ops = o815_compile_trace(&o->cache, &ir, o->slots),
                            .entry = entry,
                            .number = (uint32_t)o->counts.traces + 1,
                            .credit = FIRST_CREDIT};
    O815Trace *trace = made.ops ? o815_cache_add(&o->cache, made) : NULL;
    o->spent += compiling_cost(&ir, o->cache.size - size_before);
    if (!trace) {
        if (run->settings.shows_traces)
            o815_log_full_cache(o->m, entry);
        return NULL;
    }
    o->counts.traces++;
    o->counts.side_traces += is_side_trace;
    if (run->settings.shows_traces)
        o815_log_trace(o->m, trace, &ir, is_side_trace);
    return trace;
}

/* Counts an arrival at a place that is not yet hot. Returns false for any other place. */
static bool is_warming_up(uint8_t *hotness)
{
    if (*hotness >= HOT)
        return false;
    ++*hotness;
    return true;
}

/* Counts an arrival at the entry, and returns its trace, which it compiles if the time has come.
 * Returns NULL if the interpreter is to run this place. */
static O815Trace *trace_at(O815Optimizer *o, TraceEntry entry, bool is_from_exit)
{
    uint8_t *hotness = &o->cache.hotness[entry.next];
    if (is_warming_up(hotness) || *hotness == NO_ROOM)
        return NULL;
    O815Trace *trace = *hotness == HOT ? NULL : o815_cache_find(&o->cache, entry);
    if (trace)
        return trace;
    if (!o->cache.is_full && !is_within_budget(o)) {
        if (*hotness == HOT)
            *hotness = PUT_OFF;
        return NULL;
    }
    trace = o->cache.is_full ? NULL : compile(o, entry, is_from_exit);
    *hotness = trace ? COMPILED : NO_ROOM;
    o->counts.given_up += !trace;
    return trace;
}

/* ---- Running ---- */

/* Returns the entry that the machine is at. */
static TraceEntry present_entry(const O815Machine *m)
{
    const size_t length = queue_length(&m->queue);
    return (TraceEntry){(uint32_t)m->next, length <= MOST_PROMOTED ? (uint32_t)length : IN_RING};
}

/* Moves the state into the slots, runs traces, and moves it back. Returns the exit taken. */
static TraceOp *enter_traces(O815Optimizer *o, const O815Trace *trace)
{
    O815Machine *m = o->m;
    uint64_t *items = o->slots + REGISTER_COUNT;
    memcpy(o->slots, m->registers, sizeof m->registers);
    for (size_t i = 0; i < promoted_length(trace->entry); i++)
        items[i] = queue_take(&m->queue);

    TraceOp *exit = o815_run_trace(m, trace->ops);

    assert(exit->target.promoted == IN_RING || queue_length(&m->queue) == 0);
    m->next = exit->target.next;
    memcpy(m->registers, o->slots, sizeof m->registers);
    for (size_t i = 0; i < promoted_length(exit->target); i++)
        queue_add(&m->queue, items[i]);
    return exit;
}

/* Credits a trace with the steps that followed one entry into it, less what the entry cost. If that
 * leaves it in debt, its place is given up. */
static void settle_credit(O815Optimizer *o, O815Trace *trace, uint64_t steps)
{
    const int64_t cost = ENTRY_COST + (int64_t)promoted_length(trace->entry);
    const int64_t credit = trace->credit + (int64_t)steps - cost;
    trace->credit = (int16_t)(credit < 0 ? 0 : credit < MOST_CREDIT ? credit : MOST_CREDIT);
    if (credit >= 0)
        return;
    o->cache.hotness[trace->entry.next] = GIVEN_UP;
    if (trace->was_given_up)
        return;
    trace->was_given_up = true;
    o->counts.given_up++;
    if (o->m->run->settings.shows_traces)
        o815_log_given_up(o->m, trace);
}

/* Runs traces from the machine's place, if it has one. Returns whether the interpreter must take
 * the next step. */
static NEVER_INLINE bool try_traces(O815Optimizer *o)
{
    O815Machine *m = o->m;
    O815Trace *trace = trace_at(o, present_entry(m), false);
    if (!trace || !run_can_afford(m->run, MOST_TRACE_STEPS))
        return true;
    const uint64_t fuel = m->run->fuel;
    TraceOp *exit = enter_traces(o, trace);
    const uint64_t steps = fuel - m->run->fuel;
    o->counts.steps += steps;
    settle_credit(o, trace, steps);

    bool needs_interpreter = exit->opcode == T_INTERPRET;
    if (exit->opcode == T_JUMP && !exit->other && m->next < m->code.instructions.count) {
        const O815Trace *next = trace_at(o, exit->target, true);
        exit->other = next ? next->ops : NULL;
        needs_interpreter = !next;
    }
    o->counts.exits += needs_interpreter;
    return needs_interpreter;
}

/* Whether to leave the machine's place to the interpreter, with no search for a trace. */
static bool is_left_alone(O815Optimizer *o)
{
    uint8_t *hotness = &o->cache.hotness[o->m->next];
    if (*hotness == GIVEN_UP && --o->until_retry == 0) {
        o->until_retry = RETRY_PERIOD;
        *hotness = COMPILED;
    }
    return is_warming_up(hotness) || *hotness >= GIVEN_UP;
}

void o815_run_optimized(O815Optimizer *o)
{
    O815Machine *m = o->m;
    const size_t count = m->code.instructions.count;
    if (!o->cache.hotness && !o815_cache_open(&o->cache, count, COLD))
        return;
    while (m->next < count)
        if (is_left_alone(o) || try_traces(o))
            o815_interpret(m, MOST_TRACE_STEPS);
}

/* ---- The optimiser's life ---- */

O815Optimizer *o815_optimizer_new(O815Machine *m)
{
    Heap *heap = &m->run->heap;
    O815Optimizer *o = memory_alloc_exempt(heap, sizeof *o);
    if (o)
        *o = (O815Optimizer){.m = m, .cache = {.heap = heap}, .until_retry = RETRY_PERIOD};
    return o;
}

void o815_optimizer_flush(O815Optimizer *o)
{
    if (o)
        o815_cache_close(&o->cache);
}

TraceCounts o815_optimizer_counts(const O815Optimizer *o)
{
    return o ? o->counts : (TraceCounts){0};
}

void o815_optimizer_free(O815Optimizer *o)
{
    o815_optimizer_flush(o);
    if (o)
        memory_free_exempt(o->cache.heap, o, sizeof *o);
}
