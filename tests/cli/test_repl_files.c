/* The REPL's \load and \save. */
#include "support/child.h"

/* Each of the lines is one quoted word of the shell. */
#define REPL(lines, arguments) "printf '%s\\n' " lines " | esorun --repl " arguments

/* Writes the file with printf, runs the lines on it quietly, saves it, and shows it. */
#define EDIT(name, text, lines)                                                                    \
    "printf '" text "' > " name ";" REPL(lines " '\\save " name "'", name) " > /dev/null;"         \
                                                                           "cat " name

/* Opens and saves the file, which must stay the same to the byte. */
#define KEEPS(name, text)                                                                          \
    {                                                                                              \
        EDIT(name, text, "") " > saved; printf '" text "' | cmp - saved", ""                       \
    }

TEST(saved_lines_are_a_program_that_loads_again)
{
    static const Script rows[] = {
        {REPL("'\\def d*' '2 2T;1' r 1+ '\\save a.x7'", "-l x7 > /dev/null 2>&1; esorun a.x7;")
             REPL("'\\load a.x7' ';1' '\\undo' '\\undo'", "-l x7"),
         "17\n17\n289\n17\n\n"},
        {REPL("2 3 '\\save a.7'", "-l 7 > /dev/null; cat a.7"), "2\n3\n"},
        {REPL("'\\save empty.x7'", "-l x7; esorun empty.x7"), "\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_loaded_file_keeps_its_calls_and_jumps)
{
    static const Script rows[] = {
        {"printf '1 2\\n\\n+\\n' > plain;" REPL("'\\load plain'", "-l x7"), "3\n"},
        {"printf '\\n;3 1+\\n7\\n;2\\n' > b.x7;" REPL("';3'", "b.x7"), "8\n8 7\n"},
        {"printf '7\\n;1\\n' > c.x7;" REPL("'\\def 1' '\\load c.x7'", "-l x7"), "\n", 0,
         "those numbers are taken"},
        {"printf '#:on:\\n<:1:\\n}:on:\\n' > d;" REPL("'\\load d'", "-l 0815"),
         "X=0 Y=0 Z=0 queue=[]\n"},
        {"printf '1\\nr\\n' > e;" REPL("5 '\\load e'", "-l x7"), "5\n5\n", 0, "raised by r"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(opening_a_file_and_saving_it_changes_no_byte)
{
    static const Script rows[] = {
        KEEPS("k.x7", "#!/usr/bin/env esorun\\nd*\\n\\n3;1"),
        KEEPS("k.x7", "1\\r\\n2\\r\\n"),
        KEEPS("k.x7", "e1+d5<;1}0\\n"),
        KEEPS("k.x7", "```\\n1\\n```\\n"),
        KEEPS("k.x7", "# Title\\n\\n(f) # one\\n 1\\n(main) ;(f)\\n# end\\n"),
        KEEPS("k.0815", "#!/bin/esorun\\n<:41:~$ prints\\n<:1"),
        KEEPS("k.78", "# Title\\na # seven!\\nfu!\\n"),
        KEEPS("k.7", "# Title\\n23 # two\\n"),
        KEEPS("k.7", "\\051\\247"),
    };
    EXPECT_SCRIPTS(rows);
}

TEST(lines_added_to_a_file_keep_its_program_its_first_line_and_its_comments)
{
    static const Script rows[] = {
        {EDIT("a.x7", "#!/bin/esorun\\nd*\\n\\n3;1\\n", "1+"),
         "#!/bin/esorun\nd*\n\n3;1\n1+\n;3;4\n"},
        {EDIT("a.x7", "d*\\n3;1\\n", "'\\def 2*'"), "d*\n3;1\n2*\n;2\n"},
        {EDIT("a.x7", "#!/bin/esorun\\n3\\n", "'\\reset' 4"), "4\n"},
        {EDIT("a.x7", "# T\\n\\n# Why.\\n(f) 1\\n\\n(main)\\n  2T;(f) # loop\\n# End.\\n",
              "'\\def (f) ;(g)' '\\def (g) 7' +"),
         "# T\n\n# Why.\n(f) ;(g)\n(g) 7\n\n(main)\n  2T;(f)` # loop\n# End.\n    +\n", 0, "yet"},
        {EDIT("a.x7", "# Doubles.\\n1 2*\\n", "'# more'"), "# Doubles.\n1 2*\n# more\n"},
        {EDIT("a.78", "# T\\nafu!k # loop!\\n", "'b # too'"), "# T\nafu!k! # loop!\nb # too\n"},
        {EDIT("a.7", "\\051\\247", "2"), "12323\n2\n"},
        {"printf '# T\\n3\\n' > b.7;" EDIT("a.7", "2", "'\\load b.7'"),
         "# Saved from the REPL.\n2\n# T\n3\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(save_and_load_give_the_state_back)
{
    static const Script rows[] = {
        {REPL("'\\def 1' 2 '\\save p.x7' '\\reset' '\\load p.x7'", "-l x7; esorun p.x7"),
         "2\n\n2\n2\n"},
        {REPL("'\\def 1' '\\save p.x7' '\\reset' '\\load p.x7' ';1'", "-l x7"), "\n\n1\n"},
        {REPL("'\\def d*' '\\def (main) ;1' '1:(line-1) 2T3' ';(main)' '\\save p.x7'",
              "-l x7; cat p.x7; esorun p.x7"),
         "3 3\n3 9\n# Saved from the REPL.\n(line-1-2) d*\n(main) ;(line-1-2)\n(main-2)\n"
         "    1:(line-1) 2T3`\n    ;(main)\n3 9\n"},
        {REPL("'\\def (f) 1' ';(f)' '\\def (f) 2' '\\save p.x7'", "-l x7; esorun p.x7"), "1\n2\n",
         0, "'f' was replaced after lines had run"},
        {REPL("'\\def (f) ;(g)' '\\save p.x7'", "-l x7"), "", 0, "will not load until 'g' is"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_annotated_program_is_loaded_as_strictly_as_it_is_run)
{
    static const Script rows[] = {
        {"printf '#\\n(f) d*\\n(main) 3;(f)' > s.x7;" REPL("';(f)' '\\load s.x7'", "s.x7"),
         "9\n81\n81 9\n"},
        {"printf '#\\n1\\n(main) 3' > s.x7;" REPL("", "s.x7"), "\n\n", 0, "outside every function"},
        {"printf '#\\n(main) s;(x)' > s.x7;" REPL("", "s.x7"), "\n\n", 0, "error: there is no"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_options_line_counts_if_nothing_came_before_it)
{
    static const Script rows[] = {
        {"printf '# options: --each-line --read-text --print-text\\n1+' > o.x7; printf ab > "
         "in;" REPL("1+", "o.x7 --input in"),
         "\"bc\"\n\"cd\"\n", 0, "the REPL ignores --each-line"},
        {"printf '# options: --print-text\\n\"a\"' > o.x7;" REPL("'\\reset' '\"b\"' '\\load o.x7'",
                                                                 "o.x7"),
         "\"a\"\n\n[98]\n[98] [97]\n", 0, "the options line is ignored"},
        {"printf '# options: --input x\\n1' > o.x7;" REPL("2", "o.x7"), "\n2\n", 0, "cannot hold"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(save_never_replaces_a_program_with_nothing_or_one_that_did_not_load)
{
    static const Script rows[] = {
        {EDIT("n.x7", "*\\n", ""), "*\n", 0, "there is no code to save, so n.x7 is left as it is"},
        {EDIT("n.x7", "1\\n", "'\\reset' '# a comment'"), "1\n", 0, "there is no code to save"},
        {EDIT("n.78", "afu\\n", "'\\undo'"), "afu\n", 0, "there is no code to save"},
        {EDIT("n.x7", "*\\n", "5"), "*\n", 0, "saving would lose its program"},
        {EDIT("n.x7", "*\\n", "5 '\\save ./n.x7'"), "5\n", 0, "\\save again to replace it"},
        {EDIT("n.x7", "*\\n", "'2 3' '\\load n.x7'"), "2 3\n*\n;1;2\n", 0, "too few values"},
        {"echo 1 > n.x7; (ulimit -f 0;" REPL("2 '\\save n.x7'", "-l x7); cat n.x7"), "2\n1\n", 0,
         "cannot write n.x7"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(save_refuses_once_to_lose_what_an_editor_has_changed)
{
    const Child child = child_start("echo 1 > e.x7; esorun --repl e.x7");
    await_text(child.out, "1\n");
    EXPECT_SCRIPTS(((const Script[]){{"echo 9 > new; mv new e.x7", ""}}));
    child_send(&child, "2\n\\save e.x7\n");
    await_text(child.err, "e.x7 has been changed by something else");
    EXPECT_SCRIPTS(((const Script[]){{"cat e.x7", "9\n"}}));
    child_send(&child, "\\save e.x7\n3\n\\save e.x7\n\\quit\n");
    assert_int_equal(child_wait(&child), 0);
    EXPECT_SCRIPTS(((const Script[]){{"esorun e.x7", "1 2 3\n"}}));
}

#define AT_HOME "mkdir -p home; export HOME=$PWD/home;"

TEST(a_path_may_be_quoted_or_start_at_the_home_folder)
{
    static const Script rows[] = {
        {AT_HOME REPL("1 '\\save ~/a b' '\\load \"~/a b\"' \"\\\\load ~/'a b'\" '\\l \"home/a b\"'",
                      "-l x7"),
         "1\n1 1\n1 1 1\n1 1 1 1\n"},
        {REPL("1 \"\\\\save ' q '\" \"\\\\save it's\"", "-l x7; cat ' q ' \"it's\""), "1\n1\n1\n"},
        {REPL("1 '\\save \"a\" b'", "-l x7"), "1\n", 0, "must end with the next one"},
        {REPL("1 '\\save \"'", "-l x7"), "1\n", 0, "must end with the next one"},
        {REPL("1 '\\save \"\"'", "-l x7"), "1\n", 0, "needs the name of a file"},
        {AT_HOME REPL("1 '\\save ~'", "-l x7; test ! -e '~'"), "1\n", 0, "cannot write"},
        {"unset HOME;" REPL("'\\load ~/a'", "-l x7"), "", 0, "HOME is not set"},
        {REPL("\"\\\\load $(printf %05000d 0)\"", "-l x7"), "", 0, "is too long"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_message_names_the_place_in_the_file_that_was_loaded)
{
    static const Script rows[] = {
        {"printf '#!/bin/esorun\\n1\\n\\n0D' > m.x7;" REPL("5 6 '\\load m.x7'",
                                                           "-l x7 > /dev/null"),
         "", 0, "m.x7:4:2: error: uncaught raise: division by zero\n    4 | 0D"},
        {"printf '# T\\n\\n(f) 0D\\n(main) 1' > m.x7;" REPL("5 '\\load m.x7' ';(f) 2'",
                                                            "-l x7 2>&1 | grep -e error -e called"),
         "m.x7:3:6: error: uncaught raise: division by zero\n  called by ;(f) at <repl>:6:1\n"},
        {"printf '# T\\n(f) 1\\n(f) 2' > m.x7;" REPL("5 '\\load m.x7'", "-l x7 > /dev/null"), "", 0,
         "m.x7:3:1: error: 'f' is already defined, on line 2"},
        {"printf '# T\\n# options: --input x\\n1' > m.x7;" REPL("5 '\\load m.x7' 6", "-l x7"),
         "5\n5\n5 6\n", 0, "m.x7:2:12: error: an options line cannot hold"},
        {"printf '\\n<:g:' > m.0815;" REPL("x '\\load m.0815'", "-l 0815 > /dev/null"), "", 0,
         "m.0815:2:3: error"},
        {"echo 1 > m.x7;" REPL("'\\undo' r", "m.x7 > /dev/null"), "", 0, "<repl>:1:1: error"},
        {REPL("5 '# options: --input x'", "-l x7"), "5\n5\n", 0, "<repl>:2:12: error"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_program_never_shares_a_file_with_the_input_or_the_state)
{
    static const Script rows[] = {
        {"echo 1 > d.x7;" REPL("'\\load d.x7' '\\reset'", "-l x7 --dump-state=./d.x7; cat d.x7"),
         "1\n\n1\n", 0, "--dump-state is ignored"},
        {REPL("2 '\\save new.x7' 3", "-l x7 --dump-state=new.x7; cat new.x7"), "2\n2 3\n2\n", 0,
         "--dump-state is ignored"},
        {REPL("2 '\\save other.x7'", "-l x7 --dump-state=state; cat state"), "2\nstack={2}\n"},
        {"echo data > in;" REPL("2 '\\save in'", "-l x7 --input in; cat in"), "2\ndata\n", 0,
         "in is the --input"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_file_that_will_mean_something_else_gets_a_warning)
{
    static const Script rows[] = {
        {"echo ao > w.78;" REPL("'\\load w.78'", "-l 0815 > /dev/null"), "", 0,
         "w.78 has the extension of 78"},
        {REPL("1 '\\save w.7'", "-l x7"), "1\n", 0,
         "w.7 has the extension of 7, but this REPL is for x7"},
        {REPL("'# T' '# options: --print-text' 65 '\\save w.x7'", "-l x7 > /dev/null"), "", 0,
         "w.x7 has an options line that the REPL ignored"},
        {REPL("1 '# options: --print-text' '\\undo' '\\save w.x7'", "-l x7 2>&1 | grep -c warning"),
         "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_lines_are_a_program_that_loads_again),
        cmocka_unit_test(a_loaded_file_keeps_its_calls_and_jumps),
        cmocka_unit_test(opening_a_file_and_saving_it_changes_no_byte),
        cmocka_unit_test(lines_added_to_a_file_keep_its_program_its_first_line_and_its_comments),
        cmocka_unit_test(save_and_load_give_the_state_back),
        cmocka_unit_test(an_annotated_program_is_loaded_as_strictly_as_it_is_run),
        cmocka_unit_test(an_options_line_counts_if_nothing_came_before_it),
        cmocka_unit_test(save_never_replaces_a_program_with_nothing_or_one_that_did_not_load),
        cmocka_unit_test(save_refuses_once_to_lose_what_an_editor_has_changed),
        cmocka_unit_test(a_path_may_be_quoted_or_start_at_the_home_folder),
        cmocka_unit_test(a_message_names_the_place_in_the_file_that_was_loaded),
        cmocka_unit_test(a_program_never_shares_a_file_with_the_input_or_the_state),
        cmocka_unit_test(a_file_that_will_mean_something_else_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
