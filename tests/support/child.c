#include "support/child.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CAPACITY = 1 << 16
};

static char scratch_folder[] = "scratch-XXXXXX";

int enter_scratch_folder(void **state)
{
    (void)state;
    signal(SIGPIPE, SIG_IGN);
    unsetenv("NO_COLOR");
    return mkdtemp(scratch_folder) ? chdir(scratch_folder) : -1;
}

int leave_scratch_folder(void **state)
{
    (void)state;
    char command[64];
    snprintf(command, sizeof command, "rm -r %s", scratch_folder);
    return chdir("..") || system(command);
}

static _Noreturn void become_shell(const char *command, int in, int out, int err)
{
    dup2(in, STDIN_FILENO);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGINT, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    setenv("ESORUN_HISTORY", "off", 1); /* No test may write in the user's home folder. */
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

static void make_pipe(int ends[2])
{
    assert_int_equal(pipe(ends), 0);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

Child child_start(const char *command)
{
    int in[2], out[2], err[2];
    make_pipe(in);
    make_pipe(out);
    make_pipe(err);
    const pid_t pid = fork();
    if (pid == 0)
        become_shell(command, in[0], out[1], err[1]);
    assert_true(pid > 0);
    close(in[0]);
    close(out[1]);
    close(err[1]);
    return (Child){pid, in[1], out[0], err[0]};
}

Child child_start_on_terminal(const char *command)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    const pid_t pid = fork();
    if (pid == 0) {
        setsid();
        const int terminal = open(ptsname(master), O_RDWR);
        close(master);
        become_shell(command, terminal, terminal, terminal);
    }
    assert_true(pid > 0);
    return (Child){pid, master, dup(master), dup(master)};
}

void child_send(const Child *child, const char *text)
{
    assert_int_equal(write(child->in, text, strlen(text)), strlen(text));
}

void await_text(int stream, const char *text)
{
    static char seen[CAPACITY];
    const size_t wanted = strlen(text);
    size_t length = 0;
    while (length < wanted || memcmp(seen + length - wanted, text, wanted) != 0) {
        if (length == sizeof seen || read(stream, seen + length, 1) != 1) {
            fail_msg("\"%s\" never came, only \"%.*s\"", text, (int)length, seen);
            return;
        }
        length++;
    }
}

size_t read_to_end(int stream, char *string, size_t capacity)
{
    size_t total = 0, kept = 0;
    char block[4096];
    for (ssize_t count; (count = read(stream, block, sizeof block)) > 0; total += (size_t)count)
        for (ssize_t i = 0; i < count && kept + 1 < capacity; i++)
            string[kept++] = block[i];
    string[kept] = '\0';
    return total;
}

int child_wait(const Child *child)
{
    int status = 0;
    assert_int_equal(waitpid(child->pid, &status, 0), child->pid);
    close(child->in);
    close(child->out);
    close(child->err);
    return WIFSIGNALED(status) ? BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

/* Standard error waits in its pipe until standard output has ended, so it must be short. */
void expect_scripts(const Script *rows, size_t count)
{
    static char out[CAPACITY], err[CAPACITY];
    for (const Script *row = rows; row < rows + count; row++) {
        Child child = child_start(row->command);
        close(child.in);
        child.in = -1;
        read_to_end(child.out, out, sizeof out);
        read_to_end(child.err, err, sizeof err);
        const int status = child_wait(&child);
        if (status != row->status || strcmp(out, row->out) != 0 ||
            (row->err ? !strstr(err, row->err) : *err != '\0'))
            fail_msg("%s\ngave status %d, output \"%.500s\" and the message \"%.300s\"",
                     row->command, status, out, err);
    }
}
