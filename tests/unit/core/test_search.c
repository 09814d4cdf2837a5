/* The search, through --generate for 0815 and 78. */
#include "support/expect.h"
#include "support/random.h"

#include <string.h>

static Outcome written, printed;

/* Generates a program, runs it, and returns its length without the line end. */
static size_t expect_to_print(const char *options, const char *text, size_t length)
{
    trial_run_with(&(Trial){options, .input = length ? text : "", .input_length = length},
                   "--generate", &written);
    assert_int_equal(written.status, STATUS_OK);
    assert_string_equal(written.err, "");
    assert_true(written.out_length < TRIAL_OUTPUT_SIZE - 1);
    trial_run(&(Trial){options, written.out}, &printed);
    if (printed.status != STATUS_OK || *printed.err || printed.out_length != length ||
        memcmp(printed.out, text, length) != 0)
        fail_msg("with %s, this does not print its text:\n%.500s", options, written.out);
    return written.out_length - 1;
}

#define EXPECT_TO_PRINT(options, literal) expect_to_print(options, literal, sizeof(literal) - 1)

TEST(greetings_are_shorter_than_the_published_ones)
{
    assert_in_range(EXPECT_TO_PRINT("-l 0815", "Hello, World!"), 1, 62);
    assert_in_range(EXPECT_TO_PRINT("-l 78", "hello world!"), 1, 70);
}

TEST(no_text_needs_no_program)
{
    assert_int_equal(EXPECT_TO_PRINT("-l 0815", ""), 0);
    assert_int_equal(EXPECT_TO_PRINT("-l 78", ""), 0);
}

TEST(o815_prints_any_bytes)
{
    /* Every byte and then random ones, over more than two windows of the search. */
    static char text[2500];
    Random random = {815};
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = (char)(i < 256 ? i : random_bits(&random));
    assert_in_range(expect_to_print("-l 0815 --raw-io", text, sizeof text), 1, 6 * sizeof text);
    for (size_t length = 1; length <= 3; length++)
        expect_to_print("-l 0815 --raw-io", text + 256 * length, length);
    EXPECT_TO_PRINT("-l 0815", "\0\n\n");
}

/* Returns the length of the text, which has this many characters from the ranges up to the last. */
static size_t random_text(Random *random, size_t count, size_t last_range, char *text)
{
    static const CharacterRange ranges[] = {
        {'0', '9'},       {0, 0x7F},        {0x80, 0x7FF},      {0x800, 0xD7FF},
        {0xE000, 0xFFFF}, {0xFFFE, 0xFFFF}, {0x10000, 0x1FFFF}, {0x10FFF0, 0x10FFFF},
    };
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        const CharacterRange range = ranges[random_below(random, last_range + 1)];
        const size_t offset = random_below(random, (size_t)(range.last - range.first) + 1);
        length += utf8_encode(range.first + (Character)offset, (uint8_t *)text + length);
    }
    return length;
}

TEST(seventy_eight_prints_any_unicode)
{
    static char text[1100 * UTF8_MAX_LENGTH];
    Random random = {78};
    for (size_t round = 0; round < 48; round++) {
        const size_t last_range = round % 8, count = 1 + random_below(&random, 8);
        expect_to_print("-l 78", text, random_text(&random, count, last_range, text));
        if (last_range <= 5)
            expect_to_print("-l 78 --dialect original", text,
                            random_text(&random, count, last_range, text));
    }
    expect_to_print("-l 78", text, random_text(&random, 1100, 3, text));

    /* Loops keep even the last character short. */
    assert_in_range(EXPECT_TO_PRINT("-l 78", "\U0010FFFF"), 1, 60);
}

#define GENERATE .options = "--generate"

TEST(a_text_that_needs_more_is_told_so)
{
    static const Expectation o815[] = {
        {"", "<:d:+$\n", 0, "run this program with --raw-io", "\r", GENERATE},
    };
    static const Expectation seventy_eight[] = {
        {"", "", STATUS_USAGE, "byte 5 of the text (0xFF, at line 2, column 2) is not UTF-8",
         "a\né\xFF", GENERATE},
        {"", "", STATUS_USAGE, "U+1F600 at line 1, column 2", "a😀",
         "--generate --dialect original"},
    };
    EXPECT_ALL("0815", o815);
    EXPECT_ALL("78", seventy_eight);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greetings_are_shorter_than_the_published_ones),
        cmocka_unit_test(no_text_needs_no_program),
        cmocka_unit_test(o815_prints_any_bytes),
        cmocka_unit_test(seventy_eight_prints_any_unicode),
        cmocka_unit_test(a_text_that_needs_more_is_told_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
