/* The prompt of --debug. It reads commands from standard input and writes to standard error. */
#ifndef TOOLS_DEBUGGER_H
#define TOOLS_DEBUGGER_H

#include "tools/breakpoints.h"

enum {
    COMMAND_SIZE = 256
};

typedef struct CommandLine {
    uint8_t bytes[COMMAND_SIZE];
    size_t length;
} CommandLine;

typedef struct Debugger {
    const Session *program;
    Input *commands;
    bool echoes; /* Commands come from a script, so no terminal shows them. */
    CommandLine last_command;
    Breakpoints breakpoints;
    Step step;             /* The one that is about to run, or that the run ended in. */
    uint64_t steps_to_go;  /* Before the next prompt; NO_LIMIT after `continue`. */
    double interrupted_at; /* When Ctrl-C came, or 0. */
    bool prompting, ended, quit;
} Debugger;

void debugger_init(Debugger *debugger, const Session *program, Input *commands, bool echoes);

/* Prompts, if this step is one to stop at. */
void debugger_before_step(Debugger *debugger, const Step *step);

/* Whether the run will stop again after the present step. */
static inline bool debugger_is_stepping(const Debugger *debugger)
{
    return debugger->steps_to_go == 1;
}

/* Ctrl-C stops at the next step, or at a later tick if the present step goes on and on. */
void debugger_interrupt(Debugger *debugger);
void debugger_tick(Debugger *debugger);

/* Prompts once more when the run has ended or failed, unless the user has quit. */
void debugger_after_end(Debugger *debugger);

#endif
