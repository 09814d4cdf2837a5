/* All that the command line needs and ISO C lacks. Each system has its own source files. Paths and
 * arguments are UTF-8, streams are binary, and an error is an errno value, or 0 for none. */
#ifndef CLI_PLATFORM_H
#define CLI_PLATFORM_H

#include "esorun/clock.h"
#include "esorun/text.h"
#include "tools/path.h"

/* ---- The process ---- */

/* Readies the standard streams, and returns the arguments after the program's name, with NULL after
 * them. From now on Ctrl-C stores REQUEST_INTERRUPT in the flag, and SIGTERM and its like store
 * REQUEST_STOP. A broken pipe or a limit on file size makes a write fail, and sends no signal. */
char **platform_start(int argc, char **argv, atomic_int *request);

/* Ends the process by the signal that stopped the run, or as a filter whose reader has gone, so
 * that its parent sees the cause. */
_Noreturn void platform_die(void);

/* Returns the seconds on a clock that never goes back. */
double platform_now(void);

/* ---- Files ---- */

typedef int File;
enum {
    NO_FILE = -1,
    STANDARD_INPUT,
    STANDARD_OUTPUT,
    STANDARD_ERROR,
};

/* How long a call may wait for a pipe or a terminal. A signal to stop breaks off either kind. */
typedef enum Wait {
    WAIT_AS_NEEDED,
    WAIT_BRIEFLY, /* Some tens of milliseconds, as a timeout is running. */
} Wait;

/* How a call on a file went. */
typedef struct Transfer {
    size_t count;
    bool again;  /* The wait was broken off with nothing done. */
    bool closed; /* Nothing reads this pipe any more. */
    int error;
} Transfer;

typedef enum Access {
    ACCESS_READ,
    ACCESS_APPEND, /* For a device or a pipe. It creates no file, and empties none. */
} Access;

/* Opens a file that exists. Opening a named pipe waits for its other end. */
Transfer platform_open(const char *path, Access access, Wait wait, File *file);

/* Closes the file, unless it is NO_FILE or a standard stream. */
void platform_close(File file);

/* Reads the bytes that have arrived, waiting only briefly. At the file's end the result is all 0.
 */
Transfer platform_read(File file, uint8_t *bytes, size_t capacity);

/* Moves back over bytes that were read and not used, if the file can seek. */
void platform_unread(File file, size_t count);

/* Writes the text, or only its start. With an empty text, it only finds out whether the file is a
 * pipe that has lost its reader. */
Transfer platform_write(File file, Text text, Wait wait);

bool platform_is_terminal(File file);

/* Returns whether the file is a terminal that knows the escape codes for colour. */
bool platform_shows_color(File file);

/* ---- Paths and folders ---- */

/* Returns what the path names. */
PathFacts platform_examine(const char *path);

/* Returns the facts of a file that is open. */
PathFacts platform_examine_file(File file);

enum {
    PATH_SIZE = 4096
};

/* Room for a path that the system works out. */
typedef struct Path {
    char string[PATH_SIZE];
} Path;

/* Stores the absolute path of a file or folder that exists, with no link and no .. in it, and with
 * / between its parts. Returns the error. */
int platform_real_path(const char *path, Path *real);

/* Removes a file, or a link itself. Returns the error. */
int platform_remove(const char *path);

typedef struct Folder Folder;

/* Starts to list a folder. Returns the error. */
int platform_open_folder(const char *path, Folder **folder);

/* Stores the next name, which lasts until the next call, or NULL at the end. Returns the error. */
int platform_next_name(Folder *folder, const char **name);

void platform_close_folder(Folder *folder);

#endif
