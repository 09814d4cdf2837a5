/* The platform layer for POSIX. No timer breaks off a system call: a wait that must end is a poll
 * with a timeout, followed by a call that cannot block. */
#include "cli/platform/platform.h"

#include "cli/platform/shared_posix.h"
#include "esorun/integer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    BRIEF_MILLISECONDS = 50
};

/* ---- The process ---- */

static atomic_int *request_flag;
static volatile sig_atomic_t stop_signal; /* The one to die by, or 0. */

/* Which standard streams are regular files. Those never wait or close, so they need no poll. */
static bool is_regular_stream[STANDARD_ERROR + 1];

static bool is_regular(File file)
{
    struct stat facts;
    return fstat(file, &facts) == 0 && S_ISREG(facts.st_mode);
}

/* The arguments of the two calls that may wait for ever. A signal that comes during one breaks it
 * off, but one that comes just after the last look at the flag would not. So the handler empties
 * these, and the call then returns at once. */
static struct iovec text_to_write;
static char path_to_open[FILENAME_MAX];

static void note_signal(int number)
{
    text_to_write.iov_len = 0;
    path_to_open[0] = '\0';
    if (stop_signal == 0 || stop_signal == SIGINT)
        stop_signal = number;
    atomic_store(request_flag, stop_signal == SIGINT ? REQUEST_INTERRUPT : REQUEST_STOP);
}

/* There is no SA_RESTART: a signal must break off a call that is waiting. */
static void set_handler(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* Tells glibc to keep freed memory. It would otherwise hand the scratch space of each big
 * multiplication back to the kernel, and fault it in again for the next. The two thresholds are set
 * to the highest values that glibc would reach by itself. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

char **platform_start(int argc, char **argv, atomic_int *request)
{
    static const int ending_signals[] = {SIGINT,  SIGTERM,   SIGHUP,  SIGXCPU,
                                         SIGALRM, SIGVTALRM, SIGUSR1, SIGUSR2};
    request_flag = request;
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        /* A background job starts with SIGINT ignored, and nohup ignores SIGHUP: that must last. */
        struct sigaction inherited;
        if (sigaction(ending_signals[i], NULL, &inherited) == 0 && inherited.sa_handler == SIG_DFL)
            set_handler(ending_signals[i], note_signal);
    }
    set_handler(SIGPIPE, SIG_IGN);
    set_handler(SIGXFSZ, SIG_IGN);
    keep_freed_memory();
    for (File file = STANDARD_INPUT; file <= STANDARD_ERROR; file++)
        is_regular_stream[file] = is_regular(file);
    return argv + (argc > 0);
}

void platform_die(void)
{
    const int number = stop_signal ? stop_signal : SIGPIPE;
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    set_handler(number, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    raise(number);
    _Exit(128 + number); /* A container's first process is not ended by its own signal. */
}

double platform_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* ---- Files ---- */

static const Transfer AGAIN = {.again = true};

static bool is_request_pending(void)
{
    atomic_signal_fence(memory_order_seq_cst); /* What the handler empties is stored by now. */
    return request_flag && atomic_load(request_flag) != REQUEST_NONE;
}

static bool needs_poll(File file)
{
    return file > STANDARD_ERROR || !is_regular_stream[file];
}

/* This uses select, as poll is unfit on macOS: there it fails on devices such as /dev/tty, and
 * never reports the end of a named pipe. But select cannot take a file with a very high number. */
bool await_file(File file, Direction direction, int milliseconds)
{
    const bool reads = direction == FOR_READING;
    if (file >= FD_SETSIZE) {
        struct pollfd query = {.fd = file, .events = reads ? POLLIN : POLLOUT};
        return poll(&query, 1, milliseconds) > 0;
    }
    fd_set files;
    FD_ZERO(&files);
    FD_SET(file, &files);
    struct timeval limit = {milliseconds / 1000, (suseconds_t)(milliseconds % 1000) * 1000};
    const int count = select(file + 1, reads ? &files : NULL, reads ? NULL : &files, NULL, &limit);
    return count > 0 || (count < 0 && errno == EBADF);
}

static bool becomes_ready(File file, Direction direction, int milliseconds)
{
    return !needs_poll(file) || await_file(file, direction, milliseconds);
}

static Transfer transfer_of(ssize_t result)
{
    if (result >= 0)
        return (Transfer){.count = (size_t)result};
    if (errno == EINTR || errno == EAGAIN)
        return AGAIN;
    return errno == EPIPE ? (Transfer){.closed = true} : (Transfer){.error = errno};
}

static bool is_named_pipe(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode);
}

File avoid_standard_streams(File file)
{
    if (file < 0 || file > STANDARD_ERROR)
        return file;
    const File moved = fcntl(file, F_DUPFD, STANDARD_ERROR + 1);
    close(file);
    return moved;
}

Transfer platform_open(const char *path, Access access, Wait wait, File *file)
{
    static const int modes[] = {
        [ACCESS_READ] = O_RDONLY,
        [ACCESS_APPEND] = O_WRONLY | O_APPEND,
    };
    /* Opening a named pipe waits for its other end. Without blocking, a reader waits in its first
     * poll instead, and a writer is refused with ENXIO until a reader has come. */
    const bool hurries = wait == WAIT_BRIEFLY && is_named_pipe(path);
    const size_t size = strlen(path) + 1;
    if (size > sizeof path_to_open)
        return (Transfer){.error = ENAMETOOLONG};
    memcpy(path_to_open, path, size);
    if (is_request_pending())
        return AGAIN;
    const File opened = avoid_standard_streams(
        open(path_to_open, modes[access] | O_NOCTTY | (hurries ? O_NONBLOCK : 0)));
    if (opened < 0 && is_request_pending())
        return AGAIN;
    if (opened < 0 && hurries && errno == ENXIO) {
        poll(NULL, 0, BRIEF_MILLISECONDS);
        return AGAIN;
    }
    if (opened < 0)
        return transfer_of(-1);
    *file = opened;
    return (Transfer){0};
}

void platform_close(File file)
{
    if (file > STANDARD_ERROR)
        close(file);
}

/* Whether the file is open only in this mode. To poll such a file for the other direction would
 * wait for ever, whereas the read or write itself fails at once. */
static bool is_open_only(File file, int mode)
{
    return (fcntl(file, F_GETFL) & O_ACCMODE) == mode;
}

Transfer platform_read(File file, uint8_t *bytes, size_t capacity)
{
    if (!becomes_ready(file, FOR_READING, BRIEF_MILLISECONDS) && !is_open_only(file, O_WRONLY))
        return AGAIN;
    return transfer_of(read(file, bytes, capacity));
}

void platform_unread(File file, size_t count)
{
    if (count > 0)
        lseek(file, -(off_t)count, SEEK_CUR);
}

static bool reader_is_gone(File file)
{
    /* macOS reports a hang-up only for the direction that is asked about. */
    struct pollfd query = {.fd = file, .events = POLLOUT};
    return needs_poll(file) && poll(&query, 1, 0) > 0 && (query.revents & (POLLERR | POLLHUP));
}

/* A pipe or socket that is ready has room for PIPE_BUF bytes, and perhaps no more. */
static Transfer write_in_pieces(File file, Text text)
{
    size_t done = 0;
    do {
        const ssize_t count =
            write(file, text.bytes + done, size_min(text.length - done, PIPE_BUF));
        if (count <= 0)
            return done > 0 ? (Transfer){.count = done} : transfer_of(count);
        done += (size_t)count;
    } while (done < text.length && becomes_ready(file, FOR_WRITING, 0));
    return (Transfer){.count = done};
}

/* Writes to a file that is ready. Its O_NONBLOCK is shared with other processes, and so is left
 * alone; but a terminal, which promises no room at all, can be opened afresh with a flag of its
 * own. */
static Transfer write_without_waiting(File file, Text text)
{
    if (is_regular(file))
        return transfer_of(write(file, text.bytes, text.length));
    const char *terminal = ttyname(file);
    const bool reopens = terminal && !strstr(terminal, "ptmx"); /* That would make a new one. */
    const File own = reopens ? open(terminal, O_WRONLY | O_NONBLOCK | O_NOCTTY) : NO_FILE;
    if (own < 0)
        return write_in_pieces(file, text);
    const Transfer result = transfer_of(write(own, text.bytes, text.length));
    close(own);
    return result;
}

Transfer platform_write(File file, Text text, Wait wait)
{
    if (text.length == 0)
        return (Transfer){.closed = reader_is_gone(file)};
    if (!becomes_ready(file, FOR_WRITING, BRIEF_MILLISECONDS) && !is_open_only(file, O_RDONLY))
        return AGAIN;
    text_to_write = (struct iovec){.iov_base = (uint8_t *)text.bytes, .iov_len = text.length};
    if (wait == WAIT_BRIEFLY || is_request_pending())
        return write_without_waiting(file, text);
    const ssize_t count = writev(file, &text_to_write, 1);
    return count == 0 && is_request_pending() ? AGAIN : transfer_of(count);
}

bool platform_is_terminal(File file)
{
    return isatty(file);
}

bool platform_shows_color(File file)
{
    const char *kind = getenv("TERM");
    return isatty(file) && !(kind && strcmp(kind, "dumb") == 0);
}
