#include "core/decoder.h"

#include "esorun/integer.h"

enum {
    LONGEST_STRETCH = 1 << 14
};

Decoder decoder_for(Text raw)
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

Character decoder_next(Decoder *decoder)
{
    return decoder->utf16 ? decode_utf16(decoder) : decode_utf8_or_latin1(decoder);
}

Text decoder_take_ascii(Decoder *decoder)
{
    const uint8_t *bytes = decoder->rest.bytes;
    const size_t most = decoder->utf16 ? 0 : size_min(decoder->rest.length, LONGEST_STRETCH);
    size_t length = 0;
    while (length < most && bytes[length] < 0x80 && bytes[length] != '\r')
        length++;
    decoder->rest = text_after(decoder->rest, length);
    return (Text){bytes, length};
}
