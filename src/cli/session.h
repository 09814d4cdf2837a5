/* Takes one program through its life: load, run or check, report, and print the state. */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/options.h"

/* The options have been through options_finish. The outcome is in run->status and run->signal. */
void session_run(Run *run, const Options *options);

#endif
