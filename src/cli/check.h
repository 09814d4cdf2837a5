/* --check on any number of program files. */
#ifndef CLI_CHECK_H
#define CLI_CHECK_H

#include "cli/options.h"

/* Whether the options ask to check several files. Call it before options_finish. */
bool checks_many(const Options *options);

/* Checks every operand, even if some fail. The greatest of their statuses is the run's outcome. */
void check_each(Run *run, const Options *options);

#endif
