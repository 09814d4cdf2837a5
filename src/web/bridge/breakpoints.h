/* Decides at which steps a watched run stops.
 *
 * The page gives each breakpoint as a span: a line, or one instruction. A run stops at the span's
 * first instruction, and wherever else it enters the span from outside. A span with no instruction
 * stops at the next one that there is. */
#ifndef WEB_BREAKPOINTS_H
#define WEB_BREAKPOINTS_H

#include "web/bridge/host.h"

/* Start with only `spans` and `count` set. */
typedef struct BreakFinder {
    const Span *spans;
    size_t count;
    Position *firsts;  /* For each span, its first instruction; found at the first step. */
    uint32_t previous; /* The offset of the step before, or UINT32_MAX if that had none. */
} BreakFinder;

/* Whether the machine's next step is at a breakpoint. Call it for steps in a row, as the answer
 * depends on the step before. */
bool is_at_breakpoint(BreakFinder *finder, Host *host);

void break_finder_free(BreakFinder *finder);

#endif
