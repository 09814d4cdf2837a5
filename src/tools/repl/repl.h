/* The REPL: runs a line at a time on one machine, and shows the state after each. */
#ifndef TOOLS_REPL_H
#define TOOLS_REPL_H

#include "tools/line_reader.h"
#include "tools/replay.h"

typedef struct ReplHost {
    LineReader *reader;
    bool is_typed; /* A person reads along, and wants a greeting and a prompt. */

    /* For \load and \save. A failure stops the run, whose heap also holds what is read. */
    Text (*read_file)(Run *run, const char *path, size_t limit);
    void (*write_file)(Run *run, const char *path, Text contents);
} ReplHost;

/* Takes lines until they end. It starts with the file, as \load would, unless that is empty. The
 * replay's language is interactive. Its session is left with the last state, and has ended. */
void repl_run(Replay *replay, const ReplHost *host, Text file);

#endif
