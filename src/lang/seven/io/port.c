#include "lang/seven/io/port.h"

#include "esorun/diag.h"
#include "esorun/run.h"
#include "esorun/show.h"

Port port_new(Run *run, Pacifier *pacifier, bool source_is_packed)
{
    return (Port){.run = run,
                  .pacifier = pacifier,
                  .quirks = quirks_of(run->settings.dialect),
                  .source_is_packed = source_is_packed,
                  .format = NO_FORMAT,
                  .stream = stream_new(&run->heap)};
}

void port_free(Port *port)
{
    stream_free(&port->stream);
    section_clear(&port->run->heap, &port->string);
    bigint_free(&port->run->heap, &port->count);
}

/* Warns that the next word of the input is no number. It shows only as much of the word as has
 * arrived, since a warning must not wait for input. */
static void warn_of_no_number(Port *port, bool is_utf16)
{
    enum {
        LONGEST_SHOWN = 64
    };
    Run *run = port->run;
    Text word = {run->in.next, 1};
    while (word.length < size_min((size_t)(run->in.end - run->in.next), LONGEST_SHOWN) &&
           word.bytes[word.length] > ' ')
        word.length++;
    port->has_warned = true;
    if (is_utf16)
        diag_warn(
            run, NO_POSITION,
            "the input is in UTF-16, which is not a number, so it reads as 0; save it as UTF-8");
    else
        diag_warn(run, NO_POSITION, "%s in the input is not a number%s, so it reads as 0",
                  quote_text(word).string,
                  word.bytes[0] == '-' || word.bytes[0] == '+' ? " to 7, which has no signs" : "");
}

static void read_number(Port *port)
{
    Run *run = port->run;
    uint8_t *digits = NULL;
    size_t length = 0, capacity = 0;
    const bool is_utf16 = !input_skip_mark(&run->in);
    input_skip_space(&run->in, !port->quirks.comma_ends_input);
    while (digit_value(input_peek(&run->in)) < 10) {
        run_poll(run);
        MEMORY_RESERVE(&run->heap, digits, capacity, length + 1);
        digits[length++] = (uint8_t)input_byte(&run->in);
    }
    if (length == 0 && input_peek(&run->in) != END_OF_TEXT && !port->has_warned)
        warn_of_no_number(port, is_utf16);
    bigint_parse(&run->heap, &port->count, (Text){digits, length});
    memory_free(&run->heap, digits, capacity);
}

static void read_character(Port *port)
{
    Input *input = &port->run->in;
    const Character character = port->modes.utf8 ? input_character(input) : input_byte(input);
    bigint_free(&port->run->heap, &port->count);
    port->count = bigint_of(character == END_OF_TEXT ? 0 : character + 1);
}

void port_control(Port *port, Control control)
{
    port->has_count |= control != DESELECT;
    if (control == READ_NUMBER)
        read_number(port);
    else if (control == READ_CHARACTER)
        read_character(port);
    else
        port->format = NO_FORMAT;
}

/* Writes three bits for each command of the stream. */
static void write_bits(Port *port, SpareBits *spare)
{
    for (int command; (command = stream_take(&port->stream, 0)) != END_OF_STREAM;) {
        const int byte = spare_bits_add(spare, (Command)command);
        if (byte >= 0)
            output_byte(&port->run->out, (uint8_t)byte);
    }
}

/* Writes the stream in one of the formats that read it command by command. */
static void write_stream(Port *port)
{
    switch (port->format) {
    case FORMAT_DIGITS:
        port->within_line = true;
        stream_write(&port->stream, &port->run->out);
        break;
    case FORMAT_BYTES:
        port_write_bytes(port);
        break;
    case FORMAT_BITS:
        if (!port->quirks.bits_are_lost)
            write_bits(port, &port->bits);
        break;
    case FORMAT_TELETYPE:
        port_write_teletype(port);
        break;
    case FORMAT_SOURCE:
        write_bits(port, &port->source_bits);
        break;
    default:
        run_stop(port->run, STATUS_FAILED, NO_POSITION, "output format 6 is undefined");
    }
}

/* Takes the first command of the stream as the format. */
static void select_format(Port *port)
{
    port->format = (Format)digit_of_command((Command)stream_take(&port->stream, 0));
    if (port->format == FORMAT_SOURCE && !port->source_is_packed)
        port->format = FORMAT_DIGITS;
}

/* Whether the format works on a string's value, and not on its commands one by one. */
static bool takes_value(Format format)
{
    return format == FORMAT_NUMBERS || format == FORMAT_CODES;
}

/* Auto-pacifies the section if it has an anonymous command, selects a format if there is none, and
 * writes what is left.
 *
 * Pacifying keeps a string's value, and the 7 that auto-pacifying puts in front does not count
 * toward it. So format 2 can skip the pacifying, and format 0 can skip that 7. If that 7 selects
 * the format, the format is not one that takes a value. */
static void write_section(Port *port, const Section *section)
{
    static const Command seven = BAR;
    const bool pacified = port->format != FORMAT_CODES && (section_commands(section) & ANONYMOUS);
    if (pacified) {
        pacify(port->pacifier, &port->string, section);
        section = &port->string;
    }
    if (!takes_value(port->format)) {
        stream_push_section(&port->stream, section);
        stream_push_flat(&port->stream, (Flat){&seven, pacified});
        if (port->format == NO_FORMAT)
            select_format(port);
        if (!takes_value(port->format)) {
            write_stream(port);
            return;
        }
        stream_drain(&port->stream, &port->string);
        section = &port->string;
    }
    if (port->format == FORMAT_NUMBERS)
        port_write_number(port, section, pacified);
    else
        port_write_code(port, section);
}

const BigInt *port_eject(Port *port, const Section *section)
{
    if (port->quirks.eject_resets_modes)
        port->modes = (Modes){0};
    port->has_count = false;
    write_section(port, section);
    if (stream_depth(&port->stream) > 0)
        stream_clear(&port->stream);
    section_clear(&port->run->heap, &port->string);
    return port->has_count ? &port->count : NULL;
}

void port_close(Port *port)
{
    const uint8_t last = spare_bits_padded(&port->source_bits);
    if (last != 0xFF)
        output_byte(&port->run->out, last);
}
