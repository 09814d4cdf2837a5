#include "tools/suite/test_case.h"

#include "esorun/lexer.h"
#include "esorun/run.h"
#include "esorun/show.h"
#include "lang/registry.h"

#include <errno.h>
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

/* The sibling's path, or NULL if there is no such file. Any doubt of that stops the run. */
static const char *find_sibling(Run *run, SuiteHost *host, const TestCase *test,
                                const char *extension)
{
    const char *path = test_sibling(run, test->setup.program, extension);
    const PathFacts facts = host->examine(path);
    if (facts.kind == PATH_UNKNOWN)
        run_stop(run, STATUS_USAGE, NO_POSITION, "cannot read %s: %s", path,
                 facts.is_link && facts.error == ENOENT ? "it is a link that leads nowhere"
                                                        : strerror(facts.error));
    return facts.kind == PATH_MISSING ? NULL : path;
}

static Lexer open_text(Run *run, SuiteHost *host, TestCase *test, const char *path)
{
    const Text raw = host->read_file(run, path, (size_t)SOURCE_MAX_SIZE + 1);
    if (raw.length > SOURCE_MAX_SIZE)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "%s is larger than 64 MiB", path);
    const SourceRules rules = {.keeps_invisible = true};
    Lexer lexer = lexer_over(run, source_decode(&run->heap, path, raw, rules).text);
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

static void read_options(Run *run, SuiteHost *host, TestCase *test, const char *path)
{
    Lexer lexer = open_text(run, host, test, path);
    uint8_t *room = memory_alloc(&run->heap, lexer.text.length + 1);
    for (; !lexer_at_end(&lexer); lexer_skip_space(&lexer)) {
        words_add(&run->heap, &test->setup.words, (const char *)room);
        room = take_word(&lexer, room);
    }
}

void test_case_read_status(Run *run, SuiteHost *host, TestCase *test)
{
    const char *path = find_sibling(run, host, test, "status");
    if (!path)
        return;
    Lexer lexer = open_text(run, host, test, path);
    const Text digits = lexer_take_digits(&lexer, 10);
    lexer_skip_space(&lexer);
    if (digits.length == 0 || !lexer_at_end(&lexer) ||
        !digits_value(digits, 10, &test->expected_status) || test->expected_status > STATUS_IO)
        run_stop(run, STATUS_USAGE, NO_POSITION, "%s is not an exit status from 0 to %d",
                 quote_text(lexer.text).string, STATUS_IO);
    test->reading = NULL;
}

void test_case_read(Run *run, SuiteHost *host, TestCase *test)
{
    const char *path = find_sibling(run, host, test, "out");
    if (path)
        test->expected = host->read_file(run, path, SIZE_MAX);

    test->setup.input = find_sibling(run, host, test, "in");
    if ((path = find_sibling(run, host, test, "args")) != NULL)
        read_options(run, host, test, path);
    host->configure(host, run, &test->setup);
    test->reading = NULL;
}
