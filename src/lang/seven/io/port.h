/* Where ejected sections go: the output formats, and the input that they can ask for. */
#ifndef SEVEN_PORT_H
#define SEVEN_PORT_H

#include "lang/seven/bits.h"
#include "lang/seven/dialect.h"
#include "lang/seven/io/codes.h"
#include "lang/seven/rope/pacify.h"

typedef enum Format {
    FORMAT_NUMBERS,
    FORMAT_DIGITS,
    FORMAT_CODES,
    FORMAT_BYTES,
    FORMAT_BITS,
    FORMAT_TELETYPE,
    FORMAT_UNDEFINED,
    FORMAT_SOURCE,
    NO_FORMAT,
} Format;

static_assert(FORMAT_TELETYPE == 5 && FORMAT_SOURCE == 7, "a format is the digit that selects it");

typedef struct Port {
    Run *run;
    Pacifier *pacifier;
    Quirks quirks;
    bool source_is_packed;
    Format format;
    Modes modes;
    bool within_line;
    SpareBits bits, source_bits;
    Stream stream; /* The string that is being written. */
    Section string;
    bool has_count; /* The last eject read input. */
    BigInt count;
    bool has_warned; /* Of input that is not a number. */
} Port;

Port port_new(Run *run, Pacifier *pacifier, bool source_is_packed);
void port_free(Port *port);

/* Outputs a section that is not empty. Returns the count that it read from the input, or NULL. */
const BigInt *port_eject(Port *port, const Section *section);

/* At a normal end: writes the spare bits of format 7. */
void port_close(Port *port);

/* ---- For the formats ---- */

/* Formats 0, 2, 3 and 5 each have three codes in a row for these. */
typedef enum Control {
    READ_NUMBER,
    READ_CHARACTER,
    DESELECT,
} Control;

static_assert(READ_NUMBER == 0 && READ_CHARACTER == 1 && DESELECT == 2,
              "a control is its code less the first of the three");

void port_control(Port *port, Control control);

/* Takes that many base-6 digits from the stream, past any 6 and 7. If fewer are left, gives -1. */
static inline int port_take_code(Port *port, unsigned digits)
{
    int code = 0;
    for (; digits > 0; digits--) {
        const int digit = stream_take(&port->stream, BRACKETS);
        if (digit == END_OF_STREAM)
            return -1;
        code = code * 6 + digit;
    }
    return code;
}

/* The formats that work on the value are given the string, and whether it was auto-pacified. The
 * others read the port's stream. */
void port_write_number(Port *port, const Section *string, bool pacified);
void port_write_code(Port *port, const Section *string);
void port_write_bytes(Port *port);
void port_write_teletype(Port *port);

#endif
