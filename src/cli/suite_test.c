#include "cli/suite_test.h"

#include "cli/files.h"
#include "cli/session.h"
#include "esorun/diag.h"
#include "esorun/integer.h"
#include "esorun/lexer.h"
#include "esorun/memory.h"
#include "esorun/show.h"
#include "lang/registry.h"

#include <stdio.h>
#include <string.h>

enum {
    TIMEOUT_SECONDS = 10,
    SURPLUS = 64, /* How far past its expected output a program may write before it is stopped. */
    BYTES_BEFORE_DIFFERENCE = 20,
    MESSAGE_LINES = 4,
};

typedef struct Test {
    const char *program;
    const Words *command_line;
    Run scratch;         /* Reads the test's files, so that they do not count against its memory. */
    const char *reading; /* The file to blame if that fails, where the message does not name it. */
    Options options;
    Text expected;
    uint64_t expected_status;
    uint8_t *output, messages[2048];
    Run run;
} Test;

const char *test_sibling(Run *run, const char *program, const char *extension)
{
    const int stem = (int)(path_extension(program) - program);
    const size_t size = (size_t)stem + strlen(extension) + 1;
    char *path = memory_alloc(run, size);
    snprintf(path, size, "%.*s%s", stem, program, extension);
    return path;
}

const char *test_unfit_option(const Options *options)
{
    /* Running a stranger's suite must not overwrite files. */
    if (options->dump_path && strcmp(options->dump_path, "-") != 0)
        return "--dump-state=FILE";
    return options->code.bytes ? "--eval" : options->debug ? "--debug" : NULL;
}

/* ---- Reading the test's files ---- */

/* The sibling's path, or NULL if there is no such file. */
static const char *find_sibling(Test *test, const char *extension)
{
    const char *path = test_sibling(&test->scratch, test->program, extension);
    return platform_path_kind(path) == PATH_MISSING ? NULL : path;
}

static Lexer open_text(Test *test, const char *path)
{
    Run *run = &test->scratch;
    const Text raw = file_read(run, path, (size_t)SOURCE_MAX_SIZE + 1);
    Lexer lexer = lexer_over(run, source_decode(run, path, raw).text);
    lexer_skip_space(&lexer);
    test->reading = path;
    return lexer;
}

/* Copies a word to `out`, with a NUL after it, and returns the end. Quotes protect white space. */
static uint8_t *take_word(Lexer *lexer, uint8_t *out)
{
    Character quote = END_OF_TEXT;
    while (!lexer_at_end(lexer) && (quote != END_OF_TEXT || !is_white_space(lexer_peek(lexer)))) {
        const Character character = lexer_next(lexer);
        if (character == '\0')
            run_stop(lexer->run, STATUS_USAGE, NO_POSITION, "an option cannot hold a NUL");
        if (character == quote)
            quote = END_OF_TEXT;
        else if (quote == END_OF_TEXT && (character == '\'' || character == '"'))
            quote = character;
        else
            out += utf8_encode(character, out);
    }
    if (quote != END_OF_TEXT)
        run_stop(lexer->run, STATUS_USAGE, NO_POSITION, "a quote is not closed");
    *out = '\0';
    return out + 1;
}

static void read_options(Test *test, const char *path)
{
    Run *run = &test->scratch;
    Lexer lexer = open_text(test, path);
    uint8_t *room = memory_alloc(run, lexer.text.length + 1);
    Words words = {0};
    for (; !lexer_at_end(&lexer); lexer_skip_space(&lexer)) {
        words_add(run, &words, (const char *)room);
        room = take_word(&lexer, room);
    }
    options_parse(run, &test->options, &words);
    const char *unfit = test->options.action == ACTION_RUN ? test_unfit_option(&test->options)
                                                           : "an option that runs no program";
    if (unfit)
        run_stop(run, STATUS_USAGE, NO_POSITION, "a test cannot have %s", unfit);
}

static void read_status(Test *test, const char *path)
{
    Lexer lexer = open_text(test, path);
    const Text digits = lexer_take_digits(&lexer, 10);
    lexer_skip_space(&lexer);
    if (digits.length == 0 || !lexer_at_end(&lexer) ||
        !digits_value(digits, 10, &test->expected_status) || test->expected_status > STATUS_IO)
        run_stop(&test->scratch, STATUS_USAGE, NO_POSITION, "%s is not an exit status from 0 to %d",
                 quote_text(lexer.text).string, STATUS_IO);
}

static void prepare(void *context)
{
    Test *test = context;
    Run *run = &test->scratch;
    Options *options = &test->options;
    test->expected = file_read(run, test_sibling(run, test->program, "out"), SIZE_MAX);
    test->output = memory_alloc(run, test->expected.length + SURPLUS);

    *options = options_default();
    options->settings.timeout = TIMEOUT_SECONDS;
    options_parse(run, options, test->command_line);
    options->action = ACTION_RUN;
    options->paths.count = 0;
    words_add(run, &options->paths, test->program);

    const char *path;
    if ((path = find_sibling(test, "in")) != NULL)
        options->input_path = path;
    if ((path = find_sibling(test, "args")) != NULL)
        read_options(test, path);
    options_finish(run, options);
    test->reading = NULL;
    if ((path = find_sibling(test, "status")) != NULL)
        read_status(test, path);
}

/* ---- Running and judging ---- */

static void execute(Test *test)
{
    const size_t capacity = test->expected.length + SURPLUS;
    Settings *settings = &test->options.settings;
    if (settings->max_output > capacity)
        settings->max_output = capacity;
    test->run.out = output_to_memory(&test->run, test->output, capacity);
    test->run.err = output_to_memory(&test->run, test->messages, sizeof test->messages);
    session_run(&test->run, &test->options);
}

static void report_heading(Output *report, const Test *test, bool passed)
{
    diag_write_styled(report, passed ? STYLE_GOOD : STYLE_BAD, passed ? "ok   " : "FAIL ");
    show_text(report, text_of(test->program));
    output_byte(report, '\n');
}

static void report_excerpt(Output *report, const char *label, Text text, size_t difference)
{
    const size_t start = difference - size_min(difference, BYTES_BEFORE_DIFFERENCE);
    output_format(report, "     %-9s %s%s\n", label, start > 0 ? "..." : "",
                  quote_text((Text){text.bytes + start, text.length - start}).string);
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
    const bool right_output = text_equals(actual, test->expected);
    const bool right_status = test->run.status == test->expected_status;
    report_heading(&suite->out, test, right_output && right_status);
    if (!right_output)
        report_difference(&suite->out, test->expected, actual);

    /* A program that was cut off for writing too much has no status of its own. */
    const bool cut_off = actual.length == test->expected.length + SURPLUS;
    if (!right_status && !cut_off) {
        output_format(&suite->out, "     the status is %d, not %d\n", (int)test->run.status,
                      (int)test->expected_status);
        report_messages(suite, output_contents(&test->run.err));
    }
    return right_output && right_status;
}

static void report_malformed(Output *report, const Test *test, const Ending *ending)
{
    report_heading(report, test, false);
    output_string(report, "     ");
    if (test->reading) {
        show_text(report, text_of(test->reading));
        output_string(report, ": ");
    }
    show_text(report, text_of(ending->message));
    output_byte(report, '\n');
}

typedef struct Examination {
    Run *suite;
    Test test;
    bool passed;
} Examination;

static void examine(void *context)
{
    Examination *examination = context;
    Test *test = &examination->test;
    const Ending ending = run_attempt(&test->scratch, prepare, test);
    if (ending_is_normal(&ending))
        execute(test);
    if (ending.signal || test->run.signal)
        run_stop_by_signal(examination->suite, ending.signal ? ending.signal : test->run.signal);
    if (ending_is_normal(&ending))
        examination->passed = judge(examination->suite, test);
    else
        report_malformed(&examination->suite->out, test, &ending);
}

bool test_run(Run *suite, const char *program, const Words *command_line)
{
    Examination examination = {suite, {.program = program, .command_line = command_line}, false};
    Test *test = &examination.test;
    run_init(&test->scratch);
    run_init(&test->run);
    Settings settings = settings_default();
    settings.timeout = TIMEOUT_SECONDS;
    run_configure(&test->scratch, &settings);

    const Ending ending = run_attempt(suite, examine, &examination);
    run_destroy(&test->run);
    run_destroy(&test->scratch);
    if (!ending_is_normal(&ending))
        run_pass_on(suite, &ending);
    return examination.passed;
}
