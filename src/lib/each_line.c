/* While a line runs, it takes the place of the run's input, so a language needs to know nothing of
 * lines. The program is loaded once, and Language.reset gives each line a fresh state.
 *
 * One attempt runs all the lines up to the first that fails, and a new one goes on from there. So a
 * line that ends well pays for no setjmp. */
#include "lib/each_line.h"

#include "lib/line_splitter.h"

typedef struct Lines {
    const Session *session;
    Run *run;
    LineSplitter splitter;
    uint64_t count;        /* How many lines have been started. */
    Input whole_input;     /* The run's own input, kept here while a line stands in for it. */
    uint64_t output_start; /* How many bytes had been written before the present line. */
    bool has_ended;        /* The input has no more lines. */
} Lines;

/* Takes the next argument if there are arguments, and else the next line of the input. */
static bool next_line(Lines *lines, Text *line)
{
    const Settings *settings = &lines->run->settings;
    if (!settings->has_arguments)
        return line_splitter_next(&lines->splitter, line);
    if (lines->count == settings->argument_count)
        return false;
    *line = text_of(settings->arguments[lines->count]);
    return true;
}

static void enter_line(Lines *lines, Text line)
{
    Run *run = lines->run;
    lines->whole_input = run->in;
    lines->output_start = output_count(&run->out);
    run->in = input_from_memory(&run->heap, line);
    run->input_line = ++lines->count;
}

static void leave_line(Lines *lines)
{
    lines->run->in = lines->whole_input;
    lines->run->input_line = 0;
}

/* Ends the line's output with a line feed, unless the program has, so that results stay in step
 * with the input. Then it lets an observer see the state, before the reset. */
static void finish_result(void *context)
{
    const Lines *lines = context;
    Run *run = lines->run;
    if (output_count(&run->out) == lines->output_start || output_is_within_line(&run->out))
        output_byte(&run->out, '\n');
    if (UNLIKELY(run_is_observed(run)) && run->hooks->after_line)
        run->hooks->after_line(run->observer);
}

static void run_lines(void *context)
{
    Lines *lines = context;
    const Session *session = lines->session;
    for (Text line; next_line(lines, &line);) {
        if (lines->count > 0)
            session->language->reset(session->machine);
        enter_line(lines, line);
        session->language->execute(session->machine);
        finish_result(lines);
        leave_line(lines);
    }
    lines->has_ended = true;
}

/* ---- A line that does not end well ---- */

typedef struct Failure {
    Run *run;
    const Ending *ending;
} Failure;

static void write_failure(void *context)
{
    const Failure *failure = context;
    const Pen pen = run_err_pen(failure->run);
    if (output_is_within_line(pen.output))
        output_byte(pen.output, '\n');
    message_write_ending(pen, &failure->run->source, failure->ending);
}

/* Ends the result of a line that has failed, and writes its message. Returns a normal ending if the
 * next line can run. */
static Ending report_failure(Lines *lines, Ending *failure)
{
    Run *run = lines->run;
    failure->status = STATUS_FAILED; /* A bad value in one line is not wrong usage of the whole. */
    run_record(run, failure);
    const Ending finished = run_attempt(run, finish_result, lines);
    if (finished.status == STATUS_STOPPED)
        return finished;
    const Ending written = run_attempt(run, write_failure, &(Failure){run, failure});
    return written.status > finished.status ? written : finished;
}

/* Runs lines until one fails or they end, and returns whether to go on. If not, `ending` is that of
 * the whole job. It is a normal one also when the user has quit the debugger. */
static bool run_to_next_failure(Lines *lines, Ending *ending)
{
    Run *run = lines->run;
    *ending = run_attempt(run, run_lines, lines);
    if (run->input_line == 0)
        return false;
    bool goes_on = ending->status == STATUS_FAILED || ending->status == STATUS_USAGE;
    if (goes_on) {
        run_name_input_line(run, ending->message);
        *ending = report_failure(lines, ending);
        goes_on = ending_is_normal(ending);
    }
    if (ending->status == STATUS_LIMIT)
        run_name_input_line(run, ending->message);
    leave_line(lines);
    return goes_on;
}

void each_line_execute(const Session *session)
{
    Run *run = session->run;
    Lines lines = {.session = session, .run = run, .splitter = {.input = &run->in}};
    Ending ending;
    while (run_to_next_failure(&lines, &ending))
        continue;
    line_splitter_free(&lines.splitter);
    if (!lines.has_ended)
        run_pass_on(run, &ending);
}
