/* Fuel and the clock: what an engine's calls to the core do. */
#include "esorun/run.h"

#include "core/platform.h"
#include "esorun/integer.h"

#include <inttypes.h>

enum {
    /* Few enough that the slowest steps which do not poll take a few milliseconds. */
    FUEL_PER_FILL = 1 << 14,
    WORK_PER_READING = 1 << 14,
    SPARE_MEMORY = 1 << 20,
};

/* What a run gets, past its timeout, to write its output and state. */
static const double GRACE_SECONDS = 2.0;

static void set_memory_limit(Run *run, uint64_t limit)
{
    run->heap.limit = limit < SIZE_MAX ? (size_t)limit : SIZE_MAX;
}

static void set_deadline(Run *run, double extra)
{
    run->deadline = run->settings.timeout > 0 ? platform_now() + run->settings.timeout + extra : 0;
}

void run_configure(Run *run, const Settings *settings)
{
    run->settings = *settings;
    set_memory_limit(run, settings->max_memory);
    output_allow(&run->out, settings->max_output);
    set_deadline(run, 0);
}

void run_relax_limits(Run *run)
{
    const uint64_t limit = run->settings.max_memory;
    set_memory_limit(run, saturating_add(saturating_add(limit, limit), SPARE_MEMORY));
    output_allow(&run->out, NO_LIMIT);
    set_deadline(run, GRACE_SECONDS);
}

void run_check_clock(Run *run)
{
    const int signal = platform_take_signal();
    if (signal == SIGINT && run->hooks && run->hooks->interrupt)
        run->hooks->interrupt(run->observer);
    else if (signal)
        run_stop_by_signal(run, signal);

    if (run->deadline > 0 && platform_now() >= run->deadline) {
        run->hurried = true;
        set_deadline(run, GRACE_SECONDS);
        run_stop(run, STATUS_LIMIT, NO_POSITION, "time limit of %g s reached; --timeout raises it",
                 run->settings.timeout);
    }
}

void run_attend(Run *run)
{
    run_needs_attention = 0;
    run_check_clock(run);
    run_flush(run);
    if (run->out.file != NO_FILE && !run->out.dropped && platform_reader_is_gone(run->out.file)) {
        run->out.dropped = true;
        run_stop_by_signal(run, platform_pipe_signal());
    }
    if (run->hooks && run->hooks->tick)
        run->hooks->tick(run->observer);
}

void clock_read(Clock *clock)
{
    clock->credit = WORK_PER_READING;
    if (run_needs_attention)
        run_attend(clock->run);
}

uint64_t run_step_count(const Run *run)
{
    return saturating_add(run->steps_before, run->fuel_given - run->fuel);
}

/* Takes back the fuel that is left, polls, and returns how many more steps the limit allows. */
static uint64_t settle(Run *run)
{
    run->steps_before = run_step_count(run);
    run->fuel = run->fuel_given = 0;
    clock_read(&run->clock);
    const uint64_t limit = run->settings.max_steps;
    return limit == NO_LIMIT ? NO_LIMIT : limit - run->steps_before;
}

static void give_fuel(Run *run, uint64_t wanted, uint64_t allowed)
{
    run->fuel = run->fuel_given = wanted < allowed ? wanted : allowed;
}

void run_refuel(Run *run)
{
    const uint64_t allowed = settle(run);
    if (allowed == 0)
        run_stop(run, STATUS_LIMIT, NO_POSITION,
                 "step limit of %" PRIu64 " reached; --max-steps raises it", run->steps_before);
    if (run_is_observed(run))
        run->hooks->before_step(run->observer);
    give_fuel(run, run_is_observed(run) ? 1 : FUEL_PER_FILL, allowed);
}

bool run_reserve_steps(Run *run, uint64_t steps)
{
    give_fuel(run, saturating_add(steps, FUEL_PER_FILL), settle(run));
    return run->fuel >= steps;
}
