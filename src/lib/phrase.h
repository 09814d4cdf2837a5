/* A short string that is built piece by piece, and cut if it grows too long. */
#ifndef LIB_PHRASE_H
#define LIB_PHRASE_H

#include "esorun/compiler.h"

typedef struct Phrase {
    char string[256];
} Phrase;

/* Appends to the phrase, as printf would write. */
void phrase_add(Phrase *phrase, const char *format, ...) PRINTF_LIKE(2);

#endif
