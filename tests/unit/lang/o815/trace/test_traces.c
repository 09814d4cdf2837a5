/* The optimiser must change nothing, on any program. test_optimizations.c shows that it works. */
#include "support/expect.h"
#include "support/o815_programs.h"

#include <stdio.h>
#include <string.h>

TEST(the_optimiser_changes_nothing)
{
    static Outcome logged;
    Random random = {815};
    int traced = 0;
    for (int round = 0; round < 4000; round++) {
        char source[O815_PROGRAM_SIZE], options[100];
        random_o815_program(&random, source);
        const size_t steps = random_below(&random, 3000);
        snprintf(options, sizeof options, "-l 0815 --max-steps %zu %s%s", steps,
                 random_o815_options(&random), round % 5 ? "" : " --max-output 90");
        const Trial trial = {options, source, O815_INPUT};
        expect_same_unoptimized(&trial);
        if (round % 10 == 0) {
            trial_run_with(&trial, "--show-traces", &logged);
            traced += strstr(logged.err, "steps in traces: 0 ") == NULL;
        }
    }
    assert_in_range(traced, 150, 400);
}

TEST(a_long_loop_spans_traces_and_outgrows_their_memory)
{
    static const char *const pieces[] = {"x", "~", "=", "+", "-", "*", "<:7:", ">{", "@", "$"};
    static char body[12000], source[12100];
    Random random = {5};
    random_join(&random, pieces, COUNT_OF(pieces), 3000, body, sizeof body);
    snprintf(source, sizeof source, "<:3:~>}:a:%s%%^:a:#:a:", body);
    expect_same_unoptimized(&(Trial){"-l 0815 --max-steps 50000", source});

    /* These limits leave room for only some of the traces. */
    for (unsigned kibibytes = 80; kibibytes <= 120; kibibytes += 20) {
        char options[64];
        snprintf(options, sizeof options, "-l 0815 --max-steps 50000 --max-memory %uK", kibibytes);
        expect_same_unoptimized(&(Trial){options, source});
        static Outcome logged;
        trial_run_with(&(Trial){options, source}, "--show-traces", &logged);
        assert_contains(logged.err, "given up: the memory for traces is full");
    }
}

TEST(the_optimiser_never_brings_a_run_to_the_memory_limit)
{
    /* A hot loop is compiled while it fills the queue, which comes to need 256 KiB. */
    Trial trial = {.source = "<:5000:~ }:a: > ~<:1:x- ^:a: %"};
    static Outcome least, most;
    char options[64];
    trial.options = options;
    for (unsigned kibibytes = 240; kibibytes <= 340; kibibytes++) {
        snprintf(options, sizeof options, "-l 0815 --max-memory %uK", kibibytes);
        expect_same_unoptimized(&trial);
        trial_run(&trial, kibibytes == 240 ? &least : &most);
    }
    assert_int_equal(least.status, STATUS_LIMIT);
    assert_int_equal(most.status, STATUS_OK);
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 0815", ">>>>>>>>> }:a: {x<:1:+> @ ^:a:"}, 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(a_long_loop_spans_traces_and_outgrows_their_memory),
        cmocka_unit_test(the_optimiser_never_brings_a_run_to_the_memory_limit),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
