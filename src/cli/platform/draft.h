/* A draft is a temporary file that takes the place of its target once it is whole. It is made in
 * the target's folder, because only there is a rename a single step that cannot half succeed.
 * cli/write_file.h is the way to use one. Each function that returns an int returns the error. */
#ifndef CLI_DRAFT_H
#define CLI_DRAFT_H

#include "cli/platform/platform.h"

/* What to do about a file that is already there. */
typedef enum WriteMode {
    /* For a file that the user named. A symbolic link is followed and stays a link, a device or a
     * pipe is written in place, and a read-only file is refused. */
    WRITE_NAMED,

    /* As WRITE_NAMED, but only its owner can read the new file, whatever the old one allowed. */
    WRITE_PRIVATE,

    /* For a file whose name a stranger chose. Only the folder's entry is replaced, so no byte can
     * reach another file, whether through a link or a device. */
    WRITE_ENTRY,
} WriteMode;

typedef struct Draft {
    WriteMode mode;
    Path target; /* The file to replace, once any links have been followed. */
    Path path;   /* The draft's own name, or "" if it has none. */
    File file;   /* NO_FILE unless the draft is open. */
} Draft;

/* Returns whether the path leads to something that cannot be replaced, and must be written in
 * place: a device, a pipe, or a name such as /dev/fd/3 for a file that is already open. */
bool draft_is_impossible(const char *path);

/* Returns the error that draft_begin is likely to give, and leaves the disk as it is. */
int draft_foresee(const char *path, WriteMode mode);

/* Creates an empty draft with the permissions of the file at the path, or the usual ones if there
 * is none. Call draft_end afterwards, even if this fails. */
int draft_begin(Draft *draft, const char *path, WriteMode mode);

/* Waits until the draft's bytes are on the disk, and then puts it in its target's place. */
int draft_publish(Draft *draft);

/* Closes the draft, and removes it unless it has been published. */
void draft_end(Draft *draft);

#endif
