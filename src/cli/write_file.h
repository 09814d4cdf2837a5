/* The one way in which esorun writes a file. The bytes go to a temporary file beside it, which
 * takes its place only when all of them are on the disk. So however the writing ends, by a full
 * disk, a limit or a signal, there is the old file whole or the new one whole, and no other.
 *
 * A device or a pipe is written in place, and so is the file that standard output or standard error
 * goes to. A failure stops the run with STATUS_IO. */
#ifndef CLI_WRITE_FILE_H
#define CLI_WRITE_FILE_H

#include "cli/platform/draft.h"
#include "esorun/run.h"

/* Writes the text as the whole of a file that the user named. */
void file_write(Run *run, const char *path, Text contents);

/* Writes the text as the whole of a file, in any mode. */
void file_write_as(Run *run, const char *path, WriteMode mode, Text contents);

/* Removes a file, or a link itself, if there is one. */
void file_remove(Run *run, const char *path);

/* ---- In two stages, for contents that come later or are too large to hold ---- */

/* A file that is going to be written. One of all zero bytes may be closed. */
typedef struct Destination {
    const char *path;
    WriteMode mode;
    bool is_in_place;
    File file; /* What to write to, if it is written in place. */
} Destination;

/* Finds out now whether the file can be written, so that no long run is wasted, and changes nothing
 * on the disk. A device or a pipe is opened. The result borrows the path. */
Destination destination_open(Run *run, const char *path, WriteMode mode);

/* Writes a file's contents to the output. It may end the run, and the old file then stays. */
typedef void Writer(Output *output, const void *context);

/* Writes the file. If it is a terminal, control characters are shown as escapes. */
void destination_write(Run *run, const Destination *destination, Writer *writer,
                       const void *context);

void destination_close(const Destination *destination);

#endif
