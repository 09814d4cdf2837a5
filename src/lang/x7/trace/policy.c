#include "lang/x7/trace/policy.h"

#include "lang/x7/kernels/kernels.h"
#include "lang/x7/trace/log.h"

enum {
    HOT_FAILURES = 2, /* How often a guard fails before it gets a side trace. */

    /* Work is counted in recorded operations, each of which costs about as much as eight steps. */
    FREE_WORK = 10000,
    STEPS_PER_WORK = 64,
    FILLINGS_TO_FLUSH = 4,

    /* Losses matter only if they are frequent. So they are counted in rounds, and if a round took
     * few steps of the program, the tree that caused its last loss gets a penalty. */
    LOSSES_PER_ROUND = 61, /* A prime, so that the trees of one loop take turns to be last. */
    STEPS_PER_LOSS = 12,
    MOST_PENALTIES = 4,
};

/* ---- The budget ---- */

/* How much work the steps so far have paid for. */
static uint64_t work_paid_for(const X7Machine *m)
{
    return FREE_WORK + run_step_count(m->run) / STEPS_PER_WORK;
}

static bool is_out_of_budget(const X7Machine *m)
{
    return m->cache->work > work_paid_for(m);
}

static bool may_record(const X7Machine *m)
{
    return !cache_is_full(m->cache) && !is_out_of_budget(m);
}

/* Empties a full cache, but only once the budget would cover filling it a few times. */
static void make_room(X7Machine *m)
{
    TraceCache *cache = m->cache;
    const uint64_t filling = cache->work - cache->work_at_flush;
    if (!cache_is_full(cache) || cache->work + FILLINGS_TO_FLUSH * filling > work_paid_for(m))
        return;
    if (m->run->settings.shows_traces)
        log_flush(m);
    cache_flush(cache);
}

/* ---- Giving up ---- */

static void give_up(X7Machine *m, TraceTree *tree)
{
    cache_unlink(m->cache, tree);
    tree->is_given_up = true;

    /* Stop watching this place, with two exceptions. A loop's opener needs its heat to find the
     * tree of its passes. An `iE` or an `iM` must still be entered without making its list. */
    const bool is_loop = tree->op->kind == OP_OPEN && has_trait(tree->op, TRAIT_LOOPS);
    if (!is_loop && !is_counting_loop(tree->op))
        tree->op->heat = HEAT_GIVEN_UP;
    m->trace_counts.given_up++;
    if (m->run->settings.shows_traces)
        log_given_up(m, tree);
}

/* No tree is blamed while the budget is spent, as the traces that it lacks may yet come. */
void note_loss(X7Machine *m, const Trace *trace)
{
    TraceCache *cache = m->cache;
    if (++cache->losses < LOSSES_PER_ROUND)
        return;
    const uint64_t steps = run_step_count(m->run);
    const bool matters =
        steps - cache->steps_at_round < (uint64_t)LOSSES_PER_ROUND * STEPS_PER_LOSS;
    cache->losses = 0;
    cache->steps_at_round = steps;
    if (matters && !is_out_of_budget(m) && ++trace->tree->penalties == MOST_PENALTIES)
        give_up(m, trace->tree);
}

/* ---- Finding hot places ---- */

/* Traces see the program as constant. Only the heat of an operation changes. */
static Op *changeable(X7Machine *m, const Op *op)
{
    return &m->code.ops[op - m->code.ops];
}

static void watch(Op *op)
{
    if (op->heat == HEAT_UNWATCHED)
        op->heat = HEAT_COLD;
}

/* Has the plain interpreter stop wherever code can come to run again: at the start of a line, and
 * at the end of a loop's pass. A pass that is a try may never reach its end, so its start is
 * watched too. The REPL adds lines, so only the new ones are looked at. */
static void watch_loops_and_lines(X7Machine *m)
{
    for (size_t i = m->watched_count; i < m->code.count; i++) {
        Op *op = &m->code.ops[i];
        const bool is_loop = has_trait(op, TRAIT_LOOPS);
        if (i == 0 || op[-1].kind == OP_RETURN || is_counting_loop(op) ||
            (is_loop && op->kind == OP_END))
            watch(op);
        if (is_loop && op->kind == OP_OPEN && op->symbol != 'W' && has_trait(op, TRAIT_REWINDS))
            watch(op + 1);
    }
    m->watched_count = m->code.count;
}

/* Counts a visit to the place, and records its trace if that makes it hot. Returns the trace, or
 * NULL if there is none. */
static IrOp *visit(X7Machine *m, Op *op)
{
    if (op->heat < HEAT_HOT) {
        if (op->heat != HEAT_GIVEN_UP)
            op->heat++;
        return NULL;
    }
    if (m->cache && op->heat >= FIRST_TREE) {
        const TraceTree *tree = &m->cache->trees[op->heat];
        if (tree->root || tree->is_given_up)
            return tree->root;
    }
    if ((m->cache || cache_open(m)) && may_record(m)) {
        TraceTree *tree = cache_tree_at(m->cache, op);
        if (!cache_is_full(m->cache))
            return cache_add_root(m->cache, tree);
    } else if (op->heat == HEAT_HOT) {
        op->heat = HEAT_COLD;
    }
    return NULL;
}

IrOp *trace_for_pass(X7Machine *m, const Op *opener)
{
    if (opener->heat < FIRST_TREE && !may_record(m))
        return NULL;
    TraceTree *tree = cache_tree_at(m->cache, changeable(m, opener)) + 1;
    assert(tree->starts_pass);
    if (!tree->root && !tree->is_given_up && may_record(m))
        cache_add_root(m->cache, tree);
    return tree->root;
}

/* ---- Running plainly, from one trace to the next ---- */

/* Enters an `iE` or an `iM` as a trace would, without making the list, so that a long count takes
 * no memory however cold it is. Returns where to go on, or NULL if the operands do not allow it. */
static const Op *enter_counting_loop(X7Machine *m, const Op *op)
{
    State *state = &m->state;
    if (state_height(state) == 0 || !is_count_of_a_list(m->heap, state->top[-1]) ||
        !run_can_afford(m->run, 2))
        return NULL;
    m->run->fuel -= 2;
    m->op = op + 1;
    offer_to_kernel(m, op + 1, loop_open_directly(m, op + 1, state_pop(state)));
    return INSTRUCTIONS[op[1].symbol].block->advance(m, op + 1);
}

/* The trace at a watched place, if there is one or it is now hot, and there is fuel for it. */
static IrOp *runnable_trace(X7Machine *m, Op *op)
{
    IrOp *trace = visit(m, op);
    return trace && run_can_afford(m->run, MOST_TRACE_STEPS) ? trace : NULL;
}

/* Has the plain interpreter do the operation, and go on until it comes to a trace. */
static IrOp *run_plainly(X7Machine *m, const Op *at)
{
    for (;;) {
        const Op *in_loop = is_counting_loop(at) ? enter_counting_loop(m, at) : NULL;
        at = in_loop ? in_loop : x7_run_until_watched(m, at);
        if (!at)
            return NULL;
        if (UNLIKELY(at->heat < HEAT_COLD))
            continue;
        if (m->cache)
            make_room(m);
        IrOp *trace = runnable_trace(m, changeable(m, at));
        if (trace)
            return trace;
    }
}

IrOp *first_trace(X7Machine *m)
{
    watch_loops_and_lines(m);
    Op *start = &m->code.ops[m->start];
    watch(start);
    IrOp *trace = runnable_trace(m, start);
    return trace ? trace : run_plainly(m, start);
}

IrOp *trace_after_exit(X7Machine *m, const IrOp *exit, const Op *at)
{
    if (!at)
        return NULL;
    Op *op = changeable(m, at);
    watch(op);
    if (exit->code == IR_JUMP && op->heat >= HEAT_COLD && op->heat < HEAT_HOT)
        op->heat = HEAT_HOT; /* A trace that was cut short goes on at once in the next. */
    IrOp *trace = runnable_trace(m, op);
    if (trace)
        return trace;
    if (exit->code == IR_JUMP || exit->code == IR_CALL || exit->code == IR_RETURN)
        note_exit(m, exit); /* The other exits have been counted, if they needed to be. */
    return run_plainly(m, at);
}

/* ---- Guards that fail ---- */

/* Takes back the start of a pass, and has the plain interpreter start it instead. */
static const Op *restart_pass(X7Machine *m, const Op *opener)
{
    if (opener->symbol == 'T')
        frame_top(m)->count++;
    else if (opener->symbol != 'W')
        frame_top(m)->loop->next--;
    m->op = opener;
    return INSTRUCTIONS[opener->symbol].block->advance(m, opener);
}

IrOp *trace_after_failure(X7Machine *m, IrOp *guard, Failure failure)
{
    uint8_t *failures = &guard->guard.failures[failure];
    if (*failures < HOT_FAILURES)
        ++*failures;
    if (*failures == HOT_FAILURES && may_record(m))
        return cache_add_side_trace(m->cache, guard, failure);

    const Trace *trace = trace_of(guard);
    for (size_t i = 0; i < MOST_OWNERS; i++)
        if (guard->guard.owners >> i & 1)
            value_release(m->heap, m->cache->recorder.registers[trace->owners[i]]);
    m->trace_counts.exits++;
    note_loss(m, trace);
    const TraceTree *tree = trace->tree;
    return run_plainly(m, tree->starts_pass ? restart_pass(m, tree->op) : tree->op);
}
