/* The lines that were typed at a prompt, in this run and in earlier ones. docs/repl.md describes
 * the file that keeps them. No trouble with that file stops the prompt. */
#ifndef CLI_LINE_EDITOR_HISTORY_H
#define CLI_LINE_EDITOR_HISTORY_H

#include "esorun/run.h"

#include <stdio.h>

enum {
    HISTORY_SIZE = 1000
};

/* Start with only `run` and `heap` set. */
typedef struct History {
    Run *run;
    Heap *heap;
    Text entries[HISTORY_SIZE]; /* The oldest first. */
    size_t count;
    char path[FILENAME_MAX]; /* Empty if no file is kept. */
    bool has_warned;
} History;

/* Finds the file of this tool and language, and takes its last entries. */
void history_load(History *history, const char *tool, const char *language);

/* Adds the line, to the file too, unless it is blank or the same as the last. The first time that
 * the file cannot be written, this gives a warning. */
void history_add(History *history, Text line);

/* A place in the history: an entry, and an offset in it. */
typedef struct HistoryMatch {
    size_t entry, offset;
} HistoryMatch;

/* Looks for the text in the entries before this one, newest first. Returns whether it is found. */
bool history_search(const History *history, Text wanted, size_t before, HistoryMatch *match);

#endif
