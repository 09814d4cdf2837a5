#include "support/child.h"

#define DEBUG(commands, arguments) "printf '" commands "' | esorun --debug " arguments

TEST(stepping_shows_each_step_with_the_state)
{
    static const Script rows[] = {
        {DEBUG("step\\n\\n  s 1 \\r\\nquit\\n", "-l x7 -e '10 2+ 5' 2>&1 | grep -v '|'"),
         "step 1 at 1:1: 10\nstate: stack={}\n(esorun) step\n"
         "step 2 at 1:4: 2\nstate: stack={10}\n(esorun) \n"
         "step 3 at 1:5: +\nstate: stack={10 2}\n(esorun) s 1\n"
         "step 4 at 1:7: 5\nstate: stack={12}\n(esorun) quit\n"},
        {DEBUG("s 2\\n", "-l 7 -e 23"), "", 0, "step 3: copy\nstate: frame=||ce commands=ce\n"},
        {DEBUG("s\\np\\n", "-l _ -e 'ab%'"), "", 0, "(esorun) p\nb%a\n"},
        {DEBUG("s 3\\n", "-l 0815 -e '<:41:~$x'"), "A", 0, "step 4 at 1:8: x\n"},
        {DEBUG("s 2\\n", "-l 78 -e 'ha b'"), "", 0, "state: value=7 extra=0\n"},
        {DEBUG("s 2\\ns\\n", "-l x7 -e 'sr`1'"), "", 0, "raised: raised by r\nrewound\n"},
        {DEBUG("c\\n", "-l x7 -e 1 --trace"), "1\n", 0, "1     1:1     1 "},
    };
    EXPECT_SCRIPTS(rows);
}

#define STOPS " 2>&1 > /dev/null | grep -e ^break -e ^the -e ^dele"

TEST(breakpoints_stop_at_lines_columns_labels_and_events)
{
    static const Script rows[] = {
        {DEBUG("b 1\\nc\\nc\\nd 1\\nc\\n", "-l x7 -e '1+\n0 5T;1'" STOPS),
         "breakpoint 1 at line 1\nbreakpoint 1, step 6 at 1:1: 1\nbreakpoint 1, step 10 at 1:1: 1\n"
         "deleted breakpoint 1\nthe program ended with status 0 at step 23\n"},
        {DEBUG("break 1:5\\nc\\n", "-l 78 -e 'a gggo'" STOPS),
         "breakpoint 1 at 1:5\nbreakpoint 1, step 2 at 1:3: ggg\n"},
        {DEBUG("b 1:3\\nc\\n", "-l _ -e 'ab%%'" STOPS),
         "breakpoint 1 at 1:3\nbreakpoint 1, step 3 at 1:3: %\n"},
        {DEBUG("b a b\\nb :1:\\nc\\nc\\n", "-l 0815 -e 'x}:a b:~}:1:='" STOPS),
         "breakpoint 1 at 1:8\nbreakpoint 2 at 1:13\n"
         "breakpoint 1, step 2 at 1:8: ~\nbreakpoint 2, step 3 at 1:13: =\n"},
        {DEBUG("b cycle\\nc\\nd\\nb eject\\nc\\nb\\n", "-l 7 -e 2123" STOPS),
         "breakpoint 1 at each cycle\nbreakpoint 1, step 5: copy\ndeleted all breakpoints\n"
         "breakpoint 2 at each eject\nbreakpoint 2, step 8: eject\n"
         "breakpoint 3 at each eject or cycle\n"},
    };
    EXPECT_SCRIPTS(rows);
}

/* Keeps the lines that say where the run has stopped, without the instruction. */
#define PLACES " 2>&1 > /dev/null | sed -n 's/^\\(.*step [0-9]* at [0-9:]*\\): .*/\\1/p'"

/* Keeps what the debugger answers, but for where it has stopped. */
#define ANSWERS " 2>&1 > /dev/null | grep -v -e '^(esorun)' -e '^step ' -e '^state: ' -e '^  '"

TEST(a_breakpoint_moves_to_the_next_instruction)
{
    static const Script rows[] = {
        {DEBUG("b 1:2\\nb 2\\nb 1:9\\nb 3:3\\n", "-l 0815 -e 'x ~\n...\n% .'" ANSWERS),
         "there is no instruction at '1:2', so it is moved to the next\nbreakpoint 1 at 1:3\n"
         "there is no instruction at '2', so it is moved to the next\nbreakpoint 2 at line 3\n"
         "there is no instruction at '1:9', so it is moved to the next\nbreakpoint 3 at 3:1\n"
         "the program has no place '3:3'; break at LINE, or LINE:COLUMN, or a label\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(next_and_finish_pass_over_calls_and_blocks)
{
    static const Script rows[] = {
        {DEBUG("n 2\\nn\\nn\\n", "-l x7 -e 'd*\n2 3T;1` ;1 5'" PLACES),
         "step 1 at 2:1\nstep 3 at 2:4\nstep 16 at 2:9\nstep 19 at 2:12\n"},
        {DEBUG("b 1:2\\nc\\nd\\nf\\nf\\n", "-l x7 -e 'd*\n2 3T;1 0+` 5'" PLACES),
         "step 1 at 2:1\nbreakpoint 1, step 7 at 1:2\nstep 8 at 2:8\nstep 22 at 2:12\n"},
        /* The call in line 2 is a tail call, which leaves no frame to wait for. */
        {DEBUG("s 2\\nn\\n", "-l x7 -e 'd*\n;1\n3 ;2 5'" PLACES),
         "step 1 at 3:1\nstep 3 at 2:1\nstep 6 at 3:6\n"},
        {DEBUG("n\\n", "-l 0815 -e 'x~'" PLACES), "step 1 at 1:1\nstep 2 at 1:2\n"},
        {DEBUG("f\\n", "-l x7 -e 1"), "", 0, "no call or block is open"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(where_lists_the_innermost_first)
{
    static const Script rows[] = {
        {DEBUG("s 6\\nwhere\\n", "-l x7 -e 'd*\n2 3T;1 0+'" ANSWERS),
         "#0   1:2     *\n#1   2:5     call of line 1\n#2   2:4     T block\n"},
        {DEBUG("s 1000\\nw\\n", "-l x7 -e ';1 0'" ANSWERS " | sed -n '11,13p;$p'"),
         "#10  1:1     call of line 1\n...  980 more\n#991 1:1     call of line 1\n"
         "#1000 1:1     call of line 1\n"},
        {DEBUG("c\\nw\\n", "-l x7 -e 1"), "1\n", 0, "w\nthe program has ended\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_watch_stops_when_its_variable_changes)
{
    static const Script rows[] = {
        {DEBUG("watch a\\nb 1\\ni\\nd 2\\nc\\nc\\nc\\nd 1\\ni\\n",
               "-l x7 -e '2i:a 2i:a 7:b 3i:a 0p 4:a'" ANSWERS),
         "watch 1 on a, which is unset\nbreakpoint 2 at line 1\n"
         "watch 1 on a, which is unset\nbreakpoint 2 at line 1\ndeleted breakpoint 2\n"
         "watch 1: a was unset, and is now [0,1]\nwatch 1: a was [0,1], and is now [0,1,2]\n"
         "watch 1: a was [0,1,2], and is now 4\nthe program ended with status 0 at step 15\n"
         "deleted watch 1\nthere are no breakpoints or watches\n"},
        /* The change is far past what the brief form shows. */
        {DEBUG("s 3\\nwa a\\nc\\n", "-l x7 -e '999i:a ;a500n0$:a 1'" PLACES " | tail -n 1"),
         "step 10 at 1:19\n"},
        {DEBUG("wa z\\nc\\n", "-l 0815 -e '<:2:x=~~~'"), "", 0, "watch 1: Z was 0, and is now 2"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(print_shows_one_variable_whole)
{
    static const Script rows[] = {
        {DEBUG("s 3\\np a\\n", "-l x7 -e '9000i:a 1'" ANSWERS " | tr , '\\n' | grep -c ."),
         "9000\n"},
        {DEBUG("s 4\\np a\\np A\\np b\\n", "-l x7 -e '1:A 2:a 3'" ANSWERS),
         "a=2\nA=1\nthe program has no variable 'b'; the names are: stack A a\n"},
        {DEBUG("s\\np value\\n", "-l 78 -e ab" ANSWERS), "value=7\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(going_back_asks_for_no_input_and_repeats_no_output)
{
    static const Script rows[] = {
        {"mkfifo once; echo 2a 2b > once & " DEBUG("s 6\\nback 5\\np\\nc\\n",
                                                   "-l 0815 -e '|~%|~%x' --input once"),
         "2A2B", 0, "p\nX=2A Y=0 Z=0"},
        {DEBUG("c\\nback 99\\nback\\nc\\n", "-l x7 -e '1 2+'"), "3\n", 0, "no step has been taken"},
        {DEBUG("s 3\\nba\\n", "-l x7 -e '7v 8 9' 2>&1 | grep -c '^7$'"), "1\n"},
        {DEBUG("s 2\\nba\\ns\\n", "--trace -l x7 -e '7 8 9' 2>&1 | grep '^[0-9]' | cut -c1"),
         "1\n2\n2\n"},
        {DEBUG("s 2\\nwa X\\nba 2\\ni\\n", "-l 0815 -e '<:1:<:2:x'"), "", 0,
         "i\nwatch 1 on X, which is 0"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(going_back_undoes_a_failure_or_a_limit)
{
    static const Script rows[] = {
        {DEBUG("c\\nback\\n", "-l x7 -e '7 1 0D' --dump-state=-"), "stack={7 1 0}\n", 0,
         "back\nstep 4 at 1:6: D\n"},
        {DEBUG("c\\nback\\nc\\n", "-l x7 -e '7 1 0D'"), "", 1, "status 1 at step 4"},
        {DEBUG("c\\nback 2\\n", "-l 78 -e a --max-steps 5000"), "", 0, "step 4999 at 1:1"},
        {DEBUG("c\\nback\\n", "-l x7 -e '[ Wd.0.' --max-memory 1M"), "", 0, "back\nstep "},
        {DEBUG("c\\nback\\n", "-l x7 -e W --timeout 1"), "", 0, "back\nstep "},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_timeout_holds_again_after_the_last_prompt)
{
    static const Script rows[] = {
        /* Nothing reads the dump, so only the timeout can end the wait to write it. */
        {"mkfifo stuck; exec 3<> stuck; " DEBUG(
             "c\\n", "--timeout 0.5 --dump-state=- -l x7 -e '99999i r' > stuck"),
         "", 3, "time limit of 0.5 s reached"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(help_looks_commands_and_instructions_up)
{
    static const Script rows[] = {
        {DEBUG("help back\\n", "-l 78 -e a"), "", 0, "go back one step, or N\n"},
        {DEBUG("help d\\n", "-l x7 -e 1"), "", 0, "duplicate: "},
        {DEBUG("help zebra\\n", "-l x7 -e 1"), "", 0, "x7 has no instruction or topic 'zebra'"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_listing_marks_the_next_instruction)
{
    static const Script rows[] = {
        {DEBUG("s\\nlist\\n", "-l 0815 -e 'x\n <:2a: ~\n%'"), "", 0,
         "list\n    1 | x\n    2 |  <:2a: ~\n      |  ^~~~~\n    3 | %\n"},
        {DEBUG("h\\n", "-l _ -e 0"), "", 0, "continue         run to a breakpoint"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_mistake_never_ends_the_run)
{
    static const Script rows[] = {
        {DEBUG("\\nsetp\\nc\\n", "-l x7 -e 1"), "1\n", 0,
         "unknown command 'setp'; did you mean 'step'?"},
        {DEBUG("run\\nc\\n", "-l x7 -e 1"), "1\n", 0, "did you mean 'continue'?"},
        {DEBUG("zebra\\nc\\n", "-l x7 -e 1"), "1\n", 0, "'help' lists them"},
        {DEBUG("back -1\\nwatch\\nc\\n", "-l x7 -e 1"), "1\n", 0, "the names are: stack\n"},
        {DEBUG("s x\\nc\\n", "-l x7 -e 1"), "1\n", 0, "'x' is not a whole number"},
        {DEBUG("s 18446744073709551616\\n", "-l x7 -e 1"), "", 0, "is too large a number"},
        {DEBUG("b 9\\nc\\n", "-l x7 -e 1"), "1\n", 0, "no place '9'"},
        {DEBUG("b 1:\\nb\\n", "-l 0815 -e x"), "", 0, "LINE:COLUMN, or a label\n"},
        {DEBUG("b ejekt\\n", "-l 7 -e 1"), "", 0, "or eject, or cycle\n"},
        {DEBUG("d 3\\nc\\n", "-l x7 -e 1"), "1\n", 0, "there is no breakpoint 3"},
        {"yes b 1 | head -n 65 | esorun --debug -l x7 -e 1", "", 0, "only 64 breakpoints"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_status_is_the_runs_own_once_it_has_ended)
{
    static const Script rows[] = {
        {DEBUG("", "-l x7 -e r"), "", 0, "(esorun) \n"},
        {DEBUG("c\\np\\ns\\n", "-l x7 -e '7 1 0D'"), "", 1,
         "p\nstack={7}\n(esorun) s\nthe program has ended"},
        {DEBUG("c\\nq\\n", "-l 78 -e a --max-steps 5"), "", 3,
         "status 3 at step 5\nstate: value=35"},
        {"echo 2a > in; " DEBUG("c\\n", "-l 0815 -e '|~%' --input in"), "2A", 0, "status 0"},
        {DEBUG("c\\n2a\\n", "-l 0815 -e '|~%'"), "", 0, "unknown command '2a'"},
        {"(sleep 2.2; echo c) | esorun --debug --timeout 2 -l x7 -e 1", "1\n", 0, "status 0"},
    };
    EXPECT_SCRIPTS(rows);
}

#define CONTROL_C "\x03"

#define NAMED "-l x7 -e '#\n(count) 3T;(total)1+:(total)\n(main) 0:(total) 2T;(count)` 9' 2>&1"

TEST(an_annotated_program_is_debugged_by_its_names)
{
    static const Script rows[] = {
        {DEBUG("b count\\nc\\nc\\nc\\n", NAMED " | grep ^break"),
         "breakpoint 1 at 2:9\nbreakpoint 1, step 7 at 2:9: 3\nbreakpoint 1, step 26 at 2:9: 3\n"},
        {DEBUG("b (f)\\nc\\nc\\n",
               "-l x7 -e '#\n(f) T1\n(g) 3;(f)' 2>&1 | grep -c '^breakpoint 1,'"),
         "1\n"},
        {DEBUG("wa (total)\\nc\\nc\\nwhere\\np ;(total)\\n", NAMED " | grep '^[#t]'"),
         "#0   2:10    T block  in count\n#1   2:10    T block  in count\n"
         "#2   3:20    call of count  in main\n#3   3:19    T block  in main\ntotal=1\n"},
        {DEBUG("b total\\n", NAMED " | grep -c 'or the name of a function$'"), "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_command_refuses_an_argument_that_it_cannot_use)
{
    static const Script rows[] = {
        {DEBUG("c banana\\n", "-l x7 -e 1"), "", 0, "continue takes nothing after it, but has"},
        {DEBUG("s\\nfinish 2\\n", "-l x7 -e 's1' 2>&1 | grep -c '^step'"), "2\n"},
        {DEBUG("q 1\\nc\\n", "-l x7 -e 1"), "1\n", 0, "quit takes nothing after it, but has '1'"},
        {DEBUG("w 1\\ni 1\\nl 9\\n", "-l x7 -e 1 2>&1 | grep -c 'takes nothing'"), "3\n"},
        {DEBUG("s 1 2\\nn x\\nba -1\\nd all\\n", "-l x7 -e 1 2>&1 | grep -c 'not a whole'"), "4\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(control_c_returns_to_the_prompt)
{
    static const char *const commands[] = {
        "TERM=xterm exec esorun --debug -l x7 -e '7vW'",
        "TERM=dumb exec esorun --debug -l x7 -e '7vW'",    /* With no line editor. */
        "exec esorun --debug -l x7 -e '7vp 2T0 99Td,``='", /* One step that never ends. */
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = child_start_on_terminal(commands[i]);
        await_text(child.out, "(esorun) ");
        child_send(&child, CONTROL_C);
        await_text(child.out, "(esorun) ");
        child_send(&child, "c\n");
        await_text(child.out, "\n7\r\n");
        child_send(&child, CONTROL_C);
        await_text(child.out, "interrupted");
        await_text(child.out, "(esorun) ");
        child_send(&child, "q\n");
        assert_int_equal(child_wait(&child), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stepping_shows_each_step_with_the_state),
        cmocka_unit_test(breakpoints_stop_at_lines_columns_labels_and_events),
        cmocka_unit_test(a_breakpoint_moves_to_the_next_instruction),
        cmocka_unit_test(next_and_finish_pass_over_calls_and_blocks),
        cmocka_unit_test(where_lists_the_innermost_first),
        cmocka_unit_test(a_watch_stops_when_its_variable_changes),
        cmocka_unit_test(print_shows_one_variable_whole),
        cmocka_unit_test(going_back_asks_for_no_input_and_repeats_no_output),
        cmocka_unit_test(going_back_undoes_a_failure_or_a_limit),
        cmocka_unit_test(the_timeout_holds_again_after_the_last_prompt),
        cmocka_unit_test(help_looks_commands_and_instructions_up),
        cmocka_unit_test(the_listing_marks_the_next_instruction),
        cmocka_unit_test(a_mistake_never_ends_the_run),
        cmocka_unit_test(the_status_is_the_runs_own_once_it_has_ended),
        cmocka_unit_test(an_annotated_program_is_debugged_by_its_names),
        cmocka_unit_test(a_command_refuses_an_argument_that_it_cannot_use),
        cmocka_unit_test(control_c_returns_to_the_prompt),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
