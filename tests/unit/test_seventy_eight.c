#include "lang/seventy_eight/numbers.h"
#include "support/expect.h"
#include "support/fixture.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

TEST(arithmetic_is_exact)
{
    static const Expectation rows[] = {
        {" \n", ""},
        {"aab o r o k o fu", "1216-16"},
        {"g g o gg o fu", "0.40.42"},
        {"b ggg o s o s o fu", "-15.9980-15.998"},
        {"g g g g g o fu", "1"},
        {"ggggggggggggggggggggggggg o r aa k o fu", "0.0000000000000000000000002-44"},
        {"aaaaaaaaaaaaaa g y k y fu", "b\uFFFD"},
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
        {"a h aa o fu", "28"},
        {"j ggg o h a o fu", "014"},
        {"kja k j a o fu", "14"},
        {"b kha o fu", "-2", 0, "--dialect"},
        {"a khr o fu", "14", .options = "--dialect spec"},
        {"a hfuck o f u c k", "14"},
        {"o a j", "014", STATUS_LIMIT, .options = "--max-steps 5"},
        {"oo rb j", "000", STATUS_LIMIT, .options = "--max-steps 7"},
        {"f c u o fuc", "0"},
    };
    EXPECT_ALL("78", rows);
}

TEST(loops_end_at_zero_or_by_a_skip)
{
    static const Expectation rows[] = {
        {"a bababa !ba o! fu", "6420"},
        {"r !ba! o fu", "0"},
        {"a !o h! o fu", "1414"},
        {"o jfu r !ba", "000", STATUS_LIMIT, .options = "--max-steps 60"},
    };
    EXPECT_ALL("78", rows);
}

TEST(an_unknown_character_fails_only_when_run)
{
    static const Expectation rows[] = {
        {"o\n é fu", "0", STATUS_FAILED, ":2:2: error: unknown instruction 'é'"},
        {"jz fu A note!", ""},
        {"jfu z fu", "", 0, ":1:5: warning: unknown instruction 'z'", .options = "--check"},
        {"o fu A note", "", .options = "--check"},
        {"o jfu A note", "", .options = "--check"},
    };
    EXPECT_ALL("78", rows);
}

#define ORIGINAL .options = "--dialect original"

TEST(the_original_dialect_has_the_first_interpreters_rules)
{
    static const Expectation rows[] = {
        {"! \n!", "", ORIGINAL},
        {"g g g o fuck", "0.6000000000000001", ORIGINAL},
        {"gg o ggg o jgo fuck", "0.020.020.22", ORIGINAL},
        {"jgo fuck", "2", ORIGINAL},
        {"a k o h o ho fuck", "1414", ORIGINAL},
        {"b kho kjo r khos o fuck", "160", ORIGINAL},
        {"ag!!o fuck", "14", ORIGINAL},
        {"r !bababababa ho! o fuck", "6", ORIGINAL},
        {"r !ba! o fuck", "0", ORIGINAL},
        {"b y fuck", "\uFFF8", ORIGINAL},
        {"fu\tj😀 fuck",
         "f: Unrecognized instruction\n\t: Unrecognized instruction\n"
         "\uFFFD: Unrecognized instruction\n",
         ORIGINAL},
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

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 78", "r gggggggggggggggggggggggg ab s o y"}, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_is_exact),
        cmocka_unit_test(a_scale_too_large_to_cache_is_exact_too),
        cmocka_unit_test(conditions_govern_one_instruction),
        cmocka_unit_test(loops_end_at_zero_or_by_a_skip),
        cmocka_unit_test(an_unknown_character_fails_only_when_run),
        cmocka_unit_test(the_original_dialect_has_the_first_interpreters_rules),
        cmocka_unit_test(doubles_are_written_as_javascript_does),
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
