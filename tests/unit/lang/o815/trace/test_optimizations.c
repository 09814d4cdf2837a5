/* Each optimisation of 0815's tracer has a test here. It reads the log of --show-traces to see that
 * the optimisation was made, and holds the run against the plain interpreter. */
#include "support/expect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Runs the body 4,096 times. It must leave Z as it found it. */
#define LOOP(body) "<:1000:~ }:l:" body "~<:1:x- ^:l:"

/* Runs the body until the step limit. */
#define FOR_EVER(body) "}:l:" body "<:0:~ #:l:"

#define SEVEN_ITEMS "<:1:~> <:2:~> <:3:~> <:4:~> <:5:~> <:6:~> <:7:~>"

static Outcome logged;

/* Returns the log, having checked that neither it nor the optimiser changes the run. */
static const char *log_with(const char *more_options, const char *source, const char *input)
{
    static Outcome plain;
    char options[100];
    snprintf(options, sizeof options, "-l 0815 --max-steps 40000 %s", more_options);
    const Trial trial = {options, source, input};
    expect_same_unoptimized(&trial);
    trial_run_with(&trial, "--no-optimize", &plain);
    trial_run_with(&trial, "--show-traces", &logged);
    assert_int_equal(logged.status, plain.status);
    assert_int_equal(logged.steps, plain.steps);
    assert_int_equal(logged.peak_memory, plain.peak_memory);
    assert_string_equal(logged.out, plain.out);
    return logged.err;
}

static const char *log_of(const char *source)
{
    return log_with("", source, NULL);
}

/* Returns one of the counts that end the last log. */
static uint64_t count_of(const char *name)
{
    char label[64];
    snprintf(label, sizeof label, "\n%s: ", name);
    assert_contains(logged.err, label);
    return strtoull(strstr(logged.err, label) + strlen(label), NULL, 10);
}

static uint64_t percent_in_traces(void)
{
    return 100 * count_of("steps in traces") / logged.steps;
}

/* The program runs almost wholly in traces, and one of them has this code. */
static void expect_code(const char *source, const char *code)
{
    char line[200];
    snprintf(line, sizeof line, "\n  code: %s\n", code);
    assert_contains(log_of(source), line);
    assert_in_range(percent_in_traces(), 98, 100);
}

TEST(the_log_lists_each_trace_and_then_the_counts)
{
    assert_string_equal(log_of("<:20:~>\n}:l: {x<:-1:+> % ^:l: $"),
                        "<eval>:2:6: trace 1: 7 steps, for a queue of 1\n"
                        "  v1 = ADD -1 Q0\n"
                        "  WRITE_NUMBER v1 -> INTERPRET 2:16 {Z=v1 Q0=v1}\n"
                        "  EXIT_IF_ZERO v1 -> JUMP 2:23 {Z=v1 Q0=v1}\n"
                        "  REPEAT 2:6 {Q0=v1}\n"
                        "  code: ADD WRITE_NUMBER REPEAT_IF_NOT_ZERO\n"
                        "traces: 1\n"
                        "side traces: 0\n"
                        "places given up: 0\n"
                        "exits to the plain interpreter: 1\n"
                        "steps in traces: 196 of 228 (85.9%)\n");
}

TEST(cold_code_is_not_compiled)
{
    assert_contains(log_of("<:3:~ }:l: ~<:1:x- ^:l:"), "traces: 0\n");
    assert_contains(log_with("--no-optimize", LOOP(""), NULL), "steps in traces: 0 of");
}

TEST(moves_between_registers_leave_no_code)
{
    expect_code(LOOP("~=xx===x~x~"), "SUBTRACT_AND_REPEAT");
}

TEST(arithmetic_on_constants_is_folded)
{
    assert_contains(log_of(FOR_EVER("<:6:x<:7:* =x<:2:+ =x<:1:- %")), "WRITE_NUMBER -2B ");
}

TEST(a_jump_on_a_constant_needs_no_guard)
{
    expect_code(FOR_EVER("<:0:~ ^:no:"), "REPEAT");
}

TEST(only_a_divisor_that_may_be_zero_gets_a_guard)
{
    expect_code(LOOP("~<:1:x/"
                     "=%~ <:0:x+"),
                "DIVIDE WRITE_NUMBER ADD SUBTRACT_AND_REPEAT");
    assert_contains(log_of("<:40:~ }:l: ~<:1:x- > ~<:9:/% {~ #:l: ^:l:"),
                    "EXIT_IF_ZERO v1 -> INTERPRET");
    assert_contains(logged.err, "division by zero");
}

TEST(unused_results_are_not_computed)
{
    expect_code(LOOP("> ~<:3:* + {~"), "SUBTRACT_AND_REPEAT");
    expect_code(LOOP("> ~<:3:x/% {~"), "QUOTIENT WRITE_NUMBER SUBTRACT_AND_REPEAT");
}

TEST(dead_registers_are_stored_only_for_a_state_that_is_shown)
{
    assert_contains(log_of(LOOP("")), "REPEAT 1:14 {Z=v1}\n");
    assert_contains(log_with("--dump-state", LOOP(""), NULL), "REPEAT 1:14 {X=Z Y=1 Z=v1}\n");
}

TEST(a_result_is_computed_in_the_slot_that_wants_it)
{
    expect_code(">" FOR_EVER("{x<:3:+>"), "ADD REPEAT");
}

TEST(a_cycle_of_moves_takes_one_move_more)
{
    expect_code("<:1:~> <:2:~> <:3:~>" FOR_EVER("@"), "MOVE MOVE MOVE MOVE REPEAT");
}

TEST(the_end_of_a_loop_is_one_operation)
{
    expect_code(LOOP(""), "SUBTRACT_AND_REPEAT");
    expect_code("<:-1000:~ }:l: ~<:1:+ ^:l:", "ADD_AND_REPEAT");
    expect_code("<:1:~ }:l: ~<:3:* ^:l:", "MULTIPLY REPEAT_IF_NOT_ZERO");
    expect_code("}:l: ~<:3:* #:l:", "MULTIPLY REPEAT_IF_ZERO");
}

TEST(a_short_queue_is_kept_in_slots)
{
    expect_code(">>>>>" LOOP("> & @:c: {~"), "SUBTRACT_AND_REPEAT");
    assert_contains(logged.err, "for a queue of 5\n");
}

TEST(a_long_queue_stays_in_its_ring)
{
    expect_code(SEVEN_ITEMS FOR_EVER("{~>% @ &:2: @:1e:"),
                "DEQUEUE ENQUEUE WRITE_NUMBER ROLL_LEFT ROLL_RIGHT ROLL REPEAT");
    assert_contains(logged.err, "for a queue of more than 6\n");
}

TEST(input_and_output_stay_in_the_trace)
{
    static char input[3001];
    for (size_t i = 0; i < sizeof input - 1; i++)
        input[i] = "a\r\n"[i % 3];
    assert_contains(log_with("", "}:l: !~$% ^:l:", input), "READ_BYTE WRITE_BYTE WRITE_NUMBER");
    assert_int_equal(count_of("exits to the plain interpreter"), 1);
}

TEST(a_hot_exit_is_linked_to_a_side_trace)
{
    /* Odd and even passes take different paths. */
    assert_contains(log_of(LOOP("> ~<:2:x/= #:even: $ }:even: {~")), "side trace 2:");
    assert_in_range(count_of("side traces"), 1, 2);
    assert_in_range(count_of("exits to the plain interpreter"), 0, 10);
    assert_in_range(percent_in_traces(), 98, 100);

    /* With no links, each pass would enter two traces too short to be worth it. */
    log_of("}:a: #:b: }:b: #:a:");
    assert_in_range(percent_in_traces(), 98, 100);
}

TEST(the_log_says_why_a_trace_was_cut_short)
{
    assert_contains(log_with("--eof zero", FOR_EVER("xxxxxxxx|"), NULL),
                    "cut short: only the plain interpreter reads numbers\n");
    assert_contains(log_of(FOR_EVER(SEVEN_ITEMS "?")), "cut short: the queue outgrows its slots\n");
    assert_contains(log_of(SEVEN_ITEMS FOR_EVER("@:41:")), "cut short: the next roll is too long");
    assert_contains(log_of(LOOP("#:a: #:a: #:a: #:a:")), "cut short: it has the most branches");

    char source[300];
    snprintf(source, sizeof source, FOR_EVER("%0250d"), 0);
    memset(strchr(source, '0'), 'x', 250);
    assert_contains(log_of(source), "cut short: it has the most steps");
    assert_in_range(percent_in_traces(), 95, 100);
}

TEST(a_trace_that_exits_at_once_is_given_up)
{
    static const char *const sources[] = {"}:l: | #:l:", "}:l: ! #:l:", ">>>>>> }:l: >{ #:l:"};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        assert_contains(log_with("--eof zero", sources[i], NULL),
                        "given up: trace 1 exits too soon");
        assert_int_equal(count_of("places given up"), 1);
        assert_in_range(count_of("exits to the plain interpreter"), 1, 20);
    }
}

TEST(a_place_that_was_given_up_gets_another_chance)
{
    /* The inner loop makes two passes for each of the first 100 pairs of numbers, and then very
     * many. */
    char input[500] = "";
    for (size_t i = 0; i < 100; i++)
        snprintf(input + 4 * i, sizeof input - 4 * i, "2 0 80000");
    assert_contains(
        log_with("--max-steps 3000000", "}:next: |~ }:l: ~<:1:x- ^:l: | #:next:", input),
        ":1:17: given up: trace");
    assert_in_range(percent_in_traces(), 80, 100);
}

TEST(a_long_loop_is_compiled_only_as_it_earns_that)
{
    enum {
        PIECES = 50,
        PIECE_LENGTH = 200 /* One trace each. */
    };
    static char source[PIECES * PIECE_LENGTH + 100];
    snprintf(source, sizeof source, FOR_EVER("%0*d"), PIECES * PIECE_LENGTH, 0);
    char *body = strchr(source, '0');
    for (size_t i = 0; i < (size_t)PIECES * PIECE_LENGTH; i++)
        body[i] = i % PIECE_LENGTH < 16 ? '$' : 'x';

    log_with("--max-steps 100000", source, NULL);
    assert_in_range(count_of("traces"), 1, PIECES * 2 / 3); /* More with 32-bit pointers. */
    log_with("--max-steps 2000000", source, NULL);
    assert_int_equal(count_of("traces"), PIECES + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_log_lists_each_trace_and_then_the_counts),
        cmocka_unit_test(cold_code_is_not_compiled),
        cmocka_unit_test(moves_between_registers_leave_no_code),
        cmocka_unit_test(arithmetic_on_constants_is_folded),
        cmocka_unit_test(a_jump_on_a_constant_needs_no_guard),
        cmocka_unit_test(only_a_divisor_that_may_be_zero_gets_a_guard),
        cmocka_unit_test(unused_results_are_not_computed),
        cmocka_unit_test(dead_registers_are_stored_only_for_a_state_that_is_shown),
        cmocka_unit_test(a_result_is_computed_in_the_slot_that_wants_it),
        cmocka_unit_test(a_cycle_of_moves_takes_one_move_more),
        cmocka_unit_test(the_end_of_a_loop_is_one_operation),
        cmocka_unit_test(a_short_queue_is_kept_in_slots),
        cmocka_unit_test(a_long_queue_stays_in_its_ring),
        cmocka_unit_test(input_and_output_stay_in_the_trace),
        cmocka_unit_test(a_hot_exit_is_linked_to_a_side_trace),
        cmocka_unit_test(the_log_says_why_a_trace_was_cut_short),
        cmocka_unit_test(a_trace_that_exits_at_once_is_given_up),
        cmocka_unit_test(a_place_that_was_given_up_gets_another_chance),
        cmocka_unit_test(a_long_loop_is_compiled_only_as_it_earns_that),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
