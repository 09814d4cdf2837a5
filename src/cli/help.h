/* What --help, --list and --version print. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "esorun/language.h"
#include "tools/words.h"

void print_help(Output *output);
void print_languages(Output *output);

/* For --doc: writes the entries for the topics, or the list of all entries if there is no topic. A
 * topic that has no entry is wrong usage. */
void print_doc(Run *run, const Language *language, const Words *topics);

void print_version(Output *output);

#endif
