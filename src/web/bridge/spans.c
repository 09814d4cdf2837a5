#include "web/bridge/spans.h"

#include "esorun/integer.h"
#include "web/bridge/report.h"

#include <stdlib.h>

/* The code as it was typed, from some place on. */
typedef struct Typed {
    Text rest;
    uint32_t offset;
} Typed;

/* Takes the first character of the text, or returns END_OF_TEXT. */
static Character take_character(Text *text)
{
    Character character = END_OF_TEXT;
    if (text->length > 0)
        *text = text_after(*text, size_max(utf8_decode(*text, &character), 1));
    return character;
}

/* Takes a character of the code. CR LF and a lone CR are one line feed, both to the loader and to a
 * text area. */
static Character take_typed(Typed *typed)
{
    const Character character = take_character(&typed->rest);
    if (character == '\r' && text_starts_with(typed->rest, text_of("\n")))
        take_character(&typed->rest);
    typed->offset += character > 0xFFFF ? 2 : 1;
    return character == '\r' ? '\n' : character;
}

/* Walks the text and the code side by side. Returns false if they differ by more than what the
 * loader drops. */
static bool fill_offsets(const Source *source, uint32_t *offsets)
{
    Typed typed = {source->raw};
    for (uint32_t line = 0; line < source->skipped_lines && typed.rest.length > 0;)
        line += take_typed(&typed) == '\n';

    size_t filled = 0;
    for (Text text = source->text; text.length > 0;) {
        const Character wanted = take_character(&text);
        uint32_t start = typed.offset;
        for (Character found; (found = take_typed(&typed)) != wanted; start = typed.offset)
            if (found == END_OF_TEXT || !is_invisible(found))
                return false;
        while (filled < source->text.length - text.length)
            offsets[filled++] = start;
    }
    offsets[filled] = typed.offset;
    return true;
}

bool spans_exist(SpanMap *map)
{
    if (!map->is_made) {
        map->is_made = true;
        map->offsets = calloc(map->source->text.length + 1, sizeof *map->offsets);
        if (map->offsets && !fill_offsets(map->source, map->offsets))
            spans_free(map);
    }
    return map->offsets != NULL;
}

Span span_of(SpanMap *map, Position position, size_t length)
{
    const Text text = map->source->text;
    const size_t start = size_min(position, text.length);
    size_t end = size_min(start + size_max(length, 1), text.length);
    while (end < text.length && utf8_is_continuation(text.bytes[end]))
        end++;
    return (Span){map->offsets[start], map->offsets[end]};
}

void report_span(SpanMap *map, Position position, size_t length)
{
    if (position == NO_POSITION || !spans_exist(map))
        return;
    const Span span = span_of(map, position, length);
    report_open_object("span");
    report_number("start", span.start);
    report_number("end", span.end);
    report_close();
}

void spans_free(SpanMap *map)
{
    free(map->offsets);
    map->offsets = NULL;
}
