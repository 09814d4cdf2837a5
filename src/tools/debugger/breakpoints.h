/* The debugger's breakpoints and watches: how a user names one, and which steps hit it. */
#ifndef TOOLS_BREAKPOINTS_H
#define TOOLS_BREAKPOINTS_H

#include "tools/debugger/watch.h"

enum {
    MAX_BREAKPOINTS = 64
};

/* A breakpoint is one of four things: a line, a position, a set of events, or a watch. */
typedef struct Breakpoint {
    uint64_t number;
    uint32_t line;
    Position position;
    bool is_label; /* The position was given as a label, or as the name of a function. */
    unsigned events;
    bool is_watch;
    Watch watch;
} Breakpoint;

typedef struct Breakpoints {
    Breakpoint items[MAX_BREAKPOINTS];
    size_t count;
    uint64_t last_number;
} Breakpoints;

/* The next four do a command of the debugger, and tell the user how it went. */

/* Adds a breakpoint at LINE, LINE:COLUMN, or the name of a function, label or event. */
void breakpoints_add(Breakpoints *breakpoints, const Session *program, Text place);

/* Adds a watch on the variable of this name. */
void breakpoints_add_watch(Breakpoints *breakpoints, const Session *program, Text name);

/* Deletes the breakpoint or watch that has this number. */
void breakpoints_delete(Breakpoints *breakpoints, const Session *program, uint64_t number);

void breakpoints_list(const Breakpoints *breakpoints, const Session *program);

/* Tells the user of each watched variable that has changed, and returns whether any has. */
bool breakpoints_report_changes(Breakpoints *breakpoints, const Session *program);

/* Takes the present values as those that were last seen. */
void breakpoints_renew_watches(Breakpoints *breakpoints, const Session *program);

/* Returns the first breakpoint that the step hits, or NULL. `previous` is the position of the step
 * before it. */
const Breakpoint *breakpoints_hit(const Breakpoints *breakpoints, const Source *source,
                                  const Step *step, Position previous);

#endif
