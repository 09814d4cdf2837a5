/* Catches command lines that would seem to work, but lose a file or not do what they say. */
#ifndef CLI_SLIPS_H
#define CLI_SLIPS_H

#include "cli/options.h"
#include "tools/path.h"

/* Returns what the run reads from this file, such as "the program", or NULL if it reads nothing
 * from it. Files are compared and not names, as one file can have many. */
const char *use_of_file(PathFacts file, const Options *options);

/* For the tools that write a program: --generate, --minify, and a language's own, such as --pack.
 * Refuses to write over what the tool reads, and warns of words that it ignores. For any other job
 * this does nothing. */
void check_golf_slips(Run *run, const Options *options);

/* For any other job, once its program has loaded: warns if standard output goes to a file that the
 * job reads. Under --each-line it refuses, as each result would be read as a new line for ever. */
void check_output_file(Run *run, const Options *options);

#endif
