/* Refuses a command line that makes no sense, and says what to type. A guess is offered only when
 * it is a good one. A refusal stops the run with STATUS_USAGE. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "esorun/language.h"
#include "tools/words.h"

/* Refuses a word that starts with a hyphen and is no option, and suggests the nearest one. */
_Noreturn void hint_refuse_option(Run *run, const char *word);

/* Refuses the word if it is an option with the wrong hyphens: `-lang` has too few, and an editor
 * may have put a dash in their place. */
void hint_if_mistyped_option(Run *run, const char *word);

/* Warns if the program's argument may have been meant as a file. */
void hint_if_file(Run *run, const char *argument, bool follows_dump_state);

/* Refuses a command line that names no program. The language may be NULL. */
_Noreturn void hint_refuse_nothing(Run *run, const Language *language);

/* Refuses a first operand whose extension names no language, when no --lang is given. */
_Noreturn void hint_refuse_path(Run *run, const Words *operands);

/* Refuses a path that does not exist and looks like code or a command, and says what to type. */
void hint_if_code(Run *run, const Language *language, const char *path);

#endif
