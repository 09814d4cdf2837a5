/* Runs shell commands that call the esorun binary, which ctest puts first on the PATH. Nothing here
 * measures time: a test that waits for ever is ended by ctest. */
#ifndef TESTS_CHILD_H
#define TESTS_CHILD_H

#include "esorun/compiler.h"
#include "support/testing.h"

#include <sys/types.h>

/* Added to the number of the signal that ended a child, to tell it from an exit status. */
enum {
    BY_SIGNAL = 1000
};

/* A command, with a pipe for each standard stream. */
typedef struct Child {
    pid_t pid;
    int in, out, err;
} Child;

/* Group fixtures: the tests run in a new, empty folder. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

/* Starts a shell command. Begin the command with `exec` if signals are to reach it. */
Child child_start(const char *command);

/* The same, but all three streams are one terminal, which controls the child. */
Child child_start_on_terminal(const char *command);

void child_send(const Child *child, const char *text);

/* Reads until the text has come, and fails if the stream ends first. */
void await_text(int stream, const char *text);

/* Reads to the end of the stream, and returns how many bytes it had. Keeps their start. */
size_t read_to_end(int stream, char *string, size_t capacity);

/* Waits for the child's end, closes its pipes, and returns its status. */
int child_wait(const Child *child);

/* A row of a table of tests. */
typedef struct Script {
    const char *command;
    const char *out; /* All of standard output. */
    int status;
    const char *err; /* A part of standard error; NULL if that is empty. */
} Script;

/* Runs each row's command, and fails the test unless it gives what the row says. */
void expect_scripts(const Script *rows, size_t count);
#define EXPECT_SCRIPTS(rows) expect_scripts(rows, COUNT_OF(rows))

#endif
