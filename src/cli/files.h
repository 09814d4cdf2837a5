/* Streams on the system's files. All waiting obeys the run's clock. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/platform/platform.h"
#include "esorun/run.h"
#include "tools/words.h"

enum {
    FILE_BUFFER_SIZE = 16 << 10 /* Small enough to stand on the C stack. */
};

/* What a stream's callback works on. It must last as long as the stream. */
typedef struct Channel {
    File file;
    const Clock *clock;
} Channel;

/* Returns a stream that reads the channel's file. Messages call it by the name. */
Input file_input(Run *run, Channel *channel, const char *name, uint8_t *buffer, size_t capacity);

/* Returns a stream that writes the channel's file. If the name is NULL, a failure is ignored. */
Output file_output(Run *run, Channel *channel, const char *name, uint8_t *buffer, size_t capacity);

/* Opens a file that exists, or else stops the run with the status. */
File file_open(Run *run, const char *path, Access access, Status status);

/* Returns at most `limit` bytes of the file. Failure is wrong usage. */
Text file_read(Run *run, const char *path, size_t limit);

/* Returns the absolute path that the path leads to, with no link in it; or NULL if it cannot. */
const char *file_real_path(Run *run, const char *path);

/* Returns the names in a folder, but for . and .., in no order. Failure is wrong usage. */
Words folder_list(Run *run, const char *path);

#endif
