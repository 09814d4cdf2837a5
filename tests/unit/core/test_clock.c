/* The clock, on a source of time that the tests set. */
#include "support/fixture.h"

static double seconds;
static size_t ticks;

static double set_time(void)
{
    return seconds;
}

static void count_tick(void *context)
{
    (void)context;
    ticks++;
}

static Run *run_with_timeout(double timeout)
{
    Run *run = fresh_run();
    seconds = 100;
    clock_use_source(&run->clock, set_time);
    clock_set_timeout(&run->clock, timeout);
    return run;
}

static void read_clock(void *run)
{
    clock_read(&((Run *)run)->clock);
}

static void poll_for_ever(void *run)
{
    for (;;)
        run_poll(run);
}

TEST(counted_work_notices_the_deadline)
{
    Run *run = run_with_timeout(2);
    seconds = 101.9;
    assert_true(run_guard(run, read_clock, run));
    seconds = 102.1;
    assert_stops(run, poll_for_ever, STATUS_LIMIT, "time limit of 2 s");
}

TEST(a_source_that_is_set_back_gains_no_time)
{
    Run *run = run_with_timeout(2);
    seconds = 5;
    assert_true(run_guard(run, read_clock, run));
    seconds = 7.1;
    assert_stops(run, read_clock, STATUS_LIMIT, "--timeout");
}

TEST(a_pause_does_not_count)
{
    Run *run = run_with_timeout(2);
    seconds = 101;
    clock_pause(&run->clock, true);
    seconds = 200;
    clock_pause(&run->clock, false);
    assert_true(run_guard(run, read_clock, run));
    seconds = 201.1;
    assert_stops(run, read_clock, STATUS_LIMIT, "--timeout");
}

TEST(what_follows_the_program_has_a_timeout_even_after_a_pause)
{
    Run *run = run_with_timeout(2);
    clock_pause(&run->clock, true);
    run_relax_limits(run);
    seconds = 103;
    assert_true(run_guard(run, read_clock, run));
    seconds = 105;
    assert_stops(run, read_clock, STATUS_LIMIT, "--timeout");
}

TEST(a_tick_comes_only_when_it_is_due)
{
    Run *run = run_with_timeout(0);
    run->clock.tick = count_tick;
    read_clock(run);
    assert_int_equal(ticks, 0);
    seconds += 0.05;
    read_clock(run);
    read_clock(run);
    assert_int_equal(ticks, 1);
}

TEST(a_request_stops_an_inner_run_once_and_in_silence)
{
    Run *outer = fresh_run();
    Run inner;
    run_init_within(&inner, outer);
    atomic_store(outer->clock.request, REQUEST_INTERRUPT);
    assert_stops(&inner, poll_for_ever, STATUS_STOPPED, "stopped");
    assert_true(run_guard(outer, read_clock, outer));

    atomic_store(outer->clock.request, REQUEST_STOP);
    assert_false(run_guard(outer, read_clock, outer));
    assert_string_equal(take_output(&outer->err), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counted_work_notices_the_deadline),
        cmocka_unit_test(a_source_that_is_set_back_gains_no_time),
        cmocka_unit_test(a_pause_does_not_count),
        cmocka_unit_test(what_follows_the_program_has_a_timeout_even_after_a_pause),
        cmocka_unit_test(a_tick_comes_only_when_it_is_due),
        cmocka_unit_test(a_request_stops_an_inner_run_once_and_in_silence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
