#include "cli/session.h"

#include "cli/files.h"
#include "cli/observer.h"
#include "esorun/diag.h"

#include <inttypes.h>
#include <string.h>

typedef struct Session {
    Run *run;
    const Options *options;
    Program program;
    bool started;
    Observer observer;
    File input_file, dump_file;
    uint8_t *input_buffer;
    double seconds;
    size_t peak_memory;
} Session;

static Source decode(Run *run, const Options *options, const char *name, Text raw)
{
    if (raw.length > SOURCE_MAX_SIZE)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "%s is larger than the 64 MiB a program may have",
                 name);
    return source_decode(&run->heap, name, raw, options->language->source_rules);
}

static Source read_source(Run *run, const Options *options)
{
    if (options->code.bytes)
        return decode(run, options, "<eval>", options->code);

    const size_t one_too_many = (size_t)SOURCE_MAX_SIZE + 1;
    const char *path = options->paths.items[0];
    if (strcmp(path, "-") != 0)
        return decode(run, options, path, file_read(run, path, one_too_many));

    run->in.is_program = true;
    const Text raw = input_rest(&run->in, one_too_many);
    run->in.is_program = false;
    return decode(run, options, "<stdin>", raw);
}

static void connect_input(Session *session)
{
    Run *run = session->run;
    const char *path = session->options->input_path;
    if (run->settings.has_arguments) {
        run->in = input_from_memory(run, session->options->arguments);
    } else if (path) {
        session->input_file = file_open(run, path, ACCESS_READ, STATUS_IO);
        run->in = input_from_file(run, session->input_file, path, session->input_buffer,
                                  FILE_BUFFER_SIZE);
    } else if (session->options->debug) {
        run->in = input_from_memory(run, text_of(""));
    }
}

static void load_and_run(void *context)
{
    Session *session = context;
    Run *run = session->run;
    const Options *options = session->options;

    if (options->generate) {
        connect_input(session);
        options->language->generate(run, input_rest(&run->in, SIZE_MAX));
        return;
    }
    run->source = read_source(run, options);
    if (!options->language->source_rules.may_be_binary)
        diag_warn_if_wide(run);
    if ((options->trace || options->debug) && !run->settings.checking)
        observer_attach(&session->observer, &session->program, options);
    connect_input(session);
    session->program.machine = options->language->load(run);

    if (run->settings.checking) {
        if (options->language->check)
            options->language->check(session->program.machine);
        diag_summarize_warnings(run);
    } else if (options->minify) {
        options->language->minify(session->program.machine);
    } else if (options->act) {
        options->act->act(session->program.machine);
    } else {
        diag_summarize_warnings(run);
        if (options->dump_path && strcmp(options->dump_path, "-") != 0)
            session->dump_file = file_open(run, options->dump_path, ACCESS_WRITE, STATUS_IO);
        session->started = true;
        options->language->execute(session->program.machine);
    }
    run_flush(run);
}

static void finish_trace(void *context)
{
    Session *session = context;
    observer_finish_step(&session->observer);
}

static void prompt_after_end(void *context)
{
    Session *session = context;
    debugger_after_end(&session->observer.debugger);
}

static void dump_state(void *context)
{
    const Session *session = context;
    Run *run = session->run;
    const char *path = session->options->dump_path;
    uint8_t buffer[FILE_BUFFER_SIZE];
    Output file = output_to_file(run, session->dump_file, path, buffer, sizeof buffer);
    Output *output = !path ? run_stderr(run) : file.file == NO_FILE ? &run->out : &file;

    output->escapes =
        !path || platform_is_terminal(output->file) ? ESCAPE_CONTROLS : ESCAPE_NOTHING;
    session->options->language->print_state(session->program.machine, output, WHOLE_STATE);
    output_byte(output, '\n');
    output_flush(output);
}

static void print_stats(void *context)
{
    const Session *session = context;
    const Language *language = session->options->language;
    Output *err = run_stderr(session->run);
    if (language->print_size)
        language->print_size(session->program.machine, err);
    else
        output_format(err, "size: %zu\n", session->run->source.text.length);
    const uint64_t steps = run_step_count(session->run);
    output_format(err, "steps: %" PRIu64 "%s\n", steps, steps == UINT64_MAX ? " or more" : "");
    output_format(err, "time: %.3f s\n", session->seconds);
    output_format(err, "peak memory: %zu KiB\n", (session->peak_memory + 1023) / 1024);
}

void session_run(Run *run, const Options *options)
{
    uint8_t input_buffer[FILE_BUFFER_SIZE];
    Session session = {.run = run,
                       .options = options,
                       .program = {run, options->language, NULL},
                       .input_file = NO_FILE,
                       .dump_file = NO_FILE,
                       .input_buffer = input_buffer};
    run_configure(run, &options->settings);
    const double start = platform_now();
    const Ending ending = run_attempt(run, load_and_run, &session);
    session.seconds = platform_now() - start;
    session.peak_memory = run->heap.peak;

    run_relax_limits(run);
    if (session.started && options->trace)
        run_guard(run, finish_trace, &session);
    run_report(run, &ending);
    if (session.started && options->debug && !run->signal)
        run_guard(run, prompt_after_end, &session);
    observer_detach(run);
    if (session.started && run->settings.dumps_state)
        run_guard(run, dump_state, &session);
    if (session.program.machine && options->stats && run->signal != platform_pipe_signal())
        run_guard(run, print_stats, &session);

    platform_close(session.input_file);
    platform_close(session.dump_file);
}
