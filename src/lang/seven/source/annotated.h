/* Tells an annotated 7 program from a packed one. Any bytes at all are a packed program, so a file
 * must do more than start with a comment: it must be UTF-8, have a word in its first line, and
 * outside its comments have only white space and at least one digit. */
#ifndef SEVEN_ANNOTATED_H
#define SEVEN_ANNOTATED_H

#include "esorun/run.h"

/* Returns whether the source passes all those tests. */
bool annotated_is_certain(Run *run, const Source *source);

/* For a run->source that is read as packed. If it seems meant to be annotated, this warns of the
 * test that it fails, and returns true. */
bool annotated_warn_of_packed(Run *run);

#endif
