#include "cli/write_file.h"

#include "cli/files.h"

#include <errno.h>
#include <string.h>

/* Stops the run if there is an error. */
static void check(Run *run, const char *path, int error)
{
    if (error)
        run_stop(run, STATUS_IO, NO_POSITION, "cannot write %s: %s", path, strerror(error));
}

/* Returns the standard stream that writes to the file at this path, or NO_FILE. To replace that
 * file would lose what the stream has written, and all that it writes later. */
static File stream_writing_to(const char *path)
{
    const PathFacts facts = platform_examine(path);
    for (File file = STANDARD_OUTPUT; file <= STANDARD_ERROR; file++)
        if (is_same_regular_file(facts, platform_examine_file(file)))
            return file;
    return NO_FILE;
}

/* Decides whether the file is written in place, and opens it if so. */
static Destination locate(Run *run, const char *path, WriteMode mode)
{
    File file = mode == WRITE_ENTRY ? NO_FILE : stream_writing_to(path);
    if (mode != WRITE_ENTRY && file == NO_FILE && draft_is_impossible(path))
        file = file_open(run, path, ACCESS_APPEND, STATUS_IO);
    return (Destination){path, mode, file != NO_FILE, file};
}

Destination destination_open(Run *run, const char *path, WriteMode mode)
{
    const Destination destination = locate(run, path, mode);
    if (!destination.is_in_place)
        check(run, path, draft_foresee(path, mode));
    return destination;
}

void destination_close(const Destination *destination)
{
    if (destination->is_in_place)
        platform_close(destination->file);
}

typedef struct Writing {
    Run *run;
    const Destination *destination;
    Writer *writer;
    const void *context;
    Draft draft;
} Writing;

static void write_contents(const Writing *writing, File file)
{
    uint8_t buffer[FILE_BUFFER_SIZE];
    Channel channel = {file};
    Output output =
        file_output(writing->run, &channel, writing->destination->path, buffer, sizeof buffer);
    output.escapes = platform_is_terminal(file) ? ESCAPE_CONTROLS : ESCAPE_NOTHING;
    writing->writer(&output, writing->context);
    output_flush(&output);
}

static void write_draft(void *context)
{
    Writing *writing = context;
    const char *path = writing->destination->path;
    check(writing->run, path, draft_begin(&writing->draft, path, writing->destination->mode));
    write_contents(writing, writing->draft.file);
    check(writing->run, path, draft_publish(&writing->draft));
}

void destination_write(Run *run, const Destination *destination, Writer *writer,
                       const void *context)
{
    Writing writing = {run, destination, writer, context};
    if (destination->is_in_place) {
        run_flush(run); /* The run's own output may go to the same place, and it came first. */
        write_contents(&writing, destination->file);
        return;
    }
    const Ending ending = run_attempt(run, write_draft, &writing);
    draft_end(&writing.draft);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);
}

/* ---- A text as a whole file ---- */

typedef struct TextWriting {
    Run *run;
    Destination destination;
    Text contents;
} TextWriting;

static void put_text(Output *output, const void *text)
{
    output_text(output, *(const Text *)text);
}

static void write_text(void *context)
{
    const TextWriting *writing = context;
    destination_write(writing->run, &writing->destination, put_text, &writing->contents);
}

void file_write_as(Run *run, const char *path, WriteMode mode, Text contents)
{
    TextWriting writing = {run, locate(run, path, mode), contents};
    const Ending ending = run_attempt(run, write_text, &writing);
    destination_close(&writing.destination);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);
}

void file_write(Run *run, const char *path, Text contents)
{
    file_write_as(run, path, WRITE_NAMED, contents);
}

void file_remove(Run *run, const char *path)
{
    const int error = platform_remove(path);
    if (error && error != ENOENT)
        run_stop(run, STATUS_IO, NO_POSITION, "cannot remove %s: %s", path, strerror(error));
}
