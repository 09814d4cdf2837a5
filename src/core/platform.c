/* The platform layer for POSIX. */
#include "core/platform.h"

#include "esorun/run.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum {
    TICK_MILLISECONDS = 50
};

volatile sig_atomic_t run_needs_attention;
static volatile sig_atomic_t pending_signal;

/* Interprets the result of a system call on a file that is wanted for `events`. */
static Transfer transfer_of(ssize_t result, File file, short events)
{
    if (result >= 0)
        return (Transfer){.count = (size_t)result};
    if (errno == EAGAIN) {
        /* The file was handed over in non-blocking mode, so the waiting is done here. */
        poll(&(struct pollfd){.fd = file, .events = events}, 1, TICK_MILLISECONDS);
        return (Transfer){.again = true};
    }
    return errno == EINTR ? (Transfer){.again = true} : (Transfer){.error = errno};
}

Transfer platform_open(const char *path, Access access, File *file)
{
    const int flags = access == ACCESS_READ ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC;
    File opened = open(path, flags | O_NOCTTY, 0666);
    if (opened >= 0 && opened <= STANDARD_ERROR) {
        /* A standard stream is closed, and this file must not stand in for it. */
        const File low = opened;
        opened = fcntl(low, F_DUPFD, STANDARD_ERROR + 1);
        close(low);
    }
    if (opened < 0)
        return transfer_of(-1, NO_FILE, 0);
    *file = opened;
    return (Transfer){0};
}

void platform_close(File file)
{
    if (file > STANDARD_ERROR)
        close(file);
}

Transfer platform_read(File file, uint8_t *bytes, size_t capacity)
{
    return transfer_of(read(file, bytes, capacity), file, POLLIN);
}

Transfer platform_write(File file, Text text)
{
    return transfer_of(write(file, text.bytes, text.length), file, POLLOUT);
}

bool platform_is_terminal(File file)
{
    return isatty(file);
}

bool platform_reader_is_gone(File file)
{
    struct pollfd query = {.fd = file};
    return poll(&query, 1, 0) > 0 && (query.revents & (POLLERR | POLLHUP));
}

bool platform_is_broken_pipe(int error)
{
    return error == EPIPE;
}

PathKind platform_path_kind(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0)
        return PATH_MISSING;
    if (!S_ISDIR(facts.st_mode))
        return PATH_FILE;
    return lstat(path, &facts) == 0 && S_ISLNK(facts.st_mode) ? PATH_LINKED_FOLDER : PATH_FOLDER;
}

Folder *platform_open_folder(const char *path)
{
    return (Folder *)opendir(path);
}

const char *platform_next_name(Folder *folder)
{
    const struct dirent *entry = readdir((DIR *)folder);
    return entry ? entry->d_name : NULL;
}

void platform_close_folder(Folder *folder)
{
    closedir((DIR *)folder);
}

double platform_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void note_signal(int number)
{
    if (number != SIGALRM && pending_signal != SIGTERM)
        pending_signal = number;
    run_needs_attention = 1;
}

/* There is no SA_RESTART: a signal must break off a read or write that is waiting. */
static void set_handler(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* A shell starts a background job with SIGINT ignored, and expects it to stay so. */
static void catch_unless_ignored(int number)
{
    struct sigaction inherited;
    if (sigaction(number, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
        set_handler(number, note_signal);
}

static void unblock(int number)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
}

void platform_start(void)
{
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
    set_handler(SIGPIPE, SIG_IGN);
    set_handler(SIGXFSZ, SIG_IGN);

    set_handler(SIGALRM, note_signal);
    unblock(SIGALRM);
    const struct timeval tick = {.tv_usec = TICK_MILLISECONDS * 1000L};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_interval = tick, .it_value = tick}, NULL);
}

int platform_take_signal(void)
{
    const int number = pending_signal;
    if (number)
        pending_signal = 0;
    return number;
}

int platform_pipe_signal(void)
{
    return SIGPIPE;
}

void platform_die(int number)
{
    set_handler(number, SIG_DFL);
    unblock(number);
    raise(number);
    _Exit(128 + number); /* A container's first process is not ended by its own signal. */
}
