/* A run's clock, which keeps the timeout and notices a request to stop. There is no timer. Instead,
 * any loop that a program can make long reports its work with clock_poll, and after enough work the
 * clock is read. A reading may end the run, or write output that has waited too long. */
#ifndef ESORUN_CLOCK_H
#define ESORUN_CLOCK_H

#include "esorun/ending.h"

#include <stdatomic.h>

/* What another thread, or a signal handler, can ask of a run. */
typedef enum Request {
    REQUEST_NONE,
    REQUEST_INTERRUPT, /* Ctrl-C. It stops the run too, unless that catches interrupts. */
    REQUEST_STOP,
} Request;

/* Seconds since any fixed moment. */
typedef double TimeSource(void);

typedef struct Clock {
    size_t credit; /* How much work may be done before the next reading. */
    Unwinder *unwinder;

    TimeSource *source;
    double last_reading; /* What the source said. */
    double now; /* Seconds since the clock was made. Unlike a source, it never goes back. */

    double timeout;  /* In seconds; 0 for none. */
    double deadline; /* The value of `now` at which the time is up. */
    bool paused;     /* The timeout is suspended: the deadline moves on as time passes. */
    bool hurried;    /* A timeout or a stop has come, so nothing may wait long any more. */

    atomic_int *request; /* Holds a Request. It is `own_request`, or that of an enclosing run. */
    atomic_int own_request;
    bool catches_interrupts; /* Ctrl-C only sets `interrupted`, and does not stop the run. */
    bool interrupted;        /* An interrupt has been caught. It is for `tick` to clear this. */

    /* Called every 20 ms or so, and before any wait for input. May be NULL. */
    Task *tick;
    void *context;
    double next_tick;

    void (*on_fast_path)(const char *name); /* NULL but in tests: see note_fast_path. */
} Clock;

/* Makes a clock with no timeout and no tick, on the best source that ISO C has. */
void clock_init(Clock *clock, Unwinder *unwinder);

/* Makes the clock take its time from this source from now on. */
void clock_use_source(Clock *clock, TimeSource *source);

/* Brings clock->now up to date, and returns it. */
double clock_now(Clock *clock);

/* Sets the deadline to `timeout` seconds from now. 0 means no timeout. */
void clock_set_timeout(Clock *clock, double timeout);

/* Starts the timeout afresh, with a little extra, for the work that follows the program, such as
 * writing its state. This ends a pause. */
void clock_extend(Clock *clock);

/* Time does not count against the timeout while the clock is paused, as at a prompt. */
void clock_pause(Clock *clock, bool paused);

/* Ends the run if a stop has been requested or the time is up. It never calls `tick`. */
void clock_check(Clock *clock);

/* Does clock_check, and then calls `tick` even if that is not yet due. */
void clock_tick(Clock *clock);

/* The slow half of clock_poll. */
void clock_read(Clock *clock);

/* Reports work, in units of a few nanoseconds: one for each limb, element or character. Report a
 * long stretch in pieces of at most some millions, or a timeout has to wait for its end. */
static inline void clock_poll(Clock *clock, size_t work)
{
    if (LIKELY(work < clock->credit))
        clock->credit -= work;
    else
        clock_read(clock);
}

/* Reports that the fast path of this name is being taken. A fast path gives the same result as the
 * plain one, so only this can show a test that it still runs. */
static inline void note_fast_path(const Clock *clock, const char *name)
{
    if (UNLIKELY(clock->on_fast_path != NULL))
        clock->on_fast_path(name);
}

#endif
