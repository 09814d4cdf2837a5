#include "support/fixture.h"
#include "tools/suite/diff.h"

#include <stdio.h>
#include <string.h>

static const char *whole_diff(const char *expected, const char *actual)
{
    Run *run = fresh_run();
    diff_show(run_out_pen(run), "", text_of(expected), text_of(actual));
    return take_output(&run->out);
}

/* Returns the diff without its first line. */
static const char *hunks(const char *expected, const char *actual)
{
    return strchr(whole_diff(expected, actual), '\n') + 1;
}

TEST(a_changed_line_is_shown_with_its_place)
{
    assert_string_equal(whole_diff("a\nbc\nd\n", "a\nbx\nd\n"),
                        "the output differs at byte 4, on line 2 (- expected, + got)\n-bc\n+bx\n");
}

TEST(a_line_too_many_or_too_few_does_not_put_the_rest_out_of_step)
{
    assert_string_equal(hunks("a\nb\nc\n", "a\nx\nb\nc\n"), "+x\n");
    assert_string_equal(hunks("a\nb\nc\nd\n", "b\nc\nx\n"), "-a\nand on line 4\n-d\n+x\n");
    assert_string_equal(hunks("", "a\n"), "+a\n");
    assert_string_equal(hunks("a\nb\n", "a\n"), "-b\n");
}

TEST(only_the_first_few_lines_are_shown)
{
    assert_string_equal(hunks("1\n2\n3\n4\n5\n", "x\n"), "-1\n-2\n-3\n-4\n...\n+x\n");
    assert_string_equal(hunks("1\na\n2\nb\n3\nc\n4\n", "a\nb\nc\n"),
                        "-1\nand on line 3\n-2\nand on line 5\n-3\nand more, from line 7\n");

    char expected[1000] = "", actual[1000] = "";
    for (size_t i = 0; i < 200; i++) {
        memcpy(expected + 2 * i, "a\n", 3);
        memcpy(actual + 2 * i, "b\n", 3);
    }
    assert_string_equal(hunks(expected, actual), "-a\n-a\n-a\n-a\n...\n+b\n+b\n+b\n+b\n...\n");
}

TEST(a_long_line_is_cut_to_where_it_differs)
{
    char expected[400], actual[400], wanted[400];
    snprintf(expected, sizeof expected, "%0200d\n", 1);
    snprintf(actual, sizeof actual, "%0200d%0100d\n", 2, 0);
    snprintf(wanted, sizeof wanted, "-...%021d\n+...%021d%049d...\n", 1, 2, 0);
    assert_string_equal(hunks(expected, actual), wanted);
}

TEST(what_cannot_be_seen_is_escaped)
{
    assert_string_equal(hunks("a \n", "a\x1b\xff\n"), "-a\\x20\n+a\\x1b\\xff\n");
}

TEST(it_is_said_if_only_line_ends_differ)
{
    assert_string_equal(hunks("a\r\n", "a\n"), "-a\\x0d\n+a\nonly the line ends differ\n");
    assert_string_equal(hunks("a\n", "a"), "-a\n+a\n\\ no line end\nonly the line ends differ\n");
    assert_contains(hunks("a\rb\r", "a\nb\n\n"), "only the line ends differ");
    assert_null(strstr(hunks("a\nb\n", "ab\n"), "only"));
    assert_null(strstr(hunks("a\r\n", "a\nb\n"), "only"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_line_is_shown_with_its_place),
        cmocka_unit_test(a_line_too_many_or_too_few_does_not_put_the_rest_out_of_step),
        cmocka_unit_test(only_the_first_few_lines_are_shown),
        cmocka_unit_test(a_long_line_is_cut_to_where_it_differs),
        cmocka_unit_test(what_cannot_be_seen_is_escaped),
        cmocka_unit_test(it_is_said_if_only_line_ends_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
