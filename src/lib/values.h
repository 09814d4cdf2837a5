/* Reads the values of options. A bad one stops the run with a message that names the option. */
#ifndef LIB_VALUES_H
#define LIB_VALUES_H

#include "esorun/language.h"

/* The index of the value among choices that have | between them. */
unsigned parse_choice(Run *run, const char *option, const char *value, const char *choices);

const Language *parse_language(Run *run, const char *option, const char *value);

/* Each of these takes "none" too, for NO_LIMIT or for 0 seconds. */
uint64_t parse_count(Run *run, const char *option, const char *value);
uint64_t parse_size(Run *run, const char *option, const char *value);
double parse_seconds(Run *run, const char *option, const char *value);

#endif
