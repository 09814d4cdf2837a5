/* The options that a program's file names itself. There are two places for them:
 *
 *     #!/usr/bin/env -S esorun --read-text     counts only when the system starts the file
 *     # options: --read-text                   in an annotated program, always counts
 *
 * A stranger may have written the file. So only the options that say what the program means are
 * ever taken from it: --each-line, --dialect, and the language's own for input and output. */
#ifndef LIB_PROGRAM_OPTIONS_H
#define LIB_PROGRAM_OPTIONS_H

#include "esorun/language.h"

/* Adds the options lines of an annotated program to the settings. The program is run->source, from
 * `start` on. A choice that the settings have already made stays as it is. Any other word on such a
 * line is a syntax error. */
void program_options_apply(Run *run, const Language *language, Position start, Settings *settings);

/* For when an annotated program is written as a plain one: if it has an options line, warns of the
 * options that the result must be run with. */
void program_options_warn_if_lost(Run *run, const Language *language);

/* Warns if the #! line of run->source has options that shape the program's run, and the run's
 * settings lack them. That happens when the file is given to esorun by name. */
void program_options_check_script_line(Run *run, const Language *language);

#endif
