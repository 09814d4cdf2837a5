/* Refuses a command line that makes no sense, and says what to type. A guess is offered only when
 * it is a good one. Each of these stops the run with STATUS_USAGE. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "esorun/language.h"
#include "tools/words.h"

/* The word starts with a dash, and is no option. */
_Noreturn void hint_refuse_option(Run *run, const char *word);

/* No program is named. The language may be NULL. */
_Noreturn void hint_refuse_nothing(Run *run, const Language *language);

/* No language is named, and the first operand has no extension that would name one. */
_Noreturn void hint_refuse_path(Run *run, const Words *operands);

/* Returns unless there is no such file, and the path may be code or a command instead. */
void hint_if_code(Run *run, const Language *language, const char *path);

#endif
