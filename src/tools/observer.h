/* Follows a run step by step: writes the lines of --trace, and hands each step to the debugger. */
#ifndef TOOLS_OBSERVER_H
#define TOOLS_OBSERVER_H

#include "lib/phrase.h"
#include "tools/debugger.h"

struct Observer {
    const Session *program;
    bool traces, debugs;
    Debugger debugger;

    /* A trace line shows what its step did, so it waits for the step to end. */
    bool step_is_open;
    Step step;
    Phrase remarks;
};

/* The program need not be loaded yet. With no commands, there is no debugger. */
void observer_attach(Observer *observer, const Session *program, bool traces, Input *commands,
                     bool echoes);

/* Writes the trace line of the step that has just ended, if there is one. */
void observer_finish_step(Observer *observer);

#endif
