#include "tools/suite/suite.h"

#include "tools/suite/report.h"

/* A test that is being tried, and the suite that it is part of. */
typedef struct Turn {
    Run *run;
    SuiteReport *report;
    TestTrial trial;
} Turn;

/* Runs a test, updates its files if that is asked for, and reports on it. */
static void try_test(void *context)
{
    Turn *turn = context;
    Update update = {&turn->trial};
    Ending ending = test_trial_run(&turn->trial);
    if (ending_is_normal(&ending) && turn->trial.updates)
        ending = update_files(&update);
    if (ending.status == STATUS_STOPPED) {
        turn->run->clock.hurried = true;
        unwind_silently(&turn->run->unwinder);
    }
    if (!ending_is_normal(&ending))
        report_trouble(turn->report, &turn->trial, &ending);
    else if (turn->trial.updates)
        report_update(turn->report, &update);
    else
        report_result(turn->report, &turn->trial);
    run_flush(turn->run);
}

static void run_test(Run *run, SuiteHost *host, SuiteReport *report, const Test *test)
{
    Turn turn = {run, report};
    test_trial_begin(&turn.trial, run, host, test, report->options.updates);
    const Ending ending = run_attempt(run, try_test, &turn);
    test_trial_end(&turn.trial);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);
}

static _Noreturn void refuse_empty_suite(Run *run, const Findings *found)
{
    if (found->untested > 0)
        run_add_note(run, "to make a test of a program, type: esorun --test --update FILE");
    for (size_t i = 0; i < found->stray_outputs.count; i++)
        run_add_note(run, "%s has no program", found->stray_outputs.items[i]);
    run_stop(run, STATUS_USAGE, NO_POSITION,
             "found no test; --test needs a PATH with a program NAME.EXT beside its NAME.out");
}

void suite_run(Run *run, SuiteHost *host, const Words *paths, SuiteOptions options)
{
    const Findings found = search_for_tests(run, host, paths, options);
    if (found.count == 0)
        refuse_empty_suite(run, &found);
    SuiteReport report = {run_out_pen(run), options};
    report_start(&report, &found);
    for (size_t i = 0; i < found.count; i++)
        run_test(run, host, &report, &found.tests[i]);
    report_summary(&report, &found);
    run_record(run, &(Ending){report.failed ? STATUS_FAILED : STATUS_OK, NO_POSITION});
}
