/* All that esorun needs and ISO C lacks. Only the core and the command line use it. */
#ifndef CORE_PLATFORM_H
#define CORE_PLATFORM_H

#include "esorun/input.h"

enum {
    STANDARD_INPUT,
    STANDARD_OUTPUT,
    STANDARD_ERROR,
};

/* ---- Files ---- */

/* How a call on a file went. A call that would wait comes back at the next tick of the clock with
 * `again` set, so that its caller can look at the time. */
typedef struct Transfer {
    size_t count;
    bool again;
    int error; /* An errno value, or 0. */
} Transfer;

typedef enum Access {
    ACCESS_READ,
    ACCESS_WRITE, /* Creates or empties the file. */
} Access;

Transfer platform_open(const char *path, Access access, File *file);
void platform_close(File file);

/* Takes what has arrived. A count of 0 without `again` or an error is the end. */
Transfer platform_read(File file, uint8_t *bytes, size_t capacity);
Transfer platform_write(File file, Text text);

bool platform_is_terminal(File file);

/* Whether the file is a pipe that nothing reads any more. */
bool platform_reader_is_gone(File file);
bool platform_is_broken_pipe(int error);

typedef enum PathKind {
    PATH_MISSING,
    PATH_FILE,
    PATH_FOLDER,
    PATH_LINKED_FOLDER,
} PathKind;

PathKind platform_path_kind(const char *path);

typedef struct Folder Folder;

/* Returns NULL and sets errno if the folder cannot be read. */
Folder *platform_open_folder(const char *path);

/* The next name, or NULL. It lasts until the next call. */
const char *platform_next_name(Folder *folder);
void platform_close_folder(Folder *folder);

/* ---- Time and signals ---- */

/* Seconds on a clock that never goes back. */
double platform_now(void);

/* Catches SIGINT and SIGTERM, and starts a clock that ticks every 50 ms. Each of them sets
 * run_needs_attention. A broken pipe or a file size limit becomes a failed write. */
void platform_start(void);

/* The SIGINT or SIGTERM that has come since the last call, or 0. */
int platform_take_signal(void);

/* The signal that ends a Unix filter whose reader has gone. */
int platform_pipe_signal(void);

/* Ends the process by the signal, so that its parent sees the cause. */
_Noreturn void platform_die(int number);

#endif
