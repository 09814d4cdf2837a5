/* One run of one program. It puts the parts of the core together: a way out, a clock, a heap, three
 * streams and a source, under the user's settings.
 *
 * An engine pays for each step with fuel. When the fuel is gone it calls the core, which handles
 * the step limit, reads the clock and shows the step to any observer. Work within a step that a
 * program can make long is reported to the clock directly. */
#ifndef ESORUN_RUN_H
#define ESORUN_RUN_H

#include "esorun/input.h"
#include "esorun/memory.h"
#include "esorun/message.h"

typedef enum Dialect {
    DIALECT_UNSTATED, /* As DIALECT_SPEC, but the user has not chosen it. */
    DIALECT_SPEC,
    DIALECT_ORIGINAL,
} Dialect;

enum {
    MAX_LANGUAGE_OPTIONS = 8
};

/* What the options say about how a program is to run. */
typedef struct Settings {
    Dialect dialect;
    bool optimize;        /* False under --no-optimize, --trace and --debug. */
    bool without_kernels; /* Only tests set this, so that x7's traces get the loops on lists too. */
    bool checking;        /* The program is loaded for --check, and will not run. */
    bool minifying, generating;
    bool shows_traces;            /* The optimiser keeps a log: see trace_log.h. */
    bool dumps_state;             /* The whole state will be printed at the end. */
    bool each_line;               /* The program runs once for each line of the input. */
    bool has_arguments;           /* The input is the command line's arguments, each as a line. */
    const char *const *arguments; /* Those arguments, for --each-line. One may hold a line end. */
    size_t argument_count;
    uint64_t max_steps, max_memory, max_output;
    double timeout; /* In seconds; 0 for none. */

    /* By index in Language.options: 1 for a flag that is given, or the index of a choice. */
    unsigned language_options[MAX_LANGUAGE_OPTIONS];
    unsigned given_language_options; /* Bit i is set if option i was given, even as its default. */
} Settings;

/* Whatever follows a run step by step: --trace, the profiler or the debugger. */
typedef struct Observer Observer;

typedef struct ObserverHooks {
    /* Is called before a step. Returns how many steps, at least 1, to take until the next call. */
    uint64_t (*before_step)(Observer *observer);

    /* The rest may be NULL. */
    void (*remark)(Observer *observer, const char *remark); /* Takes each run_remark. */
    void (*interrupt)(Observer *observer);  /* Takes Ctrl-C, which then stops nothing. */
    void (*tick)(Observer *observer);       /* Called at each tick of the clock. */
    void (*after_line)(Observer *observer); /* --each-line has finished with a line. */
} ObserverHooks;

/* For a host that marks warnings in the source. It is given each one that is written. */
typedef struct WarningLog WarningLog;
struct WarningLog {
    void (*add)(WarningLog *log, Position position, const char *message);
};

/* What the host knows of where the two outputs go. */
typedef struct Display {
    bool colors_out, colors_err;
    bool shared;         /* Both go to one terminal. */
    bool is_at_prompt;   /* The state is shown by the REPL or the debugger, for a person to read. */
    const char *subject; /* What a message with no position names, or NULL for esorun. */
} Display;

/* The parts of a Run point at each other, so it cannot be moved. */
typedef struct Run {
    /* How many steps may be taken before run_refuel. An engine may count in a copy, if it stores
     * that back before any call that can end the run. */
    uint64_t fuel;

    Clock clock;
    Heap heap;
    Input in;
    Output out;
    Output err; /* Write to it through run_stderr, which keeps it in order with `out`. */
    Display display;
    Source source;
    Settings settings;

    uint64_t steps_before, fuel_given; /* At the last refuelling: the step count, and the fuel. */
    uint64_t last_step;                /* The count at which the step limit is reached. */
    uint64_t next_observed;            /* The count at which to call before_step. */
    Observer *observer;
    const ObserverHooks *hooks;
    Task *glance; /* The task of run_glance, until it is called; else NULL. */
    void *glance_context;

    /* If not NULL, why the program ended before its last instruction, where that is no error but
     * may puzzle its user. It is a string constant, such as "it read past the end of its input". */
    const char *why_ended;

    WarningLog *warning_log; /* May be NULL. */
    uint64_t input_line;     /* The line that --each-line is running, counted from 1; or 0. */
    size_t warning_count;
    uint64_t aside_bytes; /* How many bytes the finished asides took: see diag.h. */
    uint64_t aside_start; /* The output_count of `err` when the last aside began. */
    bool asides_dropped;
    uint8_t nowhere; /* The buffer of an output that has no room. */

    Unwinder unwinder;
    Ending outcome; /* The worst ending that was reported; of equals, the first. */
} Run;

/* ---- For languages ---- */

/* Reports one unit of work to the clock. */
static inline void run_poll(Run *run)
{
    clock_poll(&run->clock, 1);
}

/* Gives fuel for at least one step, or ends the run if the step limit is reached. An engine calls
 * this when it has no fuel and a step to take. Language.next_step must be able to describe that
 * step. */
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

/* Returns whether there is fuel for that many steps, after topping it up if need be. An optimiser
 * asks this before it takes many steps at once. The answer is false if the step limit is nearer
 * than that, and the steps must then be taken one at a time.
 *
 * UINT64_MAX stands for that many steps or more. Once that is paid, the step count stays there. */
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

/* Whether an observer follows the run, as under --trace, --profile and --debug. */
static inline bool run_is_observed(const Run *run)
{
    return run->observer != NULL;
}

/* Tells an observer of something that the step did and the state does not show. */
void run_remark(Run *run, const char *format, ...) PRINTF_LIKE(2);

/* Writes the program's pending output, and returns standard error. If both go to one terminal, it
 * also starts a new line there. */
Output *run_stderr(Run *run);

/* Returns standard output, for text in styles. */
Pen run_out_pen(Run *run);

/* Returns standard error as run_stderr does, for text in styles. */
Pen run_err_pen(Run *run);

/* ---- For whatever starts a run ---- */

Settings settings_default(void);

/* Makes a run with default settings, no input, and outputs that drop everything. */
void run_init(Run *run);

/* Does what run_init does, for a run that is part of another's work, as a test is of a suite's. The
 * two share their source of time and their flag for stopping. */
void run_init_within(Run *run, const Run *outer);

void run_destroy(Run *run);

/* Readies the run for a new machine: frees its heap, and forgets its source, steps, warnings and
 * outcome. The streams and the clock go on. Configure it again before it is used. */
void run_rewind(Run *run);

/* Applies the settings. The limits on steps, time and output count from now, so connect the output
 * first. No engine may be running. */
void run_configure(Run *run, const Settings *settings);

/* Raises the limits on time, memory and output, so that the state can be printed after the program
 * has reached one of them. */
void run_relax_limits(Run *run);

/* Shows each step to the observer from now on; or, if both are NULL, to no one. */
void run_observe(Run *run, Observer *observer, const ObserverHooks *hooks);

/* Has the task called once, at the next run_refuel, where the machine can describe its next step.
 * Unlike an observer, this works in an optimised run: until the task has been called,
 * run_can_afford gives no more fuel. */
void run_glance(Run *run, Task *task, void *context);

/* Calls the task, and returns how it ended. Attempts may nest. */
Ending run_attempt(Run *run, Task *task, void *context);

/* Passes an ending on to the attempt that encloses the one which returned it. */
_Noreturn void run_pass_on(Run *run, const Ending *ending);

/* Puts "input line N: " before a message, if --each-line is running a line. */
void run_name_input_line(const Run *run, char message[MESSAGE_SIZE]);

/* Writes all pending output. */
void run_flush(Run *run);

/* Makes the ending the run's outcome, if its status is greater. */
void run_record(Run *run, const Ending *ending);

/* Writes pending output and then the ending's message, and records it. */
void run_report(Run *run, const Ending *ending);

/* Attempts the task and reports its ending. Returns whether that was a normal one. */
bool run_guard(Run *run, Task *task, void *context);

#endif
