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

TEST(the_listing_marks_the_next_instruction)
{
    static const Script rows[] = {
        {DEBUG("s\\nlist\\n", "-l 0815 -e 'x\n <:2a: ~\n%'"), "", 0,
         "list\n    1 | x\n    2 |  <:2a: ~\n      |  ^~~~~\n    3 | %\n"},
        {DEBUG("h\\n", "-l _ -e 0"), "", 0, "continue        run to a breakpoint"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_mistake_never_ends_the_run)
{
    static const Script rows[] = {
        {DEBUG("\\nsetp\\nc\\n", "-l x7 -e 1"), "1\n", 0,
         "unknown command 'setp'; did you mean 'step'?"},
        {DEBUG("s x\\nc\\n", "-l x7 -e 1"), "1\n", 0, "'x' is not a whole number"},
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

TEST(control_c_returns_to_the_prompt)
{
    static const char *const commands[] = {
        "exec esorun --debug -l x7 -e '7vW'",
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
        cmocka_unit_test(the_listing_marks_the_next_instruction),
        cmocka_unit_test(a_mistake_never_ends_the_run),
        cmocka_unit_test(the_status_is_the_runs_own_once_it_has_ended),
        cmocka_unit_test(control_c_returns_to_the_prompt),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
