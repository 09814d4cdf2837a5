/* The history of the two prompts: the keys that go through it, and the file that keeps it. */
#include "support/typing.h"

#include <stdio.h>

#define KEEPING "export ESORUN_HISTORY= XDG_STATE_HOME=$PWD/state;"
#define FILE_PATH "state/esorun/repl-x7.history"
#define HEADING "esorun history, version 1\n"
#define FRESH "rm -rf state; mkdir -p state/esorun;"

/* Runs the command, and expects this output. */
static void expect_output(const char *command, const char *output)
{
    expect_scripts(&(Script){command, output}, 1);
}

/* Starts a prompt, types the keys, awaits the answer and leaves. */
static void visit(const char *command, const char *keys, const char *answer)
{
    const Child child = start_typing(command, "\x1b[?2004h");
    child_send(&child, keys);
    await_text(child.out, answer);
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(history_brings_back_lines_and_then_the_draft)
{
    const Child child = start_typing(REPL, "x7> ");
    expect_stack(&child, UP DOWN "1N", "\n-1\r");
    expect_stack(&child, UP UP UP " 2N", "\n-1 -2\r");
    expect_stack(&child, "3" UP UP DOWN DOWN DOWN "N", "\n-3\r");
    child_send(&child, "\\quit\r");
    expect_sound_end(&child, 0);
}

TEST(history_keeps_the_last_thousand_lines_and_no_repeats)
{
    const Child child = start_typing(REPL, "x7> ");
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

TEST(control_r_finds_an_earlier_line)
{
    const Child child = start_typing(REPL, "x7> ");
    expect_stack(&child, "12N", "\n-12\r");
    expect_stack(&child, "123N", "\n-123\r");
    expect_stack(&child, "45N", "\n-45\r");
    child_send(&child, CONTROL_R "12");
    await_text(child.out, "(search '12') 123N");
    expect_stack(&child, CONTROL_R, "x7> 12N\r\n-12\r");
    child_send(&child, CONTROL_R "49");
    await_text(child.out, "(no match for '49') 45N");
    expect_stack(&child, BACKSPACE END " 6", "\n-45 6\r");
    expect_stack(&child, CONTROL_R "3N" DELETE, "\n-12\r");
    expect_stack(&child, "7" CONTROL_R "12" CONTROL_G "N", "\n-7\r");
    child_send(&child, CONTROL_D);
    expect_sound_end(&child, 0);
}

TEST(lines_are_kept_between_runs_in_a_private_file_for_each_prompt_and_language)
{
    visit("rm -rf state; umask 0;" KEEPING REPL, "7N\r" PASTE("d*\r3;1N\r"), "-7 -9\r\nx7> ");
    visit(KEEPING DEBUGGER, "s 2\r", "step 3 at");
    visit(KEEPING "exec esorun -l 78", UP "a\r", "value=7");
    expect_output("cat " FILE_PATH, HEADING "7N\nd*\r3;1N\n");
    expect_output("ls -ld state state/* state/*/* | awk '{ print substr($1, 1, 10), $NF }'",
                  "drwx------ state\ndrwx------ state/esorun\n"
                  "-rw------- state/esorun/debugger-x7.history\n"
                  "-rw------- state/esorun/repl-78.history\n"
                  "-rw------- state/esorun/repl-x7.history\n");
    visit("chmod 644 " FILE_PATH ";" KEEPING REPL, UP "\r" UP UP "\r", "\n-9 -7\r\nx7> ");
    visit(KEEPING DEBUGGER, UP "\r", "step 3 at");
    expect_output("ls -l " FILE_PATH " | cut -c 1-10", "-rw-------\n");
}

TEST(the_file_is_under_the_home_folder_unless_it_is_turned_off_or_nothing_is_typed)
{
    visit("export ESORUN_HISTORY= XDG_STATE_HOME= HOME=$PWD/home;" REPL, "7N\r", "-7\r\nx7> ");
    expect_output("cat home/.local/" FILE_PATH, HEADING "7N\n");
    visit("rm -rf state;" KEEPING "ESORUN_HISTORY=off " REPL, "7N\r", "-7\r\nx7> ");
    expect_output(KEEPING "echo 1 | esorun --repl -l x7; test ! -e state", "1\n");
}

TEST(two_prompts_at_once_lose_nothing_even_when_one_trims_the_file)
{
    expect_output(FRESH "(printf '" HEADING "'; yes 1234567 | head -n 262140) > " FILE_PATH, "");
    const Child first = start_typing(KEEPING REPL, "x7> ");
    const Child second = start_typing(KEEPING REPL, "x7> ");
    for (int i = 0; i < 100; i++) {
        char line[32];
        snprintf(line, sizeof line, "%d:a\r", i);
        child_send(&first, line);
        snprintf(line, sizeof line, "%d:b\r", i);
        child_send(&second, line);
    }
    child_send(&first, CONTROL_D);
    child_send(&second, CONTROL_D);
    expect_sound_end(&first, 0);
    expect_sound_end(&second, 0);
    expect_output("f=" FILE_PATH "; head -n 1 $f; grep -c :a $f; grep -c :b $f; ls state/esorun;"
                  "test $(wc -c < $f) -lt 1100000 && ls -l $f | cut -c 1-10",
                  HEADING "100\n100\nrepl-x7.history\n-rw-------\n");
}

TEST(a_damaged_file_gives_its_sound_lines)
{
    visit(FRESH "printf '5N\\n\\0\\0\\n\\377\\n\\033[2J\\n6' > " FILE_PATH ";" KEEPING REPL,
          UP "\r", "\n-5\r\nx7> ");
    visit(KEEPING REPL, "7N\r", "\n-7\r\nx7> ");
    expect_output("tail -n 2 " FILE_PATH, "6\n7N\n");
}

TEST(a_file_that_cannot_be_written_gets_one_warning_and_stops_nothing)
{
    static const char *const commands[] = {
        "rm -rf state; : > state;" KEEPING REPL,
        FRESH "mkdir " FILE_PATH ";" KEEPING REPL,
        FRESH "mkfifo " FILE_PATH ";" KEEPING REPL,
        FRESH "ulimit -f 0;" KEEPING REPL,
        FRESH "printf 'esorun history, version 2\\n9\\n' > " FILE_PATH ";" KEEPING REPL,
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = start_typing(commands[i], "x7> ");
        child_send(&child, UP "7N\r");
        await_text(child.out, "warning: the history is not kept");
        await_text(child.out, "\n-7\r\nx7> ");
        child_send(&child, UP "N\r" CONTROL_D);
        await_text(child.out, "7NN\r\n-7 7\r\n");
        expect_sound_end(&child, 0);
    }
    expect_output("cat " FILE_PATH, "esorun history, version 2\n9\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(history_brings_back_lines_and_then_the_draft),
        cmocka_unit_test(history_keeps_the_last_thousand_lines_and_no_repeats),
        cmocka_unit_test(control_r_finds_an_earlier_line),
        cmocka_unit_test(
            lines_are_kept_between_runs_in_a_private_file_for_each_prompt_and_language),
        cmocka_unit_test(
            the_file_is_under_the_home_folder_unless_it_is_turned_off_or_nothing_is_typed),
        cmocka_unit_test(two_prompts_at_once_lose_nothing_even_when_one_trims_the_file),
        cmocka_unit_test(a_damaged_file_gives_its_sound_lines),
        cmocka_unit_test(a_file_that_cannot_be_written_gets_one_warning_and_stops_nothing),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
