/* What 0815 and 78 supply to the REPL, the debugger and --dump-state. */
#include "support/child.h"

#define LINES(lines) "printf '%s\\n' " lines " | "

TEST(the_0815_repl_jumps_between_lines)
{
    static const Script rows[] = {
        /* Back to an earlier line, with the registers whole although the loop is compiled. */
        {LINES("'<:9:~' '}:l:' '~<:1:x-^:l:'") "esorun -l 0815 --repl | tail -1",
         "X=1 Y=1 Z=0 queue=[]\n"},
        /* An earlier jump finds a label that a later line brings. */
        {LINES("'}:a:^:b:' '<:7:~^:a:}:b:>'") "esorun -l 0815 --repl | tail -1",
         "X=0 Y=0 Z=7 queue=[7]\n"},
        /* A parameter that its line's end has closed is closed in the file. */
        {LINES("'<:41' '~' '\\save saved.0815'") "esorun -l 0815 --repl > log 2>&1; cat saved.0815",
         "<:41:\n~\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_78_repl_runs_each_line_once)
{
    static const Script rows[] = {
        /* A longer run of g rescales both numbers. */
        {LINES("'a g s r' 'ggg'") "esorun -l 78 --repl | tail -1", "value=8.001 extra=7.1\n"},
        /* A condition reaches the next line, but in the original dialect skips the line end. */
        {LINES("'a h' 'aa'") "esorun -l 78 --repl | tail -1", "value=14 extra=0\n"},
        {LINES("'a h' 'aag'") "esorun -l 78 --dialect original --repl | tail -1",
         "value=21.1 extra=0\n"},
        /* In the file, a loop ends with its line, and a k does not join the h after it. */
        {LINES("'r!ba' 'k' 'ha' '\\save saved.78'") "esorun -l 78 --repl > log 2>&1; cat saved.78",
         "r!ba!\nk c\nha\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_debugger_watches_the_queue_through_a_roll)
{
    static const Script rows[] = {
        {LINES("'step 6' 'watch queue' continue") "esorun -l 0815 --debug -e '<:1:~><:2:~> xx @ xx'"
                                                  " 2>&1 | grep -o 'queue was.*'",
         "queue was [1 2], and is now [2 1]\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_78_debugger_prints_a_variable_and_elides_a_long_one)
{
    static const Script rows[] = {
        {LINES(
             "'step 2' 'print extra'") "esorun -l 78 --debug -e 'a s fu' 2>&1 | grep -x 'extra=.*'",
         "extra=7\n"},
        /* 7, with a thousand places. */
        {"esorun -l 78 --trace -e \"a fu $(printf '%01000d' 0 | tr 0 g)\" 2>&1 | grep -o -m1 "
         "'digits}e-1000'",
         "digits}e-1000\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_dump_is_whole_after_a_memory_limit_unless_it_is_vast)
{
    static const Script rows[] = {
        /* 65,536 items of one digit. */
        {"esorun -l 0815 -e '}:a:>#:a:' --max-memory 1M --dump-state=- | wc -c | tr -d ' '",
         "131092\n", 0, "memory limit"},
        /* Four million items of 16 digits. */
        {"esorun -l 0815 -e '<:-1:~ }:a:>^:a:' --max-memory 40M --dump-state=- | tail -c 17",
         " ...246723 more]\n", 0, "memory limit"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_0815_repl_jumps_between_lines),
        cmocka_unit_test(the_78_repl_runs_each_line_once),
        cmocka_unit_test(the_debugger_watches_the_queue_through_a_roll),
        cmocka_unit_test(the_78_debugger_prints_a_variable_and_elides_a_long_one),
        cmocka_unit_test(a_dump_is_whole_after_a_memory_limit_unless_it_is_vast),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
