/* What the POSIX files of the platform layer share. */
#ifndef CLI_SHARED_POSIX_H
#define CLI_SHARED_POSIX_H

#include "cli/platform/platform.h"

/* Takes the result of open, and returns it with a number that no standard stream has. Otherwise, if
 * standard output were closed, the file would get its number and the program's output. */
File avoid_standard_streams(File file);

typedef enum Direction {
    FOR_READING,
    FOR_WRITING,
} Direction;

/* Waits until a read or a write of the file would go ahead, or fail, without waiting. Returns false
 * if the time runs out, or a signal comes, first. */
bool await_file(File file, Direction direction, int milliseconds);

#endif
