/* What 7 gives to the tracer, the debugger, the profiler and the REPL. */
#ifndef SEVEN_INSPECT_H
#define SEVEN_INSPECT_H

#include "esorun/inspect.h"

enum {
    SEVEN_EVENT_EJECT,
    SEVEN_EVENT_CYCLE,
    SEVEN_EVENT_COUNT,
};

extern const char *const seven_events[SEVEN_EVENT_COUNT];
extern const Inspector seven_inspector;
extern const Interactive seven_interactive;

Step seven_next_step(const Machine *machine);

#endif
