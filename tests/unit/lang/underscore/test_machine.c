#include "support/expect.h"

#define DUMP "--dump-state=- --max-steps 9"

TEST(each_command_edits_the_string)
{
    static const Expectation rows[] = {
        {"", "\n", .options = DUMP},
        /* % removes the last character, which may be itself, or the copy that a has appended. */
        {"%", "\n", .options = DUMP},
        {"a%", "a%\n", .options = DUMP},
        /* $ removes the last, and loses it if nothing follows. */
        {"$", "\n", .options = DUMP},
        {"$a", "$\n", .options = DUMP},
        /* It puts a % in place of the a, which then runs. */
        {"$a%", "$\n", .options = DUMP},
        {"$ab%", "$%\n", .options = DUMP},
        /* ^ skips the second ^, so the 0 is reached. */
        {"^^0", "^^0000000000\n", STATUS_LIMIT, .options = "--dump-state=- --max-steps 10"},
        /* A backslash puts the ^ off until it can skip the 0. */
        {"\\^0", "\\^0^0\n", .options = DUMP},
        /* With nothing after them they do nothing. */
        {"^", "^\n", .options = DUMP},
        {"\\", "\\\n", .options = DUMP},
        /* A % that is put off removes itself. */
        {"\\%", "\\%\n", .options = DUMP},
        /* A character is one step, however many bytes it has. */
        {"é😀%%", "é😀%%\n", .options = DUMP},
        {"é😀", "é😀é😀é😀é😀é😀é\n", STATUS_LIMIT, "--max-steps", .options = DUMP},
        /* Without --dump-state nothing is written. */
        {"a%", ""},
    };
    EXPECT_ALL("_", rows);
}

TEST(check_decides_halting)
{
    static const Expectation rows[] = {
        {"", "halts after 0 steps\n", .options = "--check"},
        {"%a", "halts after 1 step\n", .options = "--check"},
        {"ab%%", "halts after 4 steps\n", .options = "--check --dump-state"},
        {"ab%", "never halts\n", .options = "--check"},
    };
    EXPECT_ALL("underscore", rows);
}

TEST(an_invisible_character_runs_with_a_warning)
{
    static const Expectation rows[] = {
        {"a\u200B%%", "a\u200B%%\n", 0, ":1:2: warning:", .options = DUMP},
        {"a\u00AD%", "never halts\n", 0, "invisible", .options = "--check"},
    };
    EXPECT_ALL("_", rows);
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l _", "ab\\%cd"}, 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_command_edits_the_string),
        cmocka_unit_test(check_decides_halting),
        cmocka_unit_test(an_invisible_character_runs_with_a_warning),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
