/* The life of a run: how it starts, the one way out of it, and how an ending is reported. */
#include "esorun/run.h"

#include "esorun/diag.h"
#include "esorun/memory.h"

#include <stdarg.h>
#include <stdio.h>

/* Cells would hide a use after free from AddressSanitizer. */
#ifdef ESORUN_SANITIZE
static const bool HAS_CELLS = false;
#else
static const bool HAS_CELLS = true;
#endif

Settings settings_default(void)
{
    return (Settings){
        .optimize = true, .max_steps = NO_LIMIT, .max_memory = 1 << 30, .max_output = NO_LIMIT};
}

void run_init(Run *run)
{
    *run = (Run){.clock = {.run = run}, .heap = {.clock = &run->clock, .has_cells = HAS_CELLS}};
    run->in = input_from_memory(run, text_of(""));
    run->out = run->err = output_to_memory(&run->heap, &run->nowhere, 0);
    const Settings settings = settings_default();
    run_configure(run, &settings);
}

void run_destroy(Run *run)
{
    memory_free_all(&run->heap);
}

void run_halt(Run *run)
{
    longjmp(*run->edge, 1);
}

void run_stop(Run *run, Status status, Position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->ending.message, MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    run->ending.status = status;
    run->ending.position = position;
    run_halt(run);
}

void run_stop_by_signal(Run *run, int signal)
{
    run->ending.signal = signal;
    run->hurried = true;
    run_halt(run);
}

void run_pass_on(Run *run, const Ending *ending)
{
    run->ending = *ending;
    run_halt(run);
}

void run_add_note(Run *run, const char *format, ...)
{
    if (run->ending.note_count == MAX_NOTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->ending.notes[run->ending.note_count++], MESSAGE_SIZE, format, arguments);
    va_end(arguments);
}

void run_remark(Run *run, const char *format, ...)
{
    if (!run_is_observed(run))
        return;
    char remark[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    run->hooks->remark(run->observer, remark);
}

/* Whatever waits in standard error is older than what waits in standard output, as run_stderr
 * sees to, so this keeps the two in order where they share a terminal. */
void run_flush(Run *run)
{
    output_flush(&run->err);
    output_flush(&run->out);
}

Output *run_stderr(Run *run)
{
    if (output_contents(&run->out).length > 0)
        run_flush(run);
    if (run->shares_terminal && run->out.within_line) {
        run->out.within_line = false;
        output_byte(&run->err, '\n');
    }
    return &run->err;
}

Ending run_attempt(Run *run, RunTask *task, void *context)
{
    jmp_buf edge;
    jmp_buf *const outer = run->edge;
    run->edge = &edge;
    if (setjmp(edge) == 0)
        task(context);
    run->edge = outer;
    const Ending ending = run->ending;
    run->ending = (Ending){0};
    return ending;
}

bool ending_is_normal(const Ending *ending)
{
    return ending->status == STATUS_OK && !ending->signal;
}

static void record(Run *run, const Ending *ending)
{
    if (ending->status > run->status)
        run->status = ending->status;
    if (!run->signal)
        run->signal = ending->signal;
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
    diag_report(report->run, report->ending);
}

static void write_message(Run *run, const Ending *ending)
{
    record(run, ending);
    if (!run->signal) {
        const Ending trouble = run_attempt(run, report_task, &(Report){run, ending});
        record(run, &trouble);
    }
}

void run_report(Run *run, const Ending *ending)
{
    /* A signal or the timeout may break off the first try. It also hurries the run, which bounds
     * the second. */
    const Ending first = run_attempt(run, flush_task, run);
    const Ending second = run_attempt(run, flush_task, run);
    record(run, ending);
    record(run, &first);
    write_message(run, ending);
    if (first.status != ending->status)
        write_message(run, &first);
    write_message(run, &second);
}

bool run_guard(Run *run, RunTask *task, void *context)
{
    const Ending ending = run_attempt(run, task, context);
    run_report(run, &ending);
    return ending_is_normal(&ending);
}
