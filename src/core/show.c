/* Shows text safely at a terminal. The interface is in include/esorun/show.h. */
#include "esorun/show.h"

#include "core/glyph.h"

#include <stdio.h>

size_t show_text(Output *output, Text text)
{
    size_t width = 0;
    for (size_t at = 0; at < text.length;) {
        if (text.bytes[at] >= ' ' && text.bytes[at] <= '~') { /* The usual case, made quick. */
            output_byte(output, text.bytes[at++]);
            width++;
            continue;
        }
        const Glyph glyph = glyph_at(text, at);
        output_string(output, glyph.string);
        width += glyph.width;
        at += glyph.source_length;
    }
    return width;
}

Quote quote_text(Text text)
{
    enum {
        SHOWN = 60
    };
    Quote quote = {"'"};
    size_t length = 1;
    size_t at = 0;
    while (at < text.length && length <= SHOWN) {
        const Glyph glyph = glyph_at(text, at);
        length += (size_t)snprintf(quote.string + length, sizeof glyph.string, "%s", glyph.string);
        at += glyph.source_length;
    }
    snprintf(quote.string + length, sizeof quote.string - length, at < text.length ? "...'" : "'");
    return quote;
}

Quote quote_string(const char *string)
{
    return quote_text(text_of(string));
}

Quote quote_character(Character character)
{
    Quote quote;
    const Glyph glyph = glyph_of(character);
    if (character < 0x80)
        snprintf(quote.string, sizeof quote.string, "'%s'", glyph.string);
    else
        snprintf(quote.string, sizeof quote.string, "'%s' (U+%04X)", glyph.string,
                 (unsigned)character);
    return quote;
}
