/* Takes one program through its life, with the files and tools that the options name. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/options.h"
#include "lib/session.h"

/* The options have been through options_finish. The result is the run's outcome. The session that
 * is returned has ended. */
Session job_run(Run *run, const Options *options);

#endif
