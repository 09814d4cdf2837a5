#include "esorun/diag.h"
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

static void count_glance(void *count)
{
    ++*(int *)count;
}

TEST(a_glance_holds_an_optimiser_back_until_it_has_been_taken)
{
    Run *run = fresh_run();
    int count = 0;
    run_glance(run, count_glance, &count);
    assert_false(run_can_afford(run, 10));
    assert_int_equal(count, 0);
    run_step(run);
    assert_true(run_can_afford(run, 1000000));
    run_refuel(run);
    assert_int_equal(count, 1);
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
    assert_int_equal(run->outcome.status, STATUS_FAILED);
    assert_string_equal(take_output(&run->err),
                        "esorun: error: it broke\n  note 0\n  note 1\n  note 2\n"
                        "  note 3\n  note 4\n  note 5\n");
}

static void write_an_aside(void *run)
{
    Output *aside = diag_begin_aside(run);
    if (aside) {
        output_string(aside, "12345\n");
        diag_end_aside(run);
    }
}

TEST(asides_past_the_output_limit_are_dropped_with_one_note)
{
    Run *run = fresh_run();
    run->settings.max_output = 8;
    for (int i = 0; i < 5; i++)
        assert_true(run_guard(run, write_an_aside, run));
    diag_note(run, NO_POSITION, "dropped too");
    diag_warn(run, NO_POSITION, "still shown");
    assert_string_equal(take_output(&run->err),
                        "12345\n12\nesorun: note: the program has written 8 bytes to standard "
                        "error, and the rest is dropped; --max-output raises that\n"
                        "esorun: warning: still shown\n");
}

TEST(asides_that_just_fit_get_no_note)
{
    Run *run = fresh_run();
    run->settings.max_output = 12;
    write_an_aside(run);
    write_an_aside(run);
    assert_string_equal(take_output(&run->err), "12345\n12345\n");
}

static uint64_t note_step_and_skip(Observer *observer)
{
    Run *run = (Run *)observer;
    output_format(&run->out, "%d ", (int)run_step_count(run));
    return 40000;
}

TEST(an_observer_is_called_again_exactly_when_it_asks)
{
    static const ObserverHooks hooks = {note_step_and_skip};
    Run *run = run_with_step_limit(100000);
    run_observe(run, (Observer *)run, &hooks);
    run_remark(run, "no one listens");
    assert_stops(run, step_for_ever, STATUS_LIMIT, "--max-steps");
    assert_string_equal(take_output(&run->out), "0 40000 80000 ");
}

TEST(configuring_again_allows_the_steps_again)
{
    Run *run = run_with_step_limit(10);
    run_step(run);
    run_configure(run, &run->settings);
    assert_stops(run, step_for_ever, STATUS_LIMIT, "step limit of 10 ");
    assert_int_equal(run_step_count(run), 11);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_limit_is_exact),
        cmocka_unit_test(an_optimiser_can_afford_only_what_the_limit_allows),
        cmocka_unit_test(a_glance_holds_an_optimiser_back_until_it_has_been_taken),
        cmocka_unit_test(the_step_count_saturates),
        cmocka_unit_test(an_ending_passes_through_attempts_and_is_reported),
        cmocka_unit_test(asides_past_the_output_limit_are_dropped_with_one_note),
        cmocka_unit_test(asides_that_just_fit_get_no_note),
        cmocka_unit_test(an_observer_is_called_again_exactly_when_it_asks),
        cmocka_unit_test(configuring_again_allows_the_steps_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
