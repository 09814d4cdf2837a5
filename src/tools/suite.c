#include "tools/suite.h"

#include "esorun/run.h"
#include "lang/registry.h"
#include "tools/test_case.h"
#include "tools/test_run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Search {
    Run *run;
    SuiteHost *host;
    const Language *language; /* The only one wanted, or NULL for all. */
    Words folders;            /* Those yet to be listed. */
    Words tests;
} Search;

static void consider_file(Search *search, const char *path)
{
    const Language *language = registry_for_path(path);
    if (language && (!search->language || language == search->language) &&
        search->host->examine(test_sibling(search->run, path, "out")).kind != PATH_MISSING)
        words_add(&search->run->heap, &search->tests, path);
}

static const char *join_path(Run *run, const char *folder, const char *name)
{
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = memory_alloc(&run->heap, size);
    snprintf(path, size, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    return path;
}

/* Links to folders are not followed, as they can form a cycle. */
static void search_folders(Search *search)
{
    while (search->folders.count > 0) {
        const char *folder = search->folders.items[--search->folders.count];
        const Words names = search->host->list_folder(search->run, folder);
        for (size_t i = 0; i < names.count; i++) {
            clock_check(&search->run->clock);
            const char *path = join_path(search->run, folder, names.items[i]);
            const PathKind kind = search->host->examine(path).kind;
            if (kind == PATH_FOLDER)
                words_add(&search->run->heap, &search->folders, path);
            else if (kind != PATH_LINKED_FOLDER)
                consider_file(search, path);
        }
    }
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static Words find_tests(Run *run, SuiteHost *host, const Words *paths, const Language *language)
{
    Search search = {.run = run, .host = host, .language = language};
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (host->examine(path).kind == PATH_FILE)
            consider_file(&search, path);
        else
            words_add(&run->heap, &search.folders, path);
        search_folders(&search);
    }
    if (search.tests.count == 0)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "found no test; --test needs a PATH with a program NAME.EXT beside its NAME.out");
    qsort(search.tests.items, search.tests.count, sizeof *search.tests.items, compare_paths);
    return search.tests;
}

void suite_run(Run *run, SuiteHost *host, const Words *paths, const Language *language)
{
    const Words tests = find_tests(run, host, paths, language);
    size_t failed = 0;
    for (size_t i = 0; i < tests.count; i++) {
        failed += !test_run(run, host, tests.items[i]);
        run_flush(run);
    }
    pen_style(run_out_pen(run), failed ? STYLE_BAD : STYLE_GOOD);
    output_format(&run->out, "%zu passed, %zu failed", tests.count - failed, failed);
    pen_style(run_out_pen(run), STYLE_PLAIN);
    output_byte(&run->out, '\n');
    run_record(run, &(Ending){failed ? STATUS_FAILED : STATUS_OK, NO_POSITION});
}
