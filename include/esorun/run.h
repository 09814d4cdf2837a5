/* One run of one program: its settings, streams, memory and limits.
 *
 * There is one way out. A failure, a limit or a signal unwinds to the nearest run_attempt with
 * longjmp, so no caller checks for one. Any function that takes a Run, an Input or an Output may
 * end the run like that.
 *
 * An engine pays for each step with fuel. When the fuel is gone it calls the core, which handles
 * the step limit, the timeout, signals, late output, tracing and the debugger. Work within a step
 * that a program can make long calls run_poll. */
#ifndef ESORUN_RUN_H
#define ESORUN_RUN_H

#include "esorun/memory.h"
#include "esorun/output.h"
#include "esorun/source.h"

#include <setjmp.h>
#include <signal.h>

/* The exit statuses. Where a run has several, the greatest counts. */
typedef enum Status {
    STATUS_OK,
    STATUS_FAILED, /* The program failed while running. */
    STATUS_USAGE,  /* Wrong usage or a syntax error; nothing ran. */
    STATUS_LIMIT,
    STATUS_IO,
} Status;

typedef enum Dialect {
    DIALECT_UNSTATED, /* As DIALECT_SPEC, but the user has not chosen it. */
    DIALECT_SPEC,
    DIALECT_ORIGINAL,
} Dialect;

#define NO_LIMIT UINT64_MAX

enum {
    MAX_LANGUAGE_OPTIONS = 8,
    MESSAGE_SIZE = 512,
    MAX_NOTES = 3,
};

typedef struct Settings {
    Dialect dialect;
    bool optimize;      /* False under --no-optimize, --trace and --debug. */
    bool checking;      /* The program is loaded for --check, and will not run. */
    bool dumps_state;   /* The whole state will be printed at the end. */
    bool has_arguments; /* The input is the command line's arguments, each as a line. */
    uint64_t max_steps, max_memory, max_output;
    double timeout; /* In seconds; 0 for none. */

    /* By index in Language.options: 1 for a flag that is given, or the index of a choice. */
    unsigned language_options[MAX_LANGUAGE_OPTIONS];
} Settings;

/* Why a task stopped. */
typedef struct Ending {
    Status status;
    int signal; /* If not 0, the process should end by this signal. */
    Position position;
    char message[MESSAGE_SIZE];
    char notes[MAX_NOTES][MESSAGE_SIZE];
    size_t note_count;
} Ending;

bool ending_is_normal(const Ending *ending);

/* The tracer and the debugger, which follow a run step by step. */
typedef struct Observer Observer;
typedef struct ObserverHooks {
    void (*before_step)(Observer *observer);
    void (*remark)(Observer *observer, const char *remark);
    void (*interrupt)(Observer *observer); /* If not NULL, it takes SIGINT in place of the run. */
    void (*tick)(Observer *observer);      /* If not NULL, it is called by run_attend. */
} ObserverHooks;

struct Run {
    /* How many steps may be taken before run_refuel. An engine may count in a copy, if it stores
     * that back before any call that can end the run. */
    uint64_t fuel;

    Clock clock;
    Heap heap;
    Input in;
    Output out;
    Output err;           /* Reach it through run_stderr. */
    bool shares_terminal; /* Both outputs go to a terminal. */
    Source source;
    Settings settings;

    uint64_t steps_before, fuel_given; /* The step count at the last refuelling, and its fuel. */
    double deadline;                   /* By the platform's clock; 0 for none. */
    bool hurried;                      /* A timeout or signal has come: do not wait long. */
    size_t warning_count;
    Observer *observer;
    const ObserverHooks *hooks;
    jmp_buf *edge;
    Ending ending;
    uint8_t nowhere; /* The buffer of an output that has no room. */

    Status status; /* The outcome of all endings that were reported. */
    int signal;
};

/* ---- For languages ---- */

/* Set by signal handlers, the clock's among them. */
extern volatile sig_atomic_t run_needs_attention;

/* Handles the timeout, signals and late output. */
void run_attend(Run *run);

/* Reports one unit of work to the clock. */
static inline void run_poll(Run *run)
{
    clock_poll(&run->clock, 1);
}

/* For an engine that has no fuel and a step to take. Ends the run if the step limit is reached,
 * and else gives fuel for at least that step. The machine must be ready to describe the step. */
void run_refuel(Run *run);

/* Pays for the step that is about to be taken. */
static inline void run_step(Run *run)
{
    if (UNLIKELY(run->fuel == 0))
        run_refuel(run);
    run->fuel--;
}

/* The slow half of run_can_afford. */
bool run_reserve_steps(Run *run, uint64_t steps);

/* For an optimiser: tops the fuel up if need be, and returns whether it covers that many steps. It
 * does not when the step limit is nearer than that; take those steps one at a time. UINT64_MAX
 * stands for that many or more, and once that is paid the step count stays there. */
static inline bool run_can_afford(Run *run, uint64_t steps)
{
    return LIKELY(run->fuel >= steps) || run_reserve_steps(run, steps);
}

/* How many steps have been paid for. */
uint64_t run_step_count(const Run *run);

/* Ends the run normally, from any depth. */
_Noreturn void run_halt(Run *run);

/* Ends the run with a message. The position may be NO_POSITION. */
_Noreturn void run_stop(Run *run, Status status, Position position, const char *format, ...)
    PRINTF_LIKE(4);

/* Adds a line to the message of the run_stop that follows. */
void run_add_note(Run *run, const char *format, ...) PRINTF_LIKE(2);

/* Whether the run is traced or debugged. */
static inline bool run_is_observed(const Run *run)
{
    return run->observer != NULL;
}

/* Tells an observer of something that the step did and the state does not show. */
void run_remark(Run *run, const char *format, ...) PRINTF_LIKE(2);

/* Standard error, once the program's output so far has been written. On a terminal that both share,
 * it is at the start of a line. */
Output *run_stderr(Run *run);

/* ---- For whatever starts a run ---- */

Settings settings_default(void);

/* Makes a run with default settings, no input, and outputs that drop everything. */
void run_init(Run *run);
void run_destroy(Run *run);

/* Takes the settings and starts the clock. */
void run_configure(Run *run, const Settings *settings);

/* Gives what follows the program, such as printing its state, fresh room in time and memory. */
void run_relax_limits(Run *run);

typedef void RunTask(void *context);

/* Calls the task, and returns how it ended. Attempts may nest. */
Ending run_attempt(Run *run, RunTask *task, void *context);

/* Passes an ending on to the attempt that encloses the one which returned it. */
_Noreturn void run_pass_on(Run *run, const Ending *ending);

/* Writes pending output and then the ending's message, and records its status or signal. */
void run_report(Run *run, const Ending *ending);

/* Attempts the task and reports its ending. Returns whether that was a normal one. */
bool run_guard(Run *run, RunTask *task, void *context);

/* ---- For the streams ---- */

/* Writes all pending output. */
void run_flush(Run *run);

/* Ends the run if a signal has come or the time is up. Unlike run_attend, it writes nothing. */
void run_check_clock(Run *run);

/* Ends the run in silence, and the process by the signal. */
_Noreturn void run_stop_by_signal(Run *run, int signal);

#endif
