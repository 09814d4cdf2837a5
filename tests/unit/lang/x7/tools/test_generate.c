#include "support/expect.h"
#include "support/random.h"

#include <string.h>

enum {
    LONGEST_TEXT = 6000 /* In characters. */
};

typedef struct Sample {
    char bytes[LONGEST_TEXT * UTF8_MAX_LENGTH + 1];
    size_t length;
} Sample;

static void add_character(Sample *sample, int64_t code)
{
    sample->length += utf8_encode(code, (uint8_t *)sample->bytes + sample->length);
    sample->bytes[sample->length] = '\0';
}

/* Returns the program, once it has printed the text in both dialects. */
static const char *generate_and_run(const char *text, size_t length)
{
    static Outcome program, printed;
    trial_run(&(Trial){"-l x7 --generate", NULL, text, .input_length = length}, &program);
    assert_int_equal(program.status, STATUS_OK);
    static const char *const dialects[] = {"--dialect spec", "--dialect original"};
    for (size_t i = 0; i < COUNT_OF(dialects); i++) {
        trial_run_with(&(Trial){"-l x7 --print-text", program.out}, dialects[i], &printed);
        assert_int_equal(printed.status, STATUS_OK);
        assert_string_equal(printed.err, "");
        assert_int_equal(printed.out_length, length);
        assert_memory_equal(printed.out, text, length);
    }
    return program.out;
}

static void expect_program(const char *text, const char *program)
{
    assert_string_equal(generate_and_run(text, strlen(text)), program);
}

TEST(short_texts_are_spelled_out)
{
    expect_program("", "\n");
    expect_program("A", "65\n");
    expect_program("Hello", "72 101d7+d111\n");
    expect_program("zzzzzzzzzzzz!", "122dd9Td`33\n");
    expect_program("hahahahahaha", "104 97^9T^\n");
}

TEST(longer_texts_are_packed_into_a_number)
{
    expect_program("the quick brown fox",
                   "12109848507126422553156888903002607700 18Td88R32+f88Q\n");
}

TEST(what_repeats_is_written_once)
{
    static const char line[] = "the quick brown fox jumps over the lazy dog\n";
    static Sample sample;
    for (size_t i = 0; i < LONGEST_TEXT; i++)
        add_character(&sample, line[i % strlen(line)]);
    assert_in_range(strlen(generate_and_run(sample.bytes, sample.length)), 1, LONGEST_TEXT / 10);
}

TEST(every_byte_value_can_be_printed_as_a_character)
{
    static Sample all;
    for (int code = 0; code < 256; code++) {
        static Sample one;
        one.length = 0;
        add_character(&one, code);
        generate_and_run(one.bytes, one.length);
        add_character(&all, code);
    }
    generate_and_run(all.bytes, all.length);
}

/* Characters from one or two ranges, with copies of what came before. */
static void make_sample(Random *random, size_t count, Sample *sample)
{
    static const CharacterRange ranges[] = {
        {0, 0},          {0, 2},           {'a', 'z'},         {' ', '~'},          {0, 0x7FF},
        {0x800, 0xD7FF}, {0xE000, 0xFFFF}, {0x1F600, 0x1F60F}, {0x10000, 0x10FFFF},
    };
    static Character codes[LONGEST_TEXT];
    const CharacterRange chosen[] = {ranges[random_below(random, COUNT_OF(ranges))],
                                     ranges[random_below(random, COUNT_OF(ranges))]};
    const size_t longest_copy = random_below(random, 3) * 20 + 1;
    *sample = (Sample){.length = 0};
    for (size_t i = 0, left = 0, back = 0; i<count; i++, left -= left> 0) {
        if (left == 0 && i > 0 && random_below(random, 4) == 0) {
            left = random_below(random, longest_copy);
            back = 1 + random_below(random, random_below(random, 2) ? i : 2);
        }
        const CharacterRange range = chosen[random_below(random, 16) == 0];
        const size_t span = (size_t)(range.last - range.first) + 1;
        codes[i] = left > 0 && back <= i ? codes[i - back]
                                         : range.first + (Character)random_below(random, span);
        add_character(sample, codes[i]);
    }
}

TEST(random_texts_are_printed_exactly)
{
    static Sample sample;
    Random random = {7};
    for (size_t round = 0; round < 300; round++) {
        make_sample(&random, 1 + random_below(&random, round % 10 ? 60 : LONGEST_TEXT), &sample);
        generate_and_run(sample.bytes, sample.length);
    }
}

TEST(a_last_character_may_be_left_over_from_the_packed_stretches)
{
    static Sample sample;
    Random random = {8};
    for (size_t i = 0; i < 1024 + 1; i++)
        add_character(&sample, ' ' + (int64_t)random_below(&random, 95));
    assert_contains(generate_and_run(sample.bytes, sample.length), "1023Td");
}

TEST(bytes_that_are_not_utf8_are_refused_with_their_place)
{
    static const char *const texts[] = {"\né\xFF", "\né\xC3", "a\nb\xED\xA0\x80", "a\nb\xC0\x80"};
    static Outcome outcome;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        trial_run(&(Trial){"-l x7 --generate", NULL, texts[i]}, &outcome);
        assert_int_equal(outcome.status, STATUS_USAGE);
        assert_string_equal(outcome.out, "");
        assert_contains(outcome.err, "byte 4 of the text");
        assert_contains(outcome.err, "line 2, column 2");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_texts_are_spelled_out),
        cmocka_unit_test(longer_texts_are_packed_into_a_number),
        cmocka_unit_test(what_repeats_is_written_once),
        cmocka_unit_test(every_byte_value_can_be_printed_as_a_character),
        cmocka_unit_test(random_texts_are_printed_exactly),
        cmocka_unit_test(a_last_character_may_be_left_over_from_the_packed_stretches),
        cmocka_unit_test(bytes_that_are_not_utf8_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
