#include "core/glyph.h"

#include "core/width.h"
#include "esorun/compiler.h"

#include <stdio.h>

/* Whether a terminal may act on the character. Besides the control codes, that goes for Unicode's
 * line and paragraph separators and its annotation marks. */
static bool is_control(Character character)
{
    static const CharacterRange ranges[] = {
        {0x0000, 0x001F}, {0x007F, 0x009F}, {0x2028, 0x2029}, {0xFFF9, 0xFFFB}};
    return is_in_ranges(character, ranges, COUNT_OF(ranges));
}

/* Returns a glyph that is the prefix, and then the code in this many hexadecimal digits. */
static Glyph escape(const char *prefix, int digits, Character code)
{
    Glyph glyph = {.source_length = 1};
    glyph.width = (size_t)snprintf(glyph.string, sizeof glyph.string, "%s%0*x", prefix, digits,
                                   (unsigned)code);
    return glyph;
}

Glyph glyph_of(Character character)
{
    if (character == '\n')
        return (Glyph){"\\n", 2, 1};
    if (character == '\t')
        return (Glyph){"\\t", 2, 1};
    if (is_control(character) || is_invisible(character))
        return character < 0x80      ? escape("\\x", 2, character)
               : character < 0x10000 ? escape("\\u", 4, character)
                                     : escape("\\U", 8, character);
    Glyph glyph = {.width = character_width(character)};
    utf8_encode(character, (uint8_t *)glyph.string);
    return glyph;
}

Glyph glyph_at(Text text, size_t at)
{
    Character character;
    const size_t length = utf8_decode(text_after(text, at), &character);
    if (length == 0)
        return escape("\\x", 2, text.bytes[at]);
    Glyph glyph = glyph_of(character);
    glyph.source_length = length;
    return glyph;
}
