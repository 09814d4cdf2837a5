/* The report of a suite, as plain text or in TAP. */
#ifndef TOOLS_SUITE_REPORT_H
#define TOOLS_SUITE_REPORT_H

#include "tools/suite/update.h"

/* Start with only `pen` and `options` set. */
typedef struct SuiteReport {
    Pen pen;
    SuiteOptions options;
    size_t passed, failed;
    size_t updated; /* Of those that count as passed. */
} SuiteReport;

void report_start(const SuiteReport *report, const Findings *found);

/* Counts a test whose program has run, and shows how it failed if it did. */
void report_result(SuiteReport *report, const TestTrial *trial);

/* Counts a test whose files are now up to date, and says what was written. */
void report_update(SuiteReport *report, const Update *update);

/* Counts as failed a test that could not be run or updated. */
void report_trouble(SuiteReport *report, const TestTrial *trial, const Ending *trouble);

/* Names the files that were passed over, and gives the totals. */
void report_summary(const SuiteReport *report, const Findings *found);

#endif
