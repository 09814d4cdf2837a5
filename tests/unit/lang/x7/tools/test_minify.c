#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

#define MINIFIED .options = "--minify"

TEST(blanks_stay_only_between_numbers)
{
    static const Expectation rows[] = {
        {" 1  2 +\t3 * \n\n", "1 2+3*\n", MINIFIED},
        {"0 1 0 2", "01 02\n", MINIFIED},
        {"d\n;1 5 :a 6", "d\n;1 5:a6\n", MINIFIED},
        /* A push that repeats the last is a copy. */
        {"100 100 100 :a ;a ;a", "100dd:a;ad\n", MINIFIED},
        {"", "\n", MINIFIED},
        {"1 é", "", STATUS_USAGE, ":1:3: error: unknown instruction", MINIFIED},
    };
    EXPECT_ALL("x7", rows);
}

TEST(blocks_end_with_the_least_punctuation)
{
    static const Expectation rows[] = {
        {"{1} 2T 3T d``", "1 2T3Td\n", MINIFIED},
        {"qqq1```2", "qqq1}2\n", MINIFIED},
        {"q1}2", "q1`2\n", MINIFIED},
        {"q{qq1}2", "qqq1``2\n", MINIFIED},
        {"qqqq1```2", "q{qqq1}2\n", MINIFIED},
        {"eqq1``}2`", "eqq1}2\n", MINIFIED},
        {"e{qqq1}2}", "e{qqq1}2}\n", MINIFIED},
        {"e1`2", "e1}2\n", 0, "warning", MINIFIED},
    };
    EXPECT_ALL("x7", rows);
}

TEST(what_cannot_run_is_dropped)
{
    static const Expectation rows[] = {
        {"1\n2\n\n;2", "2\n;1\n", MINIFIED},
        {";1\n;1;2\n7", "7\n", MINIFIED},
        {"1\n{}", "\n", MINIFIED},
        {"1\ne r ;1 q2` } 3 r 4", "er}3r\n", MINIFIED},
        {"1 0T e2}3` 4` 5", "1 5\n", MINIFIED},
        {"10T2", "10T2\n", MINIFIED},
    };
    EXPECT_ALL("x7", rows);
}

TEST(lines_and_variables_get_short_names)
{
    static const Expectation rows[] = {
        {"1:é 2:a 3:  4:𝄞 ;é;a; ;𝄞", "1:c2:a3:d4:b;c;a;d;b\n", MINIFIED},
        {"1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n;1;2;3;4;5;6;7;8;9;10;10;11",
         "10\n1\n2\n3\n4\n5\n6\n7\n8\n9\n;2;3;4;5;6;7;8;9;10;1;1;11\n", MINIFIED},
    };
    EXPECT_ALL("x7", rows);
}

static const char *minify(const char *source, const char *options)
{
    static Outcome outcome;
    trial_run_with(&(Trial){options, source}, "--minify", &outcome);
    return outcome.status == STATUS_OK ? outcome.out : NULL;
}

/* Returns false if the original reaches a limit, which tells nothing. */
static bool expect_same_run(const char *source, const char *minified, const char *options,
                            const char *input)
{
    static Outcome before, after;
    trial_run(&(Trial){options, source, input}, &before);
    if (before.status == STATUS_LIMIT)
        return false;
    trial_run(&(Trial){options, minified, input}, &after);
    if (before.status != after.status || strcmp(before.out, after.out) != 0)
        fail_msg("%s\nis minified to\n%s", source, minified);
    return true;
}

TEST(variables_stay_apart_when_short_names_run_out)
{
    static char source[4096];
    size_t length = 0;
    for (int i = 0; i < 200; i++) {
        length += (size_t)snprintf(source + length, 8, i < 100 ? "%d:" : ";", i);
        length += utf8_encode(0x400 + i % 100, (uint8_t *)source + length);
    }
    assert_true(expect_same_run(source, minify(source, "-l x7"), "-l x7", NULL));
}

TEST(braces_never_take_a_program_past_the_limit_on_nesting)
{
    static char source[10008];
    memset(source, 'q', 10000);
    memcpy(source + 10000, "1```2", sizeof "1```2");
    assert_true(expect_same_run(source, minify(source, "-l x7"), "-l x7", NULL));
}

TEST(random_programs_do_the_same_and_are_no_longer)
{
    static const char *const pieces[] = {
        "0",  "1", "2 ", "3 ", "2 ", " ", "\n", ";1", ";2 ", ";3 ", ":é",  ";é", ":a", ";a", ": ",
        "; ", "d", "f",  "p",  "+",  "<", "&",  "i",  ".",   "r",   "R",   "u",  "2T", "0T", "q",
        "q",  "s", "e",  "l",  "_",  "m", "!",  "M",  "`",   "`",   "```", "}",  "}",  "{",  "qqq",
    };
    static const char *const options[] = {
        "-l x7 --read-stack --max-steps 2000 --max-output 9000",
        "-l x7 --read-stack --max-steps 2000 --max-output 9000 --dialect original",
    };
    static const char *const inputs[] = {"", "1 2 3 4", "[1,2] 3&4 -5"};
    Random random = {13};
    size_t compared = 0;
    for (size_t round = 0; round < 2000; round++) {
        char source[256];
        random_join(&random, pieces, COUNT_OF(pieces), 1 + random_below(&random, 24), source,
                    sizeof source);
        const char *minified = minify(source, options[round % 2]);
        if (!minified)
            continue;
        assert_in_range(strlen(minified), 1, strlen(source) + strlen("\n"));
        for (size_t i = 0; i < COUNT_OF(inputs); i++)
            compared += expect_same_run(source, minified, options[round % 2], inputs[i]);
    }
    assert_in_range(compared, 2000, 6000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blanks_stay_only_between_numbers),
        cmocka_unit_test(blocks_end_with_the_least_punctuation),
        cmocka_unit_test(what_cannot_run_is_dropped),
        cmocka_unit_test(lines_and_variables_get_short_names),
        cmocka_unit_test(variables_stay_apart_when_short_names_run_out),
        cmocka_unit_test(braces_never_take_a_program_past_the_limit_on_nesting),
        cmocka_unit_test(random_programs_do_the_same_and_are_no_longer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
