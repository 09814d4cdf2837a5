/* --test --update. */
#include "support/child.h"

/* Starts a command in a new folder, with a passing test a.x7 in it. */
#define IN(folder) "mkdir " folder "; cd " folder "; echo 1 > a.x7; echo 1 > a.out; "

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
        {"esorun --update a.x7", "", 2, "--update goes only with --test"},
    };
    EXPECT_SCRIPTS(rows);
}

#define QUIET " > /dev/null;"
#define PASSES "esorun --test . | tail -n 1"

TEST(programs_that_share_files_must_agree_before_those_change)
{
    static const Script rows[] = {
        {IN("named") "echo ao fu > a.78;" UPDATE "a.78; cat a.out",
         "FAIL a.78\n     not updated: a.x7 shares its files, and has another result; rename one\n"
         "0 updated\n0 passed, 1 failed\n1\n"},
        {IN("folder") "echo ao fu > a.78;" UPDATE "." QUIET UPDATE "-l 78 ." QUIET "cat a.out",
         "1\n"},
        {IN("case") "echo ao fu > a.78; mv a.out a.b.out;" UPDATE "a.78" QUIET "cat a.*out", "1\n"},
        {IN("status") "echo r > a.x7; echo fuck > a.78; : > a.out;" UPDATE "a.x7" QUIET "echo *",
         "a.78 a.out a.x7\n"},
        {IN("option") ": > a.x7 > a.78 > a.out;" UPDATE "--print-text a.x7" QUIET "echo *",
         "a.78 a.out a.x7\n"},
        {IN("agreed") "rm a.x7; echo ao fu > a.78; echo '<:14:~%' > a.0815;" UPDATE "a.78" QUIET
                      "cat a.out;" PASSES,
         "142 passed, 0 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

#define REFUSED(tool)                                                                              \
    {                                                                                              \
        IN("tool" tool)                                                                            \
        UPDATE tool " .; echo $?; cat a.out", "2\n1\n", 0, "--update does not go with " tool       \
    }

TEST(an_update_does_not_record_what_a_tool_writes_unless_the_test_asks)
{
    static const Script rows[] = {
        REFUSED("--minify"),
        REFUSED("--check"),
        REFUSED("--explain"),
        REFUSED("--pack"),
        REFUSED("--unpack"),
        REFUSED("--emit-c"),
        {IN("asked") "echo '1 2 +' > a.x7; echo --minify > a.args;" UPDATE "." QUIET "cat a.out",
         "1 2+\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_update_keeps_the_options_that_shape_the_result)
{
    static const Script rows[] = {
        {IN("text") "echo 65 > p.x7;" UPDATE "--print-text p.x7;" UPDATE "--print-text p.x7;"
                    "cat p.args;" PASSES,
         "ok   p.x7\n     new: 1 byte of output, and status 0\n     kept --print-text in p.args\n"
         "1 updated\n1 passed, 0 failed\nok   p.x7\n0 updated\n1 passed, 0 failed\n"
         "--print-text\n2 passed, 0 failed\n"},
        {IN("added") "printf '%s' '--dialect spec -- 5' > a.args;" UPDATE
                     "--dialect original --dump-state=- ." QUIET "cat a.args;" PASSES,
         "--dump-state=-\n--dialect spec -- 5\n1 passed, 0 failed\n"},
        {IN("lines") "echo 1+ > p.x7; printf '1\\n[]\\n2\\n' > p.a.in;" UPDATE
                     "--each-line p.x7" QUIET "cat p.args p.a.out;" PASSES,
         "--each-line\n2\n[]\n3\n2 passed, 0 failed\n"},
        /* A limit is kept only where it was reached. */
        {IN("limit") "echo o > b.78;" UPDATE "a.x7 b.78 --max-steps 9 --max-output 1K --timeout 99 "
                     "--max-memory 9M --no-optimize --stats" QUIET "echo *; cat b.args;" PASSES,
         "a.out a.x7 b.78 b.args b.out b.status\n--max-steps=9\n2 passed, 0 failed\n"},
        {IN("input") "echo 4 > ../four;" UPDATE "--read-stack --input ../four ." QUIET
                     "cat a.in;" PASSES,
         "4\n1 passed, 0 failed\n"},
        {IN("piped") "echo 4 |" UPDATE "--read-stack --input /dev/stdin . | grep -c again; echo *",
         "1\na.out a.x7\n"},
        {IN("linked-args") ": > t; ln -s t a.args;" UPDATE "--print-text ." QUIET "cat t a.out",
         "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_update_makes_a_case_of_an_input_whose_program_is_a_test_or_is_named)
{
    static const Script rows[] = {
        {IN("tested") "echo --read-stack > a.args; echo 7 > a.b.in; echo 1 > p.x7; : > "
                      "p.b.in;" UPDATE "." QUIET "echo *.out; cat a.b.out",
         "a.b.out a.out\n7 1\n"},
        {IN("filter") "echo 1+ > p.x7; echo 1 > p.b.in; : > p.c.in;" UPDATE
                      "--read-stack p.x7" QUIET "echo p.*;" PASSES,
         "p.args p.b.in p.b.out p.c.in p.c.out p.c.status p.x7\n3 passed, 0 failed\n"},
        {IN("both") "echo 1 > p.x7; : > p.in > p.b.in;" UPDATE "p.x7" QUIET "echo p*.out",
         "p.b.out p.out\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_tests_own_way_to_read_its_input_overrules_the_command_line)
{
    static const Script rows[] = {
        {IN("rivals") "echo 7 > a.in; echo --read-stack > a.args;" UPDATE
                      "--read-text --dialect spec ." QUIET
                      "cat a.out a.args; esorun --test --read-text . | tail -n 1",
         "7 1\n--dialect=spec\n--read-stack\n1 passed, 0 failed\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_update_shows_the_warnings_of_the_run_that_it_records)
{
    static const Script rows[] = {
        {IN("warned") "printf '#!/usr/bin/env -S esorun --print-text\\n65' > a.x7;" UPDATE
                      ". | grep -c 'this run lacks: --print-text'",
         "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_update_writes_what_each_test_now_does),
        cmocka_unit_test(an_update_keeps_no_accident_and_writes_through_no_link),
        cmocka_unit_test(programs_that_share_files_must_agree_before_those_change),
        cmocka_unit_test(an_update_does_not_record_what_a_tool_writes_unless_the_test_asks),
        cmocka_unit_test(an_update_keeps_the_options_that_shape_the_result),
        cmocka_unit_test(an_update_makes_a_case_of_an_input_whose_program_is_a_test_or_is_named),
        cmocka_unit_test(a_tests_own_way_to_read_its_input_overrules_the_command_line),
        cmocka_unit_test(an_update_shows_the_warnings_of_the_run_that_it_records),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
