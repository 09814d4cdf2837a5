#include "support/expect.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static Outcome first, second;

static void expect_outcome(const Expectation *row, const Outcome *outcome)
{
    const bool right_message =
        row->err ? strstr(outcome->err, row->err) != NULL : (*outcome->err == '\0') == !row->status;
    if (outcome->status != row->status || outcome->out_length != strlen(row->out) ||
        strcmp(outcome->out, row->out) != 0 || !right_message)
        fail_msg("%.300s\ngave status %d, output \"%.300s\" and the message \"%.600s\"",
                 row->source, (int)outcome->status, outcome->out, outcome->err);
}

void expect_all(const char *language, const Expectation *rows, size_t count)
{
    for (const Expectation *row = rows; row < rows + count; row++) {
        char options[256];
        snprintf(options, sizeof options, "-l %s %s", language, row->options ? row->options : "");
        const Trial trial = {options, row->source, row->input};
        trial_run(&trial, &first);
        expect_outcome(row, &first);
        trial_run_with(&trial, "--no-optimize", &second);
        expect_outcome(row, &second);
    }
}

void expect_same_unoptimized(const Trial *trial)
{
    /* An optimiser may do more when no one is to see the state, so both ways are tried. The
     * second also tries x7's traces on the loops that its kernels do in the first. */
    static const char *const variants[][2] = {{"", "--no-optimize"},
                                              {"--dump-state", "--dump-state --no-optimize"}};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        Trial optimized = *trial;
        optimized.without_kernels |= i == 1;
        trial_run_with(&optimized, variants[i][0], &first);
        trial_run_with(trial, variants[i][1], &second);
        if (!outcomes_agree(&first, &second))
            fail_msg("the optimiser changes the outcome of %s\nwith %s %s", trial->source,
                     trial->options, variants[i][0]);
    }
}

static size_t peak_after(const Trial *trial, uint64_t steps)
{
    char limit[48];
    snprintf(limit, sizeof limit, "--max-steps %" PRIu64, steps);
    trial_run_with(trial, limit, &first);
    assert_contains(first.err, "--max-steps");
    return first.peak_memory;
}

void expect_constant_memory(const Trial *trial, uint64_t steps)
{
    const size_t early = peak_after(trial, steps);
    const size_t late = peak_after(trial, 10 * steps);
    if (late > early)
        fail_msg("%s grows from %zu to %zu bytes", trial->source, early, late);
}
