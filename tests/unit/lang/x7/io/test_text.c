/* x7's input and output beyond the plain stack: text, arguments and encodings. */
#include "support/expect.h"
#include "support/fast_paths.h"

#define FAILS "", STATUS_FAILED
#define REFUSED "", STATUS_USAGE

TEST(text_is_read_as_one_list_of_code_points)
{
    static const Expectation rows[] = {
        {"", "[]\n", .options = "--read-text"},
        {"", "[97,233,10003,119070]\n", .input = "aé✓𝄞", .options = "--read-text"},
        /* A carriage return and a UTF-8 mark are characters like any other. */
        {"", "[65279,13,10]\n", .input = "\xEF\xBB\xBF\r\n", .options = "--read-text"},
        /* Bytes that are not UTF-8 are Latin-1. */
        {"", "[233,97]\n", .input = "\351a", .options = "--read-text"},
        {"", REFUSED, "give only one", .options = "--read-text --read-stack"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(the_stack_is_printed_as_characters_bottom_first)
{
    static const Expectation rows[] = {
        {"", "", .options = "--print-text"},
        {"72 105 233 1114111", "Hié\xF4\x8F\xBF\xBF", .options = "--print-text"},
        /* Lists at any depth, empty ones, and one list twice. */
        {"97 98.]]] [ [] 99]d.", "abcc", .options = "--print-text"},
        {"97]d]f]. d", "aaaa", .options = "--print-text"},
        /* A view is its whole value, in a group too. */
        {"3i97+ 1n", "abc", .options = "--print-text"},
        {"3i97+j 100& 101f&", "eabcd", .options = "--print-text"},
        {"1+", "IBM", .input = "HAL", .options = "--read-text --print-text"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(ascii_is_copied_straight_in_and_out)
{
    static const char *const paths[] = {"input needs no decoding", "ASCII read as text",
                                        "ASCII printed as text"};
    static const char *const texts[] = {"plain\177", "almost plain\302\200"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Trial trial = {"-l x7 --read-text --print-text", "", texts[i]};
        assert_string_equal(fast_paths_run(trial)->out, texts[i]);
        for (size_t j = 0; j < COUNT_OF(paths); j++)
            assert_int_equal(times_taken(paths[j]), i == 0);
    }
}

TEST(what_is_no_character_fails_before_any_output)
{
    static const Expectation rows[] = {
        {"65 1 2D", FAILS, "holds 0.5, which", .options = "--print-text"},
        {"65 1N.", FAILS, "holds -1, which", .options = "--print-text"},
        {"65 55296", FAILS, "holds 55296, which", .options = "--print-text"},
        {"65 1114112", FAILS, "holds 1114112, which", .options = "--print-text"},
        {"65 1 64T2*`65+", FAILS, "holds 18446744073709551681,", .options = "--print-text"},
        {"65 66B", FAILS, "holds #66, which", .options = "--print-text"},
        {"65 66,]", FAILS, "holds (65,66), which", .options = "--print-text"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(shared_lists_are_checked_once)
{
    static const Expectation rows[] = {
        {"97 60T]d.` 1N", FAILS, "holds -1", .options = "--print-text"},
        {"97 60T]d.`", "aaa", STATUS_LIMIT, .options = "--print-text --max-output 3"},
        {"97 60Td&`", "aaa", STATUS_LIMIT, .options = "--print-text --max-output 3"},
    };
    EXPECT_ALL("x7", rows);
}

static void expect_utf16(const char *options, const char *input, size_t length, const char *out)
{
    static Outcome outcome;
    trial_run(&(Trial){options, "", input, .input_length = length}, &outcome);
    assert_int_equal(outcome.status, STATUS_OK);
    assert_string_equal(outcome.out, out);
}

TEST(marked_input_is_decoded)
{
    expect_utf16("-l x7 --read-stack", "\xFF\xFE[\0007\0]\0\r\0\n\0", 12, "[7]\n");
    expect_utf16("-l x7 --read-stack", "\xFE\xFF\0007", 4, "7\n");
    expect_utf16("-l x7 --read-text", "\xFF\xFE\xE9\0\x34\xD8\x1E\xDD", 8, "[233,119070]\n");
    static const Expectation rows[] = {
        {"1+", "8\n", .input = "\357\273\2777", .options = "--read-stack"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(invisible_characters_count_only_as_names)
{
    static const Expectation rows[] = {
        {"6\u2060 7\u200B*", "42\n"},
        {"5:\u200B 6:\u200C ;\u200B;\u200C", "5 6\n"},
        /* Here the colon is a name, so what follows it is none. */
        {"5::\u200B ;:", "5\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_missing_line_is_told_how_lines_count)
{
    static const Expectation rows[] = {
        {"1\n;3", REFUSED, "counted from 1, and the last is ;2"},
        {"#!/usr/bin/env esorun\nd*\n;3", REFUSED, ";1 calls line 2 of the file"},
    };
    EXPECT_ALL("x7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_read_as_one_list_of_code_points),
        cmocka_unit_test(the_stack_is_printed_as_characters_bottom_first),
        cmocka_unit_test(ascii_is_copied_straight_in_and_out),
        cmocka_unit_test(what_is_no_character_fails_before_any_output),
        cmocka_unit_test(shared_lists_are_checked_once),
        cmocka_unit_test(marked_input_is_decoded),
        cmocka_unit_test(invisible_characters_count_only_as_names),
        cmocka_unit_test(a_missing_line_is_told_how_lines_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
