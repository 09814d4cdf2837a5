#include "tools/test_run.h"

#include "esorun/integer.h"
#include "esorun/lexer.h"
#include "esorun/run.h"
#include "esorun/show.h"
#include "tools/test_case.h"

enum {
    SURPLUS = 64, /* How far past its expected output a program may write before it is stopped. */
    BYTES_BEFORE_DIFFERENCE = 20,
    MESSAGE_LINES = 4,
};

typedef struct Test {
    Run *suite;
    SuiteHost *host;
    Run scratch; /* Holds the test's files, so that they do not count against its memory. */
    TestCase files;
    uint8_t *output, messages[2048];
    Run run;
    bool passed;
} Test;

static void prepare(void *context)
{
    Test *test = context;
    test_case_read(&test->scratch, test->host, &test->files);
    test->output = memory_alloc(&test->scratch.heap, test->files.expected.length + SURPLUS);
}

static void execute(Test *test)
{
    const size_t capacity = test->files.expected.length + SURPLUS;
    test->run.out = output_to_memory(&test->run.heap, test->output, capacity);
    test->run.err = output_to_memory(&test->run.heap, test->messages, sizeof test->messages);
    test->host->execute(test->host, &test->run, capacity);
}

static void report_heading(Output *report, const Test *test, bool passed)
{
    pen_write(run_out_pen(test->suite), passed ? STYLE_GOOD : STYLE_BAD,
              passed ? "ok   " : "FAIL ");
    show_text(report, text_of(test->files.setup.program));
    output_byte(report, '\n');
}

static void report_excerpt(Output *report, const char *label, Text text, size_t difference)
{
    const size_t start = difference - size_min(difference, BYTES_BEFORE_DIFFERENCE);
    output_format(report, "     %-9s %s%s\n", label, start > 0 ? "..." : "",
                  quote_text(text_after(text, start)).string);
}

static void report_difference(Output *report, Text expected, Text actual)
{
    size_t at = 0;
    size_t line = 1;
    for (; at < size_min(expected.length, actual.length) && expected.bytes[at] == actual.bytes[at];
         at++)
        line += expected.bytes[at] == '\n';
    output_format(report, "     the output differs at byte %zu, on line %zu\n", at + 1, line);
    report_excerpt(report, "expected:", expected, at);
    report_excerpt(report, "got:", actual, at);
}

static void report_messages(Run *suite, Text messages)
{
    Lexer lexer = lexer_over(suite, messages);
    for (size_t i = 0; i < MESSAGE_LINES && !lexer_at_end(&lexer); i++) {
        output_string(&suite->out, "     ");
        show_text(&suite->out, lexer_take_until(&lexer, '\n'));
        output_byte(&suite->out, '\n');
        lexer_next(&lexer);
    }
}

static bool judge(Run *suite, const Test *test)
{
    const Text actual = output_contents(&test->run.out);
    const bool right_output = text_equals(actual, test->files.expected);
    const bool right_status = test->run.outcome.status == test->files.expected_status;
    report_heading(&suite->out, test, right_output && right_status);
    if (!right_output)
        report_difference(&suite->out, test->files.expected, actual);

    /* A program that was cut off for writing too much has no status of its own. */
    const bool cut_off = actual.length == test->files.expected.length + SURPLUS;
    if (!right_status && !cut_off) {
        output_format(&suite->out, "     the status is %d, not %d\n", (int)test->run.outcome.status,
                      (int)test->files.expected_status);
        report_messages(suite, output_contents(&test->run.err));
    }
    return right_output && right_status;
}

static void report_malformed(Output *report, const Test *test, const Ending *ending)
{
    report_heading(report, test, false);
    output_string(report, "     ");
    if (test->files.reading) {
        show_text(report, text_of(test->files.reading));
        output_string(report, ": ");
    }
    show_text(report, text_of(ending->message));
    output_byte(report, '\n');
}

static void examine(void *context)
{
    Test *test = context;
    const Ending ending = run_attempt(&test->scratch, prepare, test);
    if (ending_is_normal(&ending))
        execute(test);
    if (ending.status == STATUS_STOPPED || test->run.outcome.status == STATUS_STOPPED) {
        test->suite->clock.hurried = true;
        unwind_silently(&test->suite->unwinder);
    }
    if (ending_is_normal(&ending))
        test->passed = judge(test->suite, test);
    else
        report_malformed(&test->suite->out, test, &ending);
}

bool test_run(Run *suite, SuiteHost *host, const char *program)
{
    Test test = {.suite = suite, .host = host, .files.setup.program = program};
    run_init_within(&test.scratch, suite);
    run_init_within(&test.run, suite);
    Settings settings = settings_default();
    settings.timeout = TEST_TIMEOUT_SECONDS;
    run_configure(&test.scratch, &settings);

    const Ending ending = run_attempt(suite, examine, &test);
    run_destroy(&test.run);
    run_destroy(&test.scratch);
    if (!ending_is_normal(&ending))
        run_pass_on(suite, &ending);
    return test.passed;
}
