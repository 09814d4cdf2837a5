/* A tool of the build, which is not installed. It writes the man page and the shell completions
 * from the table of options, so that they cannot drift from --help. */
#ifndef MANUAL_MANUAL_H
#define MANUAL_MANUAL_H

#include <stdio.h>

/* Copies the template, with the lists in place of its lines @LANGUAGES@ and @OPTIONS@. */
void write_man_page(FILE *file, FILE *template);

void write_bash_completion(FILE *file);
void write_zsh_completion(FILE *file);
void write_fish_completion(FILE *file);

#endif
