#include "cli/dump.h"

#include "cli/options.h"

Dump dump_new(const Session *session, const char *path)
{
    return (Dump){session, path, {NO_FILE}};
}

void dump_open(Dump *dump)
{
    if (dump->path && !is_standard_stream(dump->path) && dump->channel.file == NO_FILE)
        dump->channel.file = file_open(dump->session->run, dump->path, ACCESS_WRITE, STATUS_IO);
}

static void write_state(void *context)
{
    Dump *dump = context;
    Run *run = dump->session->run;
    const bool has_file = dump->channel.file != NO_FILE;
    uint8_t buffer[FILE_BUFFER_SIZE];
    Output file = file_output(run, &dump->channel, dump->path, buffer, sizeof buffer);
    Output *output = !dump->path ? run_stderr(run) : has_file ? &file : &run->out;

    const bool is_shown =
        !dump->path || platform_is_terminal(has_file ? dump->channel.file : STANDARD_OUTPUT);
    output->escapes = is_shown ? ESCAPE_CONTROLS : ESCAPE_NOTHING;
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
    platform_close(dump->channel.file);
}
