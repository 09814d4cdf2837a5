#include "cli/files.h"

#include <string.h>

File file_open(Run *run, const char *path, Access access, Status status)
{
    for (;; clock_read(&run->clock)) {
        File file = NO_FILE;
        const Transfer result = platform_open(path, access, &file);
        if (result.error)
            run_stop(run, status, NO_POSITION, "cannot %s %s: %s",
                     access == ACCESS_READ ? "read" : "write", path, strerror(result.error));
        if (!result.again)
            return file;
    }
}

typedef struct Reading {
    Input input;
    size_t limit;
    Text contents;
} Reading;

static void read_task(void *context)
{
    Reading *reading = context;
    reading->contents = input_rest(&reading->input, reading->limit);
}

Text file_read(Run *run, const char *path, size_t limit)
{
    uint8_t buffer[FILE_BUFFER_SIZE];
    const File file = file_open(run, path, ACCESS_READ, STATUS_USAGE);
    Reading reading = {input_from_file(run, file, path, buffer, sizeof buffer), limit, {0}};
    reading.input.is_program = true;
    const Ending ending = run_attempt(run, read_task, &reading);
    platform_close(file);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);
    return reading.contents;
}
