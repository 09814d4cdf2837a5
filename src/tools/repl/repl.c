/* A line that fails may leave the machine in any state. So the REPL never mends one: it loads a new
 * machine and feeds it the lines that succeeded, unseen. \undo is the same with one line fewer. */
#include "tools/repl/repl.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lib/phrase.h"
#include "tools/byte_list.h"
#include "tools/commands.h"
#include "tools/doc/doc.h"
#include "tools/layout.h"
#include "tools/program.h"
#include "tools/repl/transcript.h"

#include <inttypes.h>
#include <string.h>

enum {
    RESULT_BUDGET = 4000,
    LONGEST_PATH = 4096,
};

typedef struct Repl {
    Replay *replay;
    Session *session;
    Run *run;
    const Interactive *interactive;
    const ReplHost *host;

    Transcript transcript;
    size_t fed;       /* How many of its passages the machine has taken. */
    bool is_spoiled;  /* The machine has done more than that. */
    Text line;        /* The one in hand. */
    bool shows_state; /* After this line. */
    bool is_over;
    ByteList scratch;

    Task *usual_tick; /* The run's own, which the REPL's stands in for. */
    void *usual_context;
} Repl;

static _Noreturn void refuse(const Repl *repl, const char *reason)
{
    run_stop(repl->run, STATUS_USAGE, NO_POSITION, "%s", reason);
}

/* Ctrl-C ends whatever the REPL is doing, except getting a state back. */
static void tick(void *context)
{
    Repl *repl = context;
    const bool is_interrupted = repl->run->clock.interrupted;
    repl->run->clock.interrupted = false;
    if (is_interrupted && !repl->replay->is_muted) {
        repl->run->err.within_line |= repl->host->is_typed; /* The terminal has echoed ^C. */
        run_stop(repl->run, STATUS_FAILED, NO_POSITION, "interrupted");
    }
    repl->usual_tick(repl->usual_context);
}

/* ---- The machine ---- */

/* Each line gets the limits on steps, time and output afresh. */
static void start_limits(const Repl *repl)
{
    run_configure(repl->run, &repl->replay->settings);
    clock_pause(&repl->run->clock, repl->replay->is_muted);
}

static void feed_new_passages(Repl *repl)
{
    Run *run = repl->run;
    const Transcript *transcript = &repl->transcript;
    for (; repl->fed < transcript->count; repl->fed++) {
        const Passage passage = transcript->passages[repl->fed];
        repl->is_spoiled = true;
        start_limits(repl);
        source_extend(&run->heap, &run->source, (Text){transcript->text, passage.end});
        (passage.is_definition ? repl->interactive->define_line : repl->interactive->run_line)(
            repl->session->machine, passage.start);
        diag_summarize_warnings(run);
        run_flush(run);
    }
    repl->is_spoiled = false;
}

static void load_and_feed(void *context)
{
    Repl *repl = context;
    session_load(repl->session, "<repl>", text_of(""));
    repl->session->started = true;
    feed_new_passages(repl);
}

static void unmute(void *context)
{
    const Repl *repl = context;
    replay_mute(repl->replay, false);
    replay_diverge(repl->replay);
}

/* Gives a new machine the state after the transcript's lines. They have all succeeded before, so
 * only the system can make one fail now, and that ends the REPL. */
static void rebuild(Repl *repl)
{
    replay_restart(repl->replay);
    replay_mute(repl->replay, true);
    repl->fed = 0;
    const Ending ending = run_attempt(repl->run, load_and_feed, repl);
    const Ending unmuting = run_attempt(repl->run, unmute, repl);
    if (!ending_is_normal(&ending) || !ending_is_normal(&unmuting))
        run_pass_on(repl->run, ending_is_normal(&ending) ? &unmuting : &ending);
}

/* Ends the program's last line of output, and returns the output for the REPL's own text, which
 * counts against no limit and is never replayed. */
static Pen answer_pen(const Repl *repl)
{
    Run *run = repl->run;
    Output *out = &repl->replay->real_out;
    run_flush(run);
    if (output_is_within_line(out) && (run->out.within_line || !run->display.shared))
        output_byte(out, '\n');
    run->out.within_line = false;
    return (Pen){out, run->display.colors_out};
}

static void show_state(void *context)
{
    const Repl *repl = context;
    const Language *language = repl->session->language;
    Output *out = answer_pen(repl).output;
    run_relax_limits(repl->run);
    out->escapes = ESCAPE_CONTROLS_AND_LAYOUT;
    (repl->interactive->print_result ? repl->interactive->print_result : language->print_state)(
        repl->session->machine, out, RESULT_BUDGET);
    output_byte(out, '\n');
}

/* ---- Code ---- */

/* Through the loader, so that pasted text is read as it would be in a file. It is in `scratch`. */
static Text decode(Repl *repl, Text raw)
{
    Heap *heap = &repl->replay->heap;
    if (raw.length > SOURCE_MAX_SIZE)
        refuse(repl, "that is larger than the 64 MiB a program may have");
    Source source = source_decode(heap, "", raw, repl->session->language->source_rules);
    repl->scratch.length = 0;
    Output copy = byte_list_output(&repl->scratch, heap);
    output_text(&copy, source.text);
    output_flush(&copy);
    source_free(heap, &source);
    return byte_list_text(&repl->scratch);
}

static bool is_blank(const Repl *repl, Text text)
{
    Lexer lexer = lexer_over(repl->run, text);
    lexer_skip_space(&lexer);
    return lexer_at_end(&lexer);
}

static void add_code(Repl *repl, Text code, bool is_definition)
{
    Transcript *transcript = &repl->transcript;
    if (!is_blank(repl, code))
        transcript_add(transcript, code, is_definition, transcript->count == repl->fed);
}

/* In a language with definitions, a file whose lines call each other is a program: all its lines
 * are defined, and the last one runs. In another language, a jump may cross a file's lines, so they
 * go to the machine together. */
static void add_text(Repl *repl, Text text)
{
    const Interactive *interactive = repl->interactive;
    if (!interactive->define_line) {
        add_code(repl, text, false);
        return;
    }
    const bool is_program = interactive->calls_lines && memchr(text.bytes, '\n', text.length) &&
                            interactive->calls_lines(repl->run, text);
    if (is_program && transcript_definition_count(&repl->transcript) > 0)
        refuse(repl,
               "the file calls its lines by number, and those numbers are taken; \\reset first");
    if (is_program)
        add_code(repl, text, true);
    while (text.length > 0) {
        const Text line = take_field(&text, '\n');
        if (!is_program || text.length == 0)
            add_code(repl, line, false);
    }
}

static void run_code(void *context)
{
    Repl *repl = context;
    repl->shows_state = true;
    add_text(repl, decode(repl, repl->line));
    feed_new_passages(repl);
}

/* ---- Commands ---- */

typedef enum ReplCommand {
    REPL_HELP,
    REPL_DOC,
    REPL_DEF,
    REPL_UNDO,
    REPL_RUN,
    REPL_RESET,
    REPL_LOAD,
    REPL_SAVE,
    REPL_QUIT,
    REPL_COMMAND_COUNT,
} ReplCommand;

static const PromptCommand COMMANDS[REPL_COMMAND_COUNT] = {
    [REPL_HELP] = {"help", "[TOPIC]", "show this list, or look an instruction up", "?"},
    [REPL_DOC] = {"doc", "[TOPIC]", "look an instruction up, or list them all", "man"},
    [REPL_DEF] = {"def", "CODE", "add a line for others to call, numbered from 1", "define"},
    [REPL_UNDO] = {"undo", "", "take back the last line", "back"},
    [REPL_RUN] = {"run", "", "show what the lines do as a whole program"},
    [REPL_RESET] = {"reset", "", "take back all the lines", "clear restart"},
    [REPL_LOAD] = {"load", "FILE", "take a file's text as lines", "open"},
    [REPL_SAVE] = {"save", "FILE", "write the lines so far as a program", "write"},
    [REPL_QUIT] = {"quit", "", "leave, as Ctrl-D does", "exit"},
};

static CommandTable table_of(const Repl *repl)
{
    return (CommandTable){"\\", COMMANDS, COUNT_OF(COMMANDS),
                          (repl->interactive->define_line ? 0 : 1U << REPL_DEF) |
                              (repl->interactive->repeats ? 0 : 1U << REPL_RUN)};
}

static void help(const Repl *repl)
{
    Output *out = answer_pen(repl).output;
    output_format(out, "Type a line of %s to run it, or a command:\n",
                  repl->session->language->name);
    const CommandTable table = table_of(repl);
    commands_list(out, &table);
}

static void look_up(const Repl *repl, Text topic)
{
    const Language *language = repl->session->language;
    if (topic.length == 0) {
        doc_list(answer_pen(repl), language);
        return;
    }
    const Text unknown = doc_show(answer_pen(repl), language, topic);
    if (unknown.length > 0)
        refuse(repl, doc_refusal(language, unknown).string);
}

static void define(Repl *repl, Text code)
{
    if (!repl->interactive->define_line)
        refuse(repl, "\\def does not apply to this language, whose lines cannot be called");
    const Text decoded = decode(repl, code);
    if (is_blank(repl, decoded))
        refuse(repl, "\\def needs the code of the line");
    add_code(repl, decoded, true);
    feed_new_passages(repl);
    if (repl->host->is_typed)
        output_format(run_stderr(repl->run), "defined as line %zu\n",
                      transcript_definition_count(&repl->transcript));
}

static void keep_only(Repl *repl, size_t passages)
{
    repl->transcript.count = passages;
    repl->is_spoiled = repl->shows_state = true;
}

static Text whole_program(Repl *repl)
{
    repl->scratch.length = 0;
    Output output = byte_list_output(&repl->scratch, &repl->replay->heap);
    transcript_write(&repl->transcript, repl->run, repl->interactive, &output);
    output_flush(&output);
    return byte_list_text(&repl->scratch);
}

static void run_whole(Repl *repl)
{
    Run *run = repl->run;
    if (!repl->interactive->repeats)
        refuse(repl, "\\run does not apply to this language, where a program does no more than its "
                     "lines have done");
    const Text program = whole_program(repl);
    repl->is_spoiled = true;
    replay_restart(repl->replay);
    replay_diverge(repl->replay);
    start_limits(repl);
    session_load(repl->session, "<repl>", program);
    session_perform(repl->session);
    output_flush(answer_pen(repl).output);
    output_format(run_stderr(run), "the program ended at step %" PRIu64 ": ", run_step_count(run));
    program_show_state(repl->session, GLANCE_BUDGET);
    output_byte(run_stderr(run), '\n');
}

static void load_or_save(Repl *repl, ReplCommand command, Text name)
{
    char path[LONGEST_PATH] = "";
    if (name.length == 0 || name.length >= sizeof path || memchr(name.bytes, '\0', name.length))
        refuse(repl, "that command needs the name of a file");
    memcpy(path, name.bytes, name.length);
    if (command == REPL_SAVE) {
        repl->host->write_file(repl->run, path, whole_program(repl));
        return;
    }
    const Text file = repl->host->read_file(repl->run, path, (size_t)SOURCE_MAX_SIZE + 1);
    const Text text = decode(repl, file);
    memory_free_text(&repl->run->heap, file);
    repl->shows_state = true;
    add_text(repl, text);
    feed_new_passages(repl);
}

static void perform_command(void *context)
{
    Repl *repl = context;
    const CommandTable table = table_of(repl);
    Text argument;
    const ReplCommand command =
        (ReplCommand)commands_find(run_stderr(repl->run), &table, repl->line, &argument);
    switch (command) {
    case REPL_HELP:
    case REPL_DOC:
        if (command == REPL_HELP && argument.length == 0)
            help(repl);
        else
            look_up(repl, argument);
        break;
    case REPL_DEF:
        define(repl, argument);
        break;
    case REPL_UNDO:
        if (repl->transcript.count == 0)
            refuse(repl, "there is no line to take back");
        keep_only(repl, transcript_before_last_turn(&repl->transcript));
        break;
    case REPL_RUN:
        run_whole(repl);
        break;
    case REPL_RESET:
        keep_only(repl, 0);
        break;
    case REPL_LOAD:
    case REPL_SAVE:
        load_or_save(repl, command, argument);
        break;
    case REPL_QUIT:
        repl->is_over = true;
        break;
    case REPL_COMMAND_COUNT:
        break;
    }
}

/* ---- The loop ---- */

typedef struct Complaint {
    const Repl *repl;
    const Ending *ending;
} Complaint;

static void complain(void *context)
{
    const Complaint *complaint = context;
    Run *run = complaint->repl->run;
    const bool is_within_line = output_is_within_line(&run->err);
    output_flush(answer_pen(complaint->repl).output);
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

static void take_turn(Repl *repl, Task *task)
{
    const size_t count = repl->transcript.count;
    repl->shows_state = false;
    if (!survive(repl, task))
        repl->transcript.count = count;
    if (repl->is_spoiled)
        rebuild(repl);
    clock_pause(&repl->run->clock, true);
    if (repl->shows_state)
        survive(repl, show_state);
    survive(repl, flush_answers);
}

static void read_line(void *context)
{
    Repl *repl = context;
    Phrase prompt = {""};
    if (repl->host->is_typed)
        phrase_add(&prompt, "%s> ", repl->session->language->name);
    const LineRequest request = {prompt.string, "repl", repl->session->language->name,
                                 table_of(repl), true};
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
    rebuild(repl);
    if (repl->host->is_typed)
        output_format(run_stderr(run),
                      "%s, a line at a time. \\help lists the commands; Ctrl-D leaves.\n",
                      repl->session->language->name);
    if (repl->line.length > 0)
        take_turn(repl, run_code);
    while (!repl->is_over) {
        clock_pause(&run->clock, true);
        const Ending ending = run_attempt(run, read_line, repl);
        if (ending.status == STATUS_FAILED && repl->host->is_typed)
            output_byte(run_stderr(run), '\n'); /* Ctrl-C, at a terminal with no line editor. */
        else if (!ending_is_normal(&ending))
            run_pass_on(run, &ending);
        else if (repl->line.bytes)
            take_turn(repl, text_starts_with(text_trimmed(repl->line), text_of("\\"))
                                ? perform_command
                                : run_code);
    }
}

void repl_run(Replay *replay, const ReplHost *host, Text file)
{
    Session *session = replay->session;
    Run *run = session->run;
    Repl repl = {.replay = replay,
                 .session = session,
                 .run = run,
                 .interactive = session->language->interactive,
                 .host = host,
                 .transcript = {&replay->heap},
                 .line = file,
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
}
