/* What --help, --list and --version print. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "esorun/language.h"
#include "tools/words.h"

void print_help(Output *output);
void print_languages(Output *output);
/* --doc: the entries for the topics, or with none the list. A topic with none is wrong usage. */
void print_doc(Run *run, const Language *language, const Words *topics);

void print_version(Output *output);

#endif
