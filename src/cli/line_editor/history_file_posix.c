/* The lock is flock's. POSIX's own locks will not do: a process
 * loses them as soon as it closes any other descriptor of the same file. */
#include "cli/line_editor/history_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* The holder of a lock may be suspended, so the wait for it must end. */
    MOST_TRIES = 100,
    MILLISECONDS_BETWEEN_TRIES = 5,
};

/* Makes the folders that lead to the path. A failure shows when the file is opened. */
static void make_folders(const char *path)
{
    char folder[FILENAME_MAX];
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, S_IRWXU);
    }
}

/* O_NONBLOCK keeps a named pipe from making this wait. */
static int open_regular(const char *path, int flags, HistoryFile *history)
{
    const File opened = open(path, flags | O_NONBLOCK | O_NOCTTY, S_IRUSR | S_IWUSR);
    if (opened < 0)
        return errno;
    struct stat facts;
    const bool is_regular = fstat(opened, &facts) == 0 && S_ISREG(facts.st_mode);
    const File file = is_regular ? fcntl(opened, F_DUPFD, STANDARD_ERROR + 1) : NO_FILE;
    close(opened); /* It may have had the number of a closed standard stream. */
    if (file < 0)
        return EINVAL;
    *history = (HistoryFile){file, (uint64_t)facts.st_size};
    return 0;
}

int history_file_open(const char *path, HistoryFile *history)
{
    return open_regular(path, O_RDONLY, history);
}

/* Tries once for the lock. Returns whether to open the file afresh and try again: either another
 * process has the lock, or it has just put a shorter file in the place of this one. */
static bool must_try_again(const char *path, HistoryFile *history)
{
    struct stat held, named;
    if (flock(history->file, LOCK_EX | LOCK_NB) != 0)
        return errno == EWOULDBLOCK; /* Some file systems have no locks. */
    if (fstat(history->file, &held) != 0 || stat(path, &named) != 0 || held.st_ino != named.st_ino)
        return true;
    history->size = (uint64_t)held.st_size;
    history->is_locked = true;
    return false;
}

int history_file_open_to_add(const char *path, HistoryFile *history)
{
    if (access(path, F_OK) != 0)
        make_folders(path);
    for (int tries = 1;; tries++) {
        const int error = open_regular(path, O_RDWR | O_APPEND | O_CREAT, history);
        if (error)
            return error;
        if (!must_try_again(path, history) || tries == MOST_TRIES)
            break;
        close(history->file);
        poll(NULL, 0, MILLISECONDS_BETWEEN_TRIES);
    }
    if (fchmod(history->file, S_IRUSR | S_IWUSR) == 0)
        return 0;
    const int error = errno; /* The file is another user's, who could read what is added. */
    close(history->file);
    return error;
}

size_t history_file_read(const HistoryFile *history, uint64_t offset, uint8_t *bytes, size_t count)
{
    const ssize_t taken = pread(history->file, bytes, count, (off_t)offset);
    return taken > 0 ? (size_t)taken : 0;
}

/* The text goes in one write, so that even without the lock it is not mixed with another's. */
int history_file_add(HistoryFile *history, Text text)
{
    const ssize_t count = write(history->file, text.bytes, text.length);
    if (count < 0)
        return errno;
    if ((size_t)count == text.length) {
        history->size += text.length;
        return 0;
    }
    return history->is_locked && ftruncate(history->file, (off_t)history->size) != 0 ? errno
                                                                                     : ENOSPC;
}
