#include "cli/dump.h"

Dump dump_new(const Session *session, const Options *options)
{
    return (Dump){session, options};
}

static bool names_file(const char *path)
{
    return path && !is_standard_stream(path);
}

/* Returns what the run reads from this file, or NULL if it reads nothing from it. Files are
 * compared and not names, as one file can have many. */
static const char *use_of(PathFacts file, const Options *options)
{
    if (names_file(options->path) && is_same_regular_file(file, platform_examine(options->path)))
        return "the program";
    if (names_file(options->input_path) &&
        is_same_regular_file(file, platform_examine(options->input_path)))
        return "the --input";
    if (is_same_regular_file(file, platform_examine_file(STANDARD_INPUT)))
        return "standard input";
    return NULL;
}

void dump_open(Dump *dump)
{
    Run *run = dump->session->run;
    const char *path = dump->options->dump_path;
    if (!names_file(path) || dump->file.path)
        return;
    const char *use = use_of(platform_examine(path), dump->options);
    if (use)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--dump-state would overwrite %s, which is also %s; name another file", path, use);
    dump->file = destination_open(run, path, WRITE_NAMED);
}

static void print_state(Output *output, const void *session)
{
    session_print_state(session, output);
}

static void write_state(void *context)
{
    const Dump *dump = context;
    Run *run = dump->session->run;
    if (dump->file.path) {
        destination_write(run, &dump->file, print_state, dump->session);
        return;
    }
    const bool is_message = !dump->options->dump_path;
    Output *output = is_message ? run_stderr(run) : &run->out;
    output->escapes =
        is_message || platform_is_terminal(STANDARD_OUTPUT) ? ESCAPE_CONTROLS : ESCAPE_NOTHING;
    session_print_state(dump->session, output);
}

void dump_write(Dump *dump)
{
    Run *run = dump->session->run;
    if (dump->session->started && run->settings.dumps_state)
        run_guard(run, write_state, dump);
}

void dump_close(Dump *dump)
{
    destination_close(&dump->file);
}
