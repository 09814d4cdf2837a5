/* The debugger of --debug. It takes commands from a line reader, and writes to standard error.
 *
 * The prompt opens inside the engine's call for fuel, so the engine waits on the C stack below it.
 * To let the program go on, the prompt simply returns. To go back, it unwinds the engine, and a new
 * machine is run from the start up to the wanted step: see replay.h. */
#ifndef TOOLS_DEBUGGER_H
#define TOOLS_DEBUGGER_H

#include "tools/debugger/breakpoints.h"
#include "tools/line_reader.h"
#include "tools/observe/observer.h"
#include "tools/replay.h"

/* What the prompt does once the present command is over. */
typedef enum Sequel {
    SEQUEL_PROMPT, /* Ask for another command. */
    SEQUEL_RESUME, /* Let the program go on. */
    SEQUEL_REWIND, /* Start the program again, and replay it up to `destination`. */
    SEQUEL_QUIT,
} Sequel;

struct Debugger {
    Session *program;
    Replay *replay;
    LineReader *reader;
    Text last_command;
    Breakpoints breakpoints;
    Step step; /* The one that is about to run, or that the run ended in. */
    Sequel sequel;
    bool is_prompting, has_ended;
    bool is_before_step;   /* The prompt is not in the middle of a step, or after the last. */
    double interrupted_at; /* When Ctrl-C came, or 0. */

    /* The next stop is after this many steps, which is NO_LIMIT after `continue`. Steps that lead
     * to a depth of `too_deep` or more do not count. */
    uint64_t steps_to_go;
    size_t too_deep;

    bool is_replaying;
    uint64_t destination; /* The count of steps at which the replay ends. */
};

/* Takes the replay's session from its start to its last prompt, and reports how it ended. The task
 * loads and performs the program, and is called anew at each going back. */
void debugger_run(Replay *replay, LineReader *reader, Tracer *tracer, Task *task, void *context);

/* ---- For the observer ---- */

/* Returns how many steps a replay may take before the debugger must be called again. That is 0 if
 * no replay is going on, or it has reached its destination. */
uint64_t debugger_replay_stride(Debugger *debugger);

/* Prompts, if this step is one to stop at. */
void debugger_before_step(Debugger *debugger, const Step *step);

/* Whether the run will stop again after the present step. */
static inline bool debugger_is_stepping(const Debugger *debugger)
{
    return debugger->steps_to_go == 1 && debugger->too_deep == SIZE_MAX;
}

/* Shows something that a step did and the state does not show. */
void debugger_remark(const Debugger *debugger, const char *remark);

/* Takes a Ctrl-C. That stops the run at its next step; at the prompt it breaks off the command. */
void debugger_interrupt(Debugger *debugger);

/* Opens the prompt in the middle of a step, if that has gone on too long after a Ctrl-C. */
void debugger_tick(Debugger *debugger);

/* ---- For the prompt: commands.c ---- */

/* Returns the prompt and the table of commands, for the line reader. */
LineRequest debugger_request(const Language *language);

/* Does what the line says, and sets the sequel. */
void debugger_perform(Debugger *debugger, Text line);

#endif
