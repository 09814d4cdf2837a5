#include "lang/seventy_eight/numbers.h"
#include "support/expect.h"
#include "support/fast_paths.h"
#include "support/fixture.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

TEST(arithmetic_is_exact)
{
    static const Expectation rows[] = {
        /* A blank program ends at once. */
        {" \n", ""},
        /* o writes twice the value: of 6, of 8 and of -8. */
        {"aab o  r o  k o  fu", "1216-16"},
        /* White space ends a run of g. */
        {"g g o  gg o  fu", "0.40.42"},
        /* The extra starts at 0, and keeps a fraction. */
        {"b ggg o  s o  s o  fu", "-15.9980-15.998"},
        /* A whole number has no point. */
        {"g g g g g o fu", "1"},
        /* With 25 places, even 8 needs more than 64 bits. */
        {"ggggggggggggggggggggggggg o  r aa k o  fu", "0.0000000000000000000000002-44"},
        /* y drops the fraction of 98.1, and has no character for a negative code. */
        {"aaaaaaaaaaaaaa g y  k y  fu", "b\uFFFD"},
        /* It writes UTF-8. */
        {"raaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa y fu", "è"},
    };
    EXPECT_ALL("78", rows);
}

TEST(a_scale_too_large_to_cache_is_exact_too)
{
    char source[200] = "", out[200] = "14.2";
    memset(source, 'g', 150);
    snprintf(source + 150, 50, " a g o fu");
    memset(out + 4, '0', 148);
    out[152] = '2';
    expect_all("78", &(Expectation){source, out}, 1);
}

TEST(conditions_govern_one_instruction)
{
    static const Expectation rows[] = {
        /* Only the first of two additions is skipped. */
        {"a h aa o fu", "28"},
        /* A run of g is one instruction. */
        {"j ggg o  h a o  fu", "014"},
        /* kj runs its instruction only at 0, and may hold a space. */
        {"kj a  k j a  o fu", "14"},
        /* kh warns of its two meanings, unless a dialect is chosen. */
        {"b kh a o fu", "-2", 0, "--dialect"},
        {"a kh r o fu", "14", .options = "--dialect spec"},
        /* The longest spelling of the end is one instruction. */
        {"a h fuck o f u c k", "14"},
        /* Out of that order, its letters do nothing. */
        {"f c u o fuc", "0"},
        /* A condition at the end governs the start: here it does not skip, and here it does. */
        {"o a j", "014", STATUS_LIMIT, .options = "--max-steps 5"},
        {"oo rb j", "000", STATUS_LIMIT, .options = "--max-steps 7"},
        /* It skips one addition of a run there, too. */
        {"aa o h", "2842", STATUS_LIMIT, .options = "--max-steps 8"},
    };
    EXPECT_ALL("78", rows);
}

TEST(loops_end_at_zero_or_by_a_skip)
{
    static const Expectation rows[] = {
        /* From 4 down to 0. */
        {"a bababa !ba o! fu", "6420"},
        /* A loop of nothing but additions. */
        {"r !ba! o fu", "0"},
        /* A skipped closing ! leaves the loop. */
        {"a !o h! o fu", "1414"},
        /* A loop with no partner is closed at the end, and the program then starts again. */
        {"o jfu r !ba", "000", STATUS_LIMIT, .options = "--max-steps 60"},
    };
    EXPECT_ALL("78", rows);
}

#define CHECK .options = "--check"

TEST(an_unknown_character_fails_only_when_run)
{
    static const Expectation rows[] = {
        {"o\n é fu", "0", STATUS_FAILED, ":2:2: error: unknown instruction 'é'"},
        /* It may be skipped, or follow the end. */
        {"jz fu A note!", ""},
        /* --check warns of one before the last end, and not of one after it. */
        {"jfu z fu", "", 0, ":1:5: warning: unknown instruction 'z'", CHECK},
        {"o fu A note", "", CHECK},
        {"o jfu A note", "", CHECK},
    };
    EXPECT_ALL("78", rows);
}

TEST(check_warns_of_a_program_that_never_ends)
{
    static const Expectation rows[] = {
        {"a b o", "", 0, "warning: this program never ends", CHECK},
        {"a o fu", "", 0, "only all four letters", .options = "--check --dialect original"},
        {" ", "", CHECK},
    };
    EXPECT_ALL("78", rows);
}

#define ORIGINAL .options = "--dialect original"

TEST(the_original_dialect_has_the_first_interpreters_rules)
{
    static const Expectation rows[] = {
        /* Nothing but ! and blanks ends at once. */
        {"! \n!", "", ORIGINAL},
        /* Numbers are doubles. */
        {"g g g o fuck", "0.6000000000000001", ORIGINAL},
        /* Three g add nothing. */
        {"gg o  ggg o  jgo fuck", "0.020.020.22", ORIGINAL},
        /* After a skipped g the count is 0, which adds 1. */
        {"jgo fuck", "2", ORIGINAL},
        /* k does not negate, and h skips a space as it would a letter. */
        {"a k o  h o  ho fuck", "1414", ORIGINAL},
        /* kh skips below 0, and kj anywhere but at 0. */
        {"b kho kjo  r khos o fuck", "160", ORIGINAL},
        /* A g does not reach across a cut. */
        {"ag!!o fuck", "14", ORIGINAL},
        /* A loop ends when its last character is skipped, or at 0. */
        {"r !bababababa ho! o fuck", "6", ORIGINAL},
        {"r !ba! o fuck", "0", ORIGINAL},
        /* y takes -8 modulo 65,536. */
        {"b y fuck", "\uFFF8", ORIGINAL},
        /* f and a tab are unknown; an emoji is two units, of which j skips one. */
        {"fu\tj😀 fuck",
         "f: Unrecognized instruction\n\t: Unrecognized instruction\n"
         "\uFFFD: Unrecognized instruction\n",
         ORIGINAL},
        /* The file's last line end is a character, which adds what the g has counted. */
        {"og\n", "00.2", STATUS_LIMIT, .options = "--dialect original --max-steps 4"},
        {"z fuck y", "", 0, "unknown instruction 'z'", .options = "--dialect original --check"},
    };
    EXPECT_ALL("78", rows);
}

TEST(doubles_are_written_as_javascript_does)
{
    static const struct {
        double number;
        const char *text;
    } rows[] = {
        {-0.1, "-0.1"},       {0.000001, "0.000001"},
        {1.5e-7, "1.5e-7"},   {1e20, "100000000000000000000"},
        {1e21, "1e+21"},      {0x1p-44, "5.684341886080802e-14"},
        {123.456, "123.456"}, {0.30000000000000004, "0.30000000000000004"},
    };
    Output *out = &fresh_run()->out;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        print_double(out, rows[i].number);
        assert_string_equal(take_output(out), rows[i].text);
    }
}

TEST(a_run_of_additions_is_one_addition)
{
    assert_string_equal(fast_paths_run((Trial){"-l 78", "aab o aaa gg b o a o fu"})->out,
                        "1238.0252.02");
    assert_int_equal(times_taken("fold"), 2);
}

TEST(a_loop_of_additions_does_not_come_back_to_the_interpreter)
{
    /* The loop counts down from 8 in 800 passes. */
    const Outcome *outcome = fast_paths_run((Trial){"-l 78", "r k ! gg ! o fu"});
    assert_string_equal(outcome->out, "0");
    assert_in_range(outcome->steps, 1600, 1610);
    assert_in_range(times_taken("fold"), 1, 2);
}

TEST(the_optimiser_changes_nothing)
{
    static const char *const pieces[] = {
        "a",   "b",  "ba", "aab", "g ",   "gg ",  "gggggggggggggggggg ",
        "r",   "s",  "k ", "o",   "y",    "h",    "j",
        "kh",  "kj", "!",  "!",   "!ba!", "!g !", "c",
        "jfu",
    };
    Random random = {78};
    for (int round = 0; round < 3000; round++) {
        char source[600], options[100];
        random_join(&random, pieces, COUNT_OF(pieces), 1 + random_below(&random, 16), source,
                    sizeof source);
        snprintf(options, sizeof options, "-l 78 --max-steps %zu", random_below(&random, 1500));
        expect_same_unoptimized(&(Trial){options, source});
    }
}

TEST(the_optimiser_never_brings_a_run_to_the_memory_limit)
{
    /* 10,000 runs to fold. The limits go from too little, past where some are folded, to all. */
    static char source[30004];
    for (size_t i = 0; i < 30000; i++)
        source[i] = "aar"[i % 3];
    snprintf(source + 30000, 4, "ofu");
    static Outcome least, most;
    char options[64];
    const Trial trial = {options, source};
    for (unsigned kibibytes = 200; kibibytes < 5000; kibibytes += kibibytes / 8) {
        snprintf(options, sizeof options, "-l 78 --max-memory %uK", kibibytes);
        expect_same_unoptimized(&trial);
        trial_run(&trial, kibibytes == 200 ? &least : &most);
    }
    assert_int_equal(least.status, STATUS_LIMIT);
    assert_string_equal(most.out, "16");
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 78", "r gggggggggggggggggggggggg ab s o y"}, 1000);
}

TEST(explain_follows_the_dialect_and_stops_at_the_end)
{
    static const struct {
        const char *options, *meaning;
    } rows[] = {
        {"", "add 0.01 to the value\n"},
        {"", "add 10^-10 to the value\n"},
        {"", "run the next instruction only if the value is below 0\n"},
        {"", "fail, as this is no instruction\n"},
        {"", "go round again unless the value is 0\n"},
        {"--dialect original", "add 7 to the value, unless the value is below 0\n"},
        {"--dialect original", "write twice the value, if the value is 0\n"},
        {"--dialect original", "write a complaint, unless the value is 0\n"},
        {"--dialect original", "subtract 8 from the value, unless the value is above 0; then go"},
    };
    static Outcome outcome;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        trial_run_with(&(Trial){"-l 78 --explain", "gg gggggggggg kha kjo jz c !hb! fuck r"},
                       rows[i].options, &outcome);
        assert_contains(outcome.out, rows[i].meaning);
        assert_null(strstr(outcome.out, "set the value to 8"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_is_exact),
        cmocka_unit_test(a_scale_too_large_to_cache_is_exact_too),
        cmocka_unit_test(conditions_govern_one_instruction),
        cmocka_unit_test(loops_end_at_zero_or_by_a_skip),
        cmocka_unit_test(an_unknown_character_fails_only_when_run),
        cmocka_unit_test(check_warns_of_a_program_that_never_ends),
        cmocka_unit_test(the_original_dialect_has_the_first_interpreters_rules),
        cmocka_unit_test(doubles_are_written_as_javascript_does),
        cmocka_unit_test(a_run_of_additions_is_one_addition),
        cmocka_unit_test(a_loop_of_additions_does_not_come_back_to_the_interpreter),
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(the_optimiser_never_brings_a_run_to_the_memory_limit),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
        cmocka_unit_test(explain_follows_the_dialect_and_stops_at_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
