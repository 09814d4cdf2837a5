#include "tools/suite/test_files.h"

#include "esorun/lexer.h"
#include "esorun/run.h"
#include "esorun/show.h"

#include <errno.h>
#include <string.h>

/* ---- Keeping within the suite ---- */

/* Returns whether the first real path is somewhere under the second. */
static bool is_under(const char *path, const char *folder)
{
    const size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && (path[length] == '/' || folder[length - 1] == '/');
}

/* Returns whether the path starts with two slashes. On Windows it then names another machine, which
 * merely asking about the file would contact. */
static bool may_be_remote(const char *path)
{
    return strspn(path, "/\\") >= 2;
}

/* Returns whether there is such a file, and stops the run unless the test may read it. People run
 * strangers' suites, and a report shows what was read, so it must be a plain file in the suite's
 * folder once every link has been followed. Only /dev/null, which holds nothing, is let through. */
static bool admit(const TestFiles *files, const char *path)
{
    Run *run = files->run;
    if (may_be_remote(path) && !may_be_remote(files->test->program))
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "will not read %s, which is outside the suite's folder", path);
    const PathFacts facts = files->host->examine(path);
    if (facts.kind == PATH_MISSING)
        return false;
    if (facts.kind == PATH_UNKNOWN)
        run_stop(run, STATUS_USAGE, NO_POSITION, "cannot read %s: %s", path,
                 facts.is_link && facts.error == ENOENT ? "it is a link that leads nowhere"
                                                        : strerror(facts.error));
    const char *real = files->host->real_path(run, path);
    if (real && strcmp(real, "/dev/null") == 0)
        return true;
    if (!real || !is_under(real, files->test->root))
        run_stop(
            run, STATUS_USAGE, NO_POSITION,
            "will not read %s, which %s outside the suite's folder; copy it in, or give --test "
            "a folder that holds both",
            path, facts.is_link ? "leads" : "is");
    if (!facts.is_regular)
        run_stop(run, STATUS_USAGE, NO_POSITION, "will not read %s, which is not a plain file",
                 path);
    return true;
}

const char *test_file_path(const TestFiles *files, const char *ending)
{
    return stem_with(&files->run->heap, files->test->stem, ending);
}

/* Returns the path of one of the test's own files, or NULL if there is no such file. */
static const char *find_file(const TestFiles *files, const char *ending)
{
    const char *path = test_file_path(files, ending);
    return admit(files, path) ? path : NULL;
}

/* ---- Reading ---- */

/* Reads a file as programs are read, in any encoding, and blames what goes wrong next on it. */
static Lexer open_text(TestFiles *files, const char *path)
{
    Run *run = files->run;
    const Text raw = files->host->read_file(run, path, (size_t)SOURCE_MAX_SIZE + 1);
    if (raw.length > SOURCE_MAX_SIZE)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "%s is larger than 64 MiB", path);
    const SourceRules rules = {.keeps_invisible = true};
    Lexer lexer = lexer_over(run, source_decode(&run->heap, path, raw, rules).text);
    lexer_skip_space(&lexer);
    files->culprit = path;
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

/* Reads the test's own .args file, or else its program's. */
static void read_options(TestFiles *files)
{
    Heap *heap = &files->run->heap;
    const char *own = find_file(files, ".args");
    files->options_path = own ? own : stem_with(heap, stem_of(files->test->program), ".args");
    if (!own && !admit(files, files->options_path))
        return;
    Lexer lexer = open_text(files, files->options_path);
    files->options = lexer.text;
    files->setup.words_are_shared = !own;
    uint8_t *room = memory_alloc(heap, lexer.text.length + 1);
    for (; !lexer_at_end(&lexer); lexer_skip_space(&lexer)) {
        words_add(heap, &files->setup.words, (const char *)room);
        room = take_word(&lexer, room);
    }
}

void test_files_read(TestFiles *files)
{
    files->setup.program = files->test->program;
    admit(files, files->setup.program);
    const char *output = find_file(files, ".out");
    if (output)
        files->expected = files->host->read_file(files->run, output, SIZE_MAX);
    files->setup.input = find_file(files, ".in");
    read_options(files);
    const char *input = files->host->configure(files->host, files->run, &files->setup);
    if (input)
        admit(files, input);
    files->culprit = NULL;
}

void test_files_read_status(TestFiles *files)
{
    const char *path = find_file(files, ".status");
    if (!path)
        return;
    Lexer lexer = open_text(files, path);
    const Text digits = lexer_take_digits(&lexer, 10);
    lexer_skip_space(&lexer);
    if (digits.length == 0 || !lexer_at_end(&lexer) ||
        !digits_value(digits, 10, &files->expected_status) || files->expected_status > STATUS_IO)
        run_stop(files->run, STATUS_USAGE, NO_POSITION, "%s is not an exit status from 0 to %d",
                 quote_text(lexer.text).string, STATUS_IO);
    files->culprit = NULL;
}
