/* Follows a run step by step, and hands each step to the tracer, the profile or the debugger. */
#ifndef TOOLS_OBSERVER_H
#define TOOLS_OBSERVER_H

#include "tools/observe/profile.h"
#include "tools/observe/tracer.h"

typedef struct Debugger Debugger;

/* Any of the tools may be NULL. The profile and the debugger do not go together. */
struct Observer {
    const Session *program;
    Tracer *tracer;
    Profile *profile;
    Debugger *debugger;
};

/* Makes the run call the observer before each step. The program need not be loaded yet. */
void observer_attach(Observer *observer);

#endif
