/* The REPL, from a pipe. test_terminal.c types at it. */
#include "support/child.h"

/* Each of the lines is one quoted word of the shell. */
#define REPL(lines, arguments) "printf '%s\\n' " lines " | esorun --repl " arguments

TEST(each_line_runs_once_and_shows_the_state)
{
    static const Script rows[] = {
        {REPL("'1 2' + '' ':a' ';ai'", "-l x7"), "1 2\n3\n3\n\n[0,1,2]\n"},
        {REPL("a ao fu b", "-l 78"),
         "value=7 extra=0\n28\nvalue=14 extra=0\nvalue=14 extra=0\nvalue=6 extra=0\n"},
        {REPL("'<:41:~' '$>'", "-l 0815"), "X=0 Y=0 Z=41 queue=[]\nA\nX=0 Y=0 Z=41 queue=[41]\n"},
        {REPL("2 37", "-l 7"), "frame=||c commands=\nframe=||ce| commands=\n"},
        {"printf '1\\r\\n2' | esorun --repl -l x7", "1\n1 2\n"},
        {REPL("'*'", "-l x7 6 7"), "42\n"},
        {REPL("1+", "-l x7 -e 4 --dump-state=-"), "4\n5\nstack={5}\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_line_that_fails_changes_nothing)
{
    static const Script rows[] = {
        {REPL("'1:a 2' '9:a p 0D' ';a'", "-l x7"), "2\n2\n2 1\n", 0, "<repl>:2:8: error: uncaught"},
        {REPL("1 '2 (' 3", "-l x7"), "1\n1\n1 3\n", 0, "unknown instruction '('"},
        {REPL("ao 'aoz' o", "-l 78 | grep -v value"), "14\n28\n14\n", 0, "unknown instruction"},
        {REPL("1 'Wd' 2", "-l x7 --max-memory 1M"), "1\n1\n1 2\n", 0, "memory limit"},
        {REPL("1 'W' 2", "-l x7 --timeout 1"), "1\n1\n1 2\n", 0, "time limit"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(each_line_has_the_limits_afresh)
{
    static const Script rows[] = {
        {REPL("'1 2' '3 4 5' '6 7'", "-l x7 --max-steps 2"), "1 2\n1 2\n1 2 6 7\n", 0,
         "step limit"},
        {REPL("oo ooo oo", "-l 78 --max-output 2 | grep -v value"), "00\n00\n00\n", 0,
         "output limit"},
        {"(sleep 1.4; echo 1) | esorun --repl -l x7 --timeout 1", "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_hot_loop_is_traced_on_any_line)
{
    static const Script rows[] = {
        {"printf '1 2 3 4 5 6 7 8 9\\n999T3*7R\\n' | esorun -l x7 --repl --show-traces 2>&1 |"
         "grep -c 'for a pass of this loop'",
         "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(undo_takes_back_a_line_and_its_input_but_repeats_no_output)
{
    static const Script rows[] = {
        {REPL("1v 2 '\\undo' '\\u' '\\undo' 3 4 '\\reset' 5", "-l x7 2>&1"),
         "1\n1\n1 2\n1\n\nesorun: error: there is no line to take back\n3\n3 4\n\n5\n"},
        {REPL("'|~%' '|~%' '\\undo' '|~%'", "-l 0815 a b | grep -v X="), "A\nB\nB\n"},
        {REPL("'|'", "-l 0815"), "X=0 Y=0 Z=0 queue=[]\n", 0, "holds the REPL's lines"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(definitions_are_numbered_from_one)
{
    static const Script rows[] = {
        {REPL("3 '\\def d*' '\\def ;1;1' ';2'", "-l x7"), "3\n81\n"},
        {REPL("'\\def (' '\\def 7' ';1'", "-l x7"), "7\n", 0, "unknown instruction"},
        {REPL("'\\def'", "-l x7"), "", 0, "needs the code"},
        {REPL("'\\def a'", "-l 78"), "", 0, "\\def does not apply"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(x7_takes_comments_names_and_texts)
{
    static const Script rows[] = {
        {REPL("'\"Hi\" # a text' '# alone' ':(word) 1:# ;#' ';(word)'", "-l x7"),
         "[72,105]\n[72,105]\n1\n1 [72,105]\n"},
        {REPL("'\\def (f) 1' '(g) ;(f)' ';(g)' '\\def (f) 2' ';(g)' '\\u' '\\u' ';(g)'", "-l x7"),
         "\n1\n1 2\n1\n1\n1 1\n"},
        {REPL("'\\def (f) ;(g)1+' '\\def (g) 1' ';(f)' '\\def (g) ;(h)' '5:(h);(f)'", "-l x7"),
         "2\n2 6\n", 0, "no function or variable called 'g' yet"},
        {REPL("'\\def (f) ;(f)' '\\def (f) ed3>1-;(f)}' '9;(f)'", "-l x7"), "3\n"},
        {REPL("'\\def (f) 1' '\\def (f) Y' ';(f)'", "-l x7"), "1\n", 0, "unknown instruction"},
        {REPL("'1:(total)' ';(totl)'", "-l x7"), "\n\n", 0, "did you mean 'total'?"},
        {REPL("'\\def # nothing'", "-l x7"), "", 0, "needs the code"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_0815_jump_finds_a_label_that_a_later_line_brings)
{
    static const Script rows[] = {
        {REPL("'#:x:}:a:^:b:' '#:x:^:b:' '#:x:}:b:%#:x:^:x:' '<:7:~^:a:'", "-l 0815 | grep -v X="),
         "7\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(list_shows_the_definitions_and_the_variables_that_are_set)
{
    static const Script rows[] = {
        {REPL("'\\def d*' '\\def (f) ;z' '\\def (g) 1' '\\def (f) 2 # new' '3i:(xs) 4:y' '\\list'",
              "-l x7"),
         "\n;1  d*\n(f) 2 # new\n(g) 1\nxs=[0,1,2]\ny=4\n"},
        {REPL("'\\li'", "-l x7"), ""},
        {REPL("a '\\list'", "-l 78"), "value=7 extra=0\nvalue=7 extra=0\n"},
        {REPL("'\\list all'", "-l x7"), "", 0, "\\list takes nothing after it"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(print_text_shows_printable_lists_as_texts_at_both_prompts)
{
    static const Script rows[] = {
        {REPL("'\"a\\\"\\\\\\n\\t\xc3\xa9\" 0i 3i 65'", "-l x7 --print-text"),
         "\"a\\\"\\\\\\n\\t\xc3\xa9\" [] [0,1,2] 65\n"},
        {REPL("'\"ab\"d,' 'p\"ab\"0n' 'p27] 8203]'", "-l x7 --print-text"),
         "(\"ab\",\"ab\")\n[<97>,98]\n[27] [8203]\n"},
        {REPL("'\"ab\":a' '\\list'", "-l x7 --print-text --dump-state=-"),
         "\na=\"ab\"\nstack={} a=[97,98]\n"},
        {REPL("'9000i0*65+'", "-l x7 --print-text | tr -s A"), "\"A\"...\n"},
        {"printf 'wa t\\nc\\np t\\n' | esorun --debug -l x7 --print-text -e '#\n\"Hi\"d:t 1' 2>&1"
         "| grep -v -e '|' -e ^step | grep Hi",
         "watch 1: t was unset, and is now \"Hi\"\nstate: stack={\"Hi\"} t=\"Hi\"\nt=\"Hi\"\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(run_shows_the_whole_program_and_keeps_the_state)
{
    static const Script rows[] = {
        {REPL("ao '\\run' b", "-l 78 --max-steps 9"),
         "14\nvalue=7 extra=0\n14284256\nvalue=-1 extra=0\n", 0, "step limit"},
        {REPL("123 23 '\\run' ''", "-l 7 | sed -n 3p"), "12323\n", 0, "the program ended at step"},
        {REPL("'\\run'", "-l x7"), "", 0, "\\run does not apply"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_mistyped_command_loses_nothing)
{
    static const Script rows[] = {
        {REPL("1 '\\udno' ''", "-l x7"), "1\n1\n", 0, "did you mean '\\undo'?"},
        {REPL("1 '\\' ''", "-l x7"), "1\n1\n", 0, "'\\help' lists them"},
        {REPL("1 '\\load gone' ''", "-l x7"), "1\n1\n", 0, "cannot read gone"},
        {REPL("1 '\\save no/folder' ''", "-l x7"), "1\n1\n", 0, "cannot write no/folder"},
        {REPL("1 '\\save /dev/full' ''", "-l x7"), "1\n1\n", 0, "cannot write /dev/full"},
        {REPL("1 '\\load /dev/zero' ''", "-l x7"), "1\n1\n", 0, "larger than the 64 MiB"},
        {REPL("1 '\\undo 2' ''", "-l x7"), "1\n1\n", 0, "\\undo takes nothing after it"},
        {REPL("1 '\\reset x' '\\q 2' ''", "-l x7"), "1\n1\n", 0, "but has '2'"},
        {REPL("1 '\\save' ''", "-l x7"), "1\n1\n", 0, "needs the name of a file"},
        {REPL("1 '\\doc zebra' ''", "-l x7"), "1\n1\n", 0, "no instruction or topic 'zebra'"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(help_lists_only_the_commands_that_apply)
{
    static const Script rows[] = {
        {REPL("'\\help'", "-l x7 | grep -o -e '^.def' -e '^.run'"), "\\def\n"},
        {REPL("'\\help'", "-l 78 | grep -o -e '^.def' -e '^.run'"), "\\run\n"},
        {REPL("'\\help save' '\\help \\undo'", "-l x7 | grep -o '^.[a-z]* ' | grep -F '\\'"),
         "\\save \n\\undo \n"},
        {REPL("'\\doc' '\\doc d' '\\quit' '\\doc'", "-l x7 | grep -c duplicate"), "2\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_huge_state_is_elided_and_a_long_session_keeps_its_places)
{
    static const Script rows[] = {
        {REPL("1000000i", "-l x7 | awk '{ print length < 5000 }'"), "1\n"},
        {"(yes '1 p' | head -n 3000; echo ' r') | esorun --repl -l x7 > /dev/null", "", 0,
         "<repl>:3001:2: error"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(wrong_usage_and_broken_streams_end_it)
{
    static const Script rows[] = {
        {"esorun --repl -l _", "", 2, "--repl does not apply to the language _: "},
        {"esorun --repl", "", 2, "--repl needs --lang"},
        {"esorun --repl --trace -l x7", "", 2, "--repl does not go with --trace"},
        {"esorun -l x7", "", 2, "no program to run"},
        {"yes 1p | esorun --repl -l x7 | head -n 1", "\n"},
        {"yes 1p | esorun --repl -l x7 >&-", "", 4, "cannot write standard output"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_runs_once_and_shows_the_state),
        cmocka_unit_test(a_line_that_fails_changes_nothing),
        cmocka_unit_test(each_line_has_the_limits_afresh),
        cmocka_unit_test(a_hot_loop_is_traced_on_any_line),
        cmocka_unit_test(undo_takes_back_a_line_and_its_input_but_repeats_no_output),
        cmocka_unit_test(definitions_are_numbered_from_one),
        cmocka_unit_test(x7_takes_comments_names_and_texts),
        cmocka_unit_test(an_0815_jump_finds_a_label_that_a_later_line_brings),
        cmocka_unit_test(list_shows_the_definitions_and_the_variables_that_are_set),
        cmocka_unit_test(print_text_shows_printable_lists_as_texts_at_both_prompts),
        cmocka_unit_test(run_shows_the_whole_program_and_keeps_the_state),
        cmocka_unit_test(a_mistyped_command_loses_nothing),
        cmocka_unit_test(help_lists_only_the_commands_that_apply),
        cmocka_unit_test(a_huge_state_is_elided_and_a_long_session_keeps_its_places),
        cmocka_unit_test(wrong_usage_and_broken_streams_end_it),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
