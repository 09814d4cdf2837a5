#include "support/typing.h"

#include <poll.h>
#include <stdlib.h>
#include <termios.h>

Child start_typing(const char *command, const char *awaited)
{
    setenv("TERM", "xterm", 1);
    const Child child = child_start_on_terminal(command);
    await_text(child.out, awaited);
    return child;
}

static struct termios mode_of(const Child *child)
{
    struct termios mode;
    assert_int_equal(tcgetattr(child->in, &mode), 0);
    return mode;
}

bool is_sound(const Child *child)
{
    const struct termios mode = mode_of(child);
    return (mode.c_lflag & ECHO) && (mode.c_lflag & ICANON) && (mode.c_iflag & ICRNL) &&
           mode.c_cc[VINTR] == CONTROL_C[0];
}

void await_key_mode(const Child *child)
{
    while (mode_of(child).c_lflag & ICANON)
        poll(NULL, 0, 5);
}

void expect_sound_end(const Child *child, int status)
{
    char rest[4096];
    read_to_end(child->out, rest, sizeof rest);
    assert_true(is_sound(child));
    assert_int_equal(child_wait(child), status);
}

void expect_stack(const Child *child, const char *keys, const char *stack)
{
    child_send(child, keys);
    child_send(child, "\r");
    await_text(child->out, stack);
    await_text(child->out, "x7> ");
    child_send(child, "\\reset\r");
    await_text(child->out, "\r\n\r\nx7> ");
}
