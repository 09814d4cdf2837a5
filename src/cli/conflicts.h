/* Refuses options that do not go together, by stopping the run with STATUS_USAGE. The conflicts
 * that the library can meet too are in settings_check. */
#ifndef CLI_CONFLICTS_H
#define CLI_CONFLICTS_H

#include "cli/options.h"

/* Whether an option says what to do with the program, as --check and --debug do. */
bool options_name_a_tool(const Options *options);

/* Refuses tools that do not go together in any language. */
void conflicts_check_tools(Run *run, const Options *options);

/* Refuses a program's code, or a way to watch it, together with a tool that takes no program. */
void conflicts_check_source(Run *run, const Options *options);

/* Refuses a tool that the language lacks, or that conflicts with one of the language's own. The
 * language and its options must have been settled. */
void conflicts_check_language(Run *run, const Options *options);

#endif
