/* Runs a plan in place of a loop's passes, a strip of them at a time. The machine is brought up to
 * date after each strip, so a kernel can stop there for any reason: a limit, a focus that is no
 * small integer, an overflow. The loop then goes on from its next pass as if nothing had happened.
 */
#include "lang/x7/kernels/kernels.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/kernels/lanes.h"
#include "lang/x7/kernels/plan.h"

#include <string.h>

enum {
    CACHED_PLANS = 31,
    /* A strip that a wrong guess cuts short is mostly wasted. A loop may have one for each so many
     * passes that it has done, beside a few at its start, when a maximum still changes often. */
    PASSES_PER_WRONG_GUESS = 32,
    EARLY_WRONG_GUESSES = 12,
    LONGEST_REST = 1 << 16,
};

/* Each strip starts a line of the processor's cache. It is a line longer than it need be, as strips
 * that lie a power of two apart would compete for the same places there. */
enum {
    CACHE_LINE = 64,
    STRIP_SPACE = STRIP + CACHE_LINE / sizeof(Value),
};

typedef struct CachedPlan {
    size_t place; /* 1 + the index of the loop's opener, or 0 if this entry is empty. */
    bool exists;
    /* Where a kernel stops early, it has cost more than it saved. It then rests for some passes,
     * and for twice as many each time, so that a loop that never suits it pays next to nothing. */
    size_t rest, next_rest;
} CachedPlan;

/* It has a fixed size, and does not count against the memory limit. */
typedef struct KernelCache {
    CachedPlan entries[CACHED_PLANS];
    Plan plans[CACHED_PLANS];
    Value room[(MOST_COLUMNS + 1) * STRIP_SPACE]; /* For the strips. */
} KernelCache;

/* One run of a plan. */
typedef struct Kernel {
    X7Machine *m;
    const Plan *plan;
    const Lanes *lanes;
    Loop *loop;
    uint8_t symbol; /* The loop's instruction. */
    Value *strips;
    const Value *columns[MOST_COLUMNS]; /* Where each lies: in its own strip, or anywhere else. */
    size_t uniform_lanes;               /* How many lanes of the uniform columns are up to date. */
    bool guessed_wrong;                 /* The last strip has changed a SLOT_GUESSED. */
} Kernel;

/* ---- The cache ---- */

/* Returns the entry for a loop, or NULL if its block has no plan. */
static CachedPlan *find_plan(X7Machine *m, const Op *opener)
{
    if (!m->kernel_cache) {
        m->kernel_cache = memory_alloc_exempt(m->heap, sizeof(KernelCache));
        if (!m->kernel_cache)
            return NULL;
        memset(m->kernel_cache->entries, 0, sizeof m->kernel_cache->entries);
    }
    const size_t place = 1 + (size_t)(opener - m->code.ops), index = place % CACHED_PLANS;
    CachedPlan *entry = &m->kernel_cache->entries[index];
    if (entry->place != place) {
        Plan *plan = &m->kernel_cache->plans[index];
        *entry = (CachedPlan){place, plan_block(plan, &m->code, opener)};
        m->trace_counts.traces += entry->exists;
        if (entry->exists && m->run->settings.shows_traces)
            plan_log(m->run, plan, &m->code, opener);
    }
    return entry->exists ? entry : NULL;
}

void kernels_free(X7Machine *m)
{
    memory_free_exempt(m->heap, m->kernel_cache, sizeof(KernelCache));
    m->kernel_cache = NULL;
}

/* ---- Slots ---- */

static size_t first_slot(const Plan *plan)
{
    return STACK_SLOTS - plan->depth;
}

static Value slot_value(const Kernel *k, size_t slot)
{
    const State *state = &k->m->state;
    return slot < STACK_SLOTS ? *(state->top - (STACK_SLOTS - slot))
                              : state->variables[k->plan->slots[slot].variable];
}

/* Returns the place of a slot's value, which is then free to be changed. */
static Value *claim_slot(const Kernel *k, size_t slot)
{
    State *state = &k->m->state;
    if (slot >= STACK_SLOTS)
        return state_claim_variable(state, (size_t)k->plan->slots[slot].variable);
    state_claim(state, STACK_SLOTS - slot);
    return state->top - (STACK_SLOTS - slot);
}

/* Whether each slot that the block reads holds what the plan expects. */
static bool slots_are_suitable(const Kernel *k)
{
    const Plan *plan = k->plan;
    if (state_height(&k->m->state) < plan->depth)
        return false;
    for (size_t i = first_slot(plan); i < plan->slot_end; i++) {
        const Slot *slot = &plan->slots[i];
        const Value value = slot_value(k, i);
        if (!slot->is_read || (is_small(value) && !slot->is_list))
            continue;
        if (!is_object(value) ||
            !(slot->is_list ? kind_of(value) == KIND_LIST && holds_only_small(list_of(value))
                            : slot->role == SLOT_SUM && kind_of(value) == KIND_NUMBER))
            return false;
    }
    return true;
}

/* ---- Computing a strip ---- */

static Value *strip_of(const Kernel *k, size_t column)
{
    return k->strips + column * STRIP_SPACE;
}

static void fill(Kernel *k, size_t column, Value value, size_t count)
{
    Value *strip = strip_of(k, column);
    for (size_t i = 0; i < count; i++)
        strip[i] = value;
    k->columns[column] = strip;
}

/* Looks up elements, and returns false if an index is out of range or the list is not readable. */
static bool gather(Value *out, const List *list, const Value *indices, size_t count)
{
    const size_t readable = list->readable;
    for (size_t i = 0; i < count; i++) {
        if ((size_t)small_of(indices[i]) >= readable)
            return false;
        out[i] = list->items[small_of(indices[i])];
    }
    return true;
}

/* Adds up the terms one by one, and returns false if a sum is no small integer. */
static bool accumulate(Value *out, Value sum, const Value *terms, size_t count)
{
    for (size_t i = 0; i < count && sum != NO_VALUE; i++)
        out[i] = sum = small_arithmetic(ARITHMETIC_ADD, sum, terms[i]);
    return sum != NO_VALUE;
}

/* Computes a column. Returns false if some lane's result is no small integer. */
static bool compute(Kernel *k, size_t column, size_t count)
{
    const LaneOp *op = &k->plan->ops[column];
    Value *out = strip_of(k, column);
    k->columns[column] = out;
    const Value *a = k->columns[op->a], *b = k->columns[op->b], *mask = k->columns[op->mask];
    switch ((LaneCode)op->code) {
    case LANE_CONSTANT:
        fill(k, column, op->constant, count);
        break;
    case LANE_UNUSED:
        break;
    case LANE_SAME:
        k->columns[column] = a;
        break;
    case LANE_ARITHMETIC: {
        const Operand upper = {b, k->plan->is_uniform[op->b]};
        return k->lanes->arithmetic((Arithmetic)op->argument, out, a, upper, count) ||
               lanes_checked_arithmetic((Arithmetic)op->argument, out, a, upper, count) == count;
    }
    case LANE_COMPARE:
        k->lanes->compare(out, mask, a, b, op->argument, count);
        break;
    case LANE_SELECT:
        k->lanes->select(out, mask, a, b, count);
        break;
    case LANE_ITEM:
        return gather(out, list_of(a[0]), b, count);
    case LANE_RUNNING_SUM:
        return accumulate(out, slot_value(k, op->a), b, count);
    }
    return true;
}

/* Points a column at the next foci of a view. Returns false unless they are small integers. */
static bool take_foci(Kernel *k, Column column, const View *view, size_t count)
{
    const Value *foci = view_foci(view);
    if (!foci)
        return false;
    k->columns[column] = foci + k->loop->next;
    return (level_is_range(view->level) && holds_only_small(list_of(view->level->range.list))) ||
           are_all_small((Values){k->columns[column], count});
}

/* Sets the column of the foci, and for Z that of their partners. */
static bool take_inputs(Kernel *k, size_t count)
{
    const Loop *loop = k->loop;
    if (loop->foci == FOCI_COUNTED) {
        Value *strip = strip_of(k, FOCUS_COLUMN);
        for (size_t i = 0, first = loop->next; i < count; i++)
            strip[i] = small_value((intptr_t)(first + i));
        k->columns[FOCUS_COLUMN] = strip;
        return true;
    }
    if (loop->foci == FOCI_OF_LIST) {
        const List *list = list_of(loop->view.whole);
        if (list->readable == 0)
            return false;
        k->columns[FOCUS_COLUMN] = list->items + loop->next;
        return holds_only_small(list) || are_all_small((Values){k->columns[FOCUS_COLUMN], count});
    }
    return take_foci(k, FOCUS_COLUMN, &loop->view, count) &&
           (k->symbol != 'Z' || take_foci(k, PARTNER_COLUMN, &loop->partner, count));
}

/* Computes every column. The uniform ones are kept from strip to strip. */
static bool compute_strip(Kernel *k, size_t count)
{
    const Plan *plan = k->plan;
    if (!take_inputs(k, count))
        return false;
    const bool has_uniforms = k->uniform_lanes >= count;
    for (size_t i = first_slot(plan); !has_uniforms && i < plan->slot_end; i++) {
        const Slot *slot = &plan->slots[i];
        const Value start = slot->role == SLOT_SUM ? small_value(0) : slot_value(k, i);
        fill(k, i, slot->is_read ? start : NO_VALUE, count);
    }
    for (size_t column = FIRST_RESULT; column < plan->column_count; column++)
        if (!(has_uniforms && plan->is_uniform[column]) && !compute(k, column, count))
            return false;
    k->uniform_lanes = size_max(k->uniform_lanes, count);
    return true;
}

/* How many lanes of a column have this value, before the first that does not. */
static size_t count_equal(const Kernel *k, Column column, Value value, size_t count)
{
    return k->lanes->count_passing(k->columns[column], (Operand){&value, true}, IF_EQUAL, count);
}

/* Returns how many lanes are true passes: those up to the first wrong guess, and before the first
 * that ends the loop. */
static size_t count_valid(Kernel *k, size_t count)
{
    const Plan *plan = k->plan;
    if (k->symbol == 'C')
        count = count_equal(k, plan->passed, LANE_OFF, count);
    else if (k->symbol == 'E' && plan->passed != ALL_LANES)
        count = count_equal(k, plan->passed, LANE_ON, count);
    k->guessed_wrong = false;
    for (size_t i = first_slot(plan); i < plan->slot_end; i++) {
        if (plan->slots[i].role != SLOT_GUESSED)
            continue;
        const size_t right = count_equal(k, plan->slots[i].output, slot_value(k, i), count);
        k->guessed_wrong |= right < count;
        count = size_min(count, right + 1);
    }
    return count;
}

static uint64_t count_steps(const Kernel *k, size_t count)
{
    const Plan *plan = k->plan;
    uint64_t steps = (uint64_t)plan->steps[ALL_LANES] * count;
    for (size_t mask = ALL_LANES + 1; mask < plan->column_count; mask++)
        if (plan->steps[mask] > 0)
            steps += (uint64_t)plan->steps[mask] * k->lanes->count_on(k->columns[mask], count);
    return steps;
}

/* ---- Bringing the machine up to date ---- */

/* Takes both numbers, and returns the result. */
static Value combine(Heap *heap, Arithmetic operation, Value a, Value b)
{
    const Value small = is_small(a & b) ? small_arithmetic(operation, a, b) : NO_VALUE;
    if (small != NO_VALUE)
        return small;
    const Value result = number_arithmetic(heap, operation, a, b);
    value_release(heap, b);
    return result;
}

static Value number_of(Heap *heap, int64_t integer)
{
    return fits_small(integer) ? small_value((intptr_t)integer)
                               : number_new(heap, rational_of(integer));
}

/* Returns the new value of a slot, or NO_VALUE if it stays as it is. */
static Value outcome_of(const Kernel *k, size_t index, size_t count)
{
    const Slot *slot = &k->plan->slots[index];
    if (slot->role == SLOT_UNCHANGED)
        return NO_VALUE;
    const Value *output = k->columns[slot->output];
    if (slot->role != SLOT_SUM) {
        while (count > 1 && output[count - 1] == NO_VALUE)
            count--;
        return output[count - 1];
    }
    Heap *heap = k->m->heap;
    const StripSum sum = k->lanes->sum(output, count);
    const Value high = combine(heap, ARITHMETIC_MULTIPLY, number_of(heap, sum.high),
                               number_of(heap, INT64_C(1) << SUM_SHIFT));
    const Value total = combine(heap, ARITHMETIC_ADD, high, number_of(heap, sum.low));
    return combine(heap, ARITHMETIC_ADD, total, value_retain(slot_value(k, index)));
}

static void collect_results(const Kernel *k, size_t count)
{
    Loop *loop = k->loop;
    const Value *results = k->columns[k->plan->result];
    memcpy(loop->results->slots + loop->results->count, results, count * sizeof(Value));
    loop->results->count += (uint32_t)count;
    for (size_t i = 0; i < count && loop->first_result == NO_VALUE; i++)
        loop->first_result = results[i];
}

/* Makes the first lanes of the strip real. A release may move the list that holds the foci, so all
 * columns are read before any slot is set. */
static void commit(Kernel *k, size_t count)
{
    const Plan *plan = k->plan;
    Loop *loop = k->loop;
    Value outcomes[SLOTS];
    for (size_t i = first_slot(plan); i < plan->slot_end; i++)
        outcomes[i] = outcome_of(k, i, count);
    if (k->symbol == 'w')
        selection_add_masked(loop->selection, &loop->view, loop->next, k->columns[plan->passed],
                             count);
    else if (loop->results)
        collect_results(k, count);
    for (size_t i = first_slot(plan); i < plan->slot_end; i++) {
        if (outcomes[i] != NO_VALUE) {
            Value *place = claim_slot(k, i);
            value_release(k->m->heap, *place);
            *place = outcomes[i];
        }
    }
    loop->next += count;
    k->m->kernel_elements += count;
}

/* Does up to `count` passes, and returns how many it has done. */
static size_t run_strip(Kernel *k, size_t count)
{
    Run *run = k->m->run;
    count = compute_strip(k, count) ? count_valid(k, count) : 0;
    if (count == 0)
        return 0;
    const uint64_t steps = count_steps(k, count);
    if (!run_can_afford(run, steps + KERNEL_SPARE_FUEL))
        return 0;
    run->fuel -= steps;
    k->m->trace_counts.steps += steps;
    commit(k, count);
    if (k->guessed_wrong)
        k->uniform_lanes = 0;
    return count;
}

/* Whether any pass may be the loop's last. */
static bool may_end_early(const Kernel *k)
{
    return k->symbol == 'C' || (k->symbol == 'E' && k->plan->passed != ALL_LANES);
}

static bool guesses(const Plan *plan)
{
    for (size_t i = first_slot(plan); i < plan->slot_end; i++)
        if (plan->slots[i].role == SLOT_GUESSED)
            return true;
    return false;
}

/* Tells the lists that hold the foci that they are about to be read. */
static void expect_reads(Heap *heap, const Loop *loop)
{
    const size_t left = loop->count - loop->next;
    if (loop->foci == FOCI_OF_LIST)
        list_expect_reads(heap, loop->view.whole, left);
    view_expect_reads(heap, &loop->view, left);
    view_expect_reads(heap, &loop->partner, left);
}

/* Strips start short if most of one could be wasted, and double while all goes well. */
static void run_strips(Kernel *k)
{
    Loop *loop = k->loop;
    const size_t start = loop->next;
    const size_t early_guesses =
        size_min(EARLY_WRONG_GUESSES, (loop->count - start) / PASSES_PER_WRONG_GUESS);
    size_t width = may_end_early(k) || guesses(k->plan) ? FEWEST_KERNEL_PASSES : STRIP,
           wrong_guesses = 0;
    if (!may_end_early(k))
        expect_reads(k->m->heap, loop);
    while (loop->next < loop->count &&
           wrong_guesses <= early_guesses + (loop->next - start) / PASSES_PER_WRONG_GUESS) {
        const size_t wanted = size_min(width, loop->count - loop->next),
                     done = run_strip(k, wanted);
        if (done == 0 || (done < wanted && !k->guessed_wrong))
            return;
        wrong_guesses += k->guessed_wrong;
        width = size_min(STRIP, size_max(2 * done, FEWEST_KERNEL_PASSES));
    }
}

void kernel_run_passes(X7Machine *m, const Op *opener, Loop *loop)
{
    const size_t start = loop->next, left = loop->count - start;
    assert(loop->first_result == NO_VALUE);
    CachedPlan *entry = find_plan(m, opener);
    if (!entry)
        return;
    if (entry->rest >= left) {
        entry->rest -= left;
        return;
    }
    Kernel k;
    k.m = m;
    k.plan = &m->kernel_cache->plans[entry - m->kernel_cache->entries];
    k.lanes = best_lanes();
    k.loop = loop;
    k.symbol = opener->symbol;
    Value *room = m->kernel_cache->room;
    k.strips = room + (CACHE_LINE - (uintptr_t)room % CACHE_LINE) / sizeof(Value);
    k.uniform_lanes = 0;
    if (slots_are_suitable(&k))
        run_strips(&k);

    const bool has_paid = loop->next - start >= FEWEST_KERNEL_PASSES;
    entry->rest = has_paid ? 0 : entry->next_rest;
    entry->next_rest = has_paid ? 0 : size_min(2 * entry->next_rest + STRIP, LONGEST_REST);
}
