/* The window size and FIONREAD are no part of POSIX, and macOS hides them unless asked. */
#ifdef __APPLE__
#define _DARWIN_C_SOURCE
#endif

#include "cli/line_editor/terminal.h"

#include "esorun/compiler.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* The signals that would otherwise leave the terminal in the wrong mode. Those that end a run, such
 * as SIGTERM, unwind through the editor, which releases the terminal then. */
static const int SIGNALS[] = {SIGTSTP, SIGQUIT, SIGCONT};

/* The handlers need these, so they are global. */
static struct termios usual_mode, key_mode;
static struct sigaction usual_actions[COUNT_OF(SIGNALS)];
static volatile sig_atomic_t has_resumed;

/* How many of the waiting bytes came before key mode did. Linux stores a Ctrl-D among those as a
 * NUL with an end-of-file mark, and the change of mode drops the mark. */
static int typed_ahead;

static void count_typed_ahead(void)
{
    if (ioctl(STDIN_FILENO, FIONREAD, &typed_ahead) != 0)
        typed_ahead = 0;
}

static int key_of(uint8_t byte)
{
    if (typed_ahead == 0)
        return byte;
    typed_ahead--;
    return byte == '\0' ? usual_mode.c_cc[VEOF] : byte;
}

bool terminal_can_edit(void)
{
    const char *kind = getenv("TERM");
    return isatty(STDIN_FILENO) && isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

/* Lets the signal stop or kill the process, as it does by default, with the terminal put back. */
static void take_default_action(int number)
{
    struct sigaction by_default = {.sa_handler = SIG_DFL}, ours;
    sigset_t only_this;
    sigemptyset(&only_this);
    sigaddset(&only_this, number);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual_mode);
    sigaction(number, &by_default, &ours);
    sigprocmask(SIG_UNBLOCK, &only_this, NULL);
    raise(number);
    sigaction(number, &ours, NULL);
}

static void handle_signal(int number)
{
    const int saved_errno = errno;
    if (number != SIGCONT)
        take_default_action(number);
    tcsetattr(STDIN_FILENO, TCSANOW, &key_mode);
    has_resumed = 1;
    errno = saved_errno;
}

void terminal_take(void)
{
    /* A background job stops here, and so reads the mode only once the shell has let go of it. */
    tcdrain(STDIN_FILENO);
    tcgetattr(STDIN_FILENO, &usual_mode);
    key_mode = usual_mode;
    key_mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    key_mode.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | ISTRIP);
    key_mode.c_cc[VINTR] = _POSIX_VDISABLE;
    key_mode.c_cc[VMIN] = 1;
    key_mode.c_cc[VTIME] = 0;

    struct sigaction action = {.sa_handler = handle_signal};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        sigaction(SIGNALS[i], NULL, &usual_actions[i]);
        if (usual_actions[i].sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &action, NULL);
    }
    tcsetattr(STDIN_FILENO, TCSANOW, &key_mode);
    count_typed_ahead();
}

void terminal_release(void)
{
    /* Held back, so that none can come between the two halves of this. */
    sigset_t held, before;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        sigaddset(&held, SIGNALS[i]);
    sigprocmask(SIG_BLOCK, &held, &before);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        sigaction(SIGNALS[i], &usual_actions[i], NULL);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual_mode);
    sigprocmask(SIG_SETMASK, &before, NULL);
}

/* It reads no further than it must, so what is typed after a line is left for the next reader. */
int terminal_read(int wait_milliseconds)
{
    if (has_resumed) {
        has_resumed = 0;
        count_typed_ahead();
        return TERMINAL_RESUMED;
    }
    struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&keyboard, 1, wait_milliseconds) <= 0)
        return TERMINAL_IDLE;
    uint8_t byte;
    const ssize_t count = read(STDIN_FILENO, &byte, 1);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return TERMINAL_IDLE;
    return count == 1 ? key_of(byte) : TERMINAL_END;
}

TerminalSize terminal_size(void)
{
    struct winsize size;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_row == 0 || size.ws_col == 0)
        return (TerminalSize){24, 80};
    return (TerminalSize){size.ws_row, size.ws_col};
}
