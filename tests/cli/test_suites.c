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
         "./in/stray.out has no program\n1 program had no .out\n5 passed, 0 failed\n"},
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
         "FAIL ./0.x7\n     the output differs at byte 33, on line 1 (- expected, + got)\n"
         "     -[0,1,2,3,4,5,6,7,8,9,10,11,12,13]\n     +[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14]\n"
         "ok   ./a.x7\n1 passed, 1 failed\n",
         1},
        {IN("loops") "echo W > 0.x7; : > 0.out; echo --timeout 0.1 > 0.args; esorun --test .",
         "FAIL ./0.x7\n     the status is 3, not 0\n"
         "     esorun: error: time limit of 0.1 s reached; --timeout raises it\n"
         "ok   ./a.x7\n1 passed, 1 failed\n",
         1},
        {IN("floods") "echo o > 0.78; printf 0 > 0.out; esorun --test . | tail -n 3",
         "     it was stopped after 4098 bytes\nok   ./a.x7\n1 passed, 1 failed\n"},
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

/* A 0815 program that doubles the number on its input. */
#define DOUBLE "echo '|x<:2:*%' > p.0815;"

TEST(a_program_may_have_many_cases)
{
    static const Script rows[] = {
        {IN("cases") DOUBLE "echo 1 > p.in; printf 2 > p.out; echo 4 > p.b.in; printf 8 > p.b.out;"
                            "echo 2 > p.1.5.in; printf 5 > p.1.5.out; echo 3 > p.later.in;"
                            "cd ..; esorun --test cases/p.0815 | grep -v '^ '",
         "ok   cases/p.0815\nFAIL cases/p.0815 (p.1.5.out)\nok   cases/p.0815 (p.b.out)\n"
         "cases/p.later.in is not yet a case; --update makes it one\n2 passed, 1 failed\n"},
        /* A case has its own .args or else its program's, but never the program's .in or .status.
         */
        {IN("own") "rm a.*; echo 1+ > p.x7; echo --read-stack > p.args; echo 9 > p.in;"
                   "echo 3 > p.status; echo 1 > p.a.in; echo 2 > p.a.out; echo 5 > p.b.args;"
                   "echo 6 > p.b.out; : > p.c.out; echo 1 > p.c.status; esorun --test .",
         "ok   ./p.x7 (p.a.out)\nok   ./p.x7 (p.b.out)\nok   ./p.x7 (p.c.out)\n"
         "3 passed, 0 failed\n"},
        {IN("own-input") DOUBLE "echo 1 > one; echo --input one > p.args; printf 2 > p.out;"
                                "echo 4 > p.b.in; printf 8 > p.b.out; esorun --test p.0815",
         "ok   p.0815\nok   p.0815 (p.b.out)\n2 passed, 0 failed\n"},
        {IN("lines") "echo 1+ > p.x7; echo --each-line > p.args; printf '1\\n2\\n' > p.a.in;"
                     "printf '2\\n3\\n' > p.a.out; : > p.b.out; esorun --test p.x7 | tail -n 1",
         "2 passed, 0 failed\n"},
        /* The program with the longest name has the file, whatever its language. */
        {IN("longest") "echo fuck > a.b.78; : > a.b.out; : > a.b.c.out; esorun --test a.*",
         "ok   a.b.78\nok   a.b.78 (a.b.c.out)\nok   a.x7\n3 passed, 0 failed\n"},
        {IN("strays") ": > ab.out > b.c.out; mkdir d.out; echo 2 > e.x7; echo 2 > e.out;"
                      "esorun --test a.x7 *.out",
         "ok   a.x7\nab.out has no program\nb.c.out has no program\n1 passed, 0 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

/* Runs a suite in the folder `in`, beside a file that it must not read. */
#define TRESPASS(folder, setup, message)                                                           \
    {                                                                                              \
        "mkdir " folder "; cd " folder "; mkdir in in2; echo 123 | tee secret > in2/secret;"       \
        "echo '|~%' > in/a.0815; : > in/a.out;" setup "; esorun --test in > report;"               \
        "esorun --test --update in/a.0815 >> report; grep -c '" message "' report;"                \
        "grep -r 123 report in",                                                                   \
            "2\n", 1                                                                               \
    }
#define OUTSIDE "outside the suite.s folder"

TEST(a_suite_reads_nothing_outside_its_folder)
{
    static const Script rows[] = {
        TRESPASS("t1", "echo --input secret > in/a.args", OUTSIDE),
        TRESPASS("t2", "echo --input=in/../secret > in/a.args", OUTSIDE),
        TRESPASS("t3", "echo \"--input '$PWD/secret'\" > in/a.args", OUTSIDE),
        TRESPASS("t0", "echo --input /$PWD/in/nothing > in/a.args", OUTSIDE),
        TRESPASS("t4", "echo --input in2/secret > in/a.args", OUTSIDE),
        TRESPASS("t5", "ln -s .. in/up; echo --input in/up/secret > in/a.args", OUTSIDE),
        TRESPASS("t6", "echo --input /dev/stdin > in/a.args", OUTSIDE),
        TRESPASS("t7", "ln -s ../secret in/a.in", OUTSIDE),
        TRESPASS("t8", "ln -sf ../secret in/a.out", OUTSIDE),
        TRESPASS("t9", "ln -s ../secret in/a.args", OUTSIDE),
        TRESPASS("t10", "ln -s ../secret in/a.status", OUTSIDE),
        TRESPASS("t11", "ln -sf ../secret in/a.0815", OUTSIDE),
        TRESPASS("t12", "mv in/a.out in/a.b.out; ln -s ../secret in/a.args", OUTSIDE),
        TRESPASS("t13", "mkfifo in/a.in", "not a plain file"),
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_suite_may_share_files_within_its_folder)
{
    static const Script rows[] = {
        {IN("shares") "mkdir s; cd s; echo 2 > ../two;" DOUBLE
                      "ln -s ../two p.in; printf 4 > p.out;"
                      "echo --input two > p.b.args; ln -s p.out p.b.out; : > p.c.out;"
                      "echo --input /dev/null > p.c.args; cd ..; ln -s shares ../linked;"
                      "esorun --test . ../linked | tail -n 1",
         "8 passed, 0 failed\n"},
        {IN("given") DOUBLE
         "printf 4 > p.out; echo 2 > ../far; esorun --test p.0815 --input ../far",
         "ok   p.0815\n1 passed, 0 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(tap_numbers_the_tests_and_puts_all_else_in_comments)
{
    static const Script rows[] = {
        {IN("tap") "echo 2 > 'b # TODO.x7'; echo 3 > 'b # TODO.out'; : > c.7 > d.out; esorun "
                   "--test --tap "
                   ".",
         "1..2\nok 1 - ./a.x7\nnot ok 2 - ./b \\# TODO.x7\n"
         "#    the output differs at byte 1, on line 1 (- expected, + got)\n#    -3\n#    +2\n"
         "# ./d.out has no program\n# 1 program had no .out\n# 1 passed, 1 failed\n",
         1},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(finding_no_test_is_wrong_usage)
{
    static const Script rows[] = {
        {"mkdir empty; esorun --test empty", "", 2, "found no test"},
        {"mkdir new; echo 1 > new/a.x7; esorun --test new", "", 2, "esorun --test --update FILE"},
        {"mkdir lost; : > lost/a.out; esorun --test lost", "", 2, "lost/a.out has no program"},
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
        cmocka_unit_test(a_program_may_have_many_cases),
        cmocka_unit_test(a_suite_reads_nothing_outside_its_folder),
        cmocka_unit_test(a_suite_may_share_files_within_its_folder),
        cmocka_unit_test(tap_numbers_the_tests_and_puts_all_else_in_comments),
        cmocka_unit_test(finding_no_test_is_wrong_usage),
        cmocka_unit_test(a_signal_ends_the_whole_suite),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
