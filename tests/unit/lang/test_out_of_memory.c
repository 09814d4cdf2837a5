/* Fails each allocation of a run in turn. The sanitizer build finds any leak or bad access, the
 * printing of a half-changed state included. */
#include "support/testing.h"
#include "support/trial.h"

static void fail_each_allocation(Trial trial)
{
    static Outcome whole, outcome;
    trial_run_with(&trial, "--dump-state --stats", &whole);
    assert_int_equal(whole.status, STATUS_OK);
    for (trial.fail_allocation = 1;; trial.fail_allocation++) {
        trial_run_with(&trial, "--dump-state --stats", &outcome);
        if (!outcome.allocation_failed)
            break;
        assert_int_equal(outcome.status, STATUS_LIMIT);
        assert_contains(outcome.err, "out of memory");
        assert_memory_equal(outcome.out, whole.out, outcome.out_length);
    }
    assert_true(trial.fail_allocation > 5);
    assert_string_equal(outcome.out, whole.out);
}

TEST(seven)
{
    /* Repeats a mixed section, copies and pacifies it, and multiplies a number past 64 bits. */
    fail_each_allocation(
        (Trial){"-l 7", "7 13 1 77166 726 117702366 3 2 0 43 1 716 11772366 3 11772366 3 3",
                "70 99999999999999999999 99999999999999999999"});
}

TEST(underscore)
{
    fail_each_allocation((Trial){"-l _", "abcdefgh\\%\\%\\%\\%\\%\\%\\%\\%"});
}

TEST(o815)
{
    fail_each_allocation((Trial){"-l 0815", "<:40:~}:a:>%~<:1:x-^:a:}:b:{~^:b:"});
}

TEST(x7)
{
    fail_each_allocation((Trial){"-l x7 --read-stack",
                                 "ed0=}1-;1 1+\n"
                                 ":a 20;1 1 9T99999*`d* 7D d 1 3D+ & s p;a:b 3iijw1n` r` [9Td.]`c"
                                 " 4iMd,`h0u 5$ ;a;a= 3i1n _1 2~>``",
                                 "[(1,#2.(3)),(4,#5/7)]"});
}

TEST(seventy_eight)
{
    fail_each_allocation((Trial){"-l 78", "a ggggggggggggggggggggggggg o s r !ba o y! fu"});
    fail_each_allocation((Trial){"-l 78 --dialect original", "a g o s r !ba o y! fuck"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seven), cmocka_unit_test(underscore),    cmocka_unit_test(o815),
        cmocka_unit_test(x7),    cmocka_unit_test(seventy_eight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
