#include "cli/test_case.h"

#include "cli/files.h"
#include "esorun/lexer.h"
#include "esorun/run.h"
#include "esorun/show.h"
#include "lang/registry.h"

#include <stdio.h>
#include <string.h>

const char *test_sibling(Run *run, const char *program, const char *extension)
{
    const int stem = (int)(path_extension(program) - program);
    const size_t size = (size_t)stem + strlen(extension) + 1;
    char *path = memory_alloc(&run->heap, size);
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

/* The sibling's path, or NULL if there is no such file. */
static const char *find_sibling(Run *run, const TestCase *test, const char *extension)
{
    const char *path = test_sibling(run, test->program, extension);
    return platform_path_kind(path) == PATH_MISSING ? NULL : path;
}

static Lexer open_text(Run *run, TestCase *test, const char *path)
{
    const Text raw = file_read(run, path, (size_t)SOURCE_MAX_SIZE + 1);
    Lexer lexer = lexer_over(run, source_decode(&run->heap, path, raw, (SourceRules){0}).text);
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

static void read_options(Run *run, TestCase *test, const char *path)
{
    Lexer lexer = open_text(run, test, path);
    uint8_t *room = memory_alloc(&run->heap, lexer.text.length + 1);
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

static void read_status(Run *run, TestCase *test, const char *path)
{
    Lexer lexer = open_text(run, test, path);
    const Text digits = lexer_take_digits(&lexer, 10);
    lexer_skip_space(&lexer);
    if (digits.length == 0 || !lexer_at_end(&lexer) ||
        !digits_value(digits, 10, &test->expected_status) || test->expected_status > STATUS_IO)
        run_stop(run, STATUS_USAGE, NO_POSITION, "%s is not an exit status from 0 to %d",
                 quote_text(lexer.text).string, STATUS_IO);
}

void test_case_read(Run *run, TestCase *test, const Words *command_line)
{
    Options *options = &test->options;
    test->expected = file_read(run, test_sibling(run, test->program, "out"), SIZE_MAX);

    *options = options_default();
    options->settings.timeout = TEST_TIMEOUT_SECONDS;
    options_parse(run, options, command_line);
    options->action = ACTION_RUN;
    options->paths.count = 0;
    words_add(run, &options->paths, test->program);

    const char *path;
    if ((path = find_sibling(run, test, "in")) != NULL)
        options->input_path = path;
    if ((path = find_sibling(run, test, "args")) != NULL)
        read_options(run, test, path);
    options_finish(run, options);
    test->reading = NULL;
    if ((path = find_sibling(run, test, "status")) != NULL)
        read_status(run, test, path);
}
