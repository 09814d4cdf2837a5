#include "cli/write_file.h"

#include "cli/files.h"

#include <errno.h>
#include <string.h>

typedef struct Writing {
    Output output;
    Text contents;
} Writing;

static void write_task(void *context)
{
    Writing *writing = context;
    output_text(&writing->output, writing->contents);
    output_flush(&writing->output);
}

static void write_with(Run *run, const char *path, Text contents, Access access)
{
    uint8_t buffer[FILE_BUFFER_SIZE];
    Channel channel = {file_open(run, path, access, STATUS_IO)};
    Writing writing = {file_output(run, &channel, path, buffer, sizeof buffer), contents};
    const Ending ending = run_attempt(run, write_task, &writing);
    platform_close(channel.file);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);
}

void file_write(Run *run, const char *path, Text contents)
{
    write_with(run, path, contents, ACCESS_WRITE);
}

void file_replace(Run *run, const char *path, Text contents)
{
    const int error = platform_remove(path);
    if (error && error != ENOENT)
        run_stop(run, STATUS_IO, NO_POSITION, "cannot replace %s: %s", path, strerror(error));
    if (contents.bytes)
        write_with(run, path, contents, ACCESS_WRITE_NO_LINK);
}
