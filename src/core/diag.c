/* Warnings and asides on standard error. The interface is in include/esorun/diag.h. */
#include "esorun/diag.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    WARNINGS_WHEN_RUNNING = 3,
    WARNINGS_WHEN_CHECKING = 100,
};

static void write_now(Run *run, Position position, Severity severity, const char *message)
{
    message_write(run_err_pen(run), &run->source, position, severity, message);
    output_flush(&run->err);
}

/* How many warnings are written before the rest are only counted. */
static size_t most_warnings(const Run *run)
{
    return run->settings.checking ? WARNINGS_WHEN_CHECKING : WARNINGS_WHEN_RUNNING;
}

void diag_warn(Run *run, Position position, const char *format, ...)
{
    if (++run->warning_count > most_warnings(run))
        return;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    run_name_input_line(run, message);
    if (run->warning_log)
        run->warning_log->add(run->warning_log, position, message);
    write_now(run, position, SEVERITY_WARNING, message);
}

void diag_warn_if_wide(Run *run)
{
    if (source_looks_wide(&run->source))
        diag_warn(run, NO_POSITION,
                  "%s looks like UTF-16 with no byte-order mark, or UTF-32; save it as UTF-8",
                  run->source.name);
}

Output *diag_begin_aside(Run *run)
{
    Output *err = run_stderr(run);
    if (run->asides_dropped)
        return NULL;
    output_allow(err, run->settings.max_output - run->aside_bytes);
    err->drops_excess = true;
    run->aside_start = output_count(err);
    return err;
}

void diag_end_aside(Run *run)
{
    Output *err = &run->err;
    if (!err->drops_excess)
        return; /* The debugger has cut in. */
    run->asides_dropped = err->dropped && output_count(err) == err->last_count;
    run->aside_bytes += output_count(err) - run->aside_start;
    run_stderr(run);
    if (!run->asides_dropped)
        return;

    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message,
             "the program has written %" PRIu64
             " bytes to standard error, and the rest is dropped; --max-output raises that",
             run->aside_bytes);
    if (output_is_within_line(err))
        output_byte(err, '\n');
    pen_style(run_err_pen(run), STYLE_PLAIN);
    write_now(run, NO_POSITION, SEVERITY_NOTE, message);
}

void diag_note(Run *run, Position position, const char *message)
{
    const Pen pen = run_err_pen(run);
    if (diag_begin_aside(run)) {
        message_write(pen, &run->source, position, SEVERITY_NOTE, message);
        diag_end_aside(run);
    }
}

void diag_summarize_warnings(Run *run)
{
    if (run->warning_count > most_warnings(run)) {
        char message[64];
        snprintf(message, sizeof message, "%zu more not shown",
                 run->warning_count - most_warnings(run));
        write_now(run, NO_POSITION, SEVERITY_WARNING, message);
    }
    run->warning_count = 0;
}
