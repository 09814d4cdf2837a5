#include "support/child.h"

#include <signal.h>

/* Starts a command in a new folder, with a passing test a.x7 in it. */
#define IN(folder) "mkdir " folder "; cd " folder "; echo 1 > a.x7; echo 1 > a.out; "

TEST(tests_are_found_and_run_in_order)
{
    static const Script rows[] = {
        {IN("found") "mkdir in; ln -s .. in/loop; echo 2 > in/no-output.x7; echo > in/stray.out;"
                     "echo '|~%/' > in/b.0815; echo 2a > in/b.in; printf 2A > in/b.out;"
                     "printf '1\\r\\n' > in/b.status;"
                     "echo o > c.78; printf 000 > c.out; echo 3 > c.status;"
                     "printf '\\357\\273\\277--max-output \"3\"\\n --dialect=spec' > c.args;"
                     "echo 12323 > d.7; printf 12323 > d.out;"
                     "echo %a > e._; echo % > e.out; echo --dump-state=- > e.args;"
                     "esorun --test ./",
         "ok   ./a.x7\nok   ./c.78\nok   ./d.7\nok   ./e._\nok   ./in/b.0815\n5 passed, 0 "
         "failed\n"},
        {IN("named") "echo fu > a.78; esorun --test a.x7; esorun --test -l x7 .",
         "ok   a.x7\n1 passed, 0 failed\nok   ./a.x7\n1 passed, 0 failed\n"},
        {IN("colour") "esorun --test . --color always | head -n 1",
         "\x1b[1;32mok   \x1b[0m./a.x7\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_failure_is_explained_and_stops_no_other_test)
{
    static const Script rows[] = {
        {IN("differs") "echo 15i > 0.x7; echo '[0,1,2,3,4,5,6,7,8,9,10,11,12,13]' > 0.out; esorun "
                       "--test .",
         "FAIL ./0.x7\n     the output differs at byte 33, on line 1\n"
         "     expected: ...',6,7,8,9,10,11,12,13]\\n'\n     got:      "
         "...',6,7,8,9,10,11,12,13,14]\\n'\n"
         "ok   ./a.x7\n1 passed, 1 failed\n",
         1},
        {IN("loops") "echo W > 0.x7; : > 0.out; echo --timeout 0.1 > 0.args; esorun --test .",
         "FAIL ./0.x7\n     the status is 3, not 0\n"
         "     esorun: error: time limit of 0.1 s reached; --timeout raises it\n"
         "ok   ./a.x7\n1 passed, 1 failed\n",
         1},
        {IN("floods") "echo o > 0.78; printf 0 > 0.out; esorun --test . | grep -v got:",
         "FAIL ./0.78\n     the output differs at byte 2, on line 1\n     expected: '0'\n"
         "ok   ./a.x7\n1 passed, 1 failed\n"},
        {IN("defaults") "esorun --test . --max-steps 0 | tail -n 1", "0 passed, 1 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

#define MALFORMED(folder, file, contents, message)                                                 \
    {                                                                                              \
        IN(folder)                                                                                 \
        "echo " contents " > a." file "; esorun --test a.x7",                                      \
            "FAIL a.x7\n     a." file ": " message "\n0 passed, 1 failed\n", 1                     \
    }

TEST(a_malformed_file_fails_its_test)
{
    static const Script rows[] = {
        MALFORMED("m1", "status", "one", "'one' is not an exit status from 0 to 4"),
        MALFORMED("m2", "status", "5", "'5' is not an exit status from 0 to 4"),
        MALFORMED("m3", "args", "--trcae", "unknown option '--trcae'; did you mean '--trace'?"),
        MALFORMED("m4", "args", "'\"a'", "a quote is not closed"),
        MALFORMED("m5", "args", "--debug", "a test cannot have --debug"),
        MALFORMED("m6", "args", "--dump-state=a.x7", "a test cannot have --dump-state=FILE"),
        MALFORMED("m7", "args", "b.x7", "only one program can run, and 'b.x7' is another"),
        MALFORMED("m8", "args", "--list", "a test cannot have an option that runs no program"),
    };
    EXPECT_SCRIPTS(rows);
}

TEST(finding_no_test_is_wrong_usage)
{
    static const Script rows[] = {
        {"mkdir empty; esorun --test empty", "", 2, "found no test"},
        {"esorun --test", "", 2, "found no test"},
        {"esorun --test missing", "", 2, "cannot read missing"},
        {"esorun --test . -e 1", "", 2, "--test does not go with --eval"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_signal_ends_the_whole_suite)
{
    const Child child = child_start(IN("signal") "echo W > b.x7; : > b.out; exec esorun --test .");
    await_text(child.out, "a.x7\n");
    kill(child.pid, SIGINT);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGINT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tests_are_found_and_run_in_order),
        cmocka_unit_test(a_failure_is_explained_and_stops_no_other_test),
        cmocka_unit_test(a_malformed_file_fails_its_test),
        cmocka_unit_test(finding_no_test_is_wrong_usage),
        cmocka_unit_test(a_signal_ends_the_whole_suite),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
