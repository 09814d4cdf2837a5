/* Makes text safe for a terminal, where it comes from a program, its input or its file's name.
 * Control codes, invisible characters and bytes that are not UTF-8 appear as escapes such as \n,
 * \x1b and \u200b. */
#ifndef ESORUN_SHOW_H
#define ESORUN_SHOW_H

#include "esorun/output.h"

/* Writes the text, and returns how many terminal columns it takes. */
size_t show_text(Output *output, Text text);

/* A short, safe string for a message: pass `quote_text(label).string` for a %s. */
typedef struct Quote {
    char string[112];
} Quote;

/* Returns the text in single quotes. After about 60 bytes, "..." stands for the rest. */
Quote quote_text(Text text);
Quote quote_string(const char *string);

/* Returns the character in single quotes. One beyond ASCII is followed by its code: 'é'
 * (U+00E9). */
Quote quote_character(Character character);

#endif
