/* A job that changes the terminal's mode from the background is stopped by the system. `kill %1`
 * wakes a suspended job in the background, so no signal handler here enters key mode again. They
 * only leave a note. The editor first gets the chance to end, and terminal_read does the rest. */

#include "cli/line_editor/terminal.h"

#include "cli/platform/shared_posix.h"
#include "esorun/compiler.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* How many bytes of a line the terminal keeps outside key mode. Linux understates MAX_CANON. */
#if defined(__linux__) || !defined(MAX_CANON)
#define LONGEST_USUAL_LINE 4095
#else
#define LONGEST_USUAL_LINE (MAX_CANON - 1)
#endif

/* The signals that would otherwise leave the terminal in the wrong mode. Those that end a run, such
 * as SIGTERM, unwind through the editor, which releases the terminal then. */
static const int SIGNALS[] = {SIGTSTP, SIGQUIT, SIGCONT};

/* The handlers need these, so they are global. */
static int screen_file = STDERR_FILENO; /* Where to write to the terminal. */
static struct termios usual_mode;
static struct sigaction usual_actions[COUNT_OF(SIGNALS)];
static volatile sig_atomic_t has_changed_mode, marks_pastes;
static volatile sig_atomic_t is_ready;   /* TERMINAL_READY was given, and no signal came since. */
static volatile sig_atomic_t has_woken;  /* A handler has run since the last terminal_read. */
static volatile sig_atomic_t left_bytes; /* Some were unread when key mode last ended. */

static int typed_ahead;  /* How many of the waiting bytes came before key mode did. */
static int first_length; /* How many of those came before a line end; -1 once one has come. */
static bool has_cut_line;

static void write_to_screen(Text text)
{
    for (ssize_t count; text.length > 0; text = text_after(text, (size_t)count))
        if ((count = write(screen_file, text.bytes, text.length)) <= 0)
            return;
}

static int count_waiting_bytes(void)
{
    int count;
    return ioctl(STDIN_FILENO, FIONREAD, &count) == 0 ? count : 0;
}

TerminalKind terminal_open(void)
{
    if (!isatty(STDIN_FILENO))
        return TERMINAL_ABSENT;
    if (isatty(STDERR_FILENO)) {
        const char *kind = getenv("TERM");
        return kind && strcmp(kind, "dumb") == 0 ? TERMINAL_PLAIN : TERMINAL_FULL;
    }
    const char *name = ttyname(STDIN_FILENO);
    const int opened = name ? open(name, O_WRONLY | O_NOCTTY) : -1;
    if (opened < 0)
        return TERMINAL_ABSENT;
    screen_file = fcntl(opened, F_DUPFD, STDERR_FILENO + 1); /* Never a closed standard stream. */
    close(opened);
    return TERMINAL_PLAIN;
}

/* ---- Key mode ---- */

/* Holds back the signals whose handlers change the mode. Returns the mask to go back to. */
static sigset_t hold_signals(void)
{
    sigset_t held, before;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        sigaddset(&held, SIGNALS[i]);
    sigprocmask(SIG_BLOCK, &held, &before);
    return before;
}

/* Whether the terminal is in key mode. It is not if a shell has set a mode of its own since, as a
 * shell does when it finds a job stopped. */
static bool is_in_key_mode(void)
{
    struct termios mode;
    return has_changed_mode && tcgetattr(STDIN_FILENO, &mode) == 0 && !(mode.c_lflag & ICANON) &&
           mode.c_cc[VINTR] == _POSIX_VDISABLE;
}

/* Puts the terminal in key mode. Returns false, with errno set, if a signal broke this off or the
 * terminal has gone. */
static bool enter_key_mode(void)
{
    /* A background job stops here, and so reads the mode only once the shell has let go of it. */
    if (tcdrain(STDIN_FILENO) != 0 && errno == EINTR)
        return false;
    const sigset_t before = hold_signals();
    if (!is_in_key_mode())
        tcgetattr(STDIN_FILENO, &usual_mode);
    struct termios mode = usual_mode;
    mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    mode.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | ISTRIP);
    mode.c_cc[VINTR] = _POSIX_VDISABLE;
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    const bool has_entered = tcsetattr(STDIN_FILENO, TCSANOW, &mode) == 0;
    is_ready = has_changed_mode = has_entered;
    sigprocmask(SIG_SETMASK, &before, NULL);
    return has_entered;
}

/* Puts the usual mode back. SIGTTOU is blocked meanwhile, so that this also works if the shell
 * already has the terminal. */
static void leave_key_mode(void)
{
    static const char unmark_pastes[] = "\x1b[?2004l";
    sigset_t only_ttou, before;
    sigemptyset(&only_ttou);
    sigaddset(&only_ttou, SIGTTOU);
    sigprocmask(SIG_BLOCK, &only_ttou, &before);
    if (is_in_key_mode()) {
        if (marks_pastes)
            write_to_screen((Text){(const uint8_t *)unmark_pastes, sizeof unmark_pastes - 1});
        left_bytes = count_waiting_bytes() > 0;
        tcsetattr(STDIN_FILENO, TCSANOW, &usual_mode);
    }
    is_ready = has_changed_mode = marks_pastes = 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
}

/* Lets the signal stop or kill the process, as it does by default. */
static void take_default_action(int number)
{
    struct sigaction by_default = {.sa_handler = SIG_DFL}, ours;
    sigset_t only_this;
    sigemptyset(&only_this);
    sigaddset(&only_this, number);
    sigaction(number, &by_default, &ours);
    sigprocmask(SIG_UNBLOCK, &only_this, NULL);
    raise(number);
    sigaction(number, &ours, NULL);
}

static void handle_signal(int number)
{
    const int saved_errno = errno;
    if (number != SIGCONT) {
        leave_key_mode();
        take_default_action(number);
    }
    is_ready = 0;
    has_woken = 1;
    errno = saved_errno;
}

void terminal_take(void)
{
    struct sigaction action = {.sa_handler = handle_signal};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        sigaction(SIGNALS[i], NULL, &usual_actions[i]);
        if (usual_actions[i].sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &action, NULL);
    }
    has_cut_line = false;
}

bool terminal_release(void)
{
    const sigset_t before = hold_signals();
    const bool was_ours = is_ready;
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        sigaction(SIGNALS[i], &usual_actions[i], NULL);
    leave_key_mode();
    sigprocmask(SIG_SETMASK, &before, NULL);
    return was_ours;
}

void terminal_mark_pastes(void)
{
    const sigset_t before = hold_signals();
    if (is_ready && !marks_pastes) {
        write_to_screen(text_of("\x1b[?2004h"));
        marks_pastes = 1;
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
}

/* ---- Reading ---- */

/* Only a line that fills the terminal's buffer by itself is cut. While earlier bytes are still
 * waiting to be read, the terminal holds the sender back instead. */
static void count_typed_ahead(void)
{
    typed_ahead = count_waiting_bytes();
    first_length = left_bytes || !(usual_mode.c_lflag & ICANON) ? -1 : 0;
}

/* Linux stores a Ctrl-D that came before key mode as a NUL with an end-of-file mark, and the change
 * of mode drops the mark. This gives the Ctrl-D back. */
static int take_typed_ahead(uint8_t byte)
{
    typed_ahead--;
    if (byte == '\n' || byte == '\0')
        first_length = -1;
    if (first_length >= 0 && ++first_length == LONGEST_USUAL_LINE)
        has_cut_line = true;
    return byte == '\0' ? usual_mode.c_cc[VEOF] : byte;
}

/* It reads no further than it must, so what is typed after a line is left for the next reader. */
int terminal_read(int wait_milliseconds)
{
    if (has_woken) {
        has_woken = 0;
        return TERMINAL_AWAY;
    }
    if (!is_ready) {
        if (!enter_key_mode())
            return errno == EINTR ? TERMINAL_AWAY : TERMINAL_END;
        count_typed_ahead();
        return TERMINAL_READY;
    }
    const bool has_byte = await_file(STDIN_FILENO, FOR_READING, wait_milliseconds);
    if (!is_ready)
        return TERMINAL_AWAY;
    if (!has_byte)
        return TERMINAL_IDLE;
    uint8_t byte;
    const ssize_t count = read(STDIN_FILENO, &byte, 1);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return TERMINAL_IDLE;
    if (count != 1)
        return TERMINAL_END;
    return typed_ahead > 0 ? take_typed_ahead(byte) : byte;
}

bool terminal_has_cut_line(void)
{
    return has_cut_line;
}

void terminal_echo(Text text)
{
    if (usual_mode.c_lflag & ECHO)
        write_to_screen(text);
}

TerminalSize terminal_size(void)
{
    struct winsize size;
    if (ioctl(screen_file, TIOCGWINSZ, &size) != 0 || size.ws_row == 0 || size.ws_col == 0)
        return (TerminalSize){24, 80};
    return (TerminalSize){size.ws_row, size.ws_col};
}
