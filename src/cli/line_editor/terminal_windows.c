/* The Windows console edits a line itself, with history, so the prompts read plain lines there. As
 * terminal_open finds no terminal, the other functions are never called. */
#include "cli/line_editor/terminal.h"

TerminalKind terminal_open(void)
{
    return TERMINAL_ABSENT;
}

void terminal_take(void)
{
}

bool terminal_release(void)
{
    return false;
}

int terminal_read(int wait_milliseconds)
{
    (void)wait_milliseconds;
    return TERMINAL_END;
}

void terminal_mark_pastes(void)
{
}

bool terminal_has_cut_line(void)
{
    return false;
}

void terminal_echo(Text text)
{
    (void)text;
}

TerminalSize terminal_size(void)
{
    return (TerminalSize){0, 0};
}
