#include "support/fixture.h"

#include <string.h>
#include <unistd.h>

/* An input whose small buffer must be refilled in the middle of things. */
static Input input_through_pipe(Run *run, const char *bytes)
{
    static uint8_t buffer[9];
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], bytes, strlen(bytes)), strlen(bytes));
    close(ends[1]);
    return input_from_file(run, ends[0], "a pipe", buffer, sizeof buffer);
}

TEST(characters_may_straddle_two_reads)
{
    static const Character expected[] = {0x20AC, 0x1F600, 0x20AC, 0xFFFD,
                                         'a',    0xFFFD,  0xFFFD, END_OF_TEXT};
    Input input = input_through_pipe(fresh_run(), "€😀€\xC3"
                                                  "a\xE2\x82");
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_int_equal(input_character(&input), expected[i]);
    close(input.file);
}

TEST(peeking_takes_nothing)
{
    Input input = input_through_pipe(fresh_run(), " \t,\r\n  0x1f and the rest");
    input_skip_space(&input, false);
    assert_int_equal(input_peek(&input), ',');
    input_skip_space(&input, true);
    assert_int_equal(input_peek_ahead(&input, 3), 'f');
    assert_int_equal(input_byte(&input), '0');
    assert_text(input_rest(&input, 12), "x1f and the ");
    assert_text(input_rest(&input, 12), "rest");
    assert_int_equal(input_byte(&input), END_OF_TEXT);
    close(input.file);
}

TEST(numbers_and_characters_are_written)
{
    Output *out = &fresh_run()->out;
    output_decimal(out, INT64_MIN);
    output_repeat(out, ' ', 2);
    output_decimal(out, 0);
    output_character(out, 0xE9);
    output_character(out, 0xD800);
    output_character(out, -1);
    output_format(out, "%03d", 7);
    assert_string_equal(take_output(out), "-9223372036854775808  0é\uFFFD\uFFFD007");
}

TEST(a_full_memory_drops_the_rest)
{
    uint8_t buffer[4];
    Output output = output_to_memory(fresh_run(), buffer, sizeof buffer);
    output_string(&output, "abcd");
    assert_false(output.dropped);
    output_byte(&output, 'e');
    assert_true(output.dropped);
    assert_text(output_contents(&output), "abcd");
}

static void write_ten_bytes(void *context)
{
    Run *run = context;
    output_string(&run->out, "0123456789");
}

TEST(the_allowance_holds_across_flushes)
{
    Run *run = fresh_run();
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    uint8_t buffer[3];
    run->out = output_to_file(run, ends[1], "a pipe", buffer, sizeof buffer);
    output_allow(&run->out, 17);
    assert_true(run_guard(run, write_ten_bytes, run));
    assert_false(run_guard(run, write_ten_bytes, run));
    assert_int_equal(run->status, STATUS_LIMIT);
    char written[32] = "";
    assert_int_equal(read(ends[0], written, sizeof written), 17);
    assert_string_equal(written, "01234567890123456");
    close(ends[0]);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(characters_may_straddle_two_reads),
        cmocka_unit_test(peeking_takes_nothing),
        cmocka_unit_test(numbers_and_characters_are_written),
        cmocka_unit_test(a_full_memory_drops_the_rest),
        cmocka_unit_test(the_allowance_holds_across_flushes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
