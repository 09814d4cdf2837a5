/* Each of 7's shortcuts is taken by a program that needs it. Where the numbers are small enough,
 * the run is also held against --no-optimize. rope/test_ropes.c holds them against the definitions.
 */
#include "support/fast_paths.h"
#include "support/testing.h"
#include "unit/lang/seven/code.h"

static void expect_output(const char *source, const char *input, const char *out)
{
    assert_string_equal(fast_paths_run((Trial){"-l 7", source, input})->out, out);
}

/* Counts the fast paths of a run that would take for ever under --no-optimize. The timeout only
 * ends the test if a shortcut is missing. */
static void expect_vast_output(const char *source, const char *input, const char *out)
{
    const Trial trial = {"-l 7 --max-memory 20M --timeout 20", source, input};
    assert_string_equal(fast_paths_count(trial)->out, out);
}

TEST(a_short_section_is_pacified_without_a_scan)
{
    expect_output(RUN(SAY("1") ONE PASSIVE_ONE PACIFY_LAST EJECT_LAST), NULL, "1716");
    assert_int_equal(times_taken("scan"), 0);
}

TEST(a_number_is_pacified_in_one_piece)
{
    expect_output(RUN(ONE FIRST_READ PACIFY_LAST EJECT_LAST), "5000", "5000");
    assert_int_equal(times_taken("active rope shifted"), 1);
    expect_output(RUN(DATA("1") FIRST_READ PACIFY_LAST EJECT_LAST), "5000", "5000");
    assert_int_equal(times_taken("passive rope shifted"), 1);
}

TEST(only_three_copies_of_a_repeat_are_scanned_if_it_has_an_anonymous_command)
{
    expect_output(RUN(DATA("1") "726" FIRST_READ PACIFY_LAST EJECT_LAST), "5000", "5000\n");
    assert_int_equal(times_taken("scan of a period"), 1);
    assert_int_equal(times_taken("normal form"), 0);
}

TEST(a_rope_that_shares_much_is_pacified_by_its_normal_form)
{
    static const char source[] = RUN(ONE PASSIVE_ONE FIRST_READ PACIFY_LAST EJECT_LAST);
    expect_output(source, "50", "100");
    assert_int_equal(times_taken("normal form"), 0);
    expect_output(source, "20000", "40000");
    assert_int_equal(times_taken("normal form"), 1);
}

TEST(passive_code_is_appended_without_its_steps_being_taken)
{
    expect_output(RUN(DATA("1") FIRST_READ "5" EJECT_LAST), "5000", "5000");
    assert_int_equal(times_taken("product of digits"), 1);
    expect_output(RUN(ONE PASSIVE_ONE FIRST_READ PACIFY_LAST "5" EJECT_LAST), "500", "1000");
    assert_taken("product of groups");
    expect_output(RUN(DATA("1") FIRST_READ PACIFY_LAST "5" EJECT_LAST), "5000", "5000");
    assert_int_equal(times_taken("group that rebuilds itself"), 1);
}

TEST(a_section_that_is_pacified_and_run_comes_back_as_the_same_rope)
{
    expect_output(LOOP("2 1 716 0", ADD_ITSELF), "14", "16384");
    assert_taken("product known from pacifying");
    assert_taken("remembered product");
}

TEST(output_passes_over_brackets_a_rope_at_a_time)
{
    expect_output(RUN(ONE SAY("3523") EJECT_LAST), "5000", "");
    assert_int_equal(times_taken("rope skipped"), 1);
}

TEST(a_vast_section_that_is_added_to_itself_becomes_a_repeat)
{
    /* This doubles up to 2^70. A rope is vast from a length of 2^64. */
    expect_vast_output(LOOP("1", ADD_ITSELF), "70", "1180591620717411303424");
    assert_in_range(times_taken("vast sum"), 1, 70 - 64);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_section_is_pacified_without_a_scan),
        cmocka_unit_test(a_number_is_pacified_in_one_piece),
        cmocka_unit_test(only_three_copies_of_a_repeat_are_scanned_if_it_has_an_anonymous_command),
        cmocka_unit_test(a_rope_that_shares_much_is_pacified_by_its_normal_form),
        cmocka_unit_test(passive_code_is_appended_without_its_steps_being_taken),
        cmocka_unit_test(a_section_that_is_pacified_and_run_comes_back_as_the_same_rope),
        cmocka_unit_test(output_passes_over_brackets_a_rope_at_a_time),
        cmocka_unit_test(a_vast_section_that_is_added_to_itself_becomes_a_repeat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
