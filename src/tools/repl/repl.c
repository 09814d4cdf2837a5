#include "tools/repl/dialogue.h"

#include "lib/phrase.h"

enum {
    RESULT_BUDGET = 4000
};

/* Ctrl-C ends whatever the REPL is doing, except getting a state back. */
static void tick(void *context)
{
    Repl *repl = context;
    const bool is_interrupted = repl->run->clock.interrupted;
    repl->run->clock.interrupted = false;
    if (is_interrupted && !repl->replay->is_muted) {
        repl->run->err.within_line |= repl->host->is_typed; /* The terminal has echoed ^C. */
        repl->host->reader->was_interrupted = true;
        run_stop(repl->run, STATUS_FAILED, NO_POSITION, "interrupted");
    }
    repl->usual_tick(repl->usual_context);
}

static void show_state(void *context)
{
    const Repl *repl = context;
    const Language *language = repl->session->language;
    Output *out = repl_answer_pen(repl).output;
    run_relax_limits(repl->run);
    out->escapes = ESCAPE_CONTROLS_AND_LAYOUT;
    (repl->interactive->print_result ? repl->interactive->print_result : language->print_state)(
        repl->session->machine, out, RESULT_BUDGET);
    output_byte(out, '\n');
}

typedef struct Complaint {
    const Repl *repl;
    const Ending *ending;
} Complaint;

static void complain(void *context)
{
    const Complaint *complaint = context;
    Run *run = complaint->repl->run;
    const bool is_within_line = output_is_within_line(&run->err);
    output_flush(repl_answer_pen(complaint->repl).output);
    if (is_within_line)
        output_byte(run_stderr(run), '\n');
    message_write_ending(run_err_pen(run), &run->source, complaint->ending);
    output_flush(&run->err);
}

/* Returns whether the task succeeded, and says why if not. Only a signal or a stream that has
 * failed ends the REPL; a file that cannot be written does not. */
static bool survive(Repl *repl, Task *task)
{
    Run *run = repl->run;
    const Ending ending = run_attempt(run, task, repl);
    if (ending.status == STATUS_STOPPED || repl->replay->real_out.given_up)
        run_pass_on(run, &ending);
    clock_pause(&run->clock, true);
    run->clock.hurried = false;
    if (ending_is_normal(&ending))
        return true;
    const Ending trouble = run_attempt(run, complain, &(Complaint){repl, &ending});
    if (trouble.status >= STATUS_IO)
        run_pass_on(run, &trouble);
    return false;
}

static void flush_answers(void *context)
{
    Repl *repl = context;
    output_flush(&repl->replay->real_out);
    output_flush(&repl->run->err);
}

/* Does the task, which takes a line or a file, or else leaves all as it was before. */
static void take_turn(Repl *repl, Task *task)
{
    const size_t count = repl->transcript.count;
    repl->shows_state = false;
    if (!survive(repl, task))
        repl_take_back(repl, count);
    if (repl->is_spoiled)
        repl_rebuild(repl);
    clock_pause(&repl->run->clock, true);
    if (repl->shows_state)
        survive(repl, show_state);
    survive(repl, flush_answers);
}

static void take_line(void *context)
{
    Repl *repl = context;
    const CommandTable commands = repl_commands(repl);
    (commands_is_command(&commands, repl->line) ? repl_perform : repl_run_code)(repl, repl->line);
}

static void take_first_program(void *context)
{
    Repl *repl = context;
    if (repl->first_path)
        repl_load_contents(repl, repl->first_path, repl->line);
    else
        repl_run_code(repl, repl->line);
}

/* Leaves the line's bytes NULL if it was cancelled, or there are no more. */
static void read_line(void *context)
{
    Repl *repl = context;
    Phrase prompt = {""};
    if (repl->host->is_typed)
        phrase_add(&prompt, "%s> ", repl->session->language->name);
    const LineRequest request = {prompt.string, "repl", repl->session->language->name,
                                 repl_commands(repl), true};
    LineReader *reader = repl->host->reader;
    const LineResult result = reader->read(reader, &request, &repl->line);
    repl->is_over = result == LINE_END;
    if (result != LINE_READ)
        repl->line.bytes = NULL;
}

static void converse(void *context)
{
    Repl *repl = context;
    Run *run = repl->run;
    repl_rebuild(repl);
    if (repl->host->is_typed)
        output_format(run_stderr(run),
                      "%s, a line at a time. \\help lists the commands; Ctrl-D leaves.\n",
                      repl->session->language->name);
    if (repl->line.length > 0)
        take_turn(repl, take_first_program);
    while (!repl->is_over) {
        clock_pause(&run->clock, true);
        const Ending ending = run_attempt(run, read_line, repl);
        if (ending.status == STATUS_FAILED && repl->host->is_typed)
            output_byte(run_stderr(run), '\n'); /* Ctrl-C, at a terminal with no line editor. */
        else if (!ending_is_normal(&ending))
            run_pass_on(run, &ending);
        else if (repl->line.bytes)
            take_turn(repl, take_line);
    }
}

void repl_run(Replay *replay, const ReplHost *host, const char *path, Text program)
{
    Session *session = replay->session;
    Run *run = session->run;
    Repl repl = {.replay = replay,
                 .session = session,
                 .run = run,
                 .interactive = session->language->interactive,
                 .host = host,
                 .transcript = {&replay->heap},
                 .given_settings = replay->settings,
                 .first_path = path,
                 .line = program,
                 .known = {.contents = {&replay->heap}},
                 .scratch = {&replay->heap},
                 .usual_tick = run->clock.tick,
                 .usual_context = run->clock.context};
    run->clock.tick = tick;
    run->clock.context = &repl;
    run->clock.catches_interrupts = host->is_typed; /* A script is stopped by Ctrl-C, as any is. */
    const Ending ending = run_attempt(run, converse, &repl);
    run->clock.tick = repl.usual_tick;
    run->clock.context = repl.usual_context;
    run->clock.catches_interrupts = run->clock.interrupted = false;
    session_end(session);
    run_report(run, &ending);
    run->source.excerpts = NULL;
}
