/* Finds the tests of a suite from the names of its files.
 *
 * A file's stem is its name without the extension. A test's files share a stem, which is either its
 * program's, or that with a dot and the name of a case after it:
 *
 *     sum.x7  sum.out  sum.big.in  sum.big.out      two tests of sum.x7, with stems sum and sum.big
 *
 * A file belongs to the program with the longest stem that fits. So if there were a sum.big.7, then
 * sum.big.out would be its test, and no case of sum.x7. */
#ifndef TOOLS_SUITE_SEARCH_H
#define TOOLS_SUITE_SEARCH_H

#include "tools/suite/suite.h"

typedef struct Test {
    const char *program; /* Its path. */
    Text stem;           /* The path of the test's own files, without their extensions. */
    const char *root;    /* The real path of the suite's folder. The test reads nothing outside. */
    Words namesakes; /* The paths of all the programs that share these files, as a.7 and a.78. */
} Test;

typedef struct Findings {
    Test *tests; /* In the order of their programs' paths, and then of their stems. */
    size_t count, capacity;
    size_t untested;      /* How many programs have no test. */
    Words stray_outputs;  /* The paths of the .out files that have no program. */
    Words waiting_inputs; /* The paths of the NAME.CASE.in files that have no .out yet. */
} Findings;

/* Each path is a folder to search, or a program. The run's heap holds the result. */
Findings search_for_tests(Run *run, const SuiteHost *host, const Words *paths,
                          SuiteOptions options);

/* Returns the path without its extension, which it must have, and without the dot before that. */
Text stem_of(const char *path);

/* Returns the stem with an ending such as ".out" after it, as a string on the heap. */
const char *stem_with(Heap *heap, Text stem, const char *ending);

/* Returns whether the test is one of its program's cases. */
bool test_is_case(const Test *test);

#endif
