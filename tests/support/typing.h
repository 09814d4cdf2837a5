/* Types at esorun's prompts, on a terminal of their own. */
#ifndef TESTS_TYPING_H
#define TESTS_TYPING_H

#include "support/child.h"

#include <stdbool.h>

#define LEFT "\x1b[D"
#define RIGHT "\x1b[C"
#define UP "\x1b[A"
#define DOWN "\x1b[B"
#define HOME "\x1b[H"
#define END "\x1b[F"
#define DELETE "\x1b[3~"
#define BACKSPACE "\x7f"
#define WORD_LEFT "\x1b[1;5D"
#define WORD_RIGHT "\x1b[1;5C"
#define ALT_D "\033d"
#define CONTROL_A "\x01"
#define CONTROL_C "\x03"
#define CONTROL_D "\x04"
#define CONTROL_E "\x05"
#define CONTROL_G "\x07"
#define CONTROL_K "\x0b"
#define CONTROL_L "\x0c"
#define CONTROL_R "\x12"
#define CONTROL_U "\x15"
#define CONTROL_W "\x17"
#define CONTROL_Y "\x19"
#define PASTE(text) "\x1b[200~" text "\x1b[201~"

#define REPL "exec esorun --color never -l x7"
#define DEBUGGER "exec esorun --color never --debug -l x7 -e '1 2 3 4 5'"

/* Starts the command on an xterm, and reads until the text has come. */
Child start_typing(const char *command, const char *awaited);

/* Whether the terminal is in its usual mode, in which it echoes and reads whole lines. */
bool is_sound(const Child *child);

/* Waits until the line editor has the terminal, for when there is no prompt to wait for. */
void await_key_mode(const Child *child);

/* Expects the child to end with the status, and to leave the terminal sound. */
void expect_sound_end(const Child *child, int status);

/* Types a line at the x7 REPL, awaits the stack that it gives, and takes all lines back. */
void expect_stack(const Child *child, const char *keys, const char *stack);

#endif
