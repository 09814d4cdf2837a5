#include "cli/dump.h"

#include "cli/slips.h"

Dump dump_new(const Session *session, const Options *options)
{
    return (Dump){session, options};
}

void dump_open(Dump *dump)
{
    Run *run = dump->session->run;
    const char *path = dump->options->dump_path;
    if (!path || is_standard_stream(path) || dump->file.path)
        return;
    const char *use = use_of_file(platform_examine(path), dump->options);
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
