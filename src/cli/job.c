#include "cli/job.h"

#include "cli/files.h"
#include "esorun/diag.h"
#include "tools/observer.h"

#include <string.h>

typedef struct Job {
    Run *run;
    const Options *options;
    Session session;
    Observer observer;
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
                                                     : "the debugger's commands");
    return 0;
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
        replace_input(job, input_from_memory(&run->heap, options->arguments));
    } else if (options->input_path && !is_standard_stream(options->input_path)) {
        job->input_file.file = file_open(run, options->input_path, ACCESS_READ, STATUS_IO);
        replace_input(job, file_input(run, &job->input_file, options->input_path, job->input_buffer,
                                      FILE_BUFFER_SIZE));
    } else if (options->debug || is_standard_stream(options->path)) {
        replace_input(job, input_from_feed(&run->heap, (Feed){warn_of_no_input, job, ""},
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

static bool executes(const Settings *settings)
{
    return !settings->checking && !settings->minifying;
}

static void load_and_perform(void *context)
{
    Job *job = context;
    Run *run = job->run;
    const Options *options = job->options;
    const Text file = read_program(run, options);
    connect_input(job);
    if ((options->trace || options->debug) && executes(&run->settings))
        observer_attach(&job->observer, &job->session, options->trace,
                        options->debug ? &job->standard_input : NULL,
                        !platform_is_terminal(STANDARD_INPUT));
    session_load(&job->session, program_name(options), file);
    if (options->dump_path && !is_standard_stream(options->dump_path) && executes(&run->settings))
        job->dump_file.file = file_open(run, options->dump_path, ACCESS_WRITE, STATUS_IO);
    session_perform(&job->session);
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
    observer_finish_step(&job->observer);
}

static void prompt_after_end(void *context)
{
    Job *job = context;
    debugger_after_end(&job->observer.debugger);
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

Session job_run(Run *run, const Options *options)
{
    Job job = {.run = run,
               .options = options,
               .session = session_begin(run, options->language, &options->settings),
               .input_file = {NO_FILE},
               .dump_file = {NO_FILE}};
    const Ending ending =
        run_attempt(run, run->settings.generating ? generate : load_and_perform, &job);
    session_end(&job.session);

    const bool started = job.session.started;
    if (started && options->trace)
        run_guard(run, finish_trace, &job);
    run_report(run, &ending);
    if (started && options->debug && run->outcome.status != STATUS_STOPPED) {
        run_guard(run, prompt_after_end, &job);
        run_relax_limits(run);
    }
    run_observe(run, NULL, NULL);
    if (started && run->settings.dumps_state)
        run_guard(run, dump_state, &job);
    if (job.session.machine && options->stats && !run->out.closed)
        run_guard(run, print_statistics, &job);

    platform_close(job.input_file.file);
    platform_close(job.dump_file.file);
    if (job.has_replaced_input)
        run->in = job.standard_input;
    return job.session;
}
