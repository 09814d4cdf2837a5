#include "tools/suite/report.h"

#include "esorun/show.h"
#include "tools/layout.h"
#include "tools/suite/diff.h"

#include <string.h>

enum {
    MESSAGE_LINES = 4 /* How much of a program's standard error is shown. */
};

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* Returns what starts a line under a verdict. */
static const char *margin(const SuiteReport *report)
{
    return report->options.reports_in_tap ? "#    " : "     ";
}

/* Starts a line under a verdict. */
static Output *detail(const SuiteReport *report)
{
    output_string(report->pen.output, margin(report));
    return report->pen.output;
}

/* Starts a line of the summary. */
static Output *remark(const SuiteReport *report)
{
    output_string(report->pen.output, report->options.reports_in_tap ? "# " : "");
    return report->pen.output;
}

/* Shows text that came from the suite, and ends the line with text that did not. */
static void end_line(Output *output, const char *foreign, const char *own)
{
    show_text(output, text_of(foreign));
    output_format(output, "%s\n", own);
}

/* In TAP, a # in a test's name is escaped, as it could start a TODO that excuses a failure. */
static void show_name(const SuiteReport *report, Text name)
{
    size_t start = 0;
    for (size_t at = 0; report->options.reports_in_tap && at < name.length; at++) {
        if (name.bytes[at] == '#' || name.bytes[at] == '\\') {
            show_text(report->pen.output, (Text){name.bytes + start, at - start});
            output_byte(report->pen.output, '\\');
            start = at;
        }
    }
    show_text(report->pen.output, text_after(name, start));
}

/* Counts the test and writes its line. A case is named by its program and its .out file. */
static void show_verdict(SuiteReport *report, const Test *test, bool passed)
{
    Output *output = report->pen.output;
    ++*(passed ? &report->passed : &report->failed);
    if (report->options.reports_in_tap)
        output_format(output, "%sok %zu - ", passed ? "" : "not ", report->passed + report->failed);
    else
        pen_write(report->pen, passed ? STYLE_GOOD : STYLE_BAD, passed ? "ok   " : "FAIL ");
    show_name(report, text_of(test->program));
    if (test_is_case(test)) {
        output_string(output, " (");
        show_name(report,
                  text_after(test->stem, (size_t)(path_name(test->program) - test->program)));
        output_string(output, ".out)");
    }
    output_byte(output, '\n');
}

static void show_messages(const SuiteReport *report, const TestTrial *trial)
{
    Text messages = output_contents(&trial->run.err);
    for (size_t i = 0; i < MESSAGE_LINES && messages.length > 0; i++) {
        show_text(detail(report), take_field(&messages, '\n'));
        output_byte(report->pen.output, '\n');
    }
}

void report_start(const SuiteReport *report, const Findings *found)
{
    if (report->options.reports_in_tap)
        output_format(report->pen.output, "1..%zu\n", found->count);
}

void report_result(SuiteReport *report, const TestTrial *trial)
{
    const TestFiles *files = &trial->files;
    const bool has_output = has_expected_output(trial);
    show_verdict(report, files->test, has_output && has_expected_status(trial));
    if (!has_output)
        diff_show(report->pen, margin(report), files->expected, byte_list_text(&trial->output));
    if (was_cut_off(trial)) {
        output_format(detail(report), "it was stopped after %zu bytes\n", trial->output.length);
    } else if (!has_expected_status(trial)) {
        output_format(detail(report), "the status is %d, not %d\n", (int)trial->run.outcome.status,
                      (int)files->expected_status);
        show_messages(report, trial);
    }
}

/* Says what the test took from the command line, and which of its files now holds that. */
static void show_kept(const SuiteReport *report, const Update *update)
{
    const TestFiles *files = &update->trial->files;
    for (size_t i = 0; i < update->kept.options.count; i++) {
        output_format(detail(report), "kept %s in ", update->kept.options.items[i]);
        end_line(report->pen.output, files->options_path, "");
    }
    if (update->kept.input) {
        output_string(detail(report), "kept the --input in ");
        show_text(report->pen.output, files->test->stem);
        output_string(report->pen.output, ".in\n");
    }
}

void report_update(SuiteReport *report, const Update *update)
{
    const TestTrial *trial = update->trial;
    show_verdict(report, trial->files.test, true);
    if (!update->has_written)
        return;
    report->updated++;
    const Status status = trial->run.outcome.status;
    output_format(detail(report), "%s: %zu byte%s of output, and status %d\n",
                  trial->files.expected.bytes ? "updated" : "new", trial->output.length,
                  plural(trial->output.length), (int)status);
    show_messages(report,
                  trial); /* Even a warning may show that the result is not the right one. */
    show_kept(report, update);
}

void report_trouble(SuiteReport *report, const TestTrial *trial, const Ending *trouble)
{
    show_verdict(report, trial->files.test, false);
    Output *output = detail(report);
    if (trial->files.culprit) {
        show_text(output, text_of(trial->files.culprit));
        output_string(output, ": ");
    }
    end_line(output, trouble->message, "");
}

/* Writes a line for each of the paths, which are in order. One that comes twice gets one line. */
static void show_passed_over(const SuiteReport *report, const Words *paths, const char *reason)
{
    for (size_t i = 0; i < paths->count; i++)
        if (i == 0 || strcmp(paths->items[i], paths->items[i - 1]) != 0)
            end_line(remark(report), paths->items[i], reason);
}

void report_summary(const SuiteReport *report, const Findings *found)
{
    show_passed_over(report, &found->stray_outputs, " has no program");
    show_passed_over(report, &found->waiting_inputs, " is not yet a case; --update makes it one");
    if (report->options.updates)
        output_format(remark(report), "%zu updated\n", report->updated);
    if (found->untested > 0)
        output_format(remark(report), "%zu program%s had no .out\n", found->untested,
                      plural(found->untested));
    Output *output = remark(report);
    pen_style(report->pen, report->failed ? STYLE_BAD : STYLE_GOOD);
    output_format(output, "%zu passed, %zu failed", report->passed, report->failed);
    pen_style(report->pen, STYLE_PLAIN);
    output_byte(output, '\n');
}
