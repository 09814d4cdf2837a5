#include "support/fixture.h"

#include <errno.h>
#include <string.h>

/* Gives a byte at every second call, as a slow pipe would. */
static ptrdiff_t trickle(void *context, void *bytes, size_t capacity)
{
    static bool waits;
    const char **rest = context;
    assert_true(capacity > 0);
    waits = !waits;
    if (waits)
        return TRANSFER_AGAIN;
    if (**rest == '\0')
        return 0;
    memcpy(bytes, (*rest)++, 1);
    return 1;
}

static Input slow_input(const char *bytes)
{
    static uint8_t buffer[9];
    static const char *rest;
    rest = bytes;
    return input_from_feed(&fresh_run()->heap, (Feed){trickle, (void *)&rest, "it"}, buffer,
                           sizeof buffer);
}

TEST(characters_may_straddle_two_reads)
{
    static const Character expected[] = {0x20AC, 0x1F600, 0x20AC, 0xFFFD,
                                         'a',    0xFFFD,  0xFFFD, END_OF_TEXT};
    Input input = slow_input("€😀€\xC3"
                             "a\xE2\x82");
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_int_equal(input_character(&input), expected[i]);
}

TEST(peeking_takes_nothing)
{
    Input input = slow_input(" \t,\r\n  0x1f and the rest");
    input_skip_space(&input, false);
    assert_int_equal(input_peek(&input), ',');
    input_skip_space(&input, true);
    assert_int_equal(input_peek_ahead(&input, 3), 'f');
    assert_int_equal(input_byte(&input), '0');
    assert_text(input_rest(&input, 12), "x1f and the ");
    assert_text(input_rest(&input, 12), "rest");
    assert_int_equal(input_byte(&input), END_OF_TEXT);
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
    Output output = output_to_memory(&fresh_run()->heap, buffer, sizeof buffer);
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

/* Takes two bytes at a time, into the run's standard error. */
static ptrdiff_t take_two(void *run, const void *bytes, size_t length)
{
    const size_t count = length < 2 ? length : 2;
    output_text(&((Run *)run)->err, (Text){bytes, count});
    return (ptrdiff_t)count;
}

static Run *run_writing_to(WriteFunction *write)
{
    static uint8_t buffer[3];
    Run *run = fresh_run();
    run->out = output_to_sink(&run->heap, (Sink){write, run, "it"}, buffer, sizeof buffer);
    return run;
}

TEST(the_allowance_holds_across_flushes_and_short_writes)
{
    Run *run = run_writing_to(take_two);
    output_allow(&run->out, 17);
    assert_true(run_guard(run, write_ten_bytes, run));
    assert_false(run_guard(run, write_ten_bytes, run));
    assert_contains(take_output(&run->err), "01234567890123456\nesorun: error: output limit of 17");
}

static ptrdiff_t answer;

static ptrdiff_t give_the_answer(void *context, const void *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    (void)length;
    if (answer == TRANSFER_FAILED)
        errno = EDOM;
    return answer;
}

TEST(a_sink_that_fails_or_makes_no_sense_ends_the_run)
{
    const struct {
        ptrdiff_t answer;
        Status status;
        const char *message;
    } rows[] = {
        {TRANSFER_FAILED, STATUS_IO, strerror(EDOM)},
        {TRANSFER_CLOSED, STATUS_STOPPED, "stopped"},
        {0, STATUS_IO, "cannot write it: the host gave no reason"},
        {4, STATUS_IO, "cannot write it"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        answer = rows[i].answer;
        Run *run = run_writing_to(give_the_answer);
        assert_stops(run, write_ten_bytes, rows[i].status, rows[i].message);
        assert_true(run_guard(run, write_ten_bytes, run));
    }
}

TEST(a_mark_is_skipped_only_at_the_start)
{
    Input input = slow_input("\uFEFF\uFEFF1");
    assert_true(input_skip_mark(&input) && input_skip_mark(&input));
    assert_int_equal(input_character(&input), BYTE_ORDER_MARK);

    input = slow_input("\xEF\xBBx");
    assert_true(input_skip_mark(&input));
    assert_int_equal(input_byte(&input), 0xEF);

    input = slow_input("\xFE\xFF");
    assert_false(input_skip_mark(&input));
    assert_int_equal(input_byte(&input), 0xFE);
}

TEST(the_rest_becomes_utf8_and_is_otherwise_kept)
{
    Input input = slow_input("\uFEFF€\r\n\xE9\u200B");
    assert_text(input_rest_as_utf8(&input), "\uFEFF€\r\né\u200B");
    input = slow_input("\xFF\xFE\xAC\x20");
    assert_text(input_rest_as_utf8(&input), "€");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(characters_may_straddle_two_reads),
        cmocka_unit_test(peeking_takes_nothing),
        cmocka_unit_test(numbers_and_characters_are_written),
        cmocka_unit_test(a_full_memory_drops_the_rest),
        cmocka_unit_test(the_allowance_holds_across_flushes_and_short_writes),
        cmocka_unit_test(a_sink_that_fails_or_makes_no_sense_ends_the_run),
        cmocka_unit_test(a_mark_is_skipped_only_at_the_start),
        cmocka_unit_test(the_rest_becomes_utf8_and_is_otherwise_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
