/* Pipes, signals and failing streams. */
#include "support/child.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define CAT "esorun -l 0815 --raw-io -e '}:a:!~$<:1:~^:a:'"
#define WRITES_THEN_SPINS "esorun -l 0815 -e '<:41:~$}:a:^:a:'"

TEST(a_program_can_hold_a_conversation)
{
    static const char *const commands[] = {
        CAT,
        "esorun -l 7 -e '7171361713120725661177000066324355 7 13 117720663 25'",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Child child = child_start(commands[i]);
        for (char letter[2] = "a"; *letter <= 'e'; ++*letter) {
            child_send(&child, letter);
            await_text(child.out, letter);
        }
        close(child.in);
        child.in = -1;
        assert_int_equal(child_wait(&child), 0);
    }
}

TEST(output_appears_though_the_program_spins_and_a_signal_ends_it)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGALRM, SIGUSR1};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        const Child child = child_start("ulimit -c 0; exec " WRITES_THEN_SPINS " --dump-state");
        await_text(child.out, "A");
        kill(child.pid, signals[i]);
        await_text(child.err, "Z=41 queue=[]\n");
        assert_int_equal(child_wait(&child), BY_SIGNAL + signals[i]);
    }
}

/* The program writes a digit every third step, so its statistics say how many it has produced. */
TEST(a_signal_loses_no_pending_output)
{
    const Child child = child_start("exec esorun --stats -l 78 -e 'occ'");
    await_text(child.out, "0");
    kill(child.pid, SIGTERM);
    char text[200];
    const size_t written = 1 + read_to_end(child.out, text, sizeof text);
    read_to_end(child.err, text, sizeof text);
    size_t steps = 0;
    assert_int_equal(sscanf(text, "size: 3 steps: %zu", &steps), 1);
    assert_in_range(written, (steps + 1) / 3, (steps + 2) / 3);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGTERM);
}

TEST(a_signal_ends_a_run_that_waits)
{
    static const char *const commands[] = {"exec esorun -l 0815 -e '%!'", "exec esorun -l 78 -e o"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = child_start(commands[i]);
        await_text(child.out, "0");
        kill(child.pid, SIGTERM);
        assert_int_equal(child_wait(&child), BY_SIGNAL + SIGTERM);
    }
}

TEST(an_inherited_alarm_ends_the_run)
{
    const pid_t pid = fork();
    if (pid == 0) {
        alarm(1);
        execlp("esorun", "esorun", "-l", "78", "-e", "ab", (char *)NULL);
        _exit(127);
    }
    assert_int_equal(child_wait(&(Child){pid, -1, -1, -1}), BY_SIGNAL + SIGALRM);
}

TEST(a_signal_ends_the_wait_for_a_named_pipe_and_a_check_of_many_files)
{
    const Child child =
        child_start("echo 0 > a._; mkfifo idle._; exec esorun --check a._ idle._ a._");
    await_text(child.out, "never halts\n");
    kill(child.pid, SIGTERM);
    char rest[100];
    assert_int_equal(read_to_end(child.out, rest, sizeof rest), 0);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGTERM);
}

TEST(an_ignored_interrupt_stays_ignored)
{
    const Child child = child_start("trap '' INT; exec esorun -l 0815 -e '%!~$'");
    await_text(child.out, "0");
    kill(child.pid, SIGINT);
    child_send(&child, "x");
    await_text(child.out, "x");
    assert_int_equal(child_wait(&child), 0);
}

TEST(a_closed_pipe_ends_the_run_in_silence)
{
    static const Script rows[] = {
        {"esorun -l 78 -e o --stats | head -c 3", "000"},
        {"trap '' PIPE; esorun -l 78 -e o | head -c 3", "000"},
        {WRITES_THEN_SPINS " | head -c 1", "A"},
        {"(esorun -l 78 -e o; echo $? > status) | head -c 1; cat status", "0141\n"},
        {"esorun -l _ -e 0 --max-steps 9999999999 --trace 2>&1 > /dev/null | head -c 1", "1"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_failed_read_or_write_has_status_4)
{
    static const Script rows[] = {
        {"esorun -l 78 -e o > /dev/full", "", 4, "cannot write standard output: No space left"},
        {"esorun -l 78 -e oz > /dev/full", "", 4, "unknown instruction"},
        {"esorun --help > /dev/full", "", 4, "No space left"},
        {"esorun -l x7 -e 1 >&-", "", 4, "cannot write"},
        {"esorun -l x7 -e 1 --dump-state=/dev/full", "1\n", 4, "cannot write /dev/full"},
        {"esorun -l x7 -e 1 --dump-state=no/where", "", 4, "cannot write no/where"},
        {"esorun -l 0815 -e '%!' < .", "0", 4, "cannot read standard input"},
        {"echo '%!' > a.0815; esorun a.0815 <&-", "0", 4, "cannot read standard input"},
        {"esorun -l 0815 -e '%!' --input missing", "", 4, "cannot read missing"},
        {"esorun -l 0815 -e '%!' 0>&2", "0", 4, "cannot read standard input"},
        {"esorun -l x7 -e r 2> /dev/full", "", 1},
    };
    EXPECT_SCRIPTS(rows);
}

/* Pipes that do not block give short writes and failed tries, and the pause outlasts one wait. */
TEST(short_and_interrupted_transfers_are_retried)
{
    int in[2] = {0}, out[2] = {0};
    assert_true(pipe(in) == 0 && pipe(out) == 0);
    fcntl(in[0], F_SETFL, O_NONBLOCK);
    fcntl(out[1], F_SETFL, O_NONBLOCK);
    char command[400];
    snprintf(command, sizeof command,
             "seq 100000 > sent; (sleep 0.2; cat sent) >&%d & "
             "exec %d>&-; (exec %d>&-; sleep 0.4; cmp - sent <&%d) & " CAT
             " <&%d >&%d; exec %d>&-; wait $!",
             in[1], in[1], out[1], out[0], in[0], out[1], out[1]);
    const Child child = child_start(command);
    for (size_t i = 0; i < 2; i++) {
        close(in[i]);
        close(out[i]);
    }
    assert_int_equal(child_wait(&child), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_can_hold_a_conversation),
        cmocka_unit_test(output_appears_though_the_program_spins_and_a_signal_ends_it),
        cmocka_unit_test(a_signal_loses_no_pending_output),
        cmocka_unit_test(a_signal_ends_a_run_that_waits),
        cmocka_unit_test(an_inherited_alarm_ends_the_run),
        cmocka_unit_test(a_signal_ends_the_wait_for_a_named_pipe_and_a_check_of_many_files),
        cmocka_unit_test(an_ignored_interrupt_stays_ignored),
        cmocka_unit_test(a_closed_pipe_ends_the_run_in_silence),
        cmocka_unit_test(a_failed_read_or_write_has_status_4),
        cmocka_unit_test(short_and_interrupted_transfers_are_retried),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
