#include "support/expect.h"

typedef struct GlossRow {
    const char *source;
    const char *gloss;
    size_t gloss_count; /* In all. */
    const char *options;
} GlossRow;

static void expect_glosses(const GlossRow *rows, size_t count)
{
    static Outcome outcome;
    for (const GlossRow *row = rows; row < rows + count; row++) {
        trial_run_with(&(Trial){"-l x7 --explain", row->source}, row->options ? row->options : "",
                       &outcome);
        assert_int_equal(outcome.status, STATUS_OK);
        assert_contains(outcome.out, row->gloss);
        assert_int_equal(count_lines(outcome.out), 1 + row->gloss_count);
    }
}

TEST(numbers_and_names_are_quoted)
{
    static const GlossRow rows[] = {
        {"012", "push 12\n", 2},
        {"1234567890123456789012345", "push a number of 25 digits\n", 1},
        {":é;é", "push the variable é\n", 2},
        {": 1", "pop into the variable U+0020\n", 2},
        {";1", "run line 1\n", 1},
        {"#!/bin/esorun\n;1", "run line 1, which is line 2 of the file\n", 1},
    };
    expect_glosses(rows, COUNT_OF(rows));
}

TEST(each_closer_gets_one_gloss)
{
    static const GlossRow rows[] = {
        {"qd`", "end the block of q\n", 3},
        {"WqTd}", "end 3 blocks, out to that of W\n", 5},
        {"{qd}", "end the block of q\n", 4},
        {"eqd}", "else: rewind", 4},
        {"l}", "the second block, which runs first\n", 2},
        {"d}", "end no block\n", 2},
        /* The end of the line gets none. */
        {"qqd", "copy the top\n", 3},
    };
    expect_glosses(rows, COUNT_OF(rows));
}

TEST(the_dialect_changes_three_letters)
{
    static const GlossRow rows[] = {
        {"s", "focus on the element at an index", 1, "--dialect original"},
        {"u", "reverse", 1, "--dialect original"},
        {"R", "the divisor's sign", 1, "--dialect original"},
        {"R", "the dividend's sign", 1},
    };
    expect_glosses(rows, COUNT_OF(rows));
}

TEST(every_instruction_is_in_the_reference)
{
    static Outcome outcome;
    size_t count = 0;
    for (int symbol = '!'; symbol <= '~'; symbol++) {
        const char source[] = {(char)symbol, '}', '\0'};
        trial_run(&(Trial){"-l x7 --check", source}, &outcome);
        if (outcome.status != STATUS_OK)
            continue;
        trial_run(&(Trial){"-l x7 --explain", source}, &outcome);
        assert_int_equal(outcome.status, STATUS_OK);
        assert_in_range(count_lines(outcome.out), 2, 3);
        count++;
    }
    assert_int_equal(count, 70); /* Ten digits, three marks for blocks, and 57 instructions. */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_and_names_are_quoted),
        cmocka_unit_test(each_closer_gets_one_gloss),
        cmocka_unit_test(the_dialect_changes_three_letters),
        cmocka_unit_test(every_instruction_is_in_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
