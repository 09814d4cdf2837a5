/* Counts steps. An engine is given fuel for some steps at a time, and counts that down by itself.
 * So the step count is that of the earlier fills, plus what is gone of this one. A fill never goes
 * past the step limit, so the limit strikes at exactly the right step. */
#include "esorun/run.h"

#include "esorun/integer.h"

#include <assert.h>
#include <inttypes.h>

enum {
    /* The clock is read at each fill. This many of the slowest steps take a few milliseconds. */
    FUEL_PER_FILL = 1 << 14,
    /* An observed run fills up at every step, so there a fill counts only as this much work. */
    WORK_PER_OBSERVATION = 32,
};

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Takes back the fuel that is left, and reports the steps that were taken as work. */
static void settle(Run *run)
{
    const uint64_t taken = run->fuel_given - run->fuel;
    run->steps_before = run_step_count(run);
    run->fuel = run->fuel_given = 0;
    clock_poll(&run->clock, run_is_observed(run) && taken == 1 ? WORK_PER_OBSERVATION : SIZE_MAX);
}

/* How many steps are left until the step count reaches this one, which may be NO_LIMIT. */
static uint64_t steps_until(const Run *run, uint64_t count)
{
    return count == NO_LIMIT ? NO_LIMIT : count - least(count, run->steps_before);
}

/* Gives the fuel that is wanted, but none past the step limit or the observer's next call. */
static void give_fuel(Run *run, uint64_t wanted)
{
    if (run->glance)
        wanted = 0;
    if (run_is_observed(run))
        wanted = least(wanted, steps_until(run, run->next_observed));
    run->fuel = run->fuel_given = least(wanted, steps_until(run, run->last_step));
}

void run_refuel(Run *run)
{
    settle(run);
    if (steps_until(run, run->last_step) == 0)
        run_stop(run, STATUS_LIMIT, NO_POSITION,
                 "step limit of %" PRIu64 " reached; --max-steps raises it",
                 run->settings.max_steps);
    if (run_is_observed(run) && steps_until(run, run->next_observed) == 0) {
        const uint64_t stride = run->hooks->before_step(run->observer);
        assert(stride > 0);
        run->next_observed = saturating_add(run->steps_before, stride);
    }
    if (run->glance) {
        run->glance(run->glance_context);
        run->glance = NULL;
    }
    give_fuel(run, FUEL_PER_FILL);
}

void run_glance(Run *run, Task *task, void *context)
{
    run->glance = task;
    run->glance_context = context;
}

bool run_reserve_steps(Run *run, uint64_t steps)
{
    settle(run);
    give_fuel(run, saturating_add(steps, FUEL_PER_FILL));
    return run->fuel >= steps;
}
