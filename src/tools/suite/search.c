#include "tools/suite/search.h"

#include "esorun/integer.h"
#include "esorun/run.h"
#include "lang/registry.h"

#include <stdlib.h>
#include <string.h>

/* The programs of one folder that have the same stem, and the files that belong to them. */
typedef struct Family {
    Text stem;
    Words programs;
    Words outputs; /* The paths of NAME.out and of each NAME.CASE.out. */
    Words inputs;  /* The paths of each NAME.CASE.in that has no .out. */
} Family;

/* What one folder holds. */
typedef struct Listing {
    const char
        *prefix;      /* What comes before a name in a path: the folder and a slash, or nothing. */
    Family *families; /* In the order of their stems. */
    size_t count, capacity;
    Words folders, stray_outputs;
    const char *doubtful; /* The path of an entry that might be a folder, or NULL. */
} Listing;

typedef struct Search {
    Run *run;
    const SuiteHost *host;
    SuiteOptions options;
    const char *root; /* Of the path that is being searched. */
    Listing listing;  /* The last one. It serves again, as programs are often named side by side. */
    Findings found;
} Search;

/* ---- Names ---- */

Text stem_of(const char *path)
{
    return (Text){(const uint8_t *)path, (size_t)(path_extension(path) - 1 - path)};
}

const char *stem_with(Heap *heap, Text stem, const char *ending)
{
    const size_t size = strlen(ending) + 1;
    char *path = memory_alloc(heap, stem.length + size);
    memcpy(path, stem.bytes, stem.length);
    memcpy(path + stem.length, ending, size);
    return path;
}

bool test_is_case(const Test *test)
{
    return test->stem.length > stem_of(test->program).length;
}

static bool has_extension(const char *path, const char *wanted)
{
    const char *extension = path_extension(path);
    return extension && strcmp(extension, wanted) == 0;
}

/* Returns whether macOS made this file, to hold facts about another one on a foreign disk. */
static bool is_side_file(const char *name)
{
    return strncmp(name, "._", 2) == 0 && name[2] != '\0';
}

static int compare_texts(Text a, Text b)
{
    const int order = memcmp(a.bytes, b.bytes, size_min(a.length, b.length));
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

/* Orders two paths that have extensions by their stems, and then by those extensions. */
static int compare_paths(const void *a, const void *b)
{
    const char *first = *(const char *const *)a, *second = *(const char *const *)b;
    const int order = compare_texts(stem_of(first), stem_of(second));
    return order ? order : strcmp(first, second);
}

static void sort_paths(Words *paths)
{
    if (paths->count > 0)
        qsort(paths->items, paths->count, sizeof *paths->items, compare_paths);
}

/* ---- Sorting a folder's files into families ---- */

static int compare_with_family(const void *stem, const void *family)
{
    return compare_texts(*(const Text *)stem, ((const Family *)family)->stem);
}

static Family *family_with_stem(const Listing *listing, Text stem)
{
    if (listing->count == 0)
        return NULL;
    return bsearch(&stem, listing->families, listing->count, sizeof(Family), compare_with_family);
}

/* Returns the family with the longest stem that fits the file, or NULL if there is none. */
static Family *family_of(const Listing *listing, const char *path)
{
    for (size_t end = strlen(path); end-- > strlen(listing->prefix);) {
        const Text stem = {(const uint8_t *)path, end};
        Family *family = path[end] == '.' ? family_with_stem(listing, stem) : NULL;
        if (family)
            return family;
    }
    return NULL;
}

/* Programs must be added in the order of their stems. */
static void add_program(Heap *heap, Listing *listing, const char *path)
{
    const Text stem = stem_of(path);
    if (listing->count == 0 || !text_equals(listing->families[listing->count - 1].stem, stem)) {
        MEMORY_RESERVE(heap, listing->families, listing->capacity, listing->count + 1);
        listing->families[listing->count++] = (Family){stem};
    }
    words_add(heap, &listing->families[listing->count - 1].programs, path);
}

/* Only "no such file" counts as missing. Any other trouble is for the test to report. */
static bool exists(const Search *search, Text stem, const char *ending)
{
    return search->host->examine(stem_with(&search->run->heap, stem, ending)).kind != PATH_MISSING;
}

/* Gives a .out or .in file to its family. */
static void add_data_file(const Search *search, Listing *listing, const char *path)
{
    Heap *heap = &search->run->heap;
    Family *family = family_of(listing, path);
    const Text stem = stem_of(path);
    if (has_extension(path, "out"))
        words_add(heap, family ? &family->outputs : &listing->stray_outputs, path);
    else if (family && stem.length > family->stem.length && !exists(search, stem, ".out"))
        words_add(heap, &family->inputs, path);
}

/* Links to folders are left out, as they can form a cycle or lead out of the suite. */
static Listing list_folder(const Search *search, const char *folder, const char *prefix)
{
    Heap *heap = &search->run->heap;
    Listing listing = {prefix};
    Words programs = {0}, data_files = {0};
    const Words names = search->host->list_folder(search->run, folder);
    for (size_t i = 0; i < names.count; i++) {
        clock_check(heap->clock);
        const char *path = stem_with(heap, text_of(prefix), names.items[i]);
        const PathFacts facts = search->host->examine(path);
        if (is_side_file(names.items[i]) || facts.kind == PATH_LINKED_FOLDER)
            continue;
        if (facts.kind == PATH_FOLDER)
            words_add(heap, &listing.folders, path);
        else if (registry_for_path(path))
            words_add(heap, &programs, path);
        else if (has_extension(path, "out") || has_extension(path, "in"))
            words_add(heap, &data_files, path);
        else if (facts.kind == PATH_UNKNOWN && !facts.is_link)
            listing.doubtful = path;
    }
    sort_paths(&programs);
    for (size_t i = 0; i < programs.count; i++)
        add_program(heap, &listing, programs.items[i]);
    for (size_t i = 0; i < data_files.count; i++)
        add_data_file(search, &listing, data_files.items[i]);
    return listing;
}

/* ---- Making tests ---- */

static void add_test(Search *search, const Family *family, const char *program, Text stem)
{
    Findings *found = &search->found;
    MEMORY_RESERVE(&search->run->heap, found->tests, found->capacity, found->count + 1);
    found->tests[found->count++] = (Test){program, stem, search->root, family->programs};
}

static void add_all(Search *search, Words *list, const Words *more)
{
    for (size_t i = 0; i < more->count; i++)
        words_add(&search->run->heap, list, more->items[i]);
}

/* Adds a program's tests. An update also makes a case of each waiting input, and a first test for a
 * program that is named. That program gets no NAME.out if it has cases, unless it has a NAME.in. */
static void add_tests(Search *search, const Family *family, const char *program, bool is_named)
{
    const Language *wanted = search->options.language;
    if (wanted && registry_for_path(program) != wanted)
        return;
    const bool has_own_test = exists(search, family->stem, ".out");
    const bool is_new = is_named && search->options.updates;
    if (!has_own_test && family->outputs.count == 0 && !is_new) {
        search->found.untested++;
        return;
    }
    const bool has_cases = family->outputs.count + family->inputs.count > 0;
    if (has_own_test || (is_new && (!has_cases || exists(search, family->stem, ".in"))))
        add_test(search, family, program, family->stem);
    for (size_t i = 0; i < family->outputs.count; i++)
        if (stem_of(family->outputs.items[i]).length > family->stem.length)
            add_test(search, family, program, stem_of(family->outputs.items[i]));
    for (size_t i = 0; i < family->inputs.count && search->options.updates; i++)
        add_test(search, family, program, stem_of(family->inputs.items[i]));
    if (!search->options.updates)
        add_all(search, &search->found.waiting_inputs, &family->inputs);
}

/* Makes this folder the suite's own, for the tests that are found next. */
static void set_root(Search *search, const char *folder)
{
    search->root = search->host->real_path(search->run, folder);
    if (!search->root)
        run_stop(search->run, STATUS_USAGE, NO_POSITION, "cannot tell where %s is", folder);
}

/* Lists the folder of a file that is named on the command line, and makes it the suite's own. */
static const Listing *list_beside(Search *search, const char *path)
{
    const Text before_name = {(const uint8_t *)path, (size_t)(path_name(path) - path)};
    const char *prefix = stem_with(&search->run->heap, before_name, "");
    const char *folder = *prefix ? prefix : ".";
    if (!search->listing.prefix || strcmp(search->listing.prefix, prefix) != 0)
        search->listing = list_folder(search, folder, prefix);
    set_root(search, folder);
    return &search->listing;
}

/* Adds the tests of a file that is named on the command line. A file that is no program is passed
 * over, as a pattern of the shell may have named every file of a folder. */
static void search_file(Search *search, const char *path)
{
    if (registry_for_path(path)) {
        /* Where letter case does not matter, the name that was typed may not be in the listing. */
        const Family *family = family_with_stem(list_beside(search, path), stem_of(path));
        const Family alone = {stem_of(path)};
        add_tests(search, family ? family : &alone, path, true);
    } else if (has_extension(path, "out") && !family_of(list_beside(search, path), path)) {
        words_add(&search->run->heap, &search->found.stray_outputs, path);
    }
}

/* Adds the tests that are directly in a folder, and adds its folders to those that are pending. */
static void search_in(Search *search, const char *folder, Words *pending)
{
    const bool needs_slash = *folder && folder[strlen(folder) - 1] != '/';
    const char *prefix = stem_with(&search->run->heap, text_of(folder), needs_slash ? "/" : "");
    const Listing listing = list_folder(search, folder, prefix);
    if (listing.doubtful)
        run_stop(search->run, STATUS_USAGE, NO_POSITION, "cannot tell whether %s holds tests: %s",
                 listing.doubtful, strerror(search->host->examine(listing.doubtful).error));
    if (!search->root)
        set_root(search, folder);
    for (size_t i = 0; i < listing.count; i++) {
        const Family *family = &listing.families[i];
        for (size_t j = 0; j < family->programs.count; j++)
            add_tests(search, family, family->programs.items[j], false);
    }
    add_all(search, &search->found.stray_outputs, &listing.stray_outputs);
    add_all(search, pending, &listing.folders);
}

/* Adds the tests of a folder that is named on the command line, and of all the folders in it. */
static void search_under(Search *search, const char *folder)
{
    Words pending = {0};
    search->root = NULL;
    search_in(search, folder, &pending);
    while (pending.count > 0)
        search_in(search, pending.items[--pending.count], &pending);
}

static int compare_tests(const void *a, const void *b)
{
    const Test *first = a, *second = b;
    const int order = strcmp(first->program, second->program);
    return order ? order : compare_texts(first->stem, second->stem);
}

Findings search_for_tests(Run *run, const SuiteHost *host, const Words *paths, SuiteOptions options)
{
    Search search = {run, host, options};
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (host->examine(path).kind == PATH_FILE)
            search_file(&search, path);
        else
            search_under(&search, path);
    }
    Findings *found = &search.found;
    if (found->count > 0)
        qsort(found->tests, found->count, sizeof *found->tests, compare_tests);
    sort_paths(&found->stray_outputs);
    sort_paths(&found->waiting_inputs);
    return *found;
}
