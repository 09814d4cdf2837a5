/* --check on x7, and the note that a program's input was not read. */
#include "support/expect.h"

#include <string.h>

#define CHECK .options = "--check"

TEST(a_line_that_no_call_reaches_is_named)
{
    static const Expectation rows[] = {
        {"1+\nd*\n3;1", "", STATUS_OK, "2:1: warning: this line never runs, as no ;2", CHECK},
        {" ;1\n3", "", STATUS_OK, "1:2: warning: this line never runs", CHECK},
        {"1\n;1\n3", "", STATUS_OK, "1:1: warning: this line never runs", CHECK},
        {"```\n1\n2\n```", "", STATUS_OK, "2:1: warning: this line never runs, as no ;1", CHECK},
        {"1\n;1 2\n;2\ne;3}5T;3", "", CHECK},
        {"\n \n1\n;3\n\n", "", CHECK},
        {"", "", CHECK},
        {"1\n2", "2\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_function_that_no_call_reaches_is_named)
{
    static const Expectation rows[] = {
        {"#\n(main) 1\n(late)\n2", "", STATUS_OK, "2:1: warning: 'main' never runs", CHECK},
        {"#\n(empty)\n(main) 1", "", STATUS_OK, "'empty' never runs", CHECK},
        {"#\n(a) ;(b)\n(b) ;(a)\n(main) 1", "", STATUS_OK, "3:1: warning: 'b' never runs", CHECK},
        {"#\n(a) ;(b)\n(b)\n\n(main)\n;(a) 1", "", CHECK},
        {"# One line.\n\n1 2+\n# The end.", "", CHECK},
    };
    EXPECT_ALL("x7", rows);
}

TEST(too_few_values_suggest_reading_only_if_nothing_was_read)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l x7", "1+"}, &outcome);
    assert_contains(outcome.err, "--read-stack takes it as values, and --read-text as text");

    static const Trial others[] = {
        {"-l x7", "1 0D"},          {"-l x7 --read-stack", "+"},
        {"-l x7 --read-text", "+"}, {"-l x7 --each-line", "+", "1"},
        {"-l x7 1", "+"},           {"-l x7", "# options: --read-stack\n+"},
    };
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        trial_run(&others[i], &outcome);
        assert_int_equal(outcome.status, STATUS_FAILED);
        assert_null(strstr(outcome.err, "was not read"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_that_no_call_reaches_is_named),
        cmocka_unit_test(a_function_that_no_call_reaches_is_named),
        cmocka_unit_test(too_few_values_suggest_reading_only_if_nothing_was_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
