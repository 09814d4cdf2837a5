/* Arguments, pasted programs, and hints for a command line that is nearly right. */
#include "support/child.h"

#define CAT "-l 0815 -e '}:a:!~$<:1:~^:a:'"

TEST(arguments_are_the_whole_input_a_line_each)
{
    static const Script rows[] = {
        {"echo unread | esorun " CAT " 'a b' '' -3 -- -x", "a b\n\n-3\n-x\n"},
        {"echo '*' > a.x7; esorun a.x7 6 --max-steps 9 -7", "-42\n"},
        {"echo '*' | esorun -l x7 - 6 7", "42\n"},
        {"esorun -l x7 -e + 2.7 0.78 && esorun " CAT " 'python 2.7'", "3.48\npython 2.7\n"},
        {"echo c | esorun --debug -l x7 -e + 1 2 2> /dev/null", "3\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(arguments_that_could_be_misread_are_refused)
{
    static const Script rows[] = {
        {"esorun -l x7 -e 1 --input in 2", "", 2, "do not go with --input"},
        {"esorun -l x7 -e 1 --input - 2", "", 2, "do not go with --input"},
        {"esorun -l 78 -e fu 2", "", 2, "78 has no input, so it cannot take the argument '2'"},
        {"esorun -l _ -e '' 2", "", 2, "_ has no input"},
        {"esorun -l x7 -e 1 b.0815", "", 2, "'b.0815' is another"},
        {"esorun -l x7 -e 1 -", "", 2, "'-' is another"},
        {"touch 1.7 2.7; esorun 1.7 2.7; rm 1.7 2.7", "", 0, "'2.7' is another"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_argument_that_may_be_a_file_gets_a_warning)
{
    static const Script rows[] = {
        {"touch a.txt; esorun " CAT " a.txt", "a.txt\n", 0, "what that file holds, use --input"},
        {"esorun " CAT " --dump-state b.txt", "b.txt\n", 0, "type --dump-state=FILE"},
        {"touch 2.5 word; esorun " CAT " 2.5 word b.txt", "2.5\nword\nb.txt\n"},
        {"echo 1 > one.x7; esorun --dump-state one.x7 2>&1", "1\nstack={1}\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_option_with_spoilt_hyphens_is_no_file_or_argument)
{
    static const Script rows[] = {
        {"esorun " CAT " \u2014trace", "", 2, "with a dash for a hyphen; did you mean '--trace'?"},
        {"esorun " CAT " -\u2013timeout=1", "", 2, "did you mean '--timeout'?"},
        {"esorun \u2013l x7", "", 2, "did you mean '--lang'?"},
        {"esorun -lang x7", "", 2, "'-lang'; did you mean '--lang'?"},
        {"esorun -lx7 -e1", "1\n"},
        {"esorun " CAT " \u2014 \u2014so -- \u2014trace | wc -l", "3\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_read_of_standard_input_that_is_taken_names_the_cure)
{
    static const Script rows[] = {
        {"echo '%!%' | esorun -l 0815 -", "0", 0,
         "holds the program itself; give it input with --input"},
        {"echo c | esorun --debug -l 0815 -e '!'", "", 0, "holds the debugger's commands"},
        {"echo '%!%' | esorun -l 0815 /dev/stdin", "0", 0, "holds the program itself"},
        {"echo '%' | esorun -l 0815 -", "0"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(standard_input_is_left_just_past_what_was_taken)
{
    static const Script rows[] = {
        {"echo abc > in; { esorun -l 0815 -e '!'; cat; } < in", "bc\n"},
        {"echo 1f 2e > in; { esorun -l 0815 -e '|'; cat; } < in", " 2e\n"},
        {"echo abc > in; { esorun -l 0815 -e '!!!' --max-steps 2; cat; } < in", "c\n", 0, "limit"},
        {"echo abc > in; { esorun -l 0815 -e '!!' x; cat; } < in", "abc\n"},
        {"seq 99999 > in; { esorun -l 0815 -e '<:1:~}:a:|^:a:' --max-steps 180002; cat; } < in | "
         "wc -l",
         "10000\n", 0, "limit"},
        {"printf 'q\\nrest' > in; { esorun --debug -l x7 -e 1 2> /dev/null; cat; } < in", "rest"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(check_takes_many_files_and_gives_the_worst_status)
{
    static const Script rows[] = {
        {"echo 1 > a.x7; echo 0 > b._; echo % > c._; esorun --check a.x7 b._ c._",
         "b._: never halts\nc._: halts after 1 step\n"},
        {"echo '?' > d.x7; esorun --check d.x7 b._", "b._: never halts\n", 2, "d.x7:1:1: error"},
        {"esorun --check a.x7 none.78 none.txt 2>&1 | grep -c '^none.*: error'", "2\n"},
        {"echo 1 | esorun --check -l x7 - d.x7 a.x7", "", 2, "d.x7:1:1: error"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_fence_is_dropped_in_every_language)
{
    static const Script rows[] = {
        {"printf '```\\n7 753210 6 7133\\n```\\n' | esorun -l 7 -", "HI"},
        {"printf '```_\\n%%\\n```' | esorun -l _ - --check", "halts after 1 step\n"},
        {"printf '```x\\n<:41:~$\\n```' | esorun -l 0815 -", "A"},
        {"printf '```x7\\nd*\\n9;1\\n```\\n' | esorun -l x7 -", "81\n"},
        {"printf '```78\\na o fu```' | esorun -l 78 -", "14"},
        {"printf '```\\n1\\n?\\n```' | esorun -l x7 -", "", 2, "<stdin>:3:1: error"},
        {"printf '6 7*\\n```' | esorun -l x7 -", "\n", 0, ":2:1: warning: this Markdown fence"},
        {"printf '~~~\\n6 7*\\n~~~' | esorun -l x7 -", "\n", 0,
         ":1:1: warning: this Markdown fence"},
        {"printf 'So\\n```\\n%%\\n```\\nok' | esorun -l 0815 -", "0", 0,
         ":2:1: warning: this Markdown"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_guess_is_made_only_when_it_is_good)
{
    static const Script rows[] = {
        {"esorun -c 1", "", 2, "'-c'; did you mean '--eval'?"},
        {"esorun -v", "", 2, "did you mean '--version'?"},
        {"esorun -d", "", 2, "did you mean '--debug'?"},
        {"esorun -i", "", 2, "did you mean '--repl'?"},
        {"esorun --language x7", "", 2, "did you mean '--lang'?"},
        {"esorun -x7", "", 2, "did you mean '--lang x7'?"},
        {"esorun --zebra", "", 2, "'--zebra'; esorun --help lists them\n"},
        {"esorun --contest", "", 2, "esorun --help lists them"},
        {"esorun -q", "", 2, "lists them\n  if it is a file or an argument, put -- before it"},
        {"esorun -l bf", "", 2, "'bf' for --lang\n  valid values:"},
    };
    EXPECT_SCRIPTS(rows);
}

/* Runs the command that a message says to type. */
#define AS_TOLD(arguments) "esorun " arguments " 2>&1 | sed -n 's/.*type: //p' | sh"

TEST(code_or_a_command_in_place_of_a_file_is_told_what_to_type)
{
    static const Script rows[] = {
        {AS_TOLD("-l x7 '1 2+'"), "3\n"},
        {AS_TOLD("-l 0815 \"<:41:~\\$ it's\""), "A"},
        {AS_TOLD("x7 '1 2+'"), "3\n"},
        {AS_TOLD("help") " | head -c 6", "Usage:"},
        {AS_TOLD("-l x7 version") " | head -c 6", "esorun"},
        {"echo 7 > 'a b.x7'; " AS_TOLD("run 'a b.x7'") "; " AS_TOLD("x7 'a b.x7'"), "7\n7\n"},
        {"echo 6 > six.x7; " AS_TOLD("six") "; " AS_TOLD("-l x7 six"), "6\n6\n"},
        {"echo 8 > code; " AS_TOLD("x7 code"), "8\n"},
        {"esorun '1 2+'", "", 2, "type: esorun -l LANG -e '1 2+'"},
        {"esorun -l x7 \"$(seq 200)\"", "", 2, "type: esorun -l x7 -e 'CODE'"},
        {"esorun -l x7 typo.x7 2>&1 | wc -l", "1\n"},
        {"esorun", "", 2, "type:   esorun -l LANG -e 'CODE'"},
        {"esorun -l 78", "", 2, "type: esorun FILE.78"},
        {"echo 9 > help; esorun -l x7 help; rm help", "9\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_action_that_does_not_apply_says_why)
{
    static const Script rows[] = {
        {"esorun -l _ --generate hi", "", 2, "--generate does not apply to the language _: "},
        {"esorun -l 78 -e '' --pack", "", 2, "78 has no option --pack; that is for 7"},
        {"esorun --generate hi", "", 2, "--generate needs --lang"},
        {"esorun -l x7 --generate -e hi", "", 2, "has no program for --eval"},
        {"esorun -l x7 --minify --check -e 1", "", 2, "--check does not go with --minify"},
        {"esorun -l 0815 --minify --emit-c -e %", "", 2, "--emit-c does not go with --minify"},
        {"esorun -l 0815 --generate --emit-c hi", "", 2, "--emit-c does not go with --generate"},
        {"esorun -l 0815 --check --emit-c -e %", "", 2, "--emit-c does not go with --check"},
        {"esorun -l 0815 --debug --emit-c -e %", "", 2, "--debug does not go with --emit-c"},
        {"esorun -l x7 --trace --minify -e 1", "", 2, "--trace does not go with --minify"},
        {"esorun -l 0815 --check -e '&LT;'", "", 0, "HTML"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(generate_takes_its_text_from_the_arguments_or_the_input)
{
    static const Script rows[] = {
        {"esorun -l x7 --generate a.x7 'b c' | esorun -l x7 --print-text -", "a.x7 b c", 0,
         "run this program with --print-text"},
        {"echo a | esorun -l x7 --generate --print-text 2>&1 | esorun -l x7 --print-text -", "a\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_line_is_ended_only_at_a_terminal_and_only_once)
{
    static const struct {
        const char *command, *screen;
    } rows[] = {
        {"esorun -l 78 -e 'ao fu'", "14\r\n"},
        {"esorun -l x7 -e 1", "1\r\n"},
        {"esorun -l 78 -e fu", ""},
        {"esorun -l 78 -e 'ao fu' | cat", "14"},
        {"esorun -l 78 -e o --max-output 3 --timeout 60 2> /dev/null", "000\r\n"},
        {"esorun -l 78 -e 'ao fu' --dump-state", "14\r\nvalue=7 extra=0\r\n"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Child child = child_start_on_terminal(rows[i].command);
        char screen[100];
        read_to_end(child.out, screen, sizeof screen);
        assert_string_equal(screen, rows[i].screen);
        child_wait(&child);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_are_the_whole_input_a_line_each),
        cmocka_unit_test(arguments_that_could_be_misread_are_refused),
        cmocka_unit_test(an_argument_that_may_be_a_file_gets_a_warning),
        cmocka_unit_test(an_option_with_spoilt_hyphens_is_no_file_or_argument),
        cmocka_unit_test(a_read_of_standard_input_that_is_taken_names_the_cure),
        cmocka_unit_test(standard_input_is_left_just_past_what_was_taken),
        cmocka_unit_test(check_takes_many_files_and_gives_the_worst_status),
        cmocka_unit_test(a_fence_is_dropped_in_every_language),
        cmocka_unit_test(a_guess_is_made_only_when_it_is_good),
        cmocka_unit_test(code_or_a_command_in_place_of_a_file_is_told_what_to_type),
        cmocka_unit_test(an_action_that_does_not_apply_says_why),
        cmocka_unit_test(generate_takes_its_text_from_the_arguments_or_the_input),
        cmocka_unit_test(a_line_is_ended_only_at_a_terminal_and_only_once),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
