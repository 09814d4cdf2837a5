#include "support/expect.h"

#define DUMP "--dump-state=- --max-steps 9"

TEST(each_command_edits_the_string)
{
    static const Expectation rows[] = {
        {"", "\n", .options = DUMP},
        {"%", "\n", .options = DUMP},
        {"a%", "a%\n", .options = DUMP},
        {"$", "\n", .options = DUMP},
        {"$a", "$\n", .options = DUMP},
        {"$a%", "$\n", .options = DUMP},
        {"$ab%", "$%\n", .options = DUMP},
        {"^^0", "^^0000000000\n", STATUS_LIMIT, .options = "--dump-state=- --max-steps 10"},
        {"\\^0", "\\^0^0\n", .options = DUMP},
        {"^", "^\n", .options = DUMP},
        {"\\", "\\\n", .options = DUMP},
        {"\\%", "\\%\n", .options = DUMP},
        {"é😀%%", "é😀%%\n", .options = DUMP},
        {"é😀", "é😀é😀é😀é😀é😀é\n", STATUS_LIMIT, "--max-steps", .options = DUMP},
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

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l _", "ab\\%cd"}, 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_command_edits_the_string),
        cmocka_unit_test(check_decides_halting),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
