/* Opens and reads the files that a command line names. The waiting obeys the run's clock. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "core/platform.h"
#include "esorun/run.h"

enum {
    FILE_BUFFER_SIZE = 16 << 10 /* Small enough to stand on the C stack. */
};

/* Stops the run with the status if the file cannot be opened. */
File file_open(Run *run, const char *path, Access access, Status status);

/* At most `limit` bytes of the file. Failure is wrong usage. */
Text file_read(Run *run, const char *path, size_t limit);

#endif
