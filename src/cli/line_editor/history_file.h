/* What the history needs of the system: a private file that several processes add to. An error is
 * an errno value, or 0 for none. */
#ifndef CLI_LINE_EDITOR_HISTORY_FILE_H
#define CLI_LINE_EDITOR_HISTORY_FILE_H

#include "cli/platform/platform.h"

typedef struct HistoryFile {
    File file;
    uint64_t size;
    bool is_locked; /* No other esorun will change the file until this one closes it. */
} HistoryFile;

/* Opens a regular file to read it. Returns the error. */
int history_file_open(const char *path, HistoryFile *history);

/* Opens a regular file to add to it, and locks it unless another process holds it for too long.
 * The file and any missing folders are made, for their owner alone. Returns the error. */
int history_file_open_to_add(const char *path, HistoryFile *history);

/* Reads at most `count` bytes from the offset on, and returns how many there were. */
size_t history_file_read(const HistoryFile *history, uint64_t offset, uint8_t *bytes, size_t count);

/* Adds all of the text at the end of the file, or none of it. Returns the error. */
int history_file_add(HistoryFile *history, Text text);

#endif
