#include "support/fixture.h"

static Run *run_with_step_limit(uint64_t limit)
{
    Run *run = fresh_run();
    Settings settings = settings_default();
    settings.max_steps = limit;
    run_configure(run, &settings);
    return run;
}

static void step_for_ever(void *run)
{
    for (;;)
        run_step(run);
}

TEST(the_step_limit_is_exact)
{
    static const uint64_t limits[] = {0, 1, 16384, 16385, 100000};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        Run *run = run_with_step_limit(limits[i]);
        assert_stops(run, step_for_ever, STATUS_LIMIT, "--max-steps");
        assert_int_equal(run_step_count(run), limits[i]);
    }
}

TEST(an_optimiser_can_afford_only_what_the_limit_allows)
{
    Run *run = run_with_step_limit(1000000);
    run_step(run);
    assert_false(run_can_afford(run, 1000000));
    assert_true(run_can_afford(run, 999999));
    assert_int_equal(run_step_count(run), 1);
}

TEST(the_step_count_saturates)
{
    Run *run = fresh_run();
    run_step(run);
    assert_true(run_can_afford(run, UINT64_MAX));
    run->fuel -= UINT64_MAX;
    run_step(run);
    assert_true(run_step_count(run) == UINT64_MAX);
}

static void fail_with_notes(void *run)
{
    for (int i = 0; i <= MAX_NOTES; i++)
        run_add_note(run, "note %d", i);
    run_stop(run, STATUS_FAILED, NO_POSITION, "it %s", "broke");
}

static void fail_within_an_attempt(void *run)
{
    const Ending ending = run_attempt(run, fail_with_notes, run);
    run_pass_on(run, &ending);
}

TEST(an_ending_passes_through_attempts_and_is_reported)
{
    Run *run = fresh_run();
    assert_false(run_guard(run, fail_within_an_attempt, run));
    assert_int_equal(run->status, STATUS_FAILED);
    assert_string_equal(take_output(&run->err),
                        "esorun: error: it broke\n  note 0\n  note 1\n  note 2\n");
}

static void poll_now(void *run)
{
    run_needs_attention = 1;
    run_poll(run);
}

TEST(a_poll_notices_the_deadline)
{
    Run *run = fresh_run();
    assert_true(run_guard(run, poll_now, run));
    run->deadline = 1e-9;
    assert_stops(run, poll_now, STATUS_LIMIT, "--timeout");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_limit_is_exact),
        cmocka_unit_test(an_optimiser_can_afford_only_what_the_limit_allows),
        cmocka_unit_test(the_step_count_saturates),
        cmocka_unit_test(an_ending_passes_through_attempts_and_is_reported),
        cmocka_unit_test(a_poll_notices_the_deadline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
