/* Texts and UTF-8. The interface is in include/esorun/text.h. */
#include "esorun/text.h"

#include "esorun/compiler.h"

#include <string.h>

Text text_of(const char *string)
{
    return (Text){(const uint8_t *)string, strlen(string)};
}

bool text_equals(Text a, Text b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

bool text_starts_with(Text text, Text prefix)
{
    return prefix.length <= text.length && text_equals((Text){text.bytes, prefix.length}, prefix);
}

const char *find_character(const char *set, Character character)
{
    return character > 0 && character < 0x80 ? strchr(set, character) : NULL;
}

bool is_scalar(int64_t code)
{
    return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

bool is_in_ranges(Character character, const CharacterRange *ranges, size_t count)
{
    for (size_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

bool is_white_space(Character character)
{
    static const CharacterRange ranges[] = {
        {'\t', '\r'},     {' ', ' '},       {0x0085, 0x0085}, {0x00A0, 0x00A0}, {0x1680, 0x1680},
        {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000},
    };
    return is_in_ranges(character, ranges, COUNT_OF(ranges));
}

bool is_invisible(Character character)
{
    static const CharacterRange ranges[] = {
        {0x00AD, 0x00AD},   {0x034F, 0x034F}, {0x061C, 0x061C},   {0x115F, 0x1160},
        {0x17B4, 0x17B5},   {0x180B, 0x180F}, {0x200B, 0x200F},   {0x202A, 0x202E},
        {0x2060, 0x206F},   {0x3164, 0x3164}, {0xFE00, 0xFE0F},   {0xFEFF, 0xFEFF},
        {0xFFA0, 0xFFA0},   {0xFFF0, 0xFFF8}, {0x1BCA0, 0x1BCA3}, {0x1D173, 0x1D17A},
        {0xE0000, 0xE0FFF},
    };
    return is_in_ranges(character, ranges, COUNT_OF(ranges));
}

unsigned digit_value(Character character)
{
    if (character >= '0' && character <= '9')
        return (unsigned)(character - '0');
    const Character small = character | 0x20;
    return small >= 'a' && small <= 'f' ? (unsigned)(small - 'a' + 10) : 16;
}

size_t utf8_encode(int64_t code, uint8_t bytes[UTF8_MAX_LENGTH])
{
    static const uint8_t lead_marks[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    uint32_t bits = is_scalar(code) ? (uint32_t)code : REPLACEMENT_CHARACTER;
    const size_t length = bits < 0x80 ? 1 : bits < 0x800 ? 2 : bits < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, bits >>= 6)
        bytes[i] = (uint8_t)(0x80 | (bits & 0x3F));
    bytes[0] = (uint8_t)(lead_marks[length] | bits);
    return length;
}

/* Returns the length of the UTF-8 sequence that starts with this byte, or 0 if none does. */
static size_t announced_length(uint8_t lead)
{
    return lead < 0x80   ? 1
           : lead < 0xC2 ? 0
           : lead < 0xE0 ? 2
           : lead < 0xF0 ? 3
           : lead < 0xF5 ? 4
                         : 0;
}

/* Whether the first `length` bytes of a sequence are well formed so far. The range that is allowed
 * for the second byte rules out overlong forms, surrogates and codes past U+10FFFF. */
static bool continues_well(const uint8_t *bytes, size_t length)
{
    const uint8_t lowest = bytes[0] == 0xE0 ? 0xA0 : bytes[0] == 0xF0 ? 0x90 : 0x80;
    const uint8_t highest = bytes[0] == 0xED ? 0x9F : bytes[0] == 0xF4 ? 0x8F : 0xBF;
    if (length > 1 && (bytes[1] < lowest || bytes[1] > highest))
        return false;
    for (size_t i = 2; i < length; i++)
        if (!utf8_is_continuation(bytes[i]))
            return false;
    return true;
}

size_t utf8_decode(Text text, Character *character)
{
    const size_t length = announced_length(text.bytes[0]);
    if (length == 0 || length > text.length || !continues_well(text.bytes, length))
        return 0;
    *character = length == 1 ? text.bytes[0] : text.bytes[0] & (0x7F >> length);
    for (size_t i = 1; i < length; i++)
        *character = *character << 6 | (text.bytes[i] & 0x3F);
    return length;
}

bool utf8_is_unfinished(Text text)
{
    return text.length < announced_length(text.bytes[0]) && continues_well(text.bytes, text.length);
}
