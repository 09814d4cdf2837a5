#include "tools/suite/suite.h"

#include "esorun/run.h"
#include "lang/registry.h"
#include "tools/suite/test_case.h"
#include "tools/suite/test_run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Search {
    Suite *suite;
    Words folders; /* Those yet to be listed. */
    Words tests;
    size_t without_out; /* How many programs are no tests. */
} Search;

/* Only "no such file" makes a program no test. Any other trouble is for the test to report. */
static void consider_file(Search *search, const char *path, bool is_named)
{
    const Suite *suite = search->suite;
    const Language *language = registry_for_path(path);
    if (!language || (suite->options.language && language != suite->options.language))
        return;
    if ((is_named && suite->options.updates) ||
        suite->host->examine(test_sibling(suite->run, path, "out")).kind != PATH_MISSING)
        words_add(&suite->run->heap, &search->tests, path);
    else
        search->without_out++;
}

static const char *join_path(Run *run, const char *folder, const char *name)
{
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = memory_alloc(&run->heap, size);
    snprintf(path, size, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    return path;
}

/* Beside each file on a foreign disk, macOS keeps its own facts in one whose name starts so. */
static bool is_side_file(const char *name)
{
    return strncmp(name, "._", 2) == 0 && name[2] != '\0';
}

/* Links to folders are not followed, as they can form a cycle. */
static void consider_entry(Search *search, const char *path)
{
    Run *run = search->suite->run;
    const PathFacts facts = search->suite->host->examine(path);
    if (facts.kind == PATH_FOLDER)
        words_add(&run->heap, &search->folders, path);
    else if (facts.kind == PATH_UNKNOWN && !facts.is_link && !registry_for_path(path))
        run_stop(run, STATUS_USAGE, NO_POSITION, "cannot tell whether %s holds tests: %s", path,
                 strerror(facts.error));
    else if (facts.kind != PATH_LINKED_FOLDER)
        consider_file(search, path, false);
}

static void search_folders(Search *search)
{
    Run *run = search->suite->run;
    while (search->folders.count > 0) {
        const char *folder = search->folders.items[--search->folders.count];
        const Words names = search->suite->host->list_folder(run, folder);
        for (size_t i = 0; i < names.count; i++) {
            clock_check(&run->clock);
            if (!is_side_file(names.items[i]))
                consider_entry(search, join_path(run, folder, names.items[i]));
        }
    }
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static Search find_tests(Suite *suite, const Words *paths)
{
    Run *run = suite->run;
    Search search = {.suite = suite};
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (suite->host->examine(path).kind == PATH_FILE)
            consider_file(&search, path, true);
        else
            words_add(&run->heap, &search.folders, path);
        search_folders(&search);
    }
    if (search.tests.count == 0) {
        if (search.without_out > 0)
            run_add_note(run, "to make a test of a program, type: esorun --test --update FILE");
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "found no test; --test needs a PATH with a program NAME.EXT beside its NAME.out");
    }
    qsort(search.tests.items, search.tests.count, sizeof *search.tests.items, compare_paths);
    return search;
}

static void summarize(const Suite *suite, size_t without_out)
{
    const Pen pen = run_out_pen(suite->run);
    const char *margin = suite->options.reports_in_tap ? "# " : "";
    if (suite->options.updates)
        output_format(pen.output, "%s%zu updated\n", margin, suite->updated);
    if (without_out > 0)
        output_format(pen.output, "%s%zu program%s had no .out\n", margin, without_out,
                      without_out == 1 ? "" : "s");
    output_string(pen.output, margin);
    pen_style(pen, suite->failed ? STYLE_BAD : STYLE_GOOD);
    output_format(pen.output, "%zu passed, %zu failed", suite->passed, suite->failed);
    pen_style(pen, STYLE_PLAIN);
    output_byte(pen.output, '\n');
}

void suite_run(Run *run, SuiteHost *host, const Words *paths, SuiteOptions options)
{
    Suite suite = {run, host, options};
    const Search search = find_tests(&suite, paths);
    if (options.reports_in_tap)
        output_format(&run->out, "1..%zu\n", search.tests.count);
    for (size_t i = 0; i < search.tests.count; i++) {
        test_run(&suite, search.tests.items[i]);
        run_flush(run);
    }
    summarize(&suite, search.without_out);
    run_record(run, &(Ending){suite.failed ? STATUS_FAILED : STATUS_OK, NO_POSITION});
}
