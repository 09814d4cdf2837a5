/* What the suite runner needs of its host: files, and a way to run a program with options. */
#ifndef TOOLS_SUITE_HOST_H
#define TOOLS_SUITE_HOST_H

#include "esorun/language.h"
#include "tools/path.h"
#include "tools/words.h"

typedef struct SuiteOptions {
    const Language *language; /* The only one whose tests are wanted, or NULL for all. */
    bool updates;             /* Writes each test's files from what it now does. */
    bool reports_in_tap;
} SuiteOptions;

/* What a test's files say of how to run it. */
typedef struct TestSetup {
    const char *program;
    const char *input; /* The path of NAME.in, or NULL. */
    Words words;       /* From NAME.args. */
} TestSetup;

/* A failure stops the run that the function was given, whose heap also holds any result. */
typedef struct SuiteHost SuiteHost;
struct SuiteHost {
    PathFacts (*examine)(const char *path);
    Words (*list_folder)(Run *run, const char *path); /* The names, without . and .. */
    Text (*read_file)(Run *run, const char *path, size_t limit);

    /* Puts a new file in the place of any old one, or, if the bytes are NULL, only removes that. */
    void (*replace_file)(Run *run, const char *path, Text contents);

    /* Settles the options of a test, and then runs it on a run whose outputs are connected. */
    void (*configure)(SuiteHost *host, Run *run, const TestSetup *setup);
    void (*execute)(SuiteHost *host, Run *run, uint64_t max_output);
};

#endif
