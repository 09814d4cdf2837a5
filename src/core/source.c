#include "esorun/source.h"

#include "esorun/integer.h"
#include "esorun/run.h"

enum {
    LANDMARK_SPACING = 1024
};

/* Reads the characters of a file, in whichever encoding it has. */
typedef struct Decoder {
    Text rest;
    bool utf16, big_endian;
    Encoding encoding;
} Decoder;

static Decoder decoder_for(Text raw)
{
    if (text_starts_with(raw, text_of("\xEF\xBB\xBF")))
        return (Decoder){.rest = text_after(raw, 3), .encoding = ENCODING_UTF8};
    const bool big_endian = text_starts_with(raw, text_of("\xFE\xFF"));
    if (big_endian || text_starts_with(raw, text_of("\xFF\xFE")))
        return (Decoder){text_after(raw, 2), true, big_endian, ENCODING_UTF16};
    return (Decoder){.rest = raw, .encoding = ENCODING_ASCII};
}

static Character peek_utf16_unit(const Decoder *decoder)
{
    if (decoder->rest.length < 2)
        return END_OF_TEXT;
    const uint8_t *bytes = decoder->rest.bytes;
    return decoder->big_endian ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static Character decode_utf16(Decoder *decoder)
{
    const Character first = peek_utf16_unit(decoder);
    decoder->rest = text_after(decoder->rest, size_min(2, decoder->rest.length));
    if (is_scalar(first))
        return first;
    const Character second = peek_utf16_unit(decoder);
    if (first < 0xDC00 && second >= 0xDC00 && second <= 0xDFFF) {
        decoder->rest = text_after(decoder->rest, 2);
        return 0x10000 + (first - 0xD800) * 0x400 + (second - 0xDC00);
    }
    decoder->encoding = ENCODING_OTHER;
    return REPLACEMENT_CHARACTER;
}

static Character decode_utf8_or_latin1(Decoder *decoder)
{
    Character character = decoder->rest.bytes[0];
    size_t length = 1;
    if (character >= 0x80) {
        length = utf8_decode(decoder->rest, &character);
        if (length == 0)
            decoder->encoding = ENCODING_OTHER;
        else if (decoder->encoding == ENCODING_ASCII)
            decoder->encoding = ENCODING_UTF8;
    }
    decoder->rest = text_after(decoder->rest, size_max(length, 1));
    return character;
}

/* The whole file as UTF-8 with LF line ends. */
static Text transcode(Run *run, Decoder *decoder)
{
    size_t capacity = decoder->rest.length + UTF8_MAX_LENGTH;
    uint8_t *bytes = memory_alloc(&run->heap, capacity);
    size_t length = 0;
    for (Character previous = END_OF_TEXT; decoder->rest.length > 0; run_poll(run)) {
        const Character character =
            decoder->utf16 ? decode_utf16(decoder) : decode_utf8_or_latin1(decoder);
        MEMORY_RESERVE(&run->heap, bytes, capacity, length + UTF8_MAX_LENGTH);
        if (character >= 0x80)
            length += utf8_encode(character, bytes + length);
        else if (character != '\n' || previous != '\r')
            bytes[length++] = character == '\r' ? '\n' : (uint8_t)character;
        previous = character;
    }
    return (Text){bytes, length};
}

/* The length of a first line such as #!/usr/bin/env esorun, with its line end; else 0. */
static size_t script_line_length(Text text)
{
    if (!text_starts_with(text, text_of("#!")))
        return 0;
    bool names_esorun = false;
    size_t length = 0;
    for (; length < text.length && text.bytes[length] != '\n'; length++)
        names_esorun |= text.bytes[length] == 'e' &&
                        text_starts_with(text_after(text, length), text_of("esorun"));
    return names_esorun ? size_min(length + 1, text.length) : 0;
}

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

static Location *survey(Run *run, Text text, uint32_t first_line)
{
    const size_t count = text.length / LANDMARK_SPACING + 1;
    Location *landmarks = memory_alloc(&run->heap, count * sizeof *landmarks);
    landmarks[0] = (Location){first_line, 1};
    for (size_t i = 1; i < count; i++) {
        const uint8_t *stretch = text.bytes + (i - 1) * LANDMARK_SPACING;
        landmarks[i] = advance(landmarks[i - 1], stretch, LANDMARK_SPACING);
    }
    return landmarks;
}

Source source_decode(Run *run, const char *name, Text raw)
{
    if (raw.length > SOURCE_MAX_SIZE)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "%s is larger than the 64 MiB a program may have",
                 name);
    Decoder decoder = decoder_for(raw);
    const Text whole = transcode(run, &decoder);
    const size_t skipped = script_line_length(whole);

    Source source = {.name = name, .raw = raw, .encoding = decoder.encoding};
    source.text = text_after(whole, skipped);
    source.landmarks = survey(run, source.text, skipped ? 2 : 1);
    while (source.text.length > 0 && source.text.bytes[source.text.length - 1] == '\n') {
        source.text.length--;
        source.final_line_ends++;
    }
    return source;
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

Location source_locate(const Source *source, Position position)
{
    const size_t past = position % LANDMARK_SPACING;
    return advance(source->landmarks[position / LANDMARK_SPACING],
                   source->text.bytes + position - past, past);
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
