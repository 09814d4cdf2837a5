#include "cli/suite.h"

#include "cli/test_case.h"
#include "cli/test_run.h"
#include "core/platform.h"
#include "esorun/diag.h"
#include "esorun/run.h"
#include "lang/registry.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Search {
    Run *run;
    const Language *language; /* The only one wanted, or NULL for all. */
    Words folders;            /* Those yet to be listed. */
    Words tests;
    const char *path; /* The folder that is being listed. */
    Folder *folder;
} Search;

static void consider_file(Search *search, const char *path)
{
    const Language *language = registry_for_path(path);
    if (language && (!search->language || language == search->language) &&
        platform_path_kind(test_sibling(search->run, path, "out")) != PATH_MISSING)
        words_add(search->run, &search->tests, path);
}

static const char *join_path(Run *run, const char *folder, const char *name)
{
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = memory_alloc(&run->heap, size);
    snprintf(path, size, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    return path;
}

/* Links to folders are not followed, as they can form a cycle. */
static void list_folder(void *context)
{
    Search *search = context;
    for (const char *name; (name = platform_next_name(search->folder)) != NULL;) {
        run_poll(search->run);
        if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
            continue;
        const char *path = join_path(search->run, search->path, name);
        const PathKind kind = platform_path_kind(path);
        if (kind == PATH_FOLDER)
            words_add(search->run, &search->folders, path);
        else if (kind != PATH_LINKED_FOLDER)
            consider_file(search, path);
    }
}

static void search_folders(Search *search)
{
    while (search->folders.count > 0) {
        search->path = search->folders.items[--search->folders.count];
        search->folder = platform_open_folder(search->path);
        if (!search->folder)
            run_stop(search->run, STATUS_USAGE, NO_POSITION, "cannot read %s: %s", search->path,
                     strerror(errno));
        const Ending ending = run_attempt(search->run, list_folder, search);
        platform_close_folder(search->folder);
        if (!ending_is_normal(&ending))
            run_pass_on(search->run, &ending);
    }
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static Words find_tests(Run *run, const Options *options)
{
    Search search = {.run = run, .language = options->language};
    for (size_t i = 0; i < options->paths.count; i++) {
        const char *path = options->paths.items[i];
        if (platform_path_kind(path) == PATH_FILE)
            consider_file(&search, path);
        else
            words_add(run, &search.folders, path);
        search_folders(&search);
    }
    if (search.tests.count == 0)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "found no test; --test needs a PATH with a program NAME.EXT beside its NAME.out");
    qsort(search.tests.items, search.tests.count, sizeof *search.tests.items, compare_paths);
    return search.tests;
}

void suite_run(Run *run, const Options *options, const Words *words)
{
    const char *unfit = test_unfit_option(options);
    if (unfit)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--test does not go with %s", unfit);
    const Words tests = find_tests(run, options);
    size_t failed = 0;
    for (size_t i = 0; i < tests.count; i++) {
        failed += !test_run(run, tests.items[i], words);
        run_flush(run);
    }
    diag_style(&run->out, failed ? STYLE_BAD : STYLE_GOOD);
    output_format(&run->out, "%zu passed, %zu failed", tests.count - failed, failed);
    diag_style(&run->out, STYLE_PLAIN);
    output_byte(&run->out, '\n');
    run->status = failed ? STATUS_FAILED : STATUS_OK;
}
