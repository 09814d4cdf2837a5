#include "support/child.h"
#include "support/fixture.h"
#include "tools/suite/suite.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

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
         "ok   ./a.x7\nok   ./c.78\nok   ./d.7\nok   ./e._\nok   ./in/b.0815\n"
         "1 program had no .out\n5 passed, 0 failed\n"},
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
        MALFORMED("m9", "args", "--repl", "a test cannot have --repl"),
        MALFORMED("m10", "args", "--update", "a test cannot have --update"),
        MALFORMED("m11", "args", "--doc", "a test cannot have --doc"),
    };
    EXPECT_SCRIPTS(rows);
}

TEST(only_a_file_that_is_not_there_counts_as_missing)
{
    static const Script rows[] = {
        {IN("dangling") "echo 2 > b.x7; ln -s gone b.out; ln -s gone other; esorun --test .",
         "ok   ./a.x7\nFAIL ./b.x7\n     cannot read ./b.out: it is a link that leads nowhere\n"
         "1 passed, 1 failed\n",
         1},
        {IN("looping") "ln -s a.status a.status; esorun --test . | grep -c 'read ./a.status'",
         "1\n"},
        {IN("no-program") "ln -s gone b.x7; : > b.out; esorun --test . | tail -n 1",
         "1 passed, 1 failed\n"},
        {IN("side-files") "printf '\\0\\5' | tee ._a.x7 > ._a.out; esorun --test .",
         "ok   ./a.x7\n1 passed, 0 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

/* A host whose folder can be listed, though nothing in it can be examined. Permissions would do the
 * same, but not to root. */
static PathFacts examine_nothing(const char *path)
{
    return strcmp(path, "locked") == 0 ? (PathFacts){PATH_FOLDER}
                                       : (PathFacts){PATH_UNKNOWN, EACCES};
}

static Words list_one_name(Run *run, const char *path)
{
    (void)path;
    Words names = {0};
    words_add(&run->heap, &names, "inner");
    return names;
}

static void search_locked_folder(void *run)
{
    SuiteHost host = {examine_nothing, list_one_name};
    const char *path = "locked";
    suite_run(run, &host, &(Words){&path, 1}, (SuiteOptions){0});
}

TEST(a_folder_that_cannot_be_searched_is_an_error)
{
    assert_stops(fresh_run(), search_locked_folder, STATUS_USAGE,
                 "cannot tell whether locked/inner holds tests");
}

#define UPDATE "esorun --test --update "

TEST(an_update_writes_what_each_test_now_does)
{
    static const Script rows[] = {
        {IN("changed") "echo 300i > b.x7; : > b.out; echo x > b.status; echo 2 > c.x7;" UPDATE
                       ".; esorun --test . | tail -n 1; echo *",
         "ok   ./a.x7\nok   ./b.x7\n     updated: 1092 bytes of output, and status 0\n"
         "1 updated\n1 program had no .out\n2 passed, 0 failed\n"
         "2 passed, 0 failed\na.out a.x7 b.out b.x7 c.x7\n"},
        {IN("made") "echo o > b.78; echo --max-output 1 > b.args;" UPDATE
                    "b.78; cat b.out b.status",
         "ok   b.78\n     new: 1 byte of output, and status 3\n"
         "     esorun: error: output limit of 1 bytes reached; --max-output raises it\n"
         "1 updated\n1 passed, 0 failed\n03\n"},
        {IN("silent") "echo fuck > b.78;" UPDATE "b.78 > /dev/null; cat b.out", ""},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_update_keeps_no_accident_and_writes_through_no_link)
{
    static const Script rows[] = {
        {IN("timed-out") "echo W > a.x7;" UPDATE
                         "--timeout 0.1 . | grep -c 'it timed out'; cat a.out",
         "1\n1\n"},
        {IN("no-input") "echo --input gone > a.args;" UPDATE ". | tail -n 1; cat a.out",
         "0 passed, 1 failed\n1\n"},
        {IN("linked") "echo kept > t; ln -sf t a.out;" UPDATE ".; cat t",
         "FAIL ./a.x7\n     not updated: ./a.out is a link, and nothing is written through one\n"
         "0 updated\n0 passed, 1 failed\nkept\n"},
        {IN("linked-status") "echo r > a.x7; echo 0 > t; ln -s t a.status;" UPDATE
                             ". > /dev/null; cat t a.out",
         "0\n1\n"},
        {IN("hard-link") "echo kept > t; ln -f t a.out;" UPDATE ". > /dev/null; cat t a.out",
         "kept\n1\n"},
        {IN("namesakes") "echo ao fu > a.78; echo 5 > a.b.x7; : > a.b.out;" UPDATE
                         ". | tail -n 4; cat a.out",
         "FAIL ./a.x7\n"
         "     not updated: ./a.78 shares its files, and has another result; rename one\n"
         "2 updated\n2 passed, 1 failed\n14"},
        {"esorun --update a.x7", "", 2, "--update goes only with --test"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(tap_numbers_the_tests_and_puts_all_else_in_comments)
{
    static const Script rows[] = {
        {IN("tap") "echo 2 > 'b # TODO.x7'; echo 3 > 'b # TODO.out'; : > c.7; esorun --test --tap "
                   ".",
         "1..2\nok 1 - ./a.x7\nnot ok 2 - ./b \\# TODO.x7\n"
         "#    the output differs at byte 1, on line 1\n#    expected: '3\\n'\n"
         "#    got:      '2\\n'\n# 1 program had no .out\n# 1 passed, 1 failed\n",
         1},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(finding_no_test_is_wrong_usage)
{
    static const Script rows[] = {
        {"mkdir empty; esorun --test empty", "", 2, "found no test"},
        {"mkdir new; echo 1 > new/a.x7; esorun --test new", "", 2, "esorun --test --update FILE"},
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
        cmocka_unit_test(only_a_file_that_is_not_there_counts_as_missing),
        cmocka_unit_test(a_folder_that_cannot_be_searched_is_an_error),
        cmocka_unit_test(an_update_writes_what_each_test_now_does),
        cmocka_unit_test(an_update_keeps_no_accident_and_writes_through_no_link),
        cmocka_unit_test(tap_numbers_the_tests_and_puts_all_else_in_comments),
        cmocka_unit_test(finding_no_test_is_wrong_usage),
        cmocka_unit_test(a_signal_ends_the_whole_suite),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
