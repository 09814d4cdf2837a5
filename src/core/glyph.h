/* How one character is shown at a terminal: as itself, or as an escape if it is a control code,
 * invisible, or no character at all. */
#ifndef CORE_GLYPH_H
#define CORE_GLYPH_H

#include "esorun/text.h"

typedef struct Glyph {
    char string[12];
    size_t width;         /* In columns. */
    size_t source_length; /* In bytes; only glyph_at sets it. */
} Glyph;

Glyph glyph_of(Character character);

/* The glyph of the character, or stray byte, at an offset within the text. */
Glyph glyph_at(Text text, size_t at);

#endif
