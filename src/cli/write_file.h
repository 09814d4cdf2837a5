/* Writes a whole file, for the REPL's \save and for --update. Failure stops the run with STATUS_IO.
 */
#ifndef CLI_WRITE_FILE_H
#define CLI_WRITE_FILE_H

#include "esorun/run.h"

/* Writes as a shell's > would. */
void file_write(Run *run, const char *path, Text contents);

/* Removes any file of that name first, so that no link, hard or symbolic, leads the bytes to
 * another. If they are NULL, that is all. */
void file_replace(Run *run, const char *path, Text contents);

#endif
