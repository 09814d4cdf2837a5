/* Follows a run step by step: writes the lines of --trace, and hands each step to the debugger. */
#ifndef CLI_OBSERVER_H
#define CLI_OBSERVER_H

#include "cli/debugger.h"
#include "cli/options.h"
#include "cli/phrase.h"

struct Observer {
    const Program *program;
    bool traces, debugs;
    Debugger debugger;

    /* A trace line shows what its step did, so it waits for the step to end. */
    bool step_is_open;
    Step step;
    Phrase remarks;
};

/* The program need not be loaded yet. */
void observer_attach(Observer *observer, const Program *program, const Options *options);
void observer_detach(Run *run);

/* Writes the trace line of the step that has just ended, if there is one. */
void observer_finish_step(Observer *observer);

#endif
