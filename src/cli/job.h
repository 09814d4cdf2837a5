/* Does what the command line asks with one program: runs, checks, explains or debugs it, opens the
 * REPL on it, or generates it. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/options.h"
#include "lib/session.h"

/* The options must have been through options_finish. The result is left in run->outcome. Returns
 * the session, which has ended. */
Session job_run(Run *run, const Options *options);

#endif
