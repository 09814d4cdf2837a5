/* The values that an option can take, as one string with | between them: "auto|always|never". */
#ifndef LIB_CHOICES_H
#define LIB_CHOICES_H

#include "esorun/text.h"
#include "lib/phrase.h"

/* Takes the first of the choices that are left, which must be some; NULL follows the last. */
Text next_choice(const char **choices);

/* All that names a language. */
Phrase language_choices(void);

/* The choices with another separator between them. */
Phrase join_choices(const char *choices, const char *separator);

#endif
