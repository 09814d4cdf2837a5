/* The life of a run: how it starts, the one way out of it, and how an ending is reported. */
#include "esorun/run.h"

#include "esorun/integer.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    /* Printing the state may take this many times the memory limit. It keeps a record for each
     * level of nesting, in an array that doubles, and a number's digits take more room than its
     * limbs. */
    MEMORY_FOR_PRINTING = 8,
    SPARE_MEMORY = 1 << 20,
};

Settings settings_default(void)
{
    return (Settings){
        .optimize = true, .max_steps = NO_LIMIT, .max_memory = 1 << 30, .max_output = NO_LIMIT};
}

/* Serves the clock's tick: passes Ctrl-C to the debugger, writes pending output, and stops the run
 * if its reader has gone. */
static void tick(void *context)
{
    Run *run = context;
    if (run->clock.interrupted) {
        run->clock.interrupted = false;
        run->hooks->interrupt(run->observer);
    }
    run_flush(run);
    output_probe(&run->out);
    if (run->hooks && run->hooks->tick)
        run->hooks->tick(run->observer);
}

void run_init(Run *run)
{
    *run = (Run){.heap = heap_new(&run->clock)};
    clock_init(&run->clock, &run->unwinder);
    run->clock.tick = tick;
    run->clock.context = run;
    run->in = input_from_memory(&run->heap, text_of(""));
    run->out = run->err = output_to_memory(&run->heap, &run->nowhere, 0);
    const Settings settings = settings_default();
    run_configure(run, &settings);
}

void run_init_within(Run *run, const Run *outer)
{
    run_init(run);
    clock_use_source(&run->clock, outer->clock.source);
    run->clock.request = outer->clock.request;
}

void run_configure(Run *run, const Settings *settings)
{
    run->settings = *settings;
    run->steps_before = run_step_count(run);
    run->fuel = run->fuel_given = 0;
    run->last_step = saturating_add(run->steps_before, settings->max_steps);
    heap_set_limit(&run->heap, settings->max_memory);
    output_allow(&run->out, settings->max_output);
    clock_set_timeout(&run->clock, settings->timeout);
}

void run_relax_limits(Run *run)
{
    const uint64_t limit = run->settings.max_memory;
    heap_set_limit(&run->heap, limit > NO_LIMIT / MEMORY_FOR_PRINTING
                                   ? NO_LIMIT
                                   : saturating_add(limit * MEMORY_FOR_PRINTING, SPARE_MEMORY));
    output_allow(&run->out, NO_LIMIT);
    clock_extend(&run->clock);
}

void run_observe(Run *run, Observer *observer, const ObserverHooks *hooks)
{
    run->observer = observer;
    run->hooks = hooks;
    run->next_observed = 0;
    run->clock.catches_interrupts = hooks && hooks->interrupt;
    run->clock.interrupted = false;
}

void run_destroy(Run *run)
{
    memory_free_all(&run->heap);
}

void run_rewind(Run *run)
{
    memory_free_all(&run->heap);
    run->source = (Source){0};
    run->fuel = run->fuel_given = run->steps_before = run->next_observed = 0;
    run->why_ended = NULL;
    run->warning_count = 0;
    run->aside_bytes = 0;
    run->asides_dropped = run->clock.hurried = false;
    run->outcome = (Ending){0};
}

uint64_t run_step_count(const Run *run)
{
    return saturating_add(run->steps_before, run->fuel_given - run->fuel);
}

void run_halt(Run *run)
{
    unwind(&run->unwinder);
}

void run_stop(Run *run, Status status, Position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->unwinder.ending.message, MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    run->unwinder.ending.status = status;
    run->unwinder.ending.position = position;
    run_halt(run);
}

void run_pass_on(Run *run, const Ending *ending)
{
    run->unwinder.ending = *ending;
    run_halt(run);
}

void run_add_note(Run *run, const char *format, ...)
{
    Ending *ending = &run->unwinder.ending;
    if (ending->note_count == MAX_NOTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(ending->notes[ending->note_count++], MESSAGE_SIZE, format, arguments);
    va_end(arguments);
}

void run_name_input_line(const Run *run, char message[MESSAGE_SIZE])
{
    if (run->input_line == 0)
        return;
    char prefix[40];
    const size_t length =
        (size_t)snprintf(prefix, sizeof prefix, "input line %" PRIu64 ": ", run->input_line);
    memmove(message + length, message, MESSAGE_SIZE - length - 1);
    memcpy(message, prefix, length);
    message[MESSAGE_SIZE - 1] = '\0';
}

void run_remark(Run *run, const char *format, ...)
{
    if (!run->hooks || !run->hooks->remark)
        return;
    char remark[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    run->hooks->remark(run->observer, remark);
}

/* Standard error goes first, which keeps the two in order on one terminal. What waits there is
 * always the older, as run_stderr writes the pending output before it adds anything. */
void run_flush(Run *run)
{
    output_flush(&run->err);
    output_flush(&run->out);
}

Output *run_stderr(Run *run)
{
    Output *err = &run->err;
    if (err->drops_excess) {
        /* An aside is over, perhaps because the run ended in the middle of it. */
        err->drops_excess = false;
        err->dropped = err->given_up;
        output_allow(err, NO_LIMIT);
    }
    if (output_contents(&run->out).length > 0)
        run_flush(run);
    if (run->display.shared && run->out.within_line) {
        run->out.within_line = false;
        output_byte(err, '\n');
    }
    return err;
}

Pen run_out_pen(Run *run)
{
    return (Pen){&run->out, run->display.colors_out, NULL};
}

Pen run_err_pen(Run *run)
{
    return (Pen){run_stderr(run), run->display.colors_err, run->display.subject};
}

Ending run_attempt(Run *run, Task *task, void *context)
{
    return unwinder_attempt(&run->unwinder, task, context);
}

void run_record(Run *run, const Ending *ending)
{
    if (ending->status > run->outcome.status)
        run->outcome = *ending;
}

typedef struct Report {
    Run *run;
    const Ending *ending;
} Report;

static void flush_task(void *run)
{
    run_flush(run);
}

static void report_task(void *context)
{
    const Report *report = context;
    const Pen pen = run_err_pen(report->run);
    if (output_is_within_line(pen.output))
        output_byte(pen.output, '\n');
    message_write_ending(pen, &report->run->source, report->ending);
    output_flush(pen.output);
}

/* Records the ending, and writes its message unless the run was stopped. */
static void write_message(Run *run, const Ending *ending)
{
    run_record(run, ending);
    if (!ending_is_normal(ending) && run->outcome.status != STATUS_STOPPED) {
        const Ending trouble = run_attempt(run, report_task, &(Report){run, ending});
        run_record(run, &trouble);
    }
}

void run_report(Run *run, const Ending *ending)
{
    /* The output is flushed twice, as a stop or the timeout may break off the first try. The second
     * cannot hang: after either of those, a reader that takes nothing is given up on. */
    const Ending first = run_attempt(run, flush_task, run);
    const Ending second = run_attempt(run, flush_task, run);
    run_record(run, ending);
    run_record(run, &first);
    write_message(run, ending);
    if (first.status != ending->status)
        write_message(run, &first);
    write_message(run, &second);
}

bool run_guard(Run *run, Task *task, void *context)
{
    const Ending ending = run_attempt(run, task, context);
    run_report(run, &ending);
    return ending_is_normal(&ending);
}
