/* The program loader. The interface is in include/esorun/source.h. */
#include "esorun/source.h"

#include "core/decoder.h"
#include "core/wrapping.h"
#include "esorun/integer.h"
#include "esorun/memory.h"

#include <assert.h>
#include <string.h>

enum {
    LANDMARK_SPACING = 1024
};

/* What the next character of a line is part of, as far as SourceRules needs to know. */
typedef enum Context {
    IN_CODE,
    IN_NAME,
    IN_TEXT,
    IN_ESCAPE,
    IN_COMMENT,
} Context;

/* The text that has been decoded so far. */
typedef struct Transcript {
    uint8_t *bytes;
    size_t length, capacity;
    size_t scanned;  /* How much of it context_at_end has looked at. */
    Context context; /* After that much. */
} Transcript;

/* Returns the context of the byte after this one. */
static Context context_after(Context context, uint8_t byte, SourceRules rules)
{
    if (byte == '\n' || context == IN_NAME)
        return IN_CODE;
    if (context == IN_TEXT)
        return byte == '"' ? IN_CODE : byte == '\\' ? IN_ESCAPE : IN_TEXT;
    if (context != IN_CODE)
        return context == IN_ESCAPE ? IN_TEXT : IN_COMMENT;
    if (find_character(rules.name_prefixes, byte))
        return IN_NAME;
    return !rules.has_texts ? IN_CODE : byte == '"' ? IN_TEXT : byte == '#' ? IN_COMMENT : IN_CODE;
}

/* Returns the context of the next character. It scans the text only when it is asked, as most files
 * have no invisible character. */
static Context context_at_end(Transcript *text, SourceRules rules)
{
    for (; rules.name_prefixes && text->scanned < text->length; text->scanned++)
        text->context = context_after(text->context, text->bytes[text->scanned], rules);
    return text->context;
}

static bool is_dropped(Character character, Transcript *text, SourceRules rules)
{
    if (!is_invisible(character) || rules.keeps_invisible)
        return false;
    const Context context = context_at_end(text, rules);
    return context != IN_NAME && context != IN_TEXT;
}

/* Returns the whole file as UTF-8, with LF line ends and only the invisible characters that are
 * kept. */
static Text transcode(Heap *heap, Decoder *decoder, SourceRules rules)
{
    Transcript text = {.capacity = decoder->rest.length + UTF8_MAX_LENGTH};
    text.bytes = memory_alloc(heap, text.capacity);
    bool follows_return = false;
    while (decoder->rest.length > 0) {
        const Text ascii = follows_return ? text_of("") : decoder_take_ascii(decoder);
        clock_poll(heap->clock, ascii.length + 1);
        MEMORY_RESERVE(heap, text.bytes, text.capacity,
                       text.length + ascii.length + UTF8_MAX_LENGTH);
        if (ascii.length > 0) {
            memcpy(text.bytes + text.length, ascii.bytes, ascii.length);
            text.length += ascii.length;
            continue;
        }
        const Character character = decoder_next(decoder);
        if (is_dropped(character, &text, rules))
            continue;
        if (character != '\n' || !follows_return)
            text.length +=
                utf8_encode(character == '\r' ? '\n' : character, text.bytes + text.length);
        follows_return = character == '\r';
    }
    return (Text){memory_resize(heap, text.bytes, text.capacity, text.length), text.length};
}

/* Returns the location that is reached by moving over these bytes. */
static Location advance(Location location, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] == '\n')
            location = (Location){location.line + 1, 1};
        else if (!utf8_is_continuation(bytes[i]))
            location.column++;
    }
    return location;
}

static size_t landmark_count(const Source *source)
{
    return source->text.length / LANDMARK_SPACING + 1;
}

/* Works out the landmarks of the text, of which the first `placed` are already known. With them,
 * source_locate need not count from the start of the text. */
static void place_landmarks(Heap *heap, Source *source, size_t placed)
{
    const size_t count = landmark_count(source);
    Location *landmarks = memory_resize(heap, source->landmarks, placed * sizeof *landmarks,
                                        count * sizeof *landmarks);
    landmarks[0] = (Location){source->skipped_lines + 1, 1};
    for (size_t i = size_max(placed, 1); i < count; i++) {
        const uint8_t *stretch = source->text.bytes + (i - 1) * LANDMARK_SPACING;
        landmarks[i] = advance(landmarks[i - 1], stretch, LANDMARK_SPACING);
        clock_poll(heap->clock, LANDMARK_SPACING);
    }
    source->landmarks = landmarks;
}

Source source_decode(Heap *heap, const char *name, Text raw, SourceRules rules)
{
    assert(raw.length <= SOURCE_MAX_SIZE);
    Decoder decoder = decoder_for(raw);
    Source source = {.name = name, .raw = raw, .block = transcode(heap, &decoder, rules)};
    source.encoding = decoder.encoding;
    source.text = unwrap(source.block, &source.script_line);
    const size_t skipped = (size_t)(source.text.bytes - source.block.bytes);
    source.skipped_lines = advance((Location){0}, source.block.bytes, skipped).line;
    while (source.text.length > 0 && source.text.bytes[source.text.length - 1] == '\n') {
        source.text.length--;
        source.final_line_ends++;
    }
    place_landmarks(heap, &source, 0);
    return source;
}

void source_replace_text(Heap *heap, Source *source, Text text)
{
    Source replaced = {.name = source->name, .raw = source->raw, .text = text, .block = text};
    place_landmarks(heap, &replaced, 0);
    source_free(heap, source);
    *source = replaced;
}

void source_extend(Heap *heap, Source *source, Text text)
{
    const size_t placed = landmark_count(source);
    source->text = text;
    if (landmark_count(source) > placed)
        place_landmarks(heap, source, placed);
}

void source_free(Heap *heap, Source *source)
{
    if (source->landmarks)
        memory_free(heap, source->landmarks, landmark_count(source) * sizeof *source->landmarks);
    memory_free_text(heap, source->block);
    *source = (Source){.name = source->name};
}

bool source_looks_wide(const Source *source)
{
    const size_t length = size_min(source->text.length, 256);
    size_t blanks = 0;
    for (size_t i = 0; i < length; i++) {
        const uint8_t byte = source->text.bytes[i];
        if (byte != 0 && byte < '\t')
            return false;
        blanks += byte == 0;
    }
    return length >= 4 && blanks < length && blanks * 5 >= length * 2;
}

Position source_find_stray_fence(const Source *source)
{
    const uint8_t *fence = find_stray_fence(source->text);
    return fence ? (Position)(fence - source->text.bytes) : NO_POSITION;
}

Location source_locate(const Source *source, Position position)
{
    const size_t past = position % LANDMARK_SPACING;
    return advance(source->landmarks[position / LANDMARK_SPACING],
                   source->text.bytes + position - past, past);
}

/* Returns the excerpt that holds the position or ends at it, or NULL. This is a binary search. */
static const Excerpt *find_excerpt(const Excerpts *excerpts, Position position)
{
    for (size_t low = 0, high = excerpts ? excerpts->count : 0; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (position < excerpts->at[middle].start)
            high = middle;
        else if (position > excerpts->at[middle].end)
            low = middle + 1;
        else
            return &excerpts->at[middle];
    }
    return NULL;
}

Citation source_cite(const Source *source, Position position)
{
    Location location = source_locate(source, position);
    const Excerpt *excerpt = find_excerpt(source->excerpts, position);
    if (!excerpt)
        return (Citation){source->name, location};
    location.line -= source_locate(source, excerpt->start).line;
    location.line += excerpt->first_line;
    return (Citation){excerpt->name, location};
}

Position source_find(const Source *source, Location location)
{
    Location here = source->landmarks[0];
    for (size_t at = 0; at < source->text.length && here.line <= location.line; at++) {
        const uint8_t *byte = source->text.bytes + at;
        if (here.line == location.line && here.column == location.column &&
            !utf8_is_continuation(*byte))
            return (Position)at;
        here = advance(here, byte, 1);
    }
    return NO_POSITION;
}
