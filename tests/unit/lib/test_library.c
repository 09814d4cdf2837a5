/* The public interface, as a host sees it. */
#include "esorun.h"
#include "support/testing.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <time.h>

typedef struct Capture {
    char string[1000];
    size_t length;
} Capture;

static Capture out, messages, dump;

static ptrdiff_t capture(void *context, const void *bytes, size_t length)
{
    Capture *into = context;
    if (length >= sizeof into->string - into->length)
        return ESORUN_CLOSED;
    memcpy(into->string + into->length, bytes, length);
    into->length += length;
    return (ptrdiff_t)length;
}

/* A new run, in place of the last one, whose output and messages are captured. */
static Esorun *start(const char *language)
{
    static Esorun *run;
    esorun_free(run);
    out = messages = dump = (Capture){0};
    run = esorun_new(language);
    assert_non_null(run);
    esorun_set_output(run, capture, &out);
    esorun_set_messages(run, capture, &messages);
    return run;
}

static EsorunStatus run_code(Esorun *run, const char *code)
{
    return esorun_run(run, NULL, code, strlen(code));
}

TEST(the_library_names_itself_and_its_languages)
{
    assert_string_equal(esorun_version(), ESORUN_VERSION);
    size_t count = 0;
    for (; esorun_language(count); count++)
        assert_int_equal(esorun_run(start(esorun_language(count)), NULL, NULL, 0), ESORUN_OK);
    assert_true(count >= 5);
    assert_null(esorun_new("cobol"));
    assert_null(esorun_new(NULL));
}

TEST(a_run_gives_its_output_and_figures)
{
    Esorun *run = start("x7");
    assert_int_equal(run_code(run, "6 7*"), ESORUN_OK);
    assert_string_equal(out.string, "42\n");
    assert_string_equal(esorun_message(run), "");
    assert_int_equal(esorun_figure(run, ESORUN_STEPS), 3);
    assert_int_equal(esorun_figure(run, ESORUN_LINE), 0);
    assert_true(esorun_figure(run, ESORUN_PEAK_MEMORY) > 0);
    assert_int_equal(run_code(run, "1"), ESORUN_USAGE);
    assert_contains(esorun_message(run), "only one program");
}

/* Gives ten lines at each of three calls, and checks that all earlier results have come. */
static ptrdiff_t feed_lines(void *context, void *bytes, size_t capacity)
{
    static const char lines[] = "1\n2\n3\n4\n5\n6\n7\n8\n9\n0\n";
    size_t *calls = context;
    assert_true(capacity >= sizeof lines);
    assert_int_equal(out.length, *calls * (sizeof lines - 1));
    memcpy(bytes, lines, sizeof lines);
    return ++*calls <= 3 ? (ptrdiff_t)sizeof lines - 1 : 0;
}

static size_t write_count;

static ptrdiff_t count_and_capture(void *context, const void *bytes, size_t length)
{
    write_count += length > 0;
    return capture(context, bytes, length);
}

TEST(each_line_writes_its_results_together_before_it_reads_on)
{
    size_t calls = 0;
    Esorun *run = start("x7");
    assert_int_equal(esorun_set(run, "each-line", NULL), ESORUN_OK);
    esorun_set_input(run, feed_lines, &calls);
    esorun_set_output(run, count_and_capture, &out);
    assert_int_equal(run_code(run, "2Q"), ESORUN_OK);
    assert_contains(out.string, "0\n1\n1\n2\n2\n3\n3\n4\n4\n0\n0\n1\n");
    assert_int_equal(esorun_figure(run, ESORUN_STEPS), 60);
    assert_in_range(write_count, 3, 10); /* The clock's ticks may add a few. */
}

static ptrdiff_t feed_string(void *context, void *bytes, size_t capacity)
{
    const char **rest = context;
    const size_t length = strlen(*rest);
    assert_true(length <= capacity);
    memcpy(bytes, *rest, length);
    *rest += length;
    return (ptrdiff_t)length;
}

TEST(the_message_is_that_of_the_first_line_to_fail)
{
    const char *input = "1\n0\nx\n2\n";
    Esorun *run = start("x7");
    esorun_set_input(run, feed_string, &input);
    assert_int_equal(run_code(run, "# options: --each-line\n6fD"), ESORUN_FAILED);
    assert_string_equal(out.string, "6\n\n\n3\n");
    assert_contains(esorun_message(run), "input line 2: uncaught raise");
    assert_int_equal(esorun_figure(run, ESORUN_COLUMN), 3);
    assert_contains(messages.string, "input line 3");
}

TEST(an_error_has_a_message_and_a_place)
{
    Esorun *run = start("0815");
    assert_int_equal(esorun_run(run, "a.0815", "x\n<:4g:", 7), ESORUN_USAGE);
    assert_contains(esorun_message(run), "'g' is not a hexadecimal digit");
    assert_int_equal(esorun_figure(run, ESORUN_LINE), 2);
    assert_int_equal(esorun_figure(run, ESORUN_COLUMN), 4);
    assert_contains(messages.string, "a.0815:2:4: error: ");
}

static ptrdiff_t give_once(void *context, void *bytes, size_t capacity)
{
    const char **rest = context;
    const size_t length = strlen(*rest);
    assert_true(length <= capacity);
    memcpy(bytes, *rest, length);
    *rest += length;
    return (ptrdiff_t)length;
}

TEST(options_have_the_names_of_the_command_line)
{
    Esorun *run = start("0815");
    const char *input = "1f";
    assert_int_equal(esorun_set(run, "eof", "minus-one"), ESORUN_OK);
    assert_int_equal(esorun_set(run, "raw-io", NULL), ESORUN_OK);
    esorun_set_input(run, give_once, (void *)&input);
    assert_int_equal(run_code(run, "|~%|~%"), ESORUN_OK);
    assert_string_equal(out.string, "1F"
                                    "FFFFFFFFFFFFFFFF");
    assert_int_equal(esorun_set(run, "max-steps", "1"), ESORUN_USAGE);
}

TEST(a_bad_option_keeps_the_program_from_running)
{
    static const char *const rows[][3] = {
        {"max-steps", "many", "bad value 'many'"}, {"timeout", NULL, "bad value ''"},
        {"no-optimize", "yes", "takes no value"},  {"pack", NULL, "that is for 7"},
        {"trace", NULL, "unknown option 'trace'"}, {NULL, NULL, "unknown option ''"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        Esorun *run = start("x7");
        assert_int_equal(esorun_set(run, rows[i][0], rows[i][1]), ESORUN_USAGE);
        assert_int_equal(esorun_set(run, "dialect", "spec"), ESORUN_OK);
        assert_int_equal(run_code(run, "1"), ESORUN_USAGE);
        assert_contains(esorun_message(run), rows[i][2]);
        assert_string_equal(out.string, "");
    }
}

TEST(each_limit_holds_with_no_callback_at_all)
{
    static const char *const rows[][3] = {
        {"max-steps", "1000", "}:a:^:a:#:a:"},
        {"timeout", ".01", "}:a:^:a:#:a:"},
        {"max-memory", "1M", "}:a:>#:a:"},
        {"max-output", "100K", "}:a:%#:a:"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        Esorun *run = start("0815");
        esorun_set_input(run, NULL, NULL);
        esorun_set_output(run, NULL, NULL);
        esorun_set(run, rows[i][0], rows[i][1]);
        assert_int_equal(run_code(run, rows[i][2]), ESORUN_LIMIT);
        assert_contains(esorun_message(run), rows[i][0]);
    }
}

static ptrdiff_t answer_read(void *answer, void *bytes, size_t capacity)
{
    (void)bytes;
    (void)capacity;
    errno = EDOM;
    return *(const ptrdiff_t *)answer;
}

TEST(a_reader_can_wait_fail_or_close)
{
    static const struct {
        ptrdiff_t answer;
        EsorunStatus status;
    } rows[] = {
        {ESORUN_AGAIN, ESORUN_LIMIT},
        {ESORUN_ERROR, ESORUN_IO},
        {ESORUN_CLOSED, ESORUN_STOPPED},
        {PTRDIFF_MAX, ESORUN_IO},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        Esorun *run = start("0815");
        const bool waits = rows[i].answer == ESORUN_AGAIN;
        esorun_set(run, "timeout", waits ? "0.05" : "none");
        esorun_set_input(run, answer_read, (void *)&rows[i].answer);
        assert_int_equal(run_code(run, "!"), rows[i].status);
        assert_true(!waits || esorun_figure(run, ESORUN_MICROSECONDS) >= 49000);
    }
}

TEST(a_writer_that_closes_stops_the_run_in_silence)
{
    Esorun *run = start("78");
    assert_int_equal(run_code(run, "o"), ESORUN_STOPPED);
    assert_string_equal(messages.string, "");
}

TEST(a_stop_that_comes_early_is_not_lost)
{
    Esorun *run = start("x7");
    esorun_stop(run);
    assert_int_equal(esorun_set(run, "max-steps", "1000"), ESORUN_OK);
    assert_int_equal(run_code(run, "1"), ESORUN_STOPPED);
    assert_string_equal(out.string, "");
}

TEST(the_state_outlives_the_source_and_a_late_stop)
{
    Esorun *run = start("x7");
    char code[] = "1:a 2r";
    esorun_set(run, "dump-state", NULL);
    assert_int_equal(run_code(run, code), ESORUN_FAILED);
    memset(code, '?', sizeof code);
    esorun_stop(run);
    assert_int_equal(esorun_write_state(run, capture, &dump), ESORUN_OK);
    assert_string_equal(dump.string, "stack={2} a=1\n");
    assert_contains(esorun_message(run), "raise");
}

/* Takes nothing until more than a second has passed since *context. */
static ptrdiff_t capture_late(void *context, const void *bytes, size_t length)
{
    const time_t *began = context;
    if (difftime(time(NULL), *began) >= 3)
        return capture(&dump, bytes, length);
    nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    return ESORUN_AGAIN;
}

static ptrdiff_t stop_reading(void *run, void *bytes, size_t capacity)
{
    (void)bytes;
    (void)capacity;
    esorun_stop(run);
    return ESORUN_AGAIN;
}

TEST(the_state_of_a_stopped_run_waits_for_a_slow_writer)
{
    Esorun *run = start("0815");
    esorun_set(run, "dump-state", NULL);
    esorun_set_input(run, stop_reading, run);
    assert_int_equal(run_code(run, "<:2a:!"), ESORUN_STOPPED);
    time_t began = time(NULL);
    assert_int_equal(esorun_write_state(run, capture_late, &began), ESORUN_OK);
    assert_contains(dump.string, "X=2A");
}

TEST(a_state_needs_its_option_and_a_program_that_started)
{
    Esorun *run = start("x7");
    run_code(run, "1");
    assert_int_equal(esorun_write_state(run, capture, &dump), ESORUN_USAGE);
    assert_contains(esorun_message(run), "dump-state");

    run = start("x7");
    esorun_set(run, "dump-state", NULL);
    run_code(run, "?");
    assert_int_equal(esorun_write_state(run, capture, &dump), ESORUN_USAGE);
    assert_contains(esorun_message(run), "not started");
}

TEST(generating_takes_the_source_for_its_text)
{
    Esorun *run = start("x7");
    esorun_set(run, "generate", NULL);
    assert_int_equal(run_code(run, "Hi!"), ESORUN_OK);
    const Capture program = out;
    run = start("x7");
    esorun_set(run, "print-text", NULL);
    assert_int_equal(run_code(run, program.string), ESORUN_OK);
    assert_string_equal(out.string, "Hi!");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_library_names_itself_and_its_languages),
        cmocka_unit_test(a_run_gives_its_output_and_figures),
        cmocka_unit_test(each_line_writes_its_results_together_before_it_reads_on),
        cmocka_unit_test(the_message_is_that_of_the_first_line_to_fail),
        cmocka_unit_test(an_error_has_a_message_and_a_place),
        cmocka_unit_test(options_have_the_names_of_the_command_line),
        cmocka_unit_test(a_bad_option_keeps_the_program_from_running),
        cmocka_unit_test(each_limit_holds_with_no_callback_at_all),
        cmocka_unit_test(a_reader_can_wait_fail_or_close),
        cmocka_unit_test(a_writer_that_closes_stops_the_run_in_silence),
        cmocka_unit_test(a_stop_that_comes_early_is_not_lost),
        cmocka_unit_test(the_state_outlives_the_source_and_a_late_stop),
        cmocka_unit_test(the_state_of_a_stopped_run_waits_for_a_slow_writer),
        cmocka_unit_test(a_state_needs_its_option_and_a_program_that_started),
        cmocka_unit_test(generating_takes_the_source_for_its_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
