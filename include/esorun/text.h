/* Stretches of bytes, and the characters that they hold as UTF-8. */
#ifndef ESORUN_TEXT_H
#define ESORUN_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A string of bytes that something else owns. It may hold NUL, and is not ended by one. */
typedef struct Text {
    const uint8_t *bytes;
    size_t length;
} Text;

/* A Unicode code point, or END_OF_TEXT. */
typedef int32_t Character;

enum {
    END_OF_TEXT = -1,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT_CHARACTER = 0xFFFD,
    UTF8_MAX_LENGTH = 4,
};

typedef enum Encoding {
    ENCODING_ASCII,
    ENCODING_UTF8,  /* Well formed, with a byte-order mark or a character beyond ASCII. */
    ENCODING_UTF16, /* Marked, and well formed. */
    ENCODING_OTHER, /* Some bytes were read as Latin-1, or were broken UTF-16. */
} Encoding;

/* Returns the bytes of a C string, without its NUL. */
Text text_of(const char *string);
bool text_equals(Text a, Text b);
bool text_starts_with(Text text, Text prefix);

/* Returns the text without its first `count` bytes. It must have that many. */
static inline Text text_after(Text text, size_t count)
{
    return (Text){text.bytes + count, text.length - count};
}

/* Returns where the character first occurs in a string of ASCII, or NULL. */
const char *find_character(const char *set, Character character);

/* Whether UTF-8 can encode this code: it is at most U+10FFFF and no surrogate. */
bool is_scalar(int64_t code);

/* Whether Unicode gives it the property White_Space. */
bool is_white_space(Character character);

/* Whether it shows as nothing: a zero-width space or joiner, a soft hyphen, a direction mark, a
 * variation selector, or anything else that Unicode calls Default_Ignorable_Code_Point. */
bool is_invisible(Character character);

typedef struct CharacterRange {
    Character first, last;
} CharacterRange;

/* Whether the character lies in one of the ranges, which must be in rising order. */
bool is_in_ranges(Character character, const CharacterRange *ranges, size_t count);

/* Makes a capital letter of ASCII small, and leaves any other character alone. Unlike tolower, it
 * does not depend on the host's locale. */
static inline Character ascii_lower(Character character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

/* Returns the value of a hexadecimal digit of either case, or 16 for any other character. */
unsigned digit_value(Character character);

/* Writes the code as UTF-8, or U+FFFD if it is no scalar, and returns the length. */
size_t utf8_encode(int64_t code, uint8_t bytes[UTF8_MAX_LENGTH]);

/* Decodes the first character of a text that is not empty, and returns its length. Returns 0 if
 * the text does not start with a whole, well-formed sequence. */
size_t utf8_decode(Text text, Character *character);

/* Whether more bytes could make a well-formed sequence of this text. */
bool utf8_is_unfinished(Text text);

static inline bool utf8_is_continuation(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

#endif
