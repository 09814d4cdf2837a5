/* What --help, --list and --version print. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "esorun/output.h"

void print_help(Output *output);
void print_languages(Output *output);
void print_version(Output *output);

#endif
