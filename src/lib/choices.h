/* The values that an option can take, as one string with | between them: "auto|always|never". */
#ifndef LIB_CHOICES_H
#define LIB_CHOICES_H

#include "esorun/text.h"
#include "lib/phrase.h"

/* Returns the first choice, and moves `*choices` past it. After the last one, that is NULL. */
Text next_choice(const char **choices);

/* Returns the names and aliases of all the languages, as choices. */
Phrase language_choices(void);

/* Returns the choices with another separator between them. */
Phrase join_choices(const char *choices, const char *separator);

#endif
