#include "tools/suite/test_run.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "lang/registry.h"
#include "tools/byte_list.h"
#include "tools/layout.h"
#include "tools/suite/test_case.h"

#include <string.h>

enum {
    SURPLUS = 64, /* How far past its expected output a program may write before it is stopped. */
    SURPLUS_WHEN_UPDATING = 64 << 20,
    BYTES_BEFORE_DIFFERENCE = 20,
    MESSAGE_LINES = 4,
};

typedef struct Test {
    Suite *suite;
    Run scratch; /* Holds the test's files, so that they do not count against its memory. */
    TestCase files;
    Run run;
    Heap output_heap; /* On the run's clock, as it is the run that fills it. */
    ByteList output;
    uint8_t messages[2048];
    bool has_bad_status, is_updated;
} Test;

/* ---- The report ---- */

static bool is_tap(const Test *test)
{
    return test->suite->options.reports_in_tap;
}

/* In TAP, a # in a test's name could start a directive, such as TODO, that excuses a failure. */
static void show_name(const Test *test, Output *report)
{
    const Text name = text_of(test->files.setup.program);
    size_t start = 0;
    for (size_t at = 0; is_tap(test) && at < name.length; at++) {
        if (name.bytes[at] == '#' || name.bytes[at] == '\\') {
            show_text(report, (Text){name.bytes + start, at - start});
            output_byte(report, '\\');
            start = at;
        }
    }
    show_text(report, text_after(name, start));
}

static void report_verdict(const Test *test, bool passed)
{
    Suite *suite = test->suite;
    const Pen pen = run_out_pen(suite->run);
    ++*(passed ? &suite->passed : &suite->failed);
    if (is_tap(test))
        output_format(pen.output, "%sok %zu - ", passed ? "" : "not ",
                      suite->passed + suite->failed);
    else
        pen_write(pen, passed ? STYLE_GOOD : STYLE_BAD, passed ? "ok   " : "FAIL ");
    show_name(test, pen.output);
    output_byte(pen.output, '\n');
}

/* Starts a line under the verdict. */
static Output *detail(const Test *test)
{
    Output *report = &test->suite->run->out;
    output_string(report, is_tap(test) ? "#    " : "     ");
    return report;
}

static void report_excerpt(const Test *test, const char *label, Text text, size_t difference)
{
    const size_t start = difference - size_min(difference, BYTES_BEFORE_DIFFERENCE);
    output_format(detail(test), "%-9s %s%s\n", label, start > 0 ? "..." : "",
                  quote_text(text_after(text, start)).string);
}

static void report_difference(const Test *test, Text expected, Text actual)
{
    size_t at = 0;
    size_t line = 1;
    for (; at < size_min(expected.length, actual.length) && expected.bytes[at] == actual.bytes[at];
         at++)
        line += expected.bytes[at] == '\n';
    output_format(detail(test), "the output differs at byte %zu, on line %zu\n", at + 1, line);
    report_excerpt(test, "expected:", expected, at);
    report_excerpt(test, "got:", actual, at);
}

static void report_messages(const Test *test)
{
    Text messages = output_contents(&test->run.err);
    for (size_t i = 0; i < MESSAGE_LINES && messages.length > 0; i++) {
        Output *report = detail(test);
        show_text(report, take_field(&messages, '\n'));
        output_byte(report, '\n');
    }
}

static void report_trouble(const Test *test, const Ending *ending)
{
    report_verdict(test, false);
    Output *report = detail(test);
    if (test->files.reading) {
        show_text(report, text_of(test->files.reading));
        output_string(report, ": ");
    }
    show_text(report, text_of(ending->message));
    output_byte(report, '\n');
}

/* ---- Running and judging ---- */

static void read_status(void *context)
{
    Test *test = context;
    test_case_read_status(&test->scratch, test->suite->host, &test->files);
}

/* An update writes over a malformed NAME.status. */
static void prepare(void *context)
{
    Test *test = context;
    test_case_read(&test->scratch, test->suite->host, &test->files);
    const Ending ending = run_attempt(&test->scratch, read_status, test);
    test->has_bad_status = !ending_is_normal(&ending);
    if (test->has_bad_status && !(test->suite->options.updates && test->files.reading))
        run_pass_on(&test->scratch, &ending);
    test->files.reading = NULL;
}

static void execute(Test *test)
{
    SuiteHost *host = test->suite->host;
    test->output.limit = test->files.expected.length +
                         (test->suite->options.updates ? SURPLUS_WHEN_UPDATING : SURPLUS);
    test->run.out = byte_list_output(&test->output, &test->run.heap);
    test->run.err = output_to_memory(&test->run.heap, test->messages, sizeof test->messages);
    host->execute(host, &test->run, test->output.limit);
}

static bool has_right_output(const Test *test)
{
    return test->files.expected.bytes &&
           text_equals(byte_list_text(&test->output), test->files.expected);
}

static bool has_right_status(const Test *test)
{
    return !test->has_bad_status && test->run.outcome.status == test->files.expected_status;
}

/* A program that was cut off for writing too much has no status of its own. */
static bool was_cut_off(const Test *test)
{
    return test->output.length >= test->output.limit;
}

static void judge(const Test *test)
{
    report_verdict(test, has_right_output(test) && has_right_status(test));
    if (!has_right_output(test))
        report_difference(test, test->files.expected, byte_list_text(&test->output));
    if (!has_right_status(test) && !was_cut_off(test)) {
        output_format(detail(test), "the status is %d, not %d\n", (int)test->run.outcome.status,
                      (int)test->files.expected_status);
        report_messages(test);
    }
}

/* ---- Updating ---- */

/* The path of a file that is to be written, or NULL if it is right as it is. */
static const char *path_to_write(Test *test, const char *extension, bool is_right)
{
    const char *path = test_sibling(&test->scratch, test->files.setup.program, extension);
    if (!is_right && test->suite->host->examine(path).is_link)
        run_stop(&test->scratch, STATUS_USAGE, NO_POSITION,
                 "not updated: %s is a link, and nothing is written through one", path);
    return is_right ? NULL : path;
}

/* NAME.7 and NAME.78 share NAME.out, so rewriting it for one would fail the other. Tests run in the
 * order of their paths, which keeps all that start with NAME together. */
static void refuse_to_fail_a_namesake(Test *test)
{
    const Words *passers = &test->suite->passers;
    const char *program = test->files.setup.program;
    const size_t stem = (size_t)(path_extension(program) - program);
    for (size_t i = passers->count; i > 0 && strncmp(passers->items[i - 1], program, stem) == 0;) {
        const char *other = passers->items[--i];
        if (path_extension(other) == other + stem)
            run_stop(&test->scratch, STATUS_FAILED, NO_POSITION,
                     "not updated: %s shares its files, and has another result; rename one", other);
    }
}

/* What depends on the speed of the machine, or on a file that could not be read, is not kept. */
static void update(void *context)
{
    Test *test = context;
    Run *scratch = &test->scratch;
    const Ending *outcome = &test->run.outcome;
    clock_set_timeout(&scratch->clock, TEST_TIMEOUT_SECONDS);
    if (has_right_output(test) && has_right_status(test))
        return;
    if (test->run.clock.hurried || was_cut_off(test))
        run_stop(scratch, STATUS_LIMIT, NO_POSITION,
                 "not updated: it %s; give it --max-steps or --max-output in its .args file",
                 was_cut_off(test) ? "wrote more than 64 MiB" : "timed out");
    if (outcome->status == STATUS_IO || !test->run.source.name)
        run_stop(scratch, STATUS_IO, NO_POSITION, "not updated: %s", outcome->message);
    refuse_to_fail_a_namesake(test);

    const char *out = path_to_write(test, "out", has_right_output(test));
    const char *status = path_to_write(test, "status", has_right_status(test));
    const uint8_t line[] = {(uint8_t)('0' + outcome->status), '\n'};
    if (out)
        test->suite->host->replace_file(scratch, out, byte_list_text(&test->output));
    if (status)
        test->suite->host->replace_file(
            scratch, status, (Text){outcome->status == STATUS_OK ? NULL : line, sizeof line});
    test->is_updated = true;
}

static void report_update(const Test *test)
{
    report_verdict(test, true);
    words_add(&test->suite->run->heap, &test->suite->passers, test->files.setup.program);
    if (!test->is_updated)
        return;
    test->suite->updated++;
    const size_t length = test->output.length;
    output_format(detail(test), "%s: %zu byte%s of output, and status %d\n",
                  test->files.expected.bytes ? "updated" : "new", length, length == 1 ? "" : "s",
                  (int)test->run.outcome.status);
    if (test->run.outcome.status != STATUS_OK)
        report_messages(test);
}

/* ---- One test ---- */

static void examine(void *context)
{
    Test *test = context;
    Run *suite = test->suite->run;
    const bool updates = test->suite->options.updates;
    Ending ending = run_attempt(&test->scratch, prepare, test);
    if (ending_is_normal(&ending))
        execute(test);
    if (ending_is_normal(&ending) && updates && test->run.outcome.status != STATUS_STOPPED)
        ending = run_attempt(&test->scratch, update, test);
    if (ending.status == STATUS_STOPPED || test->run.outcome.status == STATUS_STOPPED) {
        suite->clock.hurried = true;
        unwind_silently(&suite->unwinder);
    }
    if (!ending_is_normal(&ending))
        report_trouble(test, &ending);
    else if (updates)
        report_update(test);
    else
        judge(test);
}

void test_run(Suite *suite, const char *program)
{
    Test test = {.suite = suite, .files.setup.program = program, .output = {&test.output_heap}};
    run_init_within(&test.scratch, suite->run);
    run_init_within(&test.run, suite->run);
    test.output_heap = heap_new(&test.run.clock);
    Settings settings = settings_default();
    settings.timeout = TEST_TIMEOUT_SECONDS;
    run_configure(&test.scratch, &settings);

    const Ending ending = run_attempt(suite->run, examine, &test);
    memory_free_all(&test.output_heap);
    run_destroy(&test.run);
    run_destroy(&test.scratch);
    if (!ending_is_normal(&ending))
        run_pass_on(suite->run, &ending);
}
