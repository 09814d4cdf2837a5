/* The options that shape a run, by the names that both the command line and the library give them.
 * Wrong usage stops the run with STATUS_USAGE. A flag's value is NULL. */
#ifndef LIB_SETTINGS_H
#define LIB_SETTINGS_H

#include "esorun/language.h"

#define DIALECT_CHOICES "spec|original"

/* Sets an option that all languages have. Returns false if there is none of that name. */
bool settings_set_common(Run *run, Settings *settings, const char *name, const char *value);

/* Sets an option that all languages have, or one from the language's descriptor. */
void settings_set(Run *run, Settings *settings, const Language *language, const char *name,
                  const char *value);

/* Refuses what the language cannot do, and options that do not go together. */
void settings_check(Run *run, const Settings *settings, const Language *language);

/* Returns the language's own action that the settings ask for, such as --pack, or NULL. */
const LanguageOption *settings_action(const Settings *settings, const Language *language);

#endif
