/* --check on any number of program files. */
#ifndef CLI_CHECK_H
#define CLI_CHECK_H

#include "cli/options.h"

/* Whether the options, which have not been through options_finish, ask for that. */
bool checks_many(const Options *options);

/* Checks each operand in a run of its own, whatever became of the others. The greatest of their
 * statuses is the run's outcome. */
void check_each(Run *run, const Options *options);

#endif
