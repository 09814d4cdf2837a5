#include "core/wrapping.h"

#include "esorun/compiler.h"
#include "esorun/integer.h"

#include <string.h>

enum {
    SHORTEST_FENCE = 3,
    LONGEST_TRIM = 4096,    /* In characters, so that a vast run of blanks takes no time here. */
    LONGEST_POST = 1 << 16, /* How many bytes are searched for a fence with prose around it. */
};

/* Returns the first line, without its line end. */
static Text first_line(Text text)
{
    const uint8_t *end = text.length > 0 ? memchr(text.bytes, '\n', text.length) : NULL;
    return (Text){text.bytes, end ? (size_t)(end - text.bytes) : text.length};
}

static Text after_first_line(Text text)
{
    return text_after(text, size_min(first_line(text).length + 1, text.length));
}

static Text last_line(Text text)
{
    size_t start = text.length;
    while (start > 0 && text.bytes[start - 1] != '\n')
        start--;
    return text_after(text, start);
}

/* ---- The #! line ---- */

/* A #! line must name esorun. Any other may be code, as # and ! are instructions of 0815. */
static bool is_script_line(Text line)
{
    if (!text_starts_with(line, text_of("#!")))
        return false;
    for (size_t at = 0; at < line.length; at++)
        if (line.bytes[at] == 'e' && text_starts_with(text_after(line, at), text_of("esorun")))
            return true;
    return false;
}

static Text without_script_line(Text text)
{
    return is_script_line(first_line(text)) ? after_first_line(text) : text;
}

/* ---- Fences ---- */

/* A fence comes from a web page or a chat, so what surrounds it may be any kind of blank. */
static bool is_blank(Character character)
{
    return is_white_space(character) || is_invisible(character);
}

static bool is_backtick(Character character)
{
    return character == '`';
}

static bool is_tilde(Character character)
{
    return character == '~';
}

/* Returns whether the character can be in the name after a fence, such as x7, _ or lang-none. Those
 * beyond ASCII can, as the Esolang wiki spells _ with U+FF3F. */
static bool is_word_character(Character character)
{
    const Character small = character | 0x20;
    return (small >= 'a' && small <= 'z') || find_character("0123456789_-.", character) ||
           (character >= 0x80 && !is_blank(character));
}

static Text trim_start(Text text, bool (*unwanted)(Character))
{
    for (size_t count = 0; count < LONGEST_TRIM && text.length > 0; count++) {
        Character character = END_OF_TEXT;
        const size_t length = utf8_decode(text, &character);
        if (!unwanted(character))
            break;
        text = text_after(text, length);
    }
    return text;
}

static Text trim_end(Text text, bool (*unwanted)(Character))
{
    for (size_t count = 0; count < LONGEST_TRIM && text.length > 0; count++) {
        size_t start = text.length - 1;
        while (start > 0 && utf8_is_continuation(text.bytes[start]))
            start--;
        Character character = END_OF_TEXT;
        utf8_decode(text_after(text, start), &character);
        if (!unwanted(character))
            break;
        text.length = start;
    }
    return text;
}

/* Returns whether the text is one word, or empty. A + or # could be code, so it is allowed only in
 * the names of a few well-known languages. */
static bool is_language_name(Text word)
{
    static const char *const odd_names[] = {"c++", "C++", "c#", "C#", "f#", "F#"};
    for (size_t i = 0; i < COUNT_OF(odd_names); i++)
        if (text_equals(word, text_of(odd_names[i])))
            return true;
    return trim_start(word, is_word_character).length == 0;
}

/* If the line is a fence of these marks, perhaps with a word after it, returns how many marks it
 * has. Otherwise returns 0. */
static size_t fence_length(Text line, bool (*is_mark)(Character))
{
    const Text fence = trim_start(line, is_blank);
    const Text rest = trim_start(fence, is_mark);
    const size_t length = fence.length - rest.length;
    const Text word = trim_end(trim_start(rest, is_blank), is_blank);
    return length >= SHORTEST_FENCE && is_language_name(word) ? length : 0;
}

/* Returns what lies between two fences, or the whole text if it lacks either. The closing fence may
 * be at the end of the last line of code. Any backticks before it then stay, as x7 uses them. */
static Text without_fence(Text text)
{
    const Text from_fence = trim_start(text, is_blank);
    const size_t length = fence_length(first_line(from_fence), is_backtick);
    const Text body = trim_end(after_first_line(from_fence), is_blank);
    const Text code = trim_end(body, is_backtick);
    if (length == 0 || body.length - code.length < length)
        return text;
    const Text before_fence = last_line(code);
    if (trim_start(before_fence, is_blank).length == 0)
        return (Text){body.bytes, code.length - before_fence.length};
    return (Text){body.bytes, body.length - length};
}

Text unwrap(Text text, Text *script_line)
{
    const bool starts_script = is_script_line(first_line(text));
    const Text code = without_fence(without_script_line(text));
    const Text line = first_line(starts_script ? text : code);
    *script_line = is_script_line(line) ? line : text_of("");
    return starts_script ? code : without_script_line(code);
}

/* Returns the first of two fences within the text, as in a whole post with its heading and its
 * remarks; or NULL. */
static const uint8_t *find_inner_fences(Text text)
{
    const uint8_t *opening = NULL;
    for (text.length = size_min(text.length, LONGEST_POST); text.length > 0;
         text = after_first_line(text)) {
        if (fence_length(first_line(text), is_backtick) == 0)
            continue;
        if (opening)
            return opening;
        opening = text.bytes;
    }
    return NULL;
}

const uint8_t *find_stray_fence(Text text)
{
    const Text core = trim_end(trim_start(text, is_blank), is_blank);
    const Text first = first_line(core);
    const Text last = last_line(core);
    if (first.length == core.length)
        return NULL;
    if (fence_length(first, is_backtick) > 0 ||
        (fence_length(first, is_tilde) > 0 && fence_length(last, is_tilde) > 0))
        return first.bytes;
    return fence_length(last, is_backtick) > 0 ? last.bytes : find_inner_fences(core);
}
