#include "lang/o815/tools/tools.h"
#include "lang/registry.h"
#include "support/expect.h"
#include "support/fixture.h"
#include "support/o815_programs.h"

#include <stdio.h>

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

TEST(check_warns_and_does_not_run)
{
    static const Expectation rows[] = {
        {"%^:a:", "", 0, ":1:2: warning: missing label 'a'", .options = "--check"},
        {"}:a:}:a:", "", 0, ":1:5: warning: duplicate label 'a'", .options = "--check"},
        {"<", "", 0, "'<' has no parameter", .options = "--check"},
        {"}:a:@^:a:", "", .options = "--check"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(pasted_text_gets_a_warning_and_runs_as_it_stands)
{
    static const Expectation rows[] = {
        /* HTML entities, by name and by number. */
        {"&lt;:41:~%", "0", 0, ":1:1: warning: '&lt;' looks like an HTML entity"},
        {"% &gt;", "0", 0, "'&gt;' looks like an HTML entity"},
        {"% &#60;", "0", 0, "'&#60;' looks like an HTML entity"},
        {"% &#x3C;", "0", 0, "'&#x3C;' looks like an HTML entity"},
        /* A look-alike that touches an instruction on either side, or a label. */
        {"<:9:\u2013 %", "0", 0, "(U+2013) is a comment; for the instruction, write '-'"},
        {"<:9: \u2212%", "0", 0, "(U+2212) is a comment; for the instruction, write '-'"},
        {"}:a:\u223C %", "0", 0, "(U+223C) is a comment; for the instruction, write '~'"},
        /* No warning: a dash in prose, a roll before prose, and an entity within a label. */
        {"A zero \u2013 just one\n%", "0"},
        {"% &roll; &lt &#;", "0"},
        {"}:&lt;:%", "0"},
    };
    EXPECT_ALL("0815", rows);
}

#define CHECK .options = "--check"

TEST(check_finds_comments_that_run)
{
    static const Expectation rows[] = {
        {"Done!", "", 0, ":1:5: warning: this '!' looks like part of a comment", CHECK},
        {"neXt", "", 0, ":1:3: warning: this 'X' looks like part of a comment", CHECK},
        {"\u00E9t\u00E9?", "", 0, ":1:4: warning: this '?'", CHECK},
        /* Code is no word, though it has an x or a parameter next to prose. */
        {"x~X=x <:1:one }:a:loop^:a:", "", CHECK},
        /* An ordinary run says nothing. */
        {"next %", "0"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(a_word_or_a_program_of_entities_gets_one_warning)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 0815 --check", "a-b-c? &lt;&gt; &amp;"}, &outcome);
    assert_int_equal(count_lines(outcome.err), 2 * 3);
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

TEST(the_optimiser_changes_nothing)
{
    Random random = {815};
    for (int round = 0; round < 4000; round++) {
        char source[O815_PROGRAM_SIZE], options[100];
        random_o815_program(&random, source);
        const size_t steps = random_below(&random, 3000);
        snprintf(options, sizeof options, "-l 0815 --max-steps %zu %s%s", steps,
                 random_o815_options(&random), round % 5 ? "" : " --max-output 90");
        expect_same_unoptimized(&(Trial){options, source, O815_INPUT});
    }
}

TEST(a_long_loop_spans_traces_and_outgrows_their_memory)
{
    static const char *const pieces[] = {"x", "~", "=", "+", "-", "*", "<:7:", ">{", "@"};
    static char body[12000], source[12100];
    Random random = {5};
    random_join(&random, pieces, COUNT_OF(pieces), 3000, body, sizeof body);
    snprintf(source, sizeof source, "<:3:~>}:a:%s%%^:a:#:a:", body);
    expect_same_unoptimized(&(Trial){"-l 0815 --max-steps 50000", source});

    /* From no room for the cache at all, through room for only some of the traces. */
    for (unsigned kibibytes = 100; kibibytes <= 200; kibibytes += 10) {
        char options[64];
        snprintf(options, sizeof options, "-l 0815 --max-steps 50000 --max-memory %uK", kibibytes);
        expect_same_unoptimized(&(Trial){options, source});
    }
}

TEST(the_optimiser_never_brings_a_run_to_the_memory_limit)
{
    /* A hot loop is compiled while it fills the queue, which comes to need 256 KiB. */
    Trial trial = {.source = "<:5000:~ }:a: > ~<:1:x- ^:a: %"};
    static Outcome least, most;
    char options[64];
    trial.options = options;
    for (unsigned kibibytes = 240; kibibytes <= 340; kibibytes++) {
        snprintf(options, sizeof options, "-l 0815 --max-memory %uK", kibibytes);
        expect_same_unoptimized(&trial);
        trial_run(&trial, kibibytes == 240 ? &least : &most);
    }
    assert_int_equal(least.status, STATUS_LIMIT);
    assert_int_equal(most.status, STATUS_OK);
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 0815", ">>>>>>>>> }:a: {x<:1:+> @ ^:a:"}, 10000);
}

TEST(explain_says_what_each_parameter_means)
{
    static const char *const meanings[] = {
        "set X to 65, the code of 'A'\n",
        "set X to -1\n",
        "move the back of the queue to its front, 3 times\n",
        "move the front of the queue to its back\n",
        "the label 'a'\n",
        "write Z in hexadecimal\n",
        "ignored, as an earlier label has this name\n",
        "ignored, as it has no parameter\n",
        "jump to 'a' if Z is not 0\n",
        "end if Z is 0, as there is no such label\n",
    };
    static Outcome outcome;
    trial_run(&(Trial){"-l 0815 --explain", "<:41:<:-1:@:-3:@ }:a:%}:a:< ^:a:#:b"}, &outcome);
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        assert_contains(outcome.out, meanings[i]);
}

TEST(the_queue_is_shown_item_by_item)
{
    enum {
        VARIABLE_X = 0,
        VARIABLE_QUEUE = 3
    };
    Run *run = fresh_run();
    run->source =
        source_decode(&run->heap, "queue", text_of("<:a:~> <:b:~> <:c:~> @"), (SourceRules){0});
    const Language *language = registry_find("0815");
    Machine *machine = language->load(run);
    language->execute(machine);
    assert_true(o815_inspector.item_count(machine, VARIABLE_X) == NOT_A_SEQUENCE);
    assert_int_equal(o815_inspector.item_count(machine, VARIABLE_QUEUE), 3);
    o815_inspector.print_item(machine, VARIABLE_QUEUE, 2, &run->out, WHOLE_STATE);
    assert_string_equal(take_output(&run->out), "A");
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
        cmocka_unit_test(check_warns_and_does_not_run),
        cmocka_unit_test(pasted_text_gets_a_warning_and_runs_as_it_stands),
        cmocka_unit_test(check_finds_comments_that_run),
        cmocka_unit_test(a_word_or_a_program_of_entities_gets_one_warning),
        cmocka_unit_test(numbers_are_read_in_hexadecimal),
        cmocka_unit_test(a_byte_order_mark_is_skipped_only_before_the_first_number),
        cmocka_unit_test(the_end_of_the_input_follows_the_option),
        cmocka_unit_test(a_carriage_return_is_a_line_feed_unless_raw),
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(a_long_loop_spans_traces_and_outgrows_their_memory),
        cmocka_unit_test(the_optimiser_never_brings_a_run_to_the_memory_limit),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
        cmocka_unit_test(explain_says_what_each_parameter_means),
        cmocka_unit_test(the_queue_is_shown_item_by_item),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
