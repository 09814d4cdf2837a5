/* --doc, --explain and --profile. test_reference.c runs the examples that --doc shows. */
#include "support/child.h"

/* Keeps only the name of each entry that is shown. */
#define NAMES " | sed -n 's/^\\([^ ].*  \\)\\{0,1\\}\\([^ :][^:]*\\): .*/\\2/p'"

TEST(a_topic_is_an_instruction_a_name_or_a_word)
{
    static const Script rows[] = {
        {"esorun -l x7 --doc n N" NAMES, "nth\nnegate\n"},
        {"esorun -l x7 --doc Duplicate" NAMES, "duplicate\n"},
        {"esorun -l x7 --doc index" NAMES " | head -n 1", "nth\n"},
        {"esorun -l x7 --doc duplicates dupli" NAMES " | grep -c -x duplicate", "2\n"},
        {"esorun -l x7 --doc set an element" NAMES, "set an element\n"},
        {"esorun -l x7 --doc :q" NAMES, "store\n"},
        {"esorun -l x7 --doc 42" NAMES, "number\n"},
        {"esorun -l x7 --doc ';7'" NAMES, "load\ncall\n"},
        {"esorun -l 78 --doc gggg | grep -c example:", "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_entry_ends_with_its_example_and_the_result)
{
    static const Script rows[] = {
        {"esorun -l x7 --doc ';N' | tail -n 3",
         "    example:  d*\n              3;1;1\n    output:   81\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(every_language_lists_its_instructions_within_a_page)
{
    static const Script rows[] = {
        {"for l in 7 _ 0815 x7 78; do esorun -l $l --doc | awk '"
         "length > 80 { print } END { print (NR > 3) }'; done",
         "1\n1\n1\n1\n1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_topic_with_no_match_is_wrong_usage)
{
    static const Script rows[] = {
        {"esorun -l x7 --doc zebra", "", 2, "x7 has no instruction or topic 'zebra'\n"},
        {"esorun -l x7 --doc lenght", "", 2, "did you mean 'length'?"},
        {"esorun -l x7 --doc zebra d" NAMES, "duplicate\n", 0, "'zebra'"},
        {"esorun -l x7 --doc ''", "", 2, "no instruction or topic ''"},
        {"esorun --doc n", "", 2, "--doc needs --lang"},
        {"esorun --doc -l x7 -e 1", "", 2, "use --explain"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_short_program_is_explained_in_its_columns)
{
    static const Script rows[] = {
        {"esorun --explain -l x7 -e '10 r N'",
         "10 r N\n10      push 10\n   r    raise\n     N  negate\n"},
        {"esorun --explain -l x7 -e 'N\n\n1 2'",
         "N    line 1:\nN    negate\n\n1 2  line 3:\n1    push 1\n  2  push 2\n"},
        {"esorun --explain -l x7 -e ''", ""},
    };
    EXPECT_SCRIPTS(rows);
}

#define FORTY_DIGITS "1234567890123456789012345678901234567890"

TEST(a_long_program_is_explained_indented_by_block)
{
    static const Script rows[] = {
        {"esorun --explain -l x7 -e 'N\nsW" FORTY_DIGITS "' | cut -c 1-24 | sed 's/ *$//'",
         "line 1:\nN\n\nline 2:\ns\n  W\n    12345678901234567890\n    12345678901234567890\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(an_explanation_is_escaped_and_obeys_the_limits)
{
    static const Script rows[] = {
        {"printf '1:\\033' > a.x7; esorun --explain a.x7 | grep -c 'x1b'", "2\n"},
        {"esorun --explain -l x7 -e '1 2' --max-output 5", "1 2\n1", 3, "output limit"},
        {"esorun --explain -l x7 -e '('", "", 2, "unknown instruction"},
        {"esorun --explain --pack -l 7 -e 1", "", 2, "--explain does not go with --pack"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_profile_shows_hot_places_dead_code_and_caught_raises)
{
    static const Script rows[] = {
        {"esorun --profile -l x7 -e '7N\n\n0 3T1+` W;a 5' 2>&1",
         "3\n"
         "steps by line:\n"
         "      0     1 | 7N\n"
         "            2 | \n"
         "     15     3 | 0 3T1+` W;a 5\n"
         "steps by place, hottest first:\n"
         "  steps   share  times  place    code\n"
         "      6   40.0%      3  3:5      1+\n"
         "      4   26.7%      4  3:4      T\n"
         "      2   13.3%      1  3:1      0 3\n"
         "      2   13.3%      2  3:9      W\n"
         "      1    6.7%      1  3:10     ;a\n"
         "never ran:\n"
         "  1:1      7N\n"
         "  3:13     5\n"
         "raises that were caught:\n"
         "      1  3:10     the variable is not set\n"
         "total: 15 steps\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_profile_comes_however_the_run_ends)
{
    static const Script rows[] = {
        {"esorun --profile -l x7 -e r", "", 1, "total: 1 step\n"},
        {"esorun --profile -l 78 -e ab --max-steps 5", "", 3, "total: 5 steps\n"},
        {"esorun --profile -l 7 -e 23 > /dev/null", "", 0, "  -        copy\n"},
        {"esorun --profile --trace -l x7 -e 7", "7\n", 0, "stack={7}\nsteps by line"},
        {"esorun --profile -l _ -e abcdefghijklmnopq --max-steps 34", "", 3,
         "1  -        others\n"},
        {"esorun --profile -l x7 -e 'sD\n;1 1 0;1;1' 2>&1 | grep ' 1:2  *[dt]'",
         "      2  1:2      division by zero\n      1  1:2      too few values on the stack\n"},
        {"esorun --profile -l x7 -e ''", "\n", 0, "total: 0 steps\n"},
        {"esorun --profile --debug -l x7 -e 1", "", 2, "--profile does not go with --debug"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_topic_is_an_instruction_a_name_or_a_word),
        cmocka_unit_test(an_entry_ends_with_its_example_and_the_result),
        cmocka_unit_test(every_language_lists_its_instructions_within_a_page),
        cmocka_unit_test(a_topic_with_no_match_is_wrong_usage),
        cmocka_unit_test(a_short_program_is_explained_in_its_columns),
        cmocka_unit_test(a_long_program_is_explained_indented_by_block),
        cmocka_unit_test(an_explanation_is_escaped_and_obeys_the_limits),
        cmocka_unit_test(a_profile_shows_hot_places_dead_code_and_caught_raises),
        cmocka_unit_test(a_profile_comes_however_the_run_ends),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
