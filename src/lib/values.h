/* Reads the values of options. A bad one stops the run with a message that names the option. */
#ifndef LIB_VALUES_H
#define LIB_VALUES_H

#include "esorun/language.h"

/* Returns the index of the value among the choices, which have | between them. */
unsigned parse_choice(Run *run, const char *option, const char *value, const char *choices);

/* Returns the language that has this name or alias. */
const Language *parse_language(Run *run, const char *option, const char *value);

/* Reads a whole number, or "none" for NO_LIMIT. */
uint64_t parse_count(Run *run, const char *option, const char *value);

/* Reads a number of bytes, which may end in K, M or G, or "none" for NO_LIMIT. */
uint64_t parse_size(Run *run, const char *option, const char *value);

/* Reads a time above 0, or "none" for 0. */
double parse_seconds(Run *run, const char *option, const char *value);

#endif
