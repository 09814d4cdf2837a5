/* --dump-state: writes the machine's last state to standard error, standard output or a file. */
#ifndef CLI_DUMP_H
#define CLI_DUMP_H

#include "cli/files.h"
#include "lib/session.h"

typedef struct Dump {
    const Session *session;
    const char *path; /* NULL for standard error; "-" is standard output. */
    Channel channel;  /* Its file is NO_FILE until dump_open has opened one. */
} Dump;

Dump dump_new(const Session *session, const char *path);

/* Opens the file, if the state goes to one. Call it once the program has loaded and before it runs,
 * so that a bad path is found before any work is done. A second call does nothing. */
void dump_open(Dump *dump);

/* Writes the state, if it was asked for and the machine has started. A failure is reported and
 * becomes the run's outcome. */
void dump_write(Dump *dump);

void dump_close(Dump *dump);

#endif
