/* Text from a program, its input or its name, made safe for a terminal: control codes, invisible
 * characters and bytes that are not UTF-8 appear as escapes such as \n, \x1b and \u200b. */
#ifndef ESORUN_SHOW_H
#define ESORUN_SHOW_H

#include "esorun/output.h"

/* Writes the text, and returns how many terminal columns it takes. */
size_t show_text(Output *output, Text text);

/* A short, safe string for a message: pass `quote_text(label).string` for a %s. */
typedef struct Quote {
    char string[112];
} Quote;

/* The text in single quotes, with "..." for whatever follows its first 60 bytes or so. */
Quote quote_text(Text text);
Quote quote_string(const char *string);

/* The character in single quotes. Beyond ASCII its code follows: 'é' (U+00E9). */
Quote quote_character(Character character);

#endif
