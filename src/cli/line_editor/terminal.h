/* What the line editor needs of the system: the terminal on standard input. */
#ifndef CLI_LINE_EDITOR_TERMINAL_H
#define CLI_LINE_EDITOR_TERMINAL_H

#include "esorun/text.h"

typedef enum TerminalKind {
    TERMINAL_ABSENT, /* Standard input is no terminal, or the system edits its lines. */
    TERMINAL_PLAIN,  /* It cannot move its cursor, or standard error goes somewhere else. */
    TERMINAL_FULL,   /* It knows escape codes, and standard error goes to it. */
} TerminalKind;

/* Finds out what standard input is. Call this before any other function here. */
TerminalKind terminal_open(void);

/* Starts the reading of a line. From the next terminal_read on, the terminal is in key mode: keys
 * come one by one, with no echo, and Ctrl-C is a key. The usual mode is put back while the process
 * is suspended, and before Ctrl-\ kills it. */
void terminal_take(void);

/* Puts the usual mode back. Returns false if the terminal was no longer ours, as when a suspended
 * job is killed. Nothing should be drawn on it then. */
bool terminal_release(void);

enum {
    TERMINAL_END = -1,
    TERMINAL_IDLE = -2,  /* No byte came in that time. */
    TERMINAL_AWAY = -3,  /* The process was suspended, and the terminal may now be the shell's. */
    TERMINAL_READY = -4, /* Key mode has begun, or begun again, so the prompt must be shown. */
};

/* Returns the next byte, or one of the above. */
int terminal_read(int wait_milliseconds);

/* Asks a full terminal to mark the start and end of each paste, until key mode ends. This is known
 * as bracketed paste. */
void terminal_mark_pastes(void);

/* Whether the line that is being read has lost bytes. Outside key mode a terminal keeps only so
 * many bytes of a line, so this can happen to a long line that is pasted before the prompt. */
bool terminal_has_cut_line(void);

/* Shows what was typed on a plain terminal, unless its echo is turned off. */
void terminal_echo(Text text);

typedef struct TerminalSize {
    size_t rows, columns;
} TerminalSize;

TerminalSize terminal_size(void);

#endif
