/* --each-line in pipes, and with the tools. unit/lib/test_each_line.c has what each line does. */
#include "support/child.h"

#include <signal.h>
#include <unistd.h>

#define EACH "esorun -l x7 --each-line "

TEST(each_result_comes_before_the_wait_for_the_next_line)
{
    Child child = child_start(EACH "-e '6fD'");
    child_send(&child, "2\n0\n1");
    await_text(child.out, "3\n\n");
    await_text(child.err, "input line 2");
    child_send(&child, "2\r");
    child_send(&child, "\n");
    await_text(child.out, "0.5\n");
    close(child.in);
    child.in = -1;
    assert_int_equal(child_wait(&child), 1);
}

TEST(a_signal_or_a_timeout_ends_the_wait)
{
    const Child stopped = child_start("exec " EACH "-e 'd*' --dump-state");
    child_send(&stopped, "12\n");
    await_text(stopped.out, "144\n");
    kill(stopped.pid, SIGTERM);
    await_text(stopped.err, "stack={144}\n");
    assert_int_equal(child_wait(&stopped), BY_SIGNAL + SIGTERM);

    const Child timed = child_start(EACH "-e '' --timeout 0.05");
    await_text(timed.err, "error: time limit");
    assert_int_equal(child_wait(&timed), 3);
}

TEST(it_is_a_filter_like_any_other)
{
    static const Script rows[] = {
        {"seq 100000 > in; " EACH "-e '' --max-memory 100K < in | cmp - in", ""},
        {"seq 100000 | tr -d '\\n' > in; echo >> in; cat in in > two; " EACH
         "-e '' --read-text --print-text --input two | cmp - two",
         ""},
        {"yes 1 | " EACH "-e '1+' | head -n 2", "2\n2\n"},
        {"yes x | " EACH "-e '' 2> /dev/null | head -n 1", "\n"},
        {"printf '1\\n2\\n3\\n' > in; { " EACH "-e d --max-steps 1; cat; } < in", "1 1\n3\n", 0,
         "input line 2: step limit"},
        {"printf '1\\nx\\n2\\n' | " EACH "-e '' 2>&1 | cut -c 1-27",
         "1\n\nesorun: error: input line 2\n  values look like 7 -2.5 1\n2\n"},
        {"echo 1 | " EACH "-", "", 0, "standard input holds the program"},
        {EACH "-e '' --input .", "", 4, "cannot read"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_tools_follow_all_the_lines)
{
    static const Script rows[] = {
        {EACH "-e 'd*' 3 4 --trace 2>&1 > /dev/null | tr -s ' '",
         "1 1:1 d stack={3 3}\n2 1:2 * stack={9} -- end of input line 1\n"
         "3 1:1 d stack={4 4}\n4 1:2 * stack={16} -- end of input line 2\n"},
        {EACH "-e 'd*' 3 4 5 --stats 2>&1 | grep steps", "steps: 6\n"},
        {EACH "-e 'd*' 3 4 5 --profile", "9\n16\n25\n", 0, "6 steps"},
        {EACH "-e ':a' 3 4 --dump-state=- | tail -n 1 | grep -c 'a=4'", "1\n"},
        {EACH "-e '+' --check < /dev/null; " EACH "-e '1 +' --minify", "1+\n"},
        {EACH "--repl", "", 2, "--each-line does not go with --repl"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_debugger_goes_from_line_to_line_and_back)
{
    static const Script rows[] = {
        {"printf 'break 1\\nc\\nc\\nq\\n' | " EACH "-e 'd*' 3 4 5 --debug", "9\n16\n", 0,
         "breakpoint 1, step 5 at 1:1"},
        {"printf '3\\nx\\n5\\n' > in; printf 'c\\nback 3\\np\\nc\\n' | " EACH
         "-e 'd*' --input in --debug",
         "9\n\n25\n", 1, "step 2 at 1:2"},
        {"printf 's\\ns\\nq\\n' | " EACH "-e 'd*' 3 4 5 --debug", "9\n", 0, "end of input line 1"},
    };
    EXPECT_SCRIPTS(rows);
}

/* Prints "same" if 100 lines compile some traces, and 1,000 lines compile no more. */
#define COUNT_TRACES(options)                                                                      \
    "for n in 100 1000; do yes 50 | head -n $n | esorun --each-line --show-traces " options        \
    " 2>&1 | grep '^traces: [1-9]' > $n; done; test -s 100 && cmp 100 1000 && echo same"

TEST(traces_are_kept_from_line_to_line)
{
    static const Script rows[] = {
        {COUNT_TRACES("-l 0815 --max-steps 5000000 -e '<:1:x|}:a:-#:e:=x<:1:x^:a:}:e:'"), "same\n"},
        {COUNT_TRACES("-l x7 -e '0fT3+`'"), "same\n"},
        {COUNT_TRACES("-l x7 -e '0fT3+` 0D'"), "same\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(suites_take_it_from_their_options_or_their_program)
{
    static const Script rows[] = {
        {"mkdir s; cd s; echo 'd*' > a.x7; echo --each-line > a.args; "
         "printf '# options: --each-line\\nd*' > b.x7; "
         "for t in a b; do printf '2\\n3\\n' > $t.in; printf '4\\n9\\n' > $t.out; done; "
         "esorun --test . | tail -n 1",
         "2 passed, 0 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(every_word_after_two_dashes_is_an_argument)
{
    static const Script rows[] = {
        {"echo > p.x7; esorun --each-line --read-text --print-text p.x7 -- p.x7 - --trace v1.7 --",
         "p.x7\n-\n--trace\nv1.7\n--\n"},
        {"esorun --read-text --print-text -- p.x7 p.x7", "p.x7\n"},
        {"esorun p.x7 v1.7 -- a", "", 2, "put -- before it"},
        {"echo '?' > q.x7; esorun --check p.x7 -- q.x7", "", 2, "q.x7:1:1"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_result_comes_before_the_wait_for_the_next_line),
        cmocka_unit_test(a_signal_or_a_timeout_ends_the_wait),
        cmocka_unit_test(it_is_a_filter_like_any_other),
        cmocka_unit_test(the_tools_follow_all_the_lines),
        cmocka_unit_test(the_debugger_goes_from_line_to_line_and_back),
        cmocka_unit_test(traces_are_kept_from_line_to_line),
        cmocka_unit_test(suites_take_it_from_their_options_or_their_program),
        cmocka_unit_test(every_word_after_two_dashes_is_an_argument),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
