/* --each-line, on memory. trial_run checks after each run that nothing has leaked. */
#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EACH "--each-line"
#define TEXT "--each-line --read-text --print-text"
#define MULTIPLY_7 "13 1716 1177023663 117723663 772663"
#define CAT_7 "7171361713120725661177000066324355 713 117720663 25"

static Outcome whole, part;

TEST(x7_takes_each_line_as_its_stack_or_its_text)
{
    static const Expectation rows[] = {
        {"+", "3\n[11,12]\n", .input = "1 2\n[1,2] 10\n", .options = EACH},
        {"d*", "9\n16\n", .input = "3\r\n4", .options = EACH},
        {"1", "", .input = "", .options = EACH},
        {"", "\n\n", .input = "\n\n", .options = EACH},
        {"d*", "9\n16\n",
         .input = "\xEF\xBB\xBF"
                  "3\n4\n",
         .options = EACH},
        {"", "[97]\n[]\n[97,13,98]\n[13]\n", .input = "a\r\n\r\na\rb\n\r",
         .options = EACH " --read-text"},
        {"", "né\n\n\xC3\xA9\n", .input = "né\n\n\xE9\n", .options = TEXT},
        {"10", "a\nb\n", .input = "a\nb\n", .options = TEXT},
        {"d*", "9\n16\n", .input = "unread", .options = EACH " 3 4"},
        {"c", "3\n1\n", .options = EACH " --read-text a\nb c"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(each_line_has_a_fresh_machine)
{
    static const Expectation x7[] = {
        {"e;a}0`f:a", "0\n0\n0\n", .input = "1\n2\n3\n", .options = EACH},
        {"", "1&2\n3\n", .input = "1&2\n3\n", .options = EACH},
    };
    EXPECT_ALL("x7", x7);
    static const Expectation o815[] = {
        {"%~%~%|x|+>", "000\n000\n", .input = "1 2\n3 4\n", .options = EACH},
        {"{~%|~>", "0\n0\n", .input = "1\n2\n", .options = EACH},
        {"!~$<:d:~$", "a\nb\n", .input = "a\nb\n", .options = EACH},
        {"<:a:~$<:d:~$", "\n\n\n\n", .input = "a\nb\n", .options = EACH},
    };
    EXPECT_ALL("0815", o815);
    static const Expectation seven[] = {
        {MULTIPLY_7, "42\n0\n6\n", .input = "6 7\n5\n2 3", .options = EACH},
        {CAT_7, "ab\n\nc\n", .input = "ab\n\nc\n", .options = EACH},
    };
    EXPECT_ALL("7", seven);
}

TEST(a_line_that_fails_is_named_and_the_next_one_runs)
{
    static const Expectation x7[] = {
        {"D", "2\n\n3\n", STATUS_FAILED, "1:1: error: input line 2: uncaught", "4 2\n1 0\n9 3",
         EACH},
        {"", "\n2\n", STATUS_FAILED, "input line 1: expected ',' or ']' at byte 3", "[1\n2", EACH},
        {"", "\n2\n", STATUS_FAILED, "input line 1: expected a denominator above 0",
         "[(#100000000000000000000000+200000000000000000000000/00\n2", EACH},
        {"", "1\n\n", STATUS_FAILED, "input line 2: expected a value", NULL, EACH " 1 x"},
        {"", "\nA\n", STATUS_FAILED, "input line 1: --print-text", "[65,-1]\n65",
         EACH " --print-text"},
        {"s5iE_m1fD", "\n\n", STATUS_FAILED, "input line 2: uncaught", "[1]\n[2]", EACH},
    };
    EXPECT_ALL("x7", x7);
    static const Expectation o815[] = {
        {"|~%|x|/%", "1\n23\n", STATUS_FAILED, "input line 1: division", "1 0 1\n2 2 6", EACH},
        {"|~%", "1\n\n3\n", STATUS_FAILED, "input line 2: the input 'g'", "1\ng\n3", EACH},
    };
    EXPECT_ALL("0815", o815);
    static const Expectation seven[] = {
        {"13 117063", "\n\n", STATUS_FAILED, "input line 2: output format 6", "a\nb", EACH},
        {MULTIPLY_7, "6\n0\n", STATUS_OK, "warning: input line 2: 'x' in the input", "2 3\nx",
         EACH},
    };
    EXPECT_ALL("7", seven);
}

TEST(a_limit_counts_over_all_lines_and_ends_the_job)
{
    static const Expectation rows[] = {
        {"d*", "1\n4\n", STATUS_LIMIT, "input line 3: step limit", "1\n2\n3\n4",
         EACH " --max-steps 5"},
        {"d*", "1\n4", STATUS_LIMIT, "input line 2: output limit", "1\n2\n3",
         EACH " --max-output 3"},
        {"1fD", "1\n", STATUS_LIMIT, "input line 2: uncaught", "1\n0\n1", EACH " --max-output 2"},
        {"1fD", "1\n", STATUS_LIMIT, "input line 2: output limit", "1\n0\n1",
         EACH " --max-output 2"},
        {"", "ab\nc", STATUS_LIMIT, "output limit", "ab\ncd", TEXT " --max-output 4"},
        {"i1+c", "5\n", STATUS_LIMIT, "input line 2: memory limit", "5\n900000\n5",
         EACH " --max-memory 1M"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(wrong_usage_is_found_before_any_line)
{
    static const Expectation rows[] = {
        {"", "", STATUS_USAGE, "give only one", "1\n", EACH " --read-stack --read-text"},
        {"?", "", STATUS_USAGE, "unknown instruction", "", EACH},
    };
    EXPECT_ALL("x7", rows);
    static const Expectation no_input[] = {{"", "", STATUS_USAGE, "it has no input", "1\n", EACH}};
    EXPECT_ALL("78", no_input);
    EXPECT_ALL("_", no_input);
    static const Expectation o815[] = {
        {"%", "", STATUS_USAGE, "does not go with --emit-c", "", EACH " --emit-c"},
        {"%", "", STATUS_USAGE, "does not go with --generate", "", EACH " --generate"},
    };
    EXPECT_ALL("0815", o815);
}

TEST(lines_of_utf16_are_cut_at_its_own_line_ends)
{
    /* U+0A0A holds the byte of a line feed twice, and U+0A00 U+0100 hold a whole one, misaligned.
     */
    static const char little[] = "\xFF\xFE"
                                 "a\0\r\0\n\0"
                                 "\n\0"
                                 "\n\n\0\n\0\1";
    static const char big[] = "\xFE\xFF"
                              "\0"
                              "1\0\r\0\n"
                              "\0"
                              "2\0\n";
    trial_run(&(Trial){"-l x7 --read-text " EACH, "", little, 0, sizeof little - 1}, &whole);
    assert_string_equal(whole.out, "[97]\n[]\n[2570,2560,256]\n");
    trial_run(&(Trial){"-l x7 " EACH, "1+", big, 0, sizeof big - 1}, &whole);
    assert_string_equal(whole.out, "2\n3\n");
    trial_run(&(Trial){"-l 0815 " EACH, "|", big, 0, sizeof big - 1}, &whole);
    assert_contains(whole.err, "input line 2: the input is UTF-16");
}

/* Returns the line that many times, in memory that the caller frees. */
static char *repeated(const char *line, size_t count)
{
    const size_t length = strlen(line);
    char *text = calloc(count * length + 1, 1);
    assert_non_null(text);
    for (size_t i = 0; i < count * length; i++)
        text[i] = line[i % length];
    return text;
}

TEST(memory_does_not_grow_with_the_lines_even_if_they_fail)
{
    static const Trial trials[] = {
        {"-l x7 " EACH, "d:a s5iE_m;af D", "[1/3,99999999999999999999]\n[(1,2.5\n0\n"},
        {"-l x7 " TEXT, "1f-", "abc\n\n"},
        {"-l 0815 " EACH, "}:a:|~>^:a:/", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 0\n1 z\n"},
        {"-l 7 " EACH, MULTIPLY_7, "99999999999999999999999 77\n"},
        {"-l 7 " EACH, "13 117063", "\n"},
    };
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        char *few = repeated(trials[i].input, 50), *many = repeated(trials[i].input, 500);
        trial_run(&(Trial){trials[i].options, trials[i].source, few}, &part);
        trial_run(&(Trial){trials[i].options, trials[i].source, many}, &whole);
        assert_in_range(whole.status, STATUS_OK, STATUS_FAILED);
        assert_int_equal(whole.steps, 10 * part.steps);
        assert_int_equal(whole.peak_memory, part.peak_memory);
        free(few);
        free(many);
    }
}

/* The first line fills most of the limit with a tall stack, and the second with one list. */
TEST(a_line_gives_back_the_room_that_it_grew)
{
    static const Expectation rows[] = {
        {"e 1= 80000T0`80000Tp`1} i1+c`", "1\n80000\n", .input = "1\n80000\n",
         .options = EACH " --max-memory 1400K --no-optimize"},
    };
    EXPECT_ALL("x7", rows);
}

/* The lines repeat often enough for the optimiser to compile, and change type under its traces.
 * Returns false, with nothing compared, if a line reaches a limit or writes too much. */
static bool expect_same_as_separate_runs(Random *random, const char *options, const char *source)
{
    static const char *const lines[] = {"3 4", "10 4", "7 0", "5", "", "[1,2] 3", "1/2 9", "2&3 1"};
    static char input[1000], expected[TRIAL_OUTPUT_SIZE];
    size_t input_length = 0, expected_length = 0;
    uint64_t steps = 0;
    Status status = STATUS_OK;
    for (size_t i = 0; i < 40; i++) {
        const char *line = lines[random_below(random, i % 2 ? COUNT_OF(lines) : 2)];
        trial_run(&(Trial){options, source, line}, &part);
        if (part.status == STATUS_LIMIT || part.out_length > 1000)
            return false;
        const bool is_ended = part.out_length > 0 && part.out[part.out_length - 1] == '\n';
        input_length += (size_t)sprintf(input + input_length, "%s\n", line);
        memcpy(expected + expected_length, part.out, part.out_length);
        expected_length += part.out_length;
        if (!is_ended)
            expected[expected_length++] = '\n';
        steps += part.steps;
        status = part.status ? STATUS_FAILED : status;
    }
    trial_run_with(&(Trial){options, source, input}, EACH " --max-steps none", &whole);
    if (whole.status != status || whole.steps != steps || whole.out_length != expected_length ||
        memcmp(whole.out, expected, expected_length) != 0)
        fail_msg("%s differs from separate runs, with %s, on\n%s", source, options, input);
    return true;
}

static void try_random_programs(const char *options, const char *const *words, size_t word_count)
{
    Random random = {21};
    size_t compared = 0;
    for (size_t round = 0; round < 150; round++) {
        char source[200];
        random_join(&random, words, word_count, 2 + round % 8, source, sizeof source);
        compared += expect_same_as_separate_runs(&random, options, source);
    }
    assert_true(compared >= 50);
}

TEST(random_programs_give_what_separate_runs_give)
{
    static const char *const x7[] = {"1 ", "2 ", "d",   "f",      "+",   "*",        "D", "R",
                                     "<",  "p",  "&",   ":a",     ";a",  "s",        "q", "5T",
                                     "`",  "m",  "4iE", "e;a}0`", "d:a", "W d0> 1-`"};
    try_random_programs("-l x7 --read-stack --max-steps 2000 --max-memory 1M", x7, COUNT_OF(x7));
    static const char *const o815[] = {"|", "!", "%", "$", "x", "~",    "=",    "+",    "-",
                                       "/", ">", "{", "@", "?", "<:d:", "}:a:", "^:a:", "#:a:"};
    try_random_programs("-l 0815 --max-steps 500", o815, COUNT_OF(o815));
    static const char *const seven[] = {"13",  "1716", "1177023663", "117723663", "772663",
                                        "713", "25",   "1",          "4",         "5"};
    try_random_programs("-l 7 --max-steps 2000 --max-memory 1M", seven, COUNT_OF(seven));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(x7_takes_each_line_as_its_stack_or_its_text),
        cmocka_unit_test(each_line_has_a_fresh_machine),
        cmocka_unit_test(a_line_that_fails_is_named_and_the_next_one_runs),
        cmocka_unit_test(a_limit_counts_over_all_lines_and_ends_the_job),
        cmocka_unit_test(wrong_usage_is_found_before_any_line),
        cmocka_unit_test(lines_of_utf16_are_cut_at_its_own_line_ends),
        cmocka_unit_test(memory_does_not_grow_with_the_lines_even_if_they_fail),
        cmocka_unit_test(a_line_gives_back_the_room_that_it_grew),
        cmocka_unit_test(random_programs_give_what_separate_runs_give),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
