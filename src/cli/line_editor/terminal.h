/* What the line editor needs of the system: the terminal on standard input and standard error. */
#ifndef CLI_LINE_EDITOR_TERMINAL_H
#define CLI_LINE_EDITOR_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

/* Whether both streams are a terminal that can move its cursor. */
bool terminal_can_edit(void);

/* Between these two calls keys come one by one, with no echo, and Ctrl-C is a key. The terminal is
 * put back while the process is suspended, and before Ctrl-\ kills it. */
void terminal_take(void);
void terminal_release(void);

enum {
    TERMINAL_END = -1,
    TERMINAL_IDLE = -2,    /* No byte came in that time, or a signal did. */
    TERMINAL_RESUMED = -3, /* The process has been suspended, so the screen shows something else. */
};

/* The next byte, or one of the above. */
int terminal_read(int wait_milliseconds);

typedef struct TerminalSize {
    size_t rows, columns;
} TerminalSize;

TerminalSize terminal_size(void);

#endif
