/* Warnings about text that 0815 reads otherwise than its writer may think. Every character outside
 * the language is a comment, so such a slip is never a syntax error. */
#ifndef O815_LINT_H
#define O815_LINT_H

#include "esorun/run.h"

/* Looks at run->source from this position on. Comments that run are reported only by --check. */
void o815_lint(Run *run, Position start);

#endif
