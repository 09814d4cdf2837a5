/* What the POSIX files of the platform layer share. */
#ifndef CLI_SHARED_POSIX_H
#define CLI_SHARED_POSIX_H

#include "cli/platform/platform.h"

/* Takes the result of open, and returns it with a number that no standard stream has. Otherwise, if
 * standard output were closed, the file would get its number and the program's output. */
File avoid_standard_streams(File file);

#endif
