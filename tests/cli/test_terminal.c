/* The two prompts on a terminal: the keys of the line editor, and every way out of it. */
#include "support/typing.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define KILL_JOB "kill %1; bg > /dev/null; wait %1; echo ended $?"

TEST(each_key_edits_the_line)
{
    static const struct {
        const char *keys, *stack;
    } rows[] = {
        {"13" LEFT "2" RIGHT RIGHT "4N", "\n-1234\r"},
        {"2" HOME LEFT "1" END "N", "\n-12\r"},
        {"2" CONTROL_A BACKSPACE "1" CONTROL_E "N", "\n-12\r"},
        {"1234" BACKSPACE HOME DELETE CONTROL_D END DELETE "N", "\n-3\r"},
        {"1234" LEFT LEFT CONTROL_K "N", "\n-12\r"},
        {"123N" LEFT LEFT CONTROL_U, "\n-3\r"},
        {"1 23 45 " CONTROL_W "N", "\n1 -23\r"},
        {"1 2 3" WORD_LEFT WORD_LEFT WORD_RIGHT "N", "\n1 -2 3\r"},
        {"5" CONTROL_L "N", "\n-5\r"},
        {"7:\xc3\xa9\xe6\x97\xa5" BACKSPACE ";\xc3\xa9" LEFT LEFT " " END "N", "\n-7\r"},
        {"1 23 4" HOME ALT_D END "N", "\n23 -4\r"},
        {"1 23" CONTROL_W HOME CONTROL_Y " " END CONTROL_Y "N", "\n23 1 -23\r"},
        {CONTROL_Y "N", "\n-23\r"},
        {"1\t2N", "\n1 -2\r"},
        {"9" CONTROL_C "8N", "\n-8\r"},
    };
    const Child child = start_typing(REPL, "x7> ");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_stack(&child, rows[i].keys, rows[i].stack);
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(tab_completes_a_command_or_lists_those_that_apply)
{
    Child child = start_typing(REPL, "x7> ");
    child_send(&child, "\\de\t7N\r\\r\t\r");
    await_text(child.out, "\\def 7N\r\n");
    await_text(child.out, "\\reset\r\n");
    await_text(child.out, "x7> ");
    child_send(&child, "\\d\t");
    await_text(child.out, "\r\n\\doc  \\def\r\nx7> \\d");
    child_send(&child, CONTROL_U CONTROL_D);
    expect_sound_end(&child, 0);

    child = start_typing(DEBUGGER, "(esorun) ");
    child_send(&child, "st\t2\rzz\t" CONTROL_U CONTROL_D);
    await_text(child.out, "step 2\r\nstep 3 at");
    expect_sound_end(&child, 0);
}

TEST(a_pasted_program_is_taken_as_one_and_a_paste_with_commands_line_by_line)
{
    Child child = start_typing(REPL, "x7> ");
    await_text(child.out, "\x1b[?2004h");
    child_send(&child, PASTE("d*\r3;1N\r"));
    await_text(child.out, "\x1b[?2004l");
    await_text(child.out, "d*\r\n3;1N\r\n-9\r\nx7> ");
    child_send(&child, "\\undo\r");
    await_text(child.out, "\\undo\r\n\r\nx7> ");
    expect_stack(&child, PASTE("d*\r\n4;1") "N", "\n-16\r");
    expect_stack(&child, UP UP, "\n-16\r");
    expect_stack(&child, PASTE("\\def 2*\r5N\r;") "1", "\n-10\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);

    child = start_typing(DEBUGGER, "(esorun) ");
    child_send(&child, PASTE("s\rs 2\r") CONTROL_D);
    await_text(child.out, "step 4 at");
    expect_sound_end(&child, 0);
}

TEST(control_c_drops_the_rest_of_a_paste)
{
    const Child child = start_typing(REPL, "x7> ");
    child_send(&child, PASTE("7Nv W1p\r\\quit\r"));
    await_text(child.out, "\n-7\r\n");
    child_send(&child, CONTROL_C);
    await_text(child.out, "interrupted");
    await_text(child.out, "x7> ");
    expect_stack(&child, "1N", "\n-1\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

/* It gives -3000, and is longer than the buffer that a terminal has for a line. */
static const char *long_line(void)
{
    static char line[6004] = "0";
    for (size_t i = 0; i < 3000; i++)
        memcpy(line + 1 + 2 * i, "1+", 3);
    memcpy(line + 6001, "N\n", 3);
    return line;
}

TEST(a_plain_terminal_takes_a_line_of_any_length_and_gets_no_escape_code)
{
    static const char *const commands[] = {"TERM=dumb " REPL, REPL " 2> log",
                                           "stty -echo; TERM=dumb " REPL};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = start_typing(commands[i], "");
        await_key_mode(&child);
        child_send(&child, "12" LEFT BACKSPACE "3N\r");
        await_text(child.out, i < 2 ? "3N\r\n-13\r\n" : "x7> -13\r\n");
        await_key_mode(&child);
        child_send(&child, long_line());
        child_send(&child, CONTROL_D);
        char rest[8000];
        read_to_end(child.out, rest, sizeof rest);
        assert_contains(rest, "-13 -3000\r\n");
        assert_null(strchr(rest, '\x1b'));
        assert_int_equal(child_wait(&child), 0);
    }
}

/* The wait at the gate keeps the terminal in its usual mode until the line has been typed. */
TEST(a_line_that_the_terminal_cut_before_the_prompt_is_refused)
{
    const Child child = start_typing("mkfifo gate; echo ready; read line < gate;" REPL, "ready");
    child_send(&child, long_line());
    await_text(child.out, "N\r\n");
    EXPECT_SCRIPTS(((const Script[]){{"echo > gate", ""}}));
    await_text(child.out, "the terminal cut this long line");
    await_text(child.out, "x7> ");
    expect_stack(&child, "1N", "\n-1\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(a_narrower_window_never_moves_the_cursor_above_the_prompt)
{
    const Child child = start_typing(REPL, "x7> ");
    child_send(&child, "111111111111111111111111111112");
    await_text(child.out, "2");
    assert_int_equal(ioctl(child.in, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 20}), 0);
    child_send(&child, "N\r" CONTROL_D);
    char rest[4096];
    read_to_end(child.out, rest, sizeof rest);
    const char *up = strstr(rest, "\x1b[1A"), *prompt = strstr(rest, "\r\x1b[Jx7> ");
    assert_true(prompt && (!up || up > prompt));
    assert_int_equal(child_wait(&child), 0);
}

TEST(keys_that_come_together_run_line_by_line_however_long)
{
    const Child child = start_typing(REPL, "x7> ");
    child_send(&child, "0\r\n");
    for (size_t i = 0; i < 1000; i++)
        child_send(&child, "1+");
    child_send(&child, "\r\n\tN\r\n");
    await_text(child.out, "\n-1000\r\nx7> ");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

/* The shell's `read` holds esorun back until all the keys are in, so they meet the usual mode of
 * the terminal, as they do while a line runs. */
TEST(control_d_typed_ahead_still_ends_the_input)
{
    static const struct {
        const char *command, *keys, *answer;
    } rows[] = {
        {"echo ready; read line;" REPL, "\n7N\n8N\n" CONTROL_D, "\n-7 -8\r\n"},
        {"echo ready; read line;" DEBUGGER, "\ns\n" CONTROL_D, "step 2 at"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Child child = start_typing(rows[i].command, "ready");
        child_send(&child, rows[i].keys);
        await_text(child.out, rows[i].answer);
        expect_sound_end(&child, 0);
    }
}

TEST(control_space_at_the_prompt_does_nothing)
{
    const Child child = start_typing(REPL, "x7> ");
    assert_int_equal(write(child.in, "", 1), 1);
    expect_stack(&child, "1N", "\n-1\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(the_debugger_has_the_same_editor)
{
    const Child child = start_typing(DEBUGGER, "(esorun) ");
    child_send(&child, "2" HOME "s \r");
    await_text(child.out, "step 3 at");
    await_text(child.out, "(esorun) ");
    child_send(&child, UP HOME DELETE "ba\r");
    await_text(child.out, "step 1 at");
    await_text(child.out, "(esorun) ");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(control_c_in_an_endless_line_keeps_the_state)
{
    static const char *const commands[] = {REPL, "TERM=dumb " REPL};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = start_typing(commands[i], "x7> ");
        child_send(&child, CONTROL_C);
        await_text(child.out, "\r\nx7> ");
        child_send(&child, "\\def 1+\n");
        await_text(child.out, "defined as line 1\r\nx7> ");
        child_send(&child, "7N\n");
        await_text(child.out, "\n-7\r\nx7> ");
        child_send(&child, "Nv W;1\n");
        await_text(child.out, "\n7\r\n");
        child_send(&child, CONTROL_C);
        await_text(child.out, "interrupted\r\n-7\r\nx7> ");
        child_send(&child, CONTROL_D);
        expect_sound_end(&child, 0);
    }
}

TEST(a_signal_at_either_prompt_leaves_the_terminal_sound)
{
    static const int signals[] = {SIGTERM, SIGHUP, SIGQUIT};
    for (size_t i = 0; i < 2 * COUNT_OF(signals); i++) {
        const Child child = i % 2 ? start_typing("ulimit -c 0;" REPL, "x7> ")
                                  : start_typing("ulimit -c 0;" DEBUGGER, "(esorun) ");
        assert_false(is_sound(&child));
        kill(child.pid, signals[i / 2]);
        expect_sound_end(&child, BY_SIGNAL + signals[i / 2]);
    }
}

/* The shell has job control, so it goes on when Ctrl-Z stops the REPL. Its `read` waits for a line.
 */
TEST(control_z_gives_the_terminal_back_and_fg_redraws_the_line)
{
    const Child child =
        start_typing("set -m; esorun --color never -l x7; echo suspended; read line; fg", "x7> ");
    child_send(&child, "42");
    await_text(child.out, "42");
    child_send(&child, "\x1a");
    await_text(child.out, "suspended");
    assert_true(is_sound(&child));
    child_send(&child, "\n");
    await_text(child.out, "x7> 42");
    assert_false(is_sound(&child));
    child_send(&child, "N\r");
    await_text(child.out, "\n-42\r\nx7> ");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

/* An interactive shell's `kill` also wakes a stopped job in the background, as `bg` does here. */
TEST(a_suspended_prompt_ends_when_it_is_killed)
{
    static const char *const commands[] = {
        "set -m; esorun -l x7; echo suspended; " KILL_JOB,
        "set -m; esorun --debug -l x7 -e 1; echo suspended; " KILL_JOB,
        "set -m; esorun -l x7; bg; wait %1; echo suspended; " KILL_JOB,
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = start_typing(commands[i], "\x1b[?2004h");
        child_send(&child, "\x1a");
        await_text(child.out, "\x1b[?2004l");
        await_text(child.out, "suspended");
        char rest[4096];
        read_to_end(child.out, rest, sizeof rest);
        assert_contains(rest, "ended 143");
        assert_null(strchr(rest, '\x1b'));
        assert_true(is_sound(&child));
        assert_int_equal(child_wait(&child), 0);
    }
}

TEST(a_trace_line_starts_a_line_after_the_programs_output)
{
    const Child child = start_typing("exec esorun --color never --trace -l 78 -e aofu", "14\r\n2 ");
    expect_sound_end(&child, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_key_edits_the_line),
        cmocka_unit_test(tab_completes_a_command_or_lists_those_that_apply),
        cmocka_unit_test(a_pasted_program_is_taken_as_one_and_a_paste_with_commands_line_by_line),
        cmocka_unit_test(control_c_drops_the_rest_of_a_paste),
        cmocka_unit_test(a_plain_terminal_takes_a_line_of_any_length_and_gets_no_escape_code),
        cmocka_unit_test(a_line_that_the_terminal_cut_before_the_prompt_is_refused),
        cmocka_unit_test(a_narrower_window_never_moves_the_cursor_above_the_prompt),
        cmocka_unit_test(keys_that_come_together_run_line_by_line_however_long),
        cmocka_unit_test(control_d_typed_ahead_still_ends_the_input),
        cmocka_unit_test(control_space_at_the_prompt_does_nothing),
        cmocka_unit_test(the_debugger_has_the_same_editor),
        cmocka_unit_test(control_c_in_an_endless_line_keeps_the_state),
        cmocka_unit_test(a_signal_at_either_prompt_leaves_the_terminal_sound),
        cmocka_unit_test(control_z_gives_the_terminal_back_and_fg_redraws_the_line),
        cmocka_unit_test(a_suspended_prompt_ends_when_it_is_killed),
        cmocka_unit_test(a_trace_line_starts_a_line_after_the_programs_output),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
