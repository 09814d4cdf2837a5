/* Warnings about text that does not do what its writer probably meant: a comment that runs, or an
 * instruction that has turned into a comment. Every character outside the language is a comment, so
 * such a slip is never a syntax error. */
#ifndef O815_LINT_H
#define O815_LINT_H

#include "esorun/run.h"

/* Checks run->source from this position on. It warns of comments that run only under --check. */
void o815_lint(Run *run, Position start);

#endif
