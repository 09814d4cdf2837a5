/* 78, by oatmealine: add 7, subtract 8. See docs/78.md. */
#include "lang/seventy_eight/dialect.h"

#include "esorun/run.h"

/* One of the two is NULL. */
struct Machine {
    Exact *exact;
    Original *original;
};

static Machine *load(Run *run)
{
    Machine *m = memory_alloc_zeroed(&run->heap, sizeof *m);
    if (run->settings.dialect == DIALECT_ORIGINAL)
        m->original = original_load(run);
    else
        m->exact = exact_load(run);
    return m;
}

static void execute(Machine *m)
{
    if (m->original)
        original_execute(m->original);
    else
        exact_execute(m->exact);
}

static void check(Machine *m)
{
    if (m->original)
        original_check(m->original);
    else
        exact_check(m->exact);
}

static void print_state(const Machine *m, Output *output, size_t budget)
{
    if (m->original)
        original_print_state(m->original, output);
    else
        exact_print_state(m->exact, output, budget);
}

static Step next_step(const Machine *m)
{
    return m->original ? original_next_step(m->original) : exact_next_step(m->exact);
}

const Language seventy_eight_language = {
    .name = "78",
    .summary = "two numbers, add 7 and subtract 8 (oatmealine)",
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .check = check,
};
