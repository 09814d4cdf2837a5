/* The Windows console edits a line itself, with history, so the prompts read plain lines there. */
#include "cli/line_editor/terminal.h"

bool terminal_can_edit(void)
{
    return false;
}

void terminal_take(void)
{
}

void terminal_release(void)
{
}

int terminal_read(int wait_milliseconds)
{
    (void)wait_milliseconds;
    return TERMINAL_END;
}

TerminalSize terminal_size(void)
{
    return (TerminalSize){0, 0};
}
