#include "esorun/show.h"

#include <stdio.h>
#include <string.h>

typedef struct Range {
    Character first, last;
} Range;

/* Control codes, and characters that are invisible or reorder the text around them. */
static const Range UNSAFE[] = {
    {0x0000, 0x001F}, {0x007F, 0x009F}, {0x00AD, 0x00AD}, {0x061C, 0x061C},   {0x200B, 0x200F},
    {0x2028, 0x202E}, {0x2060, 0x206F}, {0xFEFF, 0xFEFF}, {0xE0000, 0xE007F},
};

/* The main blocks whose characters take two columns, or none. They only place a caret. */
static const Range WIDE[] = {
    {0x1100, 0x115F}, {0x2E80, 0xA4CF},   {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},
    {0xFF00, 0xFF60}, {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD},
};
static const Range COMBINING[] = {{0x0300, 0x036F}, {0xFE00, 0xFE0F}};

static bool is_in(const Range *ranges, size_t count, Character character)
{
    for (size_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

/* How one character is shown. */
typedef struct Glyph {
    char string[12];
    size_t width;
    size_t source_length;
} Glyph;

static Glyph escape(const char *prefix, int digits, Character code)
{
    Glyph glyph = {.source_length = 1};
    glyph.width = (size_t)snprintf(glyph.string, sizeof glyph.string, "%s%0*x", prefix, digits,
                                   (unsigned)code);
    return glyph;
}

static Glyph glyph_of(Character character)
{
    if (character == '\n')
        return (Glyph){"\\n", 2, 1};
    if (character == '\t')
        return (Glyph){"\\t", 2, 1};
    if (is_in(UNSAFE, COUNT_OF(UNSAFE), character))
        return character < 0x80      ? escape("\\x", 2, character)
               : character < 0x10000 ? escape("\\u", 4, character)
                                     : escape("\\U", 8, character);
    Glyph glyph = {.width = is_in(WIDE, COUNT_OF(WIDE), character)             ? 2
                            : is_in(COMBINING, COUNT_OF(COMBINING), character) ? 0
                                                                               : 1};
    utf8_encode(character, (uint8_t *)glyph.string);
    return glyph;
}

static Glyph glyph_at(Text text, size_t at)
{
    Character character;
    const size_t length = utf8_decode(text_after(text, at), &character);
    if (length == 0)
        return escape("\\x", 2, text.bytes[at]);
    Glyph glyph = glyph_of(character);
    glyph.source_length = length;
    return glyph;
}

size_t show_character(Output *output, Character character)
{
    const Glyph glyph = glyph_of(character);
    output_string(output, glyph.string);
    return glyph.width;
}

size_t show_text(Output *output, Text text)
{
    size_t width = 0;
    for (size_t at = 0; at < text.length;) {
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
