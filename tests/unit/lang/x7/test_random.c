/* Seeded property tests of x7. */
#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

/* Most random instructions raise, so the pieces keep opening and closing tries. */
static void random_program(Random *random, char *source, size_t capacity)
{
    static const char *const pieces[] = {
        " 0",   " 1",  " 2",  " 3i", " 4ii", " 3ij7,", " 1 3D", " 4611686018427387903",
        "[",    "d",   "d",   "^",   "f",    "&",      "p",     ":a",
        ";a",   "+",   " 1+", " 2-", " 3*",  " 2Q",    " 2R",   " 2<",
        "d 0>", "=",   "D",   ".",   "d.",   "dB.",    ",",     "N",
        "B",    "b",   "j",   "h",   " 0n",  " 1u",    "@",     "]",
        "c",    "X",   "$",   "P",   "r",    "s",      "!",     "m",
        " 3T",  "_",   "E",   "C",   "w",    "M",      "Z",     "ed}",
        "l+}",  "lp}", "`",   "`",   "`",    "}s",     "}s",    "}s",
        "}s",   "}s",  "}s",  "}s",  "}s",   "}s",     "}s",    "}s",
        "}s",
    };
    random_join(random, pieces, COUNT_OF(pieces), 5 + random_below(random, 40), source, capacity);
}

TEST(a_rewind_restores_everything_and_leaks_nothing)
{
    static Outcome few, many;
    Random random = {27};
    for (int round = 0; round < 1500; round++) {
        char body[1000], source[1100];
        random_program(&random, body, sizeof body);
        const int length =
            snprintf(source, sizeof source, "s%s\n2i:a 3i3. 1B] 5 6& 10Tssssssss;1r}}", body);
        snprintf(source + length - 1, 4, ";a");
        trial_run(&(Trial){"-l x7 --max-memory 4M", source}, &few);
        *strstr(source, "10Tssssssss") = '4';
        trial_run(&(Trial){"-l x7 --max-memory 4M", source}, &many);
        /* Traces may hold a few more short values. Thirty blocks left behind would take more. */
        if (strcmp(few.out, "[0,1,2,3] [#1] 5&6 [0,1]\n") != 0 ||
            many.peak_memory > few.peak_memory + 512)
            fail_msg("%s\ngave %s%s", source, few.out, few.err);
    }
}

TEST(an_endless_program_runs_in_constant_memory)
{
    static const char *const programs[] = {
        ";1", "e1 0D};1", "0W1f-d:a", "[WdB.p[", "W1B]1B.1B.ddB.pp", "3iWd1n5$fp", "1 2&Wsp3&",
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        expect_constant_memory(&(Trial){"-l x7", programs[i]}, 1000);
}

TEST(what_is_printed_reads_back_as_the_same_values)
{
    static const char *const pieces[] = {
        " 0",  " 7",  " 10", " 97", " 1024", " 99999999999999999999",
        "sD`", "sD`", "s*`", "s-`", "sN`",   "s,`",
        "sB`", "s]`", "s.`", "[",   "sd`",
    };
    static Outcome printed, read;
    Random random = {37};
    for (int round = 0; round < 3000; round++) {
        char body[800], source[900];
        random_join(&random, pieces, COUNT_OF(pieces), random_below(&random, 30), body,
                    sizeof body);
        snprintf(source, sizeof source, "1%sW,", body);
        trial_run(&(Trial){"-l x7", source}, &printed);

        /* The second program builds the value again above the one that it read, and compares. */
        snprintf(source, sizeof source, ":r 1%sW,` ;r=", body);
        trial_run(&(Trial){"-l x7 --read-stack", source, printed.out}, &read);
        assert_string_equal(read.out, "\n");

        snprintf(source, sizeof source, "%ss&", body);
        trial_run(&(Trial){"-l x7", source}, &printed);
        trial_run(&(Trial){"-l x7 --read-stack", "", printed.out}, &read);
        assert_string_equal(read.out, printed.out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rewind_restores_everything_and_leaks_nothing),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
        cmocka_unit_test(what_is_printed_reads_back_as_the_same_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
