/* The debugger's breakpoints: how a user names one, and which steps hit it. */
#ifndef TOOLS_BREAKPOINTS_H
#define TOOLS_BREAKPOINTS_H

#include "tools/program.h"

enum {
    MAX_BREAKPOINTS = 64
};

/* It has a line, or a position, or events. */
typedef struct Breakpoint {
    uint64_t number;
    uint32_t line;
    Position position;
    unsigned events;
} Breakpoint;

typedef struct Breakpoints {
    Breakpoint items[MAX_BREAKPOINTS];
    size_t count;
    uint64_t last_number;
} Breakpoints;

/* Adds one at LINE, LINE:COLUMN, a label or an event, and tells the user how that went. */
void breakpoints_add(Breakpoints *breakpoints, const Session *program, Text place);

/* Returns false if none has the number. */
bool breakpoints_delete(Breakpoints *breakpoints, uint64_t number);

/* The first one that the step hits, or NULL. `previous` is the position of the step before. */
const Breakpoint *breakpoints_hit(const Breakpoints *breakpoints, const Source *source,
                                  const Step *step, Position previous);

#endif
