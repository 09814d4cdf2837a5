/* Polling by counted work. Whatever a program can make long reports how much it does, and every so
 * often that reads the clock, which may end the run or write output that is getting late. */
#ifndef ESORUN_CLOCK_H
#define ESORUN_CLOCK_H

#include "esorun/compiler.h"

#include <stddef.h>

typedef struct Clock {
    size_t credit; /* How much work may be done before the next reading. */
    struct Run *run;
} Clock;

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

#endif
