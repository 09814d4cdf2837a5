#include "support/fast_paths.h"

#include "support/expect.h"

#include <string.h>

static struct {
    const char *name;
    size_t count;
} paths[64];

static size_t path_count;

/* Returns the path's index, or path_count if it has not been taken. */
static size_t find(const char *name)
{
    size_t index = 0;
    while (index < path_count && strcmp(paths[index].name, name) != 0)
        index++;
    return index;
}

static void count(const char *name)
{
    const size_t index = find(name);
    if (index == path_count) {
        assert_true(path_count++ < COUNT_OF(paths));
        paths[index].name = name;
        paths[index].count = 0;
    }
    paths[index].count++;
}

void fast_paths_watch(Clock *clock)
{
    path_count = 0;
    clock->on_fast_path = count;
}

const Outcome *fast_paths_count(Trial trial)
{
    static Outcome outcome;
    path_count = 0;
    trial.on_fast_path = count;
    trial_run(&trial, &outcome);
    return &outcome;
}

const Outcome *fast_paths_run(Trial trial)
{
    expect_same_unoptimized(&trial);
    return fast_paths_count(trial);
}

size_t times_taken(const char *name)
{
    const size_t index = find(name);
    return index < path_count ? paths[index].count : 0;
}

void assert_taken(const char *name)
{
    if (times_taken(name) == 0)
        fail_msg("the fast path \"%s\" was not taken", name);
}
