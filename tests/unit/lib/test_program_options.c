/* The options that a program's file names: on its options lines, and on its #! line. */
#include "support/expect.h"

#include <stdio.h>

#define LINE "# options: "
#define SCRIPT "#!/usr/bin/env -S esorun "

TEST(an_options_line_shapes_the_run)
{
    static const Expectation x7[] = {
        {LINE "--read-text --print-text\n2+", "cd", .input = "ab"},
        {"# Two lines.\n\n" LINE "--each-line # why\n" LINE "\t--print-text\n", "A\nB\n",
         .input = "65\n66"},
        {LINE "--read-stack --read-stack\n+", "3\n", .input = "1 2"},
        {LINE "--read-text\nc", "3\n", .options = "12"},
        {LINE "\n1", "1\n"},
        {"```\n#!esorun\n" LINE "--print-text\n65\n```", "A"},
    };
    EXPECT_ALL("x7", x7);
    static const Expectation seven[] = {
        {LINE "--each-line\n13 1716 1177023663 117723663 772663", "6\n20\n", .input = "2 3\n4 5"},
    };
    EXPECT_ALL("7", seven);
}

/* The original dialect of 7 stops reading numbers at a comma. */
#define MULTIPLY_7 "\n13 1716 1177023663 117723663 772663"

TEST(the_command_line_comes_first)
{
    static const Expectation x7[] = {
        {LINE "--read-text\n", "12\n", .input = "12", .options = "--read-stack"},
        {LINE "--read-stack\n", "[49,50]\n", .input = "12", .options = "--read-text"},
        {LINE "--read-text --print-text\n", "A", .input = "65", .options = "--read-stack"},
    };
    EXPECT_ALL("x7", x7);
    static const Expectation seven[] = {
        {LINE "--dialect original" MULTIPLY_7, "0\n", STATUS_OK, "not a number", "2,3"},
        {LINE "--dialect=original" MULTIPLY_7, "6\n", STATUS_OK, NULL, "2,3", "--dialect spec"},
        {LINE "--dialect spec" MULTIPLY_7, "0\n", STATUS_OK, "not a number", "2,3",
         "--dialect original"},
    };
    EXPECT_ALL("7", seven);
}

TEST(an_options_line_lifts_no_limit_and_starts_no_tool)
{
    static const char *const options[] = {
        "--max-steps=none",
        "--timeout=none",
        "--max-memory=none",
        "--max-output=none",
        "--input=a",
        "--dump-state=a",
        "--dump-state",
        "--check",
        "--minify",
        "--generate",
        "--no-optimize",
        "--debug",
        "--test",
        "--lang=7",
        "--pack",
        "--source-format=text",
        "--eof=zero",
        "-e",
        "--",
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        char source[100], message[100];
        snprintf(source, sizeof source, LINE "%s\n1", options[i]);
        snprintf(message, sizeof message, ":1:12: error: an options line cannot hold '%s'",
                 options[i]);
        const Expectation rows[] = {{source, "", STATUS_USAGE, message}};
        EXPECT_ALL("x7", rows);
        EXPECT_ALL("7", rows);
        EXPECT_ALL("78", rows);
    }
}

TEST(a_mistake_on_an_options_line_has_a_place_and_a_cure)
{
    static const Expectation x7[] = {
        {LINE "--timeout 9", "", STATUS_USAGE, "give it on the command line"},
        {LINE "--timeout 9", "", STATUS_USAGE, "only: --each-line --dialect --read-stack"},
        {LINE "--read-txt", "", STATUS_USAGE, "did you mean '--read-text'?"},
        {LINE "each-line", "", STATUS_USAGE, "did you mean '--each-line'?"},
        {LINE "--each-line as awk does", "", STATUS_USAGE, "put a # before it"},
        {LINE "--each-line=1", "", STATUS_USAGE, "1:12: error: --each-line takes no value"},
        {LINE "--dialect", "", STATUS_USAGE, "1:12: error: --dialect needs a value"},
        {"#\n" LINE "--dialect old", "", STATUS_USAGE, "2:22: error: unknown value 'old'"},
        {LINE "--dialect old", "", STATUS_USAGE, "spec, original", .options = "--dialect spec"},
        {LINE "--read-text\n" LINE "--read-stack", "", STATUS_USAGE,
         "2:12: error: --read-text and --read-stack both"},
    };
    EXPECT_ALL("x7", x7);
    static const Expectation seventy_eight[] = {
        {LINE "--dialect spec\naofu", "", STATUS_USAGE, "only the default dialect"},
        {LINE "--each-line\naofu", "", STATUS_USAGE, "78 has no option that may stand there"},
    };
    EXPECT_ALL("78", seventy_eight);
}

TEST(minify_names_the_options_that_its_result_needs)
{
    static const Expectation rows[] = {
        {LINE "--each-line\n" LINE "--read-text\nc", "c\n", STATUS_OK,
         "run it with --each-line --read-text", .options = "--minify"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_script_line_is_not_obeyed_but_what_the_run_lacks_is_named)
{
    static const Expectation x7[] = {
        {SCRIPT "-l x7 --timeout 5 --each-line --print-text\n65", "65\n", STATUS_OK,
         "this run lacks: --each-line --print-text\n"},
        {"```\n" SCRIPT "--read-text --print-text\n65\n```", "A", STATUS_OK, "lacks: --read-text\n",
         .options = "--print-text"},
        {SCRIPT "--print-text\n65", "A", .options = "--print-text"},
        {SCRIPT "--print-text\n" LINE "--print-text\n65", "A"},
        {SCRIPT "--read-text\n65", "65\n", .options = "--read-stack"},
        {SCRIPT "--timeout 5 --dialect spec --unknown\n65", "65\n"},
        {SCRIPT "--each-line --print-text\n65", "", .options = "--check"},
        {SCRIPT "--print-text\n6 5", SCRIPT "--print-text\n6 5\n", .options = "--minify"},
        {SCRIPT "--dialect=original\n65", "", STATUS_OK, "lacks: --dialect original",
         .options = "--check"},
    };
    EXPECT_ALL("x7", x7);
    static const Expectation o815[] = {
        {SCRIPT "--eof zero --raw-io --emit-c\n%", "0", STATUS_OK, "lacks: --eof zero --raw-io\n"},
        {SCRIPT "--eof zero\n%", "0", .options = "--eof stop"},
        {SCRIPT "--eof stop\n%", "0"},
    };
    EXPECT_ALL("0815", o815);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_options_line_shapes_the_run),
        cmocka_unit_test(the_command_line_comes_first),
        cmocka_unit_test(an_options_line_lifts_no_limit_and_starts_no_tool),
        cmocka_unit_test(a_mistake_on_an_options_line_has_a_place_and_a_cure),
        cmocka_unit_test(minify_names_the_options_that_its_result_needs),
        cmocka_unit_test(a_script_line_is_not_obeyed_but_what_the_run_lacks_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
