/* The output formats that take a string's value: 0 writes it as a number, and 2 as a character. */
#include "lang/seven/io/port.h"

/* In format 0, the digits 2 to 5 are marks around the number: a line end, a comma, [ and ]. */
enum {
    OPENERS = 1 << 4 | 1 << 5, /* Those that are also written before it. */
    PUNCTUATION = 1 << 2 | 1 << 3 | OPENERS,
};

static void write_mark(Port *port, int command)
{
    output_byte(&port->run->out, (uint8_t) "??\n,[]"[command]);
}

static void write_value(Port *port, const Section *string)
{
    BigInt value = {0};
    section_value(&port->run->heap, &value, string);
    bigint_print(&port->run->out, &value);
    bigint_free(&port->run->heap, &value);
}

/* Writes the leading run of 4 and 5, and returns the command after it or END_OF_STREAM. */
static int write_openers(Port *port, const Section *string)
{
    stream_push_section(&port->stream, string);
    int command;
    while ((command = stream_take(&port->stream, 0)) != END_OF_STREAM &&
           set_has(OPENERS, (Command)command))
        write_mark(port, command);
    return command;
}

/* Puts the punctuation that ends the flat string at the front of the stream. Returns whether the
 * string is all punctuation. */
static bool push_flat_ending(Stream *stream, Flat flat)
{
    size_t start = flat.length;
    while (start > 0 && set_has(PUNCTUATION, flat.at[start - 1]))
        start--;
    stream_push_flat(stream, (Flat){flat.at + start, flat.length - start});
    return start == 0;
}

/* Puts the punctuation that ends the string at the front of the stream, by one walk down its rope.
 * The string must not be all punctuation. */
static void push_ending(Stream *stream, const Section *string)
{
    if (!push_flat_ending(stream, section_tail(string)))
        return;
    for (Rope rope = string->rope; set_has(PUNCTUATION, rope_last(rope));) {
        const RopeKind kind = rope_node(rope)->kind;
        if (kind == ROPE_LEAF) {
            Command leaf[FLAT_LENGTH];
            push_flat_ending(stream, rope_read_leaf(rope, leaf));
            return;
        }
        if (kind == ROPE_PAIR && !set_is_within(rope_commands(rope_right(rope)), PUNCTUATION)) {
            rope = rope_right(rope);
            continue;
        }
        if (kind == ROPE_PAIR)
            stream_push_rope(stream, rope_right(rope));
        rope = rope_left(rope);
    }
}

/* If the string is 23, 24 or 25, does what it asks for and returns true. */
static bool perform_control(Port *port, const Section *string)
{
    if (section_length(string) != 2 || section_first(string) != 2)
        return false;
    const Command last = section_last(string);
    if (last >= 3 && last <= 5)
        port_control(port, (Control)(last - 3));
    return last >= 3 && last <= 5;
}

void port_write_number(Port *port, const Section *string, bool pacified)
{
    if (!pacified && perform_control(port, string))
        return;
    if (port->within_line)
        output_byte(&port->run->out, ' ');
    const bool is_empty = section_is_empty(string);
    port->within_line = is_empty || section_last(string) != 2;

    /* An auto-pacified string starts with a 7 that is not here. */
    const bool only_punctuation = set_is_within(section_commands(string), PUNCTUATION);
    int next = END_OF_STREAM;
    if (!pacified && !is_empty && set_has(OPENERS, section_first(string))) {
        next = write_openers(port, string);
    } else if (only_punctuation) {
        stream_push_section(&port->stream, string);
        next = stream_take(&port->stream, 0);
    }
    write_value(port, string);
    if (!only_punctuation) {
        stream_clear(&port->stream);
        push_ending(&port->stream, string);
        next = stream_take(&port->stream, 0);
    }
    for (; next != END_OF_STREAM; next = stream_take(&port->stream, 0))
        write_mark(port, next);
}

void port_write_code(Port *port, const Section *string)
{
    Run *run = port->run;
    BigInt value = {0};
    section_value(&run->heap, &value, string);
    const int64_t small = bigint_is_small(&value) ? value.small : bigint_sign(&value) * INT64_MAX;
    const uint8_t byte = (uint8_t)(bigint_low_bits(&value) - 1);
    bigint_free(&run->heap, &value);

    if (small > 0 && port->modes.utf8)
        output_character(&run->out, small - 1);
    else if (small > 0)
        output_byte(&run->out, small > 256 && port->quirks.wide_code_is_query ? '?' : byte);
    else if (small == -1 || small == -2)
        port->modes.utf8 = small == -2;
    else if (small <= -3 && small >= -5)
        port_control(port, (Control)(-3 - small));
    else
        run_stop(run, STATUS_FAILED, NO_POSITION, "output format 2 has no character for %s",
                 small == 0 ? "the value 0" : "a value below -5");
}
