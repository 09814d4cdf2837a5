/* The variables of a program, as the debugger's `print NAME` and `watch NAME` see them. */
#ifndef TOOLS_WATCH_H
#define TOOLS_WATCH_H

#include "tools/program.h"

/* Returns the name alone if it is written as in an annotated program: (name), ;(name) or :(name).
 */
Text bare_name(Text name);

/* Returns the variable's name, which is empty past the last variable. */
Text variable_name(const Session *program, size_t variable);

/* Finds a variable by its name. If there is none, it tells the user which there are. */
bool variable_find(const Session *program, Text name, size_t *variable);

/* Writes NAME=VALUE to standard error, safely, with a line end. */
void variable_show(const Session *program, size_t variable, size_t budget);

/* What was last seen of a variable. A value may be too long to keep, so this keeps its hash. */
typedef struct Watch {
    size_t variable;
    uint64_t version, hash;
    char brief[2 * GLANCE_BUDGET];
} Watch;

/* Returns a watch that has seen the variable's present value. */
Watch watch_of(const Session *program, size_t variable);

/* Returns whether the value differs from what the watch last saw. If so, `now` gets a new watch. */
bool watch_has_changed(const Session *program, Watch *watch, Watch *now);

#endif
