/* What the suite runner needs of its host: files, and a way to run a program with options. */
#ifndef TOOLS_SUITE_HOST_H
#define TOOLS_SUITE_HOST_H

#include "esorun/language.h"
#include "tools/path.h"
#include "tools/words.h"

enum {
    TEST_TIMEOUT_SECONDS = 10 /* Unless the test's options give another. */
};

/* What a test's files say of how to run it. */
typedef struct TestSetup {
    const char *program;
    const char *input; /* The path of its .in file, or NULL. */
    Words words;       /* From its .args file. */

    /* The test is a case with no .args of its own, so the words are its program's. Its .in then
     * overrides any input that they give. */
    bool words_are_shared;
} TestSetup;

/* The options and the input that a test took from the command line, and that its result depends on.
 * --update writes them into the test's own files. */
typedef struct Borrowed {
    Words options;     /* Each as a word for a .args file, such as --max-steps=9. */
    const char *input; /* The path of the file that --input named, or NULL. */
} Borrowed;

/* The host's functions. Each that takes a run stops that run if it fails, and keeps any result in
 * that run's heap. */
typedef struct SuiteHost SuiteHost;
struct SuiteHost {
    PathFacts (*examine)(const char *path);

    /* Returns the names in a folder, without . and .. */
    Words (*list_folder)(Run *run, const char *path);

    /* Returns the absolute path that the path leads to, with no link in it; or NULL if it cannot.
     */
    const char *(*real_path)(Run *run, const char *path);

    Text (*read_file)(Run *run, const char *path, size_t limit);

    /* Puts a new file in the place of any old one. It writes through no link. */
    void (*replace_file)(Run *run, const char *path, Text contents);

    void (*remove_file)(Run *run, const char *path);

    /* Settles the options of a test. Returns the file that its own options name as its input, or
     * NULL. The next two functions are for the test that was last configured. */
    const char *(*configure)(SuiteHost *host, Run *run, const TestSetup *setup);

    /* Runs the test, on a run whose outputs are connected. */
    void (*execute)(SuiteHost *host, Run *run, uint64_t max_output);

    /* Returns what the test borrowed from the command line in the run that has `finished`. */
    Borrowed (*borrowed)(SuiteHost *host, Run *run, const Run *finished);
};

#endif
