#include "cli/job.h"

#include "cli/files.h"
#include "cli/hints.h"
#include "cli/line_editor/line_editor.h"
#include "cli/write_file.h"
#include "esorun/diag.h"
#include "esorun/trace_log.h"
#include "tools/debugger/debugger.h"
#include "tools/doc/explain.h"
#include "tools/repl/repl.h"

#include <string.h>

typedef struct Job {
    Run *run;
    const Options *options;
    Session session;
    Text file; /* The program's. */

    Observer observer;
    Tracer tracer;
    Profile profile;
    Heap profile_heap; /* So that the counts take nothing from the program's limit. */
    Replay replay;     /* In use if it has a session. */

    Input standard_input; /* Kept here while the program's input is something else. */
    bool has_replaced_input;
    Channel input_file, dump_file;
    uint8_t input_buffer[FILE_BUFFER_SIZE];
} Job;

static bool is_standard_stream(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

/* ---- The program's input ---- */

/* The input of a program that has lost standard input to something else. */
static ptrdiff_t warn_of_no_input(void *context, void *bytes, size_t capacity)
{
    (void)bytes;
    (void)capacity;
    const Job *job = context;
    diag_warn(job->run, NO_POSITION,
              "the program reads, but standard input holds %s; give it input with --input FILE, or "
              "as arguments",
              is_standard_stream(job->options->path) ? "the program itself"
              : job->options->repl                   ? "the REPL's lines"
              : job->options->debug                  ? "the debugger's commands"
                                                     : "the program itself");
    return 0;
}

/* Whether the path is one that Unix gives to standard input. */
static bool leads_to_standard_input(const char *path)
{
    return path && (strcmp(path, "/dev/stdin") == 0 || strcmp(path, "/dev/fd/0") == 0);
}

/* The input of a program that was read by such a path. A pipe is used up, but a terminal is not. */
static ptrdiff_t read_after_program(void *context, void *bytes, size_t capacity)
{
    const Job *job = context;
    const Feed *feed = &job->standard_input.feed;
    const ptrdiff_t count = feed->read(feed->context, bytes, capacity);
    const bool has_none = count == 0 && job->run->in.received == 0;
    return has_none ? warn_of_no_input(context, bytes, capacity) : count;
}

static void replace_input(Job *job, Input input)
{
    job->standard_input = job->run->in;
    job->has_replaced_input = true;
    job->run->in = input;
}

static void connect_input(Job *job)
{
    Run *run = job->run;
    const Options *options = job->options;
    if (options->settings.has_arguments) {
        const Words *words = &options->operands;
        for (size_t i = options->path ? 1 : 0; i < words->count && !options->settings.generating;
             i++)
            hint_if_file(run, words->items[i], words->items[i] == options->after_dump);
        replace_input(job, input_from_memory(&run->heap, options->arguments));
    } else if (options->input_path && !is_standard_stream(options->input_path)) {
        job->input_file.file = file_open(run, options->input_path, ACCESS_READ, STATUS_IO);
        replace_input(job, file_input(run, &job->input_file, options->input_path, job->input_buffer,
                                      FILE_BUFFER_SIZE));
    } else if (options->debug || options->repl || is_standard_stream(options->path)) {
        replace_input(job, input_from_feed(&run->heap, (Feed){warn_of_no_input, job, ""},
                                           job->input_buffer, FILE_BUFFER_SIZE));
    } else if (leads_to_standard_input(options->path) && run->in.feed.read) {
        replace_input(job, input_from_feed(&run->heap,
                                           (Feed){read_after_program, job, run->in.feed.name},
                                           job->input_buffer, FILE_BUFFER_SIZE));
    }
}

/* ---- Running ---- */

static Text read_program(Run *run, const Options *options)
{
    const size_t one_too_many = (size_t)SOURCE_MAX_SIZE + 1;
    if (!options->path)
        return options->code;
    if (!is_standard_stream(options->path))
        return file_read(run, options->path, one_too_many);
    run->in.failure = STATUS_USAGE;
    const Text file = input_rest(&run->in, one_too_many);
    run->in.failure = STATUS_IO;
    return file;
}

static const char *program_name(const Options *options)
{
    return !options->path                      ? "<eval>"
           : is_standard_stream(options->path) ? "<stdin>"
                                               : options->path;
}

static bool executes(const Options *options)
{
    return !options->settings.checking && !options->settings.minifying && !options->explain;
}

static void open_dump_file(Job *job)
{
    const char *path = job->options->dump_path;
    if (path && !is_standard_stream(path) && job->dump_file.file == NO_FILE)
        job->dump_file.file = file_open(job->run, path, ACCESS_WRITE, STATUS_IO);
}

static void load_and_perform(void *context)
{
    Job *job = context;
    Run *run = job->run;
    const Options *options = job->options;
    Session *session = &job->session;
    session_load(session, program_name(options), job->file);
    if (executes(options))
        open_dump_file(job);
    if (options->profile) {
        profile_start(&job->profile, &job->profile_heap, options->language, session->machine,
                      &run->source);
        job->observer.profile = &job->profile;
    }
    if (options->explain)
        explain_program(run_out_pen(run), options->language->reference, session->machine,
                        &run->source);
    else
        session_perform(session);
}

/* The two prompts. Each reports the endings of its machines itself. */
static void converse(Job *job)
{
    Run *run = job->run;
    Replay *replay = &job->replay;
    replay_begin(replay, &job->session);
    const bool is_typed = platform_is_terminal(STANDARD_INPUT);
    StreamReader plain = stream_reader(run, &replay->heap, &job->standard_input, !is_typed);
    LineReader *editor = line_editor_new(run, &replay->heap);
    LineReader *reader = editor ? editor : &plain.reader;
    if (job->options->repl) {
        open_dump_file(job);
        repl_run(replay, &(ReplHost){reader, is_typed, file_read, file_write}, job->file);
    } else {
        debugger_run(replay, reader, job->observer.tracer, load_and_perform, job);
    }
}

static void start(void *context)
{
    Job *job = context;
    const Options *options = job->options;
    job->file = read_program(job->run, options);
    connect_input(job);
    job->observer.tracer = options->trace && executes(options) ? &job->tracer : NULL;
    if (options->repl || (options->debug && executes(options))) {
        converse(job);
        return;
    }
    if (job->observer.tracer || options->profile || options->explain)
        observer_attach(&job->observer);
    load_and_perform(job);
}

static void generate(void *context)
{
    Job *job = context;
    connect_input(job);
    session_generate(&job->session, input_rest(&job->run->in, SIZE_MAX));
}

/* ---- After the end ---- */

static void finish_trace(void *context)
{
    Job *job = context;
    tracer_close_step(&job->tracer);
}

static void report_profile(void *context)
{
    Job *job = context;
    profile_report(&job->profile, run_err_pen(job->run));
}

static void dump_state(void *context)
{
    Job *job = context;
    Run *run = job->run;
    const char *path = job->options->dump_path;
    const bool has_file = job->dump_file.file != NO_FILE;
    uint8_t buffer[FILE_BUFFER_SIZE];
    Output file = file_output(run, &job->dump_file, path, buffer, sizeof buffer);
    Output *output = !path ? run_stderr(run) : has_file ? &file : &run->out;

    const bool is_shown =
        !path || platform_is_terminal(has_file ? job->dump_file.file : STANDARD_OUTPUT);
    output->escapes = is_shown ? ESCAPE_CONTROLS : ESCAPE_NOTHING;
    session_print_state(&job->session, output);
}

static void print_statistics(void *context)
{
    const Job *job = context;
    session_print_statistics(&job->session, run_stderr(job->run));
}

static void print_trace_counts(void *context)
{
    const Job *job = context;
    const TraceCounts counts = job->options->language->count_traces(job->session.machine);
    trace_log_counts(job->run, &counts);
}

Session job_run(Run *run, const Options *options)
{
    Job job = {.run = run,
               .options = options,
               .session = session_begin(run, options->language, &options->settings),
               .observer = {&job.session},
               .tracer = {&job.session},
               .profile_heap = heap_new(&run->clock),
               .input_file = {NO_FILE},
               .dump_file = {NO_FILE}};
    const Ending ending = run_attempt(run, run->settings.generating ? generate : start, &job);
    const bool has_replay = job.replay.session != NULL;
    if (!has_replay)
        session_end(&job.session);
    run_observe(run, NULL, NULL);

    if (job.tracer.step_is_open)
        run_guard(run, finish_trace, &job);
    run_report(run, &ending);
    if (has_replay) {
        replay_end(&job.replay);
        run_relax_limits(run);
    }
    if (job.session.started && job.observer.profile && !run->out.closed)
        run_guard(run, report_profile, &job);
    if (job.session.started && run->settings.dumps_state)
        run_guard(run, dump_state, &job);
    if (job.session.machine && run->settings.shows_traces && !run->out.closed)
        run_guard(run, print_trace_counts, &job);
    if (job.session.machine && options->stats && !run->out.closed)
        run_guard(run, print_statistics, &job);

    platform_close(job.input_file.file);
    platform_close(job.dump_file.file);
    memory_free_all(&job.profile_heap);
    if (has_replay)
        replay_free(&job.replay);
    if (job.has_replaced_input)
        run->in = job.standard_input;
    return job.session;
}
