#include "lang/seven/source/hex.h"

#include "esorun/lexer.h"

enum {
    SHORTEST_OFFSET = 6,
    OCTAL_OFFSET = 7,
};

static bool is_blank(Character character)
{
    return character != '\n' && is_white_space(character);
}

static bool at_line_end(const Lexer *lexer)
{
    return lexer_at_end(lexer) || lexer_peek(lexer) == '\n';
}

static void add_byte(Heap *heap, HexReading *reading, uint8_t byte)
{
    MEMORY_RESERVE(heap, reading->bytes, reading->capacity, reading->length + 1);
    reading->bytes[reading->length++] = byte;
}

static void add_pairs(Heap *heap, HexReading *reading, Text digits)
{
    for (size_t i = 0; i + 1 < digits.length; i += 2)
        add_byte(heap, reading,
                 (uint8_t)(digit_value(digits.bytes[i]) << 4 | digit_value(digits.bytes[i + 1])));
}

/* Records a flaw, unless an earlier one has been found. */
static void find_flaw(HexReading *reading, Position position, const char *flaw)
{
    if (!reading->flaw) {
        reading->flaw = flaw;
        reading->flaw_position = position;
    }
}

static bool is_separator(Character character)
{
    return character == ',' || is_white_space(character);
}

HexReading hex_read_bare(Run *run)
{
    HexReading reading = {.misprint = NO_POSITION};
    Lexer lexer = lexer_at(run, 0);
    for (lexer_take_while(&lexer, is_separator); !lexer_at_end(&lexer) && !reading.flaw;
         lexer_take_while(&lexer, is_separator)) {
        const Text rest = lexer_rest(&lexer);
        if (text_starts_with(rest, text_of("0x")) || text_starts_with(rest, text_of("\\x")))
            lexer.at += 2;
        const Position position = lexer_position(&lexer);
        const Text digits = lexer_take_digits(&lexer, 16);
        if (digits.length == 0 || !(lexer_at_end(&lexer) || lexer_peek(&lexer) == '\\' ||
                                    is_separator(lexer_peek(&lexer))))
            find_flaw(&reading, lexer_position(&lexer), "a hexadecimal digit is needed here");
        else if (digits.length % 2 != 0)
            find_flaw(&reading, position, "each byte needs two hexadecimal digits");
        add_pairs(&run->heap, &reading, digits);
    }
    return reading;
}

bool hex_starts_dump(Run *run, const Source *source)
{
    Lexer lexer = lexer_over(run, source->text);
    lexer_skip_space(&lexer);
    const size_t zeros = lexer_take_digits(&lexer, 1).length;
    lexer_accept(&lexer, ':');
    return zeros >= SHORTEST_OFFSET && lexer_take_while(&lexer, is_blank).length > 0 &&
           lexer_take_digits(&lexer, 16).length >= 2;
}

typedef struct DumpReader {
    Lexer lexer;
    HexReading reading;
    size_t line_start; /* Of the last line that had bytes, in the bytes. */
    bool is_repeating; /* A line of * stands for more copies of that line. */
} DumpReader;

/* Whether the rest of the line shows the line's bytes as characters, with . for what cannot be
 * printed. Blanks do not count, as a web page does not keep them. */
static bool is_at_characters(const DumpReader *reader, bool is_framed)
{
    Lexer lexer = reader->lexer;
    if (is_framed && !lexer_accept(&lexer, '|') && !lexer_accept(&lexer, '>'))
        return false;
    for (size_t i = reader->line_start; i < reader->reading.length; i++) {
        const uint8_t byte = reader->reading.bytes[i];
        lexer_take_while(&lexer, is_blank);
        if (byte != ' ' && !lexer_accept(&lexer, byte < ' ' || byte > '~' ? '.' : byte))
            return false;
    }
    lexer_take_while(&lexer, is_blank);
    if (is_framed && !lexer_accept(&lexer, '|') && !lexer_accept(&lexer, '<'))
        return false;
    lexer_take_while(&lexer, is_blank);
    return at_line_end(&lexer);
}

/* Skips blanks, and returns whether the line has no more bytes. The characters that xxd shows after
 * them have no frame and can look like hexadecimal, but two blanks come before them. */
static bool ends_bytes(DumpReader *reader, bool is_xxd)
{
    Lexer *lexer = &reader->lexer;
    size_t blanks = 0;
    for (; is_blank(lexer_peek(lexer)); blanks++)
        lexer_next(lexer);
    if (at_line_end(lexer))
        return true;
    if (reader->reading.length == reader->line_start)
        return false;
    if (is_at_characters(reader, !is_xxd))
        return true;
    if (is_xxd ? blanks < 2 : !find_character("|>", lexer_peek(lexer)))
        return false;
    if (reader->reading.misprint == NO_POSITION)
        reader->reading.misprint = lexer_position(lexer);
    return true;
}

static void read_bytes(DumpReader *reader, bool is_xxd)
{
    Lexer *lexer = &reader->lexer;
    reader->line_start = reader->reading.length;
    while (!reader->reading.flaw && !ends_bytes(reader, is_xxd)) {
        const Position position = lexer_position(lexer);
        const Text digits = lexer_take_digits(lexer, 16);
        if (digits.length == 0 || digits.length % 2 != 0 ||
            !(at_line_end(lexer) || is_blank(lexer_peek(lexer))))
            find_flaw(&reader->reading, position, "this is not a byte in hexadecimal");
        else if (!is_xxd && digits.length > 2)
            find_flaw(&reader->reading, position, "the order of these bytes is not known");
        add_pairs(&lexer->run->heap, &reader->reading, digits);
    }
    lexer_take_until(lexer, '\n');
}

/* Adds copies of the last line, for a *, until there are `end` bytes. */
static void repeat_line(DumpReader *reader, uint64_t end)
{
    HexReading *reading = &reader->reading;
    const size_t width = reading->length - reader->line_start;
    if (width == 0 || end > SOURCE_MAX_SIZE || end < reading->length ||
        (end - reading->length) % width != 0)
        return;
    for (; reading->length < end; run_poll(reader->lexer.run))
        add_byte(&reader->lexer.run->heap, reading, reading->bytes[reading->length - width]);
}

static void read_line(DumpReader *reader)
{
    Lexer *lexer = &reader->lexer;
    const Position position = lexer_position(lexer);
    const Text digits = lexer_take_digits(lexer, 16);
    uint64_t offset = 0;
    if (digits.length < SHORTEST_OFFSET || !digits_value(digits, 16, &offset))
        find_flaw(&reader->reading, position, "this line has no offset");
    if (reader->is_repeating)
        repeat_line(reader, offset);
    if (offset != reader->reading.length)
        find_flaw(&reader->reading, position, "this offset is not the count of bytes before it");
    read_bytes(reader, lexer_accept(lexer, ':'));
    reader->is_repeating = false;
    reader->reading.states_length = reader->reading.length == reader->line_start;
}

HexReading hex_read_dump(Run *run)
{
    DumpReader reader = {.lexer = lexer_at(run, 0), .reading = {.misprint = NO_POSITION}};
    Lexer *lexer = &reader.lexer;
    Position last_line = 0;
    for (lexer_skip_space(lexer); !lexer_at_end(lexer) && !reader.reading.flaw;
         lexer_skip_space(lexer)) {
        last_line = lexer_position(lexer);
        if (lexer_accept(lexer, '*'))
            reader.is_repeating = true;
        else
            read_line(&reader);
    }
    if (reader.is_repeating)
        find_flaw(&reader.reading, last_line, "no offset says where this repetition ends");
    return reader.reading;
}

bool hex_is_octal_dump(Run *run)
{
    Lexer lexer = lexer_at(run, 0);
    uint64_t bytes = 0, offset = 0;
    for (lexer_skip_space(&lexer); !lexer_at_end(&lexer); lexer_skip_space(&lexer)) {
        const Text digits = lexer_take_digits(&lexer, 8);
        if (digits.length < OCTAL_OFFSET || !digits_value(digits, 8, &offset))
            return false;
        const uint64_t before = bytes;
        while (lexer_take_while(&lexer, is_blank).length > 0 && !at_line_end(&lexer)) {
            const size_t length = lexer_take_digits(&lexer, 8).length;
            if (length != 3 && length != 6)
                return false;
            bytes += length / 3;
        }
        /* An odd byte at the end is shown as a whole word. */
        if (bytes == before)
            return offset > 0 && (offset == bytes || offset + 1 == bytes);
        if (offset != before)
            return false;
    }
    return false;
}

void hex_free(Heap *heap, HexReading *reading)
{
    memory_free(heap, reading->bytes, reading->capacity);
    reading->bytes = NULL;
    reading->length = reading->capacity = 0;
}
