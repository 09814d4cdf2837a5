#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>

TEST(registers_rotate_and_compute)
{
    static const Expectation rows[] = {
        {"<:1:~<:2:~<:3:~%~%~%", "312"},
        {"<:1:~<:2:~<:3:~=%=%", "21"},
        {"<:3:X<:A:+%-%*%", "D71E"},
        {"<:2:x<:-7:/%=%", "FFFFFFFFFFFFFFFDFFFFFFFFFFFFFFFF"},
        {"<:-1:x<:8000000000000000:/%=%", "80000000000000000"},
        {"<:7fffffffffffffff:x<:1:+%", "8000000000000000"},
        {"<:141:~$ café: <:42", "A"},
        {"<:41:~$<:0:x/", "A", STATUS_FAILED, "<eval>:1:13: error: division by zero"},
    };
    EXPECT_ALL("0815", rows);
}

#define THREE "<:1:~><:2:~><:3:~>"

TEST(the_queue_rolls_either_way)
{
    static const Expectation rows[] = {
        {THREE "{~%{~%{~%{~%", "1230"},
        {THREE "@{~%", "2"},
        {THREE "&{~%", "3"},
        {THREE "@::&:2:{~%", "3"},
        {THREE "@:-1:{~%", "3"},
        {THREE "&:8000000000000000:{~%", "3"},
        {THREE "?@&{~%", "0"},
        {THREE "&" THREE THREE THREE THREE THREE THREE "@:12:{~%@:3:{~%", "11"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(jumps_find_their_labels)
{
    static const Expectation rows[] = {
        {"#:a b\n:%}:a b\n:<:1:~%", "1"},
        {"#:a:}:a:%<:1:~^:b:}:a:%}:b:", "0"},
        {"%#:nowhere:%", "0"},
        {"<:41:< ^ #::}~$", "A"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(bad_numbers_are_syntax_errors)
{
    static const Expectation rows[] = {
        {"%\n<:4g:", "", STATUS_USAGE, ":2:4: error: 'g' is not a hexadecimal digit"},
        {"@:-:", "", STATUS_USAGE, "needs digits"},
        {"<:10000000000000000:", "", STATUS_USAGE, "64 bits"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(check_warns_and_does_not_run)
{
    static const Expectation rows[] = {
        {"%^:a:", "", 0, ":1:2: warning: missing label 'a'", .options = "--check"},
        {"}:a:}:a:", "", 0, ":1:5: warning: duplicate label 'a'", .options = "--check"},
        {"<", "", 0, "'<' has no parameter", .options = "--check"},
        {"}:a:@^:a:", "", .options = "--check"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(numbers_are_read_in_hexadecimal)
{
    static const Expectation rows[] = {
        {"|~%|~%|~%|~%", "1FFFFFFFFFFFFFFFF6B", .input = " 0x1f,-A\n+0Xb "},
        {"|~%!~$", "0x", .input = "0xg"},
        {"|~%", "FFFFFFFFFFFFFFFF", .input = "000ffffffffffffffff"},
        {"|", "", STATUS_FAILED, "'-z y' is not a hexadecimal number", "-z y\nmore"},
        {"|", "", STATUS_FAILED, "does not fit in 64 bits", "10000000000000000"},
    };
    EXPECT_ALL("0815", rows);
}

#define CAT "}:a:!~$<:1:~^:a:"

TEST(ends_of_input_and_of_lines_follow_the_options)
{
    static const Expectation rows[] = {
        {"<:5:!~%", ""},
        {"<:5:|~%", "0", .options = "--eof zero"},
        {"<:5:!~%", "FFFFFFFFFFFFFFFF", .options = "--eof minus-one"},
        {"<:5:!~%", "5", .options = "--eof keep"},
        {CAT, "abcde\nb\n\n\nc\n", .input = "abcde\r\nb\r\r\n\nc\n"},
        {CAT, "abcde\r\nb\r", .input = "abcde\r\nb\r", .options = "--raw-io"},
        {"<:d:~$<:a:~$$<:d:~$%<:a:~$", "\n\n\nD\n"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(the_optimiser_changes_nothing)
{
    static const char *const pieces[] = {
        "x",      "~",      "=",       "x",     "~",      "=",      "+",     "-",    "*",
        "/",      "<:1:",   "<:d:",    "<:a:",  "<:-1:",  "<:0:",   "<:3:x", ">",    ">",
        "{",      "{",      "@",       "&",     "@:3:",   "&:-2:",  "@:7f:", "?",    "%",
        "$",      "!",      "|",       "}:a:",  "}:b:",   "^:a:",   "#:a:",  "^:b:", "#:b:",
        "^:top:", "#:top:", ">>>>>>>", "<:1:+", "<:1:x-", "<:7:x/",
    };
    static const char *const settings[] = {"--eof zero", "--eof keep", "--raw-io",
                                           "--eof minus-one", "--eof zero --max-output 90"};
    Random random = {815};
    for (int round = 0; round < 4000; round++) {
        char body[400], source[500], options[100];
        random_join(&random, pieces, COUNT_OF(pieces), 1 + random_below(&random, 24), body,
                    sizeof body);
        snprintf(source, sizeof source, "<:9:~<:2:~}:top:%s^:top:#:top:}:a:}:b:%%~%%~%%", body);
        snprintf(options, sizeof options, "-l 0815 --max-steps %zu %s", random_below(&random, 3000),
                 settings[random_below(&random, COUNT_OF(settings))]);
        expect_same_unoptimized(
            &(Trial){options, source, "1 2\r\n3\r4\n\n5 6 7 8 9\r\na b c d\r\r\ne f"});
    }
}

TEST(a_long_loop_spans_traces_and_outgrows_their_memory)
{
    static const char *const pieces[] = {"x", "~", "=", "+", "-", "*", "<:7:", ">{", "@"};
    static char body[12000], source[12100];
    Random random = {5};
    random_join(&random, pieces, COUNT_OF(pieces), 3000, body, sizeof body);
    snprintf(source, sizeof source, "<:3:~>}:a:%s%%^:a:#:a:", body);
    expect_same_unoptimized(&(Trial){"-l 0815 --max-steps 50000", source});
    expect_same_unoptimized(&(Trial){"-l 0815 --max-steps 50000 --max-memory 120K", source});
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 0815", ">>>>>>>>>}:a:{x<:1:+>@^:a:"}, 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(registers_rotate_and_compute),
        cmocka_unit_test(the_queue_rolls_either_way),
        cmocka_unit_test(jumps_find_their_labels),
        cmocka_unit_test(bad_numbers_are_syntax_errors),
        cmocka_unit_test(check_warns_and_does_not_run),
        cmocka_unit_test(numbers_are_read_in_hexadecimal),
        cmocka_unit_test(ends_of_input_and_of_lines_follow_the_options),
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(a_long_loop_spans_traces_and_outgrows_their_memory),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
