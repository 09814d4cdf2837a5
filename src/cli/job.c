/* The first half of this file has the stages that the modes share. The second has a short function
 * for each mode, which calls the stages that it needs in order. */
#include "cli/job.h"

#include "cli/dump.h"
#include "cli/line_editor/line_editor.h"
#include "cli/program_input.h"
#include "cli/slips.h"
#include "cli/write_file.h"
#include "esorun/trace_log.h"
#include "tools/debugger/debugger.h"
#include "tools/doc/explain.h"
#include "tools/repl/repl.h"

#include <stdlib.h>

typedef struct Job {
    Run *run;
    const Options *options;
    Session session;
    Text file; /* The bytes of the program's file. */
    ProgramInput input;
    Dump dump;
    Tracer tracer;
} Job;

/* ---- Stages before the run ---- */

/* Returns the program's bytes. It reads one byte past the limit, for session_load to refuse. */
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

/* Reads the program's file, and connects its input. */
static void open_files(void *context)
{
    Job *job = context;
    check_golf_slips(job->run, job->options);
    job->file = read_program(job->run, job->options);
    program_input_connect(&job->input, job->run, job->options);
}

static void load(Job *job)
{
    const char *path = job->options->path;
    const char *name = !path ? "<eval>" : is_standard_stream(path) ? "<stdin>" : path;
    session_load(&job->session, name, job->file);
    check_output_file(job->run, job->options);
}

static Tracer *tracer_if_asked(Job *job)
{
    return job->options->trace ? &job->tracer : NULL;
}

/* ---- Stages after the run ---- */

static void finish_trace(void *context)
{
    Job *job = context;
    tracer_close_step(&job->tracer);
}

/* Writes the last line of any trace, and then the pending output and the ending's message. */
static void report_ending(Job *job, const Ending *ending)
{
    run_observe(job->run, NULL, NULL);
    if (job->tracer.step_is_open)
        run_guard(job->run, finish_trace, job);
    run_report(job->run, ending);
}

/* Does the main work of a mode, and then ends the session and reports how the work ended. */
static void attempt(Job *job, Task *task, void *context)
{
    const Ending ending = run_attempt(job->run, task, context);
    session_end(&job->session);
    report_ending(job, &ending);
}

static void print_trace_counts(void *context)
{
    const Job *job = context;
    const TraceCounts counts = job->options->language->count_traces(job->session.machine);
    trace_log_counts(job->run, &counts);
}

static void print_statistics(void *context)
{
    const Job *job = context;
    session_print_statistics(&job->session, run_stderr(job->run));
}

/* Writes the figures of --show-traces and --stats, unless the output has lost its reader. */
static void report_figures(Job *job)
{
    Run *run = job->run;
    if (job->session.machine && run->settings.shows_traces && !run->out.closed)
        run_guard(run, print_trace_counts, job);
    if (job->session.machine && job->options->stats && !run->out.closed)
        run_guard(run, print_statistics, job);
}

/* ---- An ordinary run, which may be traced ---- */

static void load_and_run(void *context)
{
    Job *job = context;
    load(job);
    dump_open(&job->dump);
    session_perform(&job->session);
}

static void open_and_run(void *context)
{
    open_files(context);
    load_and_run(context);
}

static void run_mode(Job *job)
{
    Observer observer = {.program = &job->session, .tracer = tracer_if_asked(job)};
    if (observer.tracer)
        observer_attach(&observer);
    attempt(job, open_and_run, job);
    dump_write(&job->dump);
    report_figures(job);
}

/* ---- --profile ---- */

typedef struct ProfileJob {
    Job *job;
    Profile profile;
    Heap heap; /* Holds the counts, so that they take nothing from the program's limit. */
} ProfileJob;

static void run_and_count(void *context)
{
    ProfileJob *profiled = context;
    Job *job = profiled->job;
    open_files(job);
    load(job);
    dump_open(&job->dump);
    profile_start(&profiled->profile, &profiled->heap, job->session.language, job->session.machine,
                  &job->run->source);
    session_perform(&job->session);
}

static void report_profile(void *context)
{
    ProfileJob *profiled = context;
    profile_report(&profiled->profile, run_err_pen(profiled->job->run));
}

static void profile_mode(Job *job)
{
    ProfileJob profiled = {.job = job, .heap = heap_new(&job->run->clock)};
    Observer observer = {&job->session, tracer_if_asked(job), &profiled.profile, NULL};
    observer_attach(&observer);
    attempt(job, run_and_count, &profiled);
    if (job->session.started && !job->run->out.closed)
        run_guard(job->run, report_profile, &profiled);
    dump_write(&job->dump);
    report_figures(job);
    memory_free_all(&profiled.heap);
}

/* ---- --check and --minify, which load the program and do not run it ---- */

static void load_and_examine(void *context)
{
    Job *job = context;
    open_files(job);
    load(job);
    session_perform(&job->session);
}

static void examine_mode(Job *job)
{
    attempt(job, load_and_examine, job);
    report_figures(job);
}

/* ---- --explain ---- */

static void load_and_explain(void *context)
{
    Job *job = context;
    open_files(job);
    load(job);
    explain_program(run_out_pen(job->run), job->session.language->reference, job->session.machine,
                    &job->run->source);
}

/* No step is taken, but a language keeps each instruction's place only for an observed run. */
static void explain_mode(Job *job)
{
    Observer observer = {.program = &job->session};
    observer_attach(&observer);
    attempt(job, load_and_explain, job);
    report_figures(job);
}

/* ---- --generate ---- */

static void read_and_generate(void *context)
{
    Job *job = context;
    check_golf_slips(job->run, job->options);
    program_input_connect(&job->input, job->run, job->options);
    session_generate(&job->session, input_rest(&job->run->in, SIZE_MAX));
}

static void generate_mode(Job *job)
{
    attempt(job, read_and_generate, job);
}

/* ---- The two prompts, which end their machines and report on them themselves ---- */

typedef struct Prompt {
    Job *job;
    Replay replay;
    StreamReader plain; /* Reads the user's lines where the line editor cannot. */
} Prompt;

static LineReader *open_reader(Prompt *prompt)
{
    Job *job = prompt->job;
    Heap *heap = &prompt->replay.heap;
    prompt->plain = stream_reader(job->run, heap, &job->input.standard_input,
                                  !platform_is_terminal(STANDARD_INPUT));
    LineReader *editor = line_editor_new(job->run, heap);
    return editor ? editor : &prompt->plain.reader;
}

/* Runs the REPL or the debugger: calls the task with a Prompt, whose replay lets it go back to
 * earlier states. */
static void converse(Job *job, Task *task)
{
    if (!run_guard(job->run, open_files, job))
        return;
    Prompt prompt = {.job = job};
    replay_begin(&prompt.replay, &job->session);
    const Ending ending = run_attempt(job->run, task, &prompt);
    report_ending(job, &ending);
    replay_end(&prompt.replay);
    run_relax_limits(job->run);
    dump_write(&job->dump);
    report_figures(job);
    replay_free(&prompt.replay);
}

/* Windows has its own name for the variable. */
static const char *home_folder(void)
{
    const char *home = getenv("HOME");
    return home ? home : getenv("USERPROFILE");
}

/* Returns NULL in place of the name for a standard stream. */
static const char *path_of_file(const char *path)
{
    return is_standard_stream(path) ? NULL : path;
}

static void take_lines(void *context)
{
    Prompt *prompt = context;
    const Options *options = prompt->job->options;
    const ReplHost host = {.reader = open_reader(prompt),
                           .is_typed = platform_is_terminal(STANDARD_INPUT),
                           .read_file = file_read,
                           .write_file = file_write,
                           .examine = platform_examine,
                           .home = home_folder(),
                           .input_path = path_of_file(options->input_path),
                           .dump_path = path_of_file(options->dump_path)};
    dump_open(&prompt->job->dump);
    repl_run(&prompt->replay, &host, options->path, prompt->job->file);
}

static void take_commands(void *context)
{
    Prompt *prompt = context;
    Job *job = prompt->job;
    debugger_run(&prompt->replay, open_reader(prompt), tracer_if_asked(job), load_and_run, job);
}

/* ---- Choosing the mode ---- */

static void dispatch(Job *job)
{
    const Options *options = job->options;
    if (options->settings.generating)
        generate_mode(job);
    else if (options->settings.checking || options->settings.minifying)
        examine_mode(job);
    else if (options->explain)
        explain_mode(job);
    else if (options->repl)
        converse(job, take_lines);
    else if (options->debug)
        converse(job, take_commands);
    else if (options->profile)
        profile_mode(job);
    else
        run_mode(job);
}

Session job_run(Run *run, const Options *options)
{
    Job job = {.run = run,
               .options = options,
               .session = session_begin(run, options->language, &options->settings),
               .dump = dump_new(&job.session, options),
               .tracer = {&job.session}};
    dispatch(&job);
    dump_close(&job.dump);
    program_input_disconnect(&job.input);
    return job.session;
}
