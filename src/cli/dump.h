/* --dump-state: writes the machine's last state to standard error, standard output or a file. */
#ifndef CLI_DUMP_H
#define CLI_DUMP_H

#include "cli/options.h"
#include "cli/write_file.h"
#include "lib/session.h"

typedef struct Dump {
    const Session *session;
    const Options *options;
    Destination file; /* Its path is NULL until dump_open has opened one. */
} Dump;

Dump dump_new(const Session *session, const Options *options);

/* If the state goes to a file, checks that the file can be written and is none that the run reads.
 * Call it once the program has loaded and before it runs, so that a bad path is found before any
 * work is done. The file is not changed yet. A second call does nothing. */
void dump_open(Dump *dump);

/* Writes the state, if it was asked for and the machine has started. A failure is reported and
 * becomes the run's outcome. */
void dump_write(Dump *dump);

/* Closes the file, if dump_open has opened one. */
void dump_close(Dump *dump);

#endif
