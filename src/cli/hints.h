/* Refuses a command line that makes no sense, and says what to type. A guess is offered only when
 * it is a good one. A refusal stops the run with STATUS_USAGE. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "esorun/language.h"
#include "tools/words.h"

/* The word starts with a dash, and is no option. */
_Noreturn void hint_refuse_option(Run *run, const char *word);

/* Returns unless the word is an option whose hyphens have been spoilt, as `-lang`, or by a dash. */
void hint_if_mistyped_option(Run *run, const char *word);

/* Warns if the program's argument may have been meant as a file. */
void hint_if_file(Run *run, const char *argument, bool follows_dump_state);

/* No program is named. The language may be NULL. */
_Noreturn void hint_refuse_nothing(Run *run, const Language *language);

/* No language is named, and the first operand has no extension that would name one. */
_Noreturn void hint_refuse_path(Run *run, const Words *operands);

/* Returns unless there is no such file, and the path may be code or a command instead. */
void hint_if_code(Run *run, const Language *language, const char *path);

#endif
