/* The line editor does not run on Windows (see terminal_windows.c), so no history is kept there. */
#include "cli/line_editor/history_file.h"

#include <errno.h>

int history_file_open(const char *path, HistoryFile *history)
{
    (void)path;
    (void)history;
    return ENOSYS;
}

int history_file_open_to_add(const char *path, HistoryFile *history)
{
    return history_file_open(path, history);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): on other systems it fills the bytes. */
size_t history_file_read(const HistoryFile *history, uint64_t offset, uint8_t *bytes, size_t count)
{
    (void)history;
    (void)offset;
    (void)bytes;
    (void)count;
    return 0;
}

int history_file_add(HistoryFile *history, Text text)
{
    (void)history;
    (void)text;
    return ENOSYS;
}
