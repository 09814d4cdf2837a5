#include "cli/files.h"

#include <errno.h>
#include <string.h>

static Wait allowed_wait(const Clock *clock)
{
    return clock->timeout > 0 || clock->hurried ? WAIT_BRIEFLY : WAIT_AS_NEEDED;
}

static ptrdiff_t result_of(Transfer transfer)
{
    errno = transfer.error;
    if (transfer.error)
        return TRANSFER_FAILED;
    if (transfer.closed)
        return TRANSFER_CLOSED;
    return transfer.again ? TRANSFER_AGAIN : (ptrdiff_t)transfer.count;
}

static ptrdiff_t read_channel(void *context, void *bytes, size_t capacity)
{
    const Channel *channel = context;
    return result_of(platform_read(channel->file, bytes, capacity));
}

static ptrdiff_t write_channel(void *context, const void *bytes, size_t length)
{
    const Channel *channel = context;
    return result_of(
        platform_write(channel->file, (Text){bytes, length}, allowed_wait(channel->clock)));
}

Input file_input(Run *run, Channel *channel, const char *name, uint8_t *buffer, size_t capacity)
{
    return input_from_feed(&run->heap, (Feed){read_channel, channel, name}, buffer, capacity);
}

Output file_output(Run *run, Channel *channel, const char *name, uint8_t *buffer, size_t capacity)
{
    channel->clock = &run->clock;
    return output_to_sink(&run->heap, (Sink){write_channel, channel, name}, buffer, capacity);
}

File file_open(Run *run, const char *path, Access access, Status status)
{
    for (;; clock_tick(&run->clock)) {
        File file = NO_FILE;
        const Transfer result = platform_open(path, access, allowed_wait(&run->clock), &file);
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
    Channel channel = {file_open(run, path, ACCESS_READ, STATUS_USAGE)};
    Reading reading = {file_input(run, &channel, path, buffer, sizeof buffer), limit, {0}};
    reading.input.failure = STATUS_USAGE;
    const Ending ending = run_attempt(run, read_task, &reading);
    platform_close(channel.file);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);
    return reading.contents;
}

static const char *copy_string(Heap *heap, const char *string)
{
    const size_t size = strlen(string) + 1;
    return memcpy(memory_alloc(heap, size), string, size);
}

const char *file_real_path(Run *run, const char *path)
{
    Path real;
    return platform_real_path(path, &real) == 0 ? copy_string(&run->heap, real.string) : NULL;
}

typedef struct Listing {
    Run *run;
    Folder *folder;
    Words names;
    int error;
} Listing;

static void list_task(void *context)
{
    Listing *listing = context;
    Heap *heap = &listing->run->heap;
    const char *name;
    while ((listing->error = platform_next_name(listing->folder, &name)) == 0 && name) {
        clock_check(heap->clock);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            words_add(heap, &listing->names, copy_string(heap, name));
    }
}

Words folder_list(Run *run, const char *path)
{
    Listing listing = {.run = run};
    listing.error = platform_open_folder(path, &listing.folder);
    if (!listing.error) {
        const Ending ending = run_attempt(run, list_task, &listing);
        platform_close_folder(listing.folder);
        if (!ending_is_normal(&ending))
            run_pass_on(run, &ending);
    }
    if (listing.error) {
        clock_check(&run->clock); /* The failure may have been a signal's doing. */
        run_stop(run, STATUS_USAGE, NO_POSITION, "cannot read %s: %s", path,
                 strerror(listing.error));
    }
    return listing.names;
}
