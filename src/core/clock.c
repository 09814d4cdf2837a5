/* A run's clock. The interface is in include/esorun/clock.h. */
#include "esorun/clock.h"

#include "esorun/numeral.h"

#include <time.h>

enum {
    /* This much work takes at least 10,000 ns, so a reading of some 30 ns costs little. */
    WORK_PER_READING = 1 << 14
};

static const double TICK_SECONDS = 0.02;

/* After its timeout, a run gets this much extra time to write its output and state. */
static const double GRACE_SECONDS = 2.0;

static double standard_time(void)
{
#if defined(TIME_UTC) && !defined(_WIN32)
    struct timespec now = {0};
    timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
#else
    return (double)clock() / CLOCKS_PER_SEC; /* On Windows, this is the time that has passed. */
#endif
}

void clock_init(Clock *clock, Unwinder *unwinder)
{
    *clock = (Clock){.unwinder = unwinder, .request = &clock->own_request};
    clock_use_source(clock, standard_time);
}

void clock_use_source(Clock *clock, TimeSource *source)
{
    clock->source = source;
    clock->last_reading = source();
    clock->next_tick = clock->now + TICK_SECONDS;
}

double clock_now(Clock *clock)
{
    const double reading = clock->source();
    const double passed = reading > clock->last_reading ? reading - clock->last_reading : 0;
    clock->last_reading = reading;
    clock->now += passed;
    if (clock->paused)
        clock->deadline += passed;
    return clock->now;
}

void clock_set_timeout(Clock *clock, double timeout)
{
    clock->timeout = timeout;
    clock->deadline = clock_now(clock) + timeout;
}

void clock_extend(Clock *clock)
{
    clock->paused = false;
    clock->deadline = clock_now(clock) + clock->timeout + GRACE_SECONDS;
}

void clock_pause(Clock *clock, bool paused)
{
    clock_now(clock);
    clock->paused = paused;
}

/* Takes the request. Ctrl-C is noted if the run catches it, and anything else stops the run. */
static void serve_request(Clock *clock)
{
    if (atomic_exchange(clock->request, REQUEST_NONE) == REQUEST_INTERRUPT &&
        clock->catches_interrupts) {
        clock->interrupted = true;
        return;
    }
    clock->hurried = true;
    unwind_silently(clock->unwinder);
}

void clock_check(Clock *clock)
{
    if (atomic_load_explicit(clock->request, memory_order_relaxed) != REQUEST_NONE)
        serve_request(clock);
    const double now = clock_now(clock);
    if (clock->timeout > 0 && !clock->paused && now >= clock->deadline) {
        clock->hurried = true;
        clock_extend(clock);
        unwind_with(clock->unwinder, STATUS_LIMIT,
                    "time limit of %s s reached; --timeout raises it",
                    format_double("%g", clock->timeout).string);
    }
}

static void call_tick(Clock *clock)
{
    clock->next_tick = clock->now + TICK_SECONDS;
    if (clock->tick)
        clock->tick(clock->context);
}

void clock_tick(Clock *clock)
{
    clock_check(clock);
    call_tick(clock);
}

void clock_read(Clock *clock)
{
    clock->credit = WORK_PER_READING;
    clock_check(clock);
    if (clock->now >= clock->next_tick || clock->interrupted)
        call_tick(clock);
}
