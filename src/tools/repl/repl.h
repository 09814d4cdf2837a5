/* The REPL: runs a line at a time on one machine, and shows the state after each. */
#ifndef TOOLS_REPL_H
#define TOOLS_REPL_H

#include "tools/line_reader.h"
#include "tools/path.h"
#include "tools/replay.h"

typedef struct ReplHost {
    LineReader *reader;
    bool is_typed; /* A person reads along, and wants a greeting and a prompt. */

    /* For \load and \save. A failure stops the run, whose heap also holds what is read. */
    Text (*read_file)(Run *run, const char *path, size_t limit);
    void (*write_file)(Run *run, const char *path, Text contents);
    PathFacts (*examine)(const char *path);
    const char *home; /* The folder that ~ stands for, or NULL. */

    /* The files of --input and --dump-state, or NULL. A program must not share either. */
    const char *input_path, *dump_path;
} ReplHost;

/* Takes lines until they end. It starts with the program, unless that is empty: as \load would if
 * it came from this path, and as a paste if the path is NULL. The replay's language must be
 * interactive. Its session is left with the last state, and has ended. */
void repl_run(Replay *replay, const ReplHost *host, const char *path, Text program);

#endif
