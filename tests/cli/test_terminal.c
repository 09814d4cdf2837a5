/* The two prompts on a terminal: the keys of the line editor, and every way out of it. */
#include "support/child.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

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
#define CONTROL_A "\x01"
#define CONTROL_C "\x03"
#define CONTROL_D "\x04"
#define CONTROL_E "\x05"
#define CONTROL_K "\x0b"
#define CONTROL_L "\x0c"
#define CONTROL_U "\x15"
#define CONTROL_W "\x17"

#define REPL "exec esorun --color never -l x7"
#define DEBUGGER "exec esorun --color never --debug -l x7 -e '1 2 3 4 5'"

static Child start(const char *command, const char *prompt)
{
    setenv("TERM", "xterm", 1);
    const Child child = child_start_on_terminal(command);
    await_text(child.out, prompt);
    return child;
}

/* Whether the terminal echoes and reads whole lines, as a shell expects to find it. */
static bool is_sound(const Child *child)
{
    struct termios mode;
    assert_int_equal(tcgetattr(child->in, &mode), 0);
    return (mode.c_lflag & ECHO) && (mode.c_lflag & ICANON) && (mode.c_iflag & ICRNL) &&
           mode.c_cc[VINTR] == CONTROL_C[0];
}

static void expect_sound_end(const Child *child, int status)
{
    char rest[4096];
    read_to_end(child->out, rest, sizeof rest);
    assert_true(is_sound(child));
    assert_int_equal(child_wait(child), status);
}

/* Types a line at the REPL, awaits the stack that it gives, and takes the line back. */
static void expect_stack(const Child *child, const char *keys, const char *stack)
{
    child_send(child, keys);
    child_send(child, "\r");
    await_text(child->out, stack);
    await_text(child->out, "x7> ");
    child_send(child, "\\reset\r");
    await_text(child->out, "\r\n\r\nx7> ");
}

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
        {"9" CONTROL_C "8N", "\n-8\r"},
    };
    const Child child = start(REPL, "x7> ");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_stack(&child, rows[i].keys, rows[i].stack);
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(history_brings_back_lines_and_then_the_draft)
{
    const Child child = start(REPL, "x7> ");
    expect_stack(&child, UP DOWN "1N", "\n-1\r");
    expect_stack(&child, UP UP UP " 2N", "\n-1 -2\r");
    expect_stack(&child, "3" UP UP DOWN DOWN DOWN "N", "\n-3\r");
    child_send(&child, "\\quit\r");
    expect_sound_end(&child, 0);
}

TEST(history_keeps_the_last_thousand_lines_and_no_repeats)
{
    const Child child = start(REPL, "x7> ");
    for (int i = 0; i <= 1000; i++) {
        char twice[32];
        snprintf(twice, sizeof twice, "%dp\r%dp\r", i, i);
        child_send(&child, twice);
        await_text(child.out, "x7> ");
        await_text(child.out, "x7> ");
    }
    for (int i = 0; i < 1010; i++)
        child_send(&child, UP);
    expect_stack(&child, BACKSPACE "N", "\n-1\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(a_paste_runs_line_by_line_however_long)
{
    const Child child = start(REPL, "x7> ");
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
        const Child child = start(rows[i].command, "ready");
        child_send(&child, rows[i].keys);
        await_text(child.out, rows[i].answer);
        expect_sound_end(&child, 0);
    }
}

TEST(control_space_at_the_prompt_does_nothing)
{
    const Child child = start(REPL, "x7> ");
    assert_int_equal(write(child.in, "", 1), 1);
    expect_stack(&child, "1N", "\n-1\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(the_debugger_has_the_same_editor)
{
    const Child child = start(DEBUGGER, "(esorun) ");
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
        const Child child = start(commands[i], "x7> ");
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
        const Child child = i % 2 ? start("ulimit -c 0;" REPL, "x7> ")
                                  : start("ulimit -c 0;" DEBUGGER, "(esorun) ");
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
        start("set -m; esorun --color never -l x7; echo suspended; read line; fg", "x7> ");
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

TEST(a_trace_line_starts_a_line_after_the_programs_output)
{
    const Child child = start("exec esorun --color never --trace -l 78 -e aofu", "14\r\n2 ");
    expect_sound_end(&child, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_key_edits_the_line),
        cmocka_unit_test(history_brings_back_lines_and_then_the_draft),
        cmocka_unit_test(history_keeps_the_last_thousand_lines_and_no_repeats),
        cmocka_unit_test(a_paste_runs_line_by_line_however_long),
        cmocka_unit_test(control_d_typed_ahead_still_ends_the_input),
        cmocka_unit_test(control_space_at_the_prompt_does_nothing),
        cmocka_unit_test(the_debugger_has_the_same_editor),
        cmocka_unit_test(control_c_in_an_endless_line_keeps_the_state),
        cmocka_unit_test(a_signal_at_either_prompt_leaves_the_terminal_sound),
        cmocka_unit_test(control_z_gives_the_terminal_back_and_fg_redraws_the_line),
        cmocka_unit_test(a_trace_line_starts_a_line_after_the_programs_output),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
