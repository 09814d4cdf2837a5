#include "support/expect.h"

/* Leaves X = 1, Y = 2 and Z = 3. */
#define ONE_TWO_THREE "<:1:~ <:2:~ <:3:~ "

TEST(registers_rotate_and_swap)
{
    static const Expectation rows[] = {
        /* ~ brings X to Z, and then Y. */
        {ONE_TWO_THREE "% ~% ~%", "312"},
        /* = brings Y to Z, and then X. */
        {ONE_TWO_THREE "=% =%", "21"},
        /* Either case of x swaps X and Y, and leaves Z. */
        {ONE_TWO_THREE "x% ~%", "32"},
        {ONE_TWO_THREE "X% ~%", "32"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(arithmetic_is_signed_and_wraps)
{
    static const Expectation rows[] = {
        /* 10 + 3, 10 - 3 and 10 * 3: the operands stay. */
        {"<:3:x <:A: +% -% *%", "D71E"},
        /* -7 / 2 is -3, and leaves -1. */
        {"<:2:x <:-7: /% =%", "FFFFFFFFFFFFFFFDFFFFFFFFFFFFFFFF"},
        /* The least number over -1 is itself, and leaves 0. */
        {"<:-1:x <:8000000000000000: /% =%", "80000000000000000"},
        /* The greatest number plus 1 is the least. */
        {"<:7fffffffffffffff:x <:1: +%", "8000000000000000"},
        /* A division by zero fails at its place, and keeps the output so far. */
        {"<:41:~$<:0:x/", "A", STATUS_FAILED, "<eval>:1:13: error: division by zero"},
    };
    EXPECT_ALL("0815", rows);
}

#define QUEUE_1_2_3 "<:1:~> <:2:~> <:3:~> "
#define WRITE_FRONT " {~%"

TEST(the_queue_rolls_either_way)
{
    static const Expectation rows[] = {
        /* First in, first out; and then 0, as it is empty. */
        {QUEUE_1_2_3 WRITE_FRONT WRITE_FRONT WRITE_FRONT WRITE_FRONT, "1230"},
        /* One roll left, and one right. */
        {QUEUE_1_2_3 "@" WRITE_FRONT, "2"},
        {QUEUE_1_2_3 "&" WRITE_FRONT, "3"},
        /* An empty parameter rolls once, so this is one left and two right. */
        {QUEUE_1_2_3 "@:: &:2:" WRITE_FRONT, "3"},
        /* A negative count goes the other way, even the least number. */
        {QUEUE_1_2_3 "@:-1:" WRITE_FRONT, "3"},
        {QUEUE_1_2_3 "&:8000000000000000:" WRITE_FRONT, "3"},
        /* Rolling an empty queue does nothing. */
        {QUEUE_1_2_3 "? @ &" WRITE_FRONT, "0"},
        /* The order survives when a ring that has wrapped round grows past 16 items. */
        {QUEUE_1_2_3 "&" QUEUE_1_2_3 QUEUE_1_2_3 QUEUE_1_2_3 QUEUE_1_2_3 QUEUE_1_2_3 QUEUE_1_2_3
                     "@:12:" WRITE_FRONT "@:3:" WRITE_FRONT,
         "11"},
        /* A roll that is done in several pieces: the queue counts down from 0x40000. */
        {"<:40000:~ }:fill: > ~<:1:x- ^:fill: @:18000:" WRITE_FRONT, "28000"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(jumps_find_their_labels)
{
    static const Expectation rows[] = {
        /* A label may hold a space and a line end. */
        {"#:a b\n: % }:a b\n: <:1:~%", "1"},
        /* Of two labels with one name, the first counts. */
        {"#:a: }:a: % <:1:~^:b: }:a: % }:b:", "0"},
        /* A jump to a missing label ends the program. */
        {"% #:nowhere: %", "0"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(what_is_no_instruction_is_passed_over)
{
    static const Expectation rows[] = {
        /* Instructions that lack their parameter. */
        {"<:41: < ^ #:: } ~$", "A"},
        /* Prose with a stray colon, and a last parameter that is not closed. */
        {"<:41:~$ café: <:42", "A"},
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

TEST(numbers_are_read_in_hexadecimal)
{
    static const Expectation rows[] = {
        /* Signs, prefixes and separators. */
        {"|~% |~% |~% |~%", "1FFFFFFFFFFFFFFFF6B", .input = " 0x1f,-A\n+0Xb "},
        /* With no digit after it, 0x is the number 0 and an unread x. */
        {"|~% !~$", "0x", .input = "0xg"},
        /* Leading zeros do not count toward the 64 bits. */
        {"|~%", "FFFFFFFFFFFFFFFF", .input = "000ffffffffffffffff"},
        {"|", "", STATUS_FAILED, "'-z y' is not a hexadecimal number", "-z y\nmore"},
        {"|", "", STATUS_FAILED, "does not fit in 64 bits", "10000000000000000"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(a_byte_order_mark_is_skipped_only_before_the_first_number)
{
    static const Expectation rows[] = {
        {"|~%", "1F", .input = "\uFEFF1f"},
        {"!~%", "EF", .input = "\uFEFF1f"},
        {"|~% |", "1", STATUS_FAILED, "is not a hexadecimal number", "1 \uFEFF2"},
        {"|", "", STATUS_FAILED, "UTF-16",
         "\xFF\xFE"
         "1"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(the_end_of_the_input_follows_the_option)
{
    static const Expectation rows[] = {
        {"<:5: ! ~%", ""},
        {"<:5: | ~%", "0", .options = "--eof zero"},
        {"<:5: ! ~%", "FFFFFFFFFFFFFFFF", .options = "--eof minus-one"},
        {"<:5: ! ~%", "5", .options = "--eof keep"},
    };
    EXPECT_ALL("0815", rows);
}

#define CAT "}:a: !~$ <:1:~^:a:"

TEST(a_carriage_return_is_a_line_feed_unless_raw)
{
    static const Expectation rows[] = {
        {CAT, "abcde\nb\n\n\nc\n", .input = "abcde\r\nb\r\r\n\nc\n"},
        {CAT, "abcde\r\nb\r", .input = "abcde\r\nb\r", .options = "--raw-io"},
        /* Only a line feed directly after a return is dropped. */
        {"<:d:~$ <:a:~$ $", "\n\n"},
        {"<:d:~$ % <:a:~$", "\nD\n"},
    };
    EXPECT_ALL("0815", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(registers_rotate_and_swap),
        cmocka_unit_test(arithmetic_is_signed_and_wraps),
        cmocka_unit_test(the_queue_rolls_either_way),
        cmocka_unit_test(jumps_find_their_labels),
        cmocka_unit_test(what_is_no_instruction_is_passed_over),
        cmocka_unit_test(bad_numbers_are_syntax_errors),
        cmocka_unit_test(numbers_are_read_in_hexadecimal),
        cmocka_unit_test(a_byte_order_mark_is_skipped_only_before_the_first_number),
        cmocka_unit_test(the_end_of_the_input_follows_the_option),
        cmocka_unit_test(a_carriage_return_is_a_line_feed_unless_raw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
