/* How one character is shown at a terminal: as itself, or as an escape if it is a control code,
 * invisible, or no character at all. */
#ifndef CORE_GLYPH_H
#define CORE_GLYPH_H

#include "esorun/text.h"

typedef struct Glyph {
    char string[12];      /* What to write. */
    size_t width;         /* In columns. */
    size_t source_length; /* How many bytes of the text it stands for. Only glyph_at sets this. */
} Glyph;

Glyph glyph_of(Character character);

/* Returns the glyph for the character at this offset in the text, or for one byte that is not
 * UTF-8. */
Glyph glyph_at(Text text, size_t at);

#endif
