/* The port takes ejected sections. It writes them in the present output format, and reads the input
 * when one of them asks for that. */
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
    FORMAT_UNDEFINED, /* Format 6, which the language leaves undefined. */
    FORMAT_SOURCE,
    NO_FORMAT,
} Format;

static_assert(FORMAT_TELETYPE == 5 && FORMAT_SOURCE == 7, "a format is the digit that selects it");

typedef struct Port {
    Run *run;
    Pacifier *pacifier;
    Quirks quirks;
    bool source_is_packed;
    Format format; /* The one that is selected. */
    Modes modes;
    bool within_line;      /* Format 0 must write a space before its next number. */
    SpareBits bits;        /* The bits of format 4 that do not fill a byte yet. */
    SpareBits source_bits; /* The same for format 7. */
    Stream stream;         /* What is left of the string that is being written. */
    Section string;        /* That string, if it is not the ejected section as it stands. */
    bool has_count;        /* Whether the last eject read input. */
    BigInt count;          /* What it read. */
    bool has_warned;       /* Whether there has been a warning about input that is not a number. */
} Port;

Port port_new(Run *run, Pacifier *pacifier, bool source_is_packed);
void port_free(Port *port);

/* Outputs a section that is not empty. Returns the count that it read from the input, or NULL. */
const BigInt *port_eject(Port *port, const Section *section);

/* Writes the spare bits of format 7. Call it when the program ends normally. */
void port_close(Port *port);

/* ---- For the formats ---- */

/* What an output can ask for instead of writing. Formats 0, 2, 3 and 5 each have three codes in a
 * row for these. */
typedef enum Control {
    READ_NUMBER,
    READ_CHARACTER,
    DESELECT,
} Control;

static_assert(READ_NUMBER == 0 && READ_CHARACTER == 1 && DESELECT == 2,
              "a control is its code less the first of the three");

/* Does what the control asks for. */
void port_control(Port *port, Control control);

/* Takes this many digits from the stream, skipping any 6 and 7, and returns them as a number in
 * base 6. Returns -1 if too few are left. */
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

/* Writes a string in format 0. `pacified` says whether it is the result of auto-pacifying. */
void port_write_number(Port *port, const Section *string, bool pacified);

/* Writes a string in format 2. */
void port_write_code(Port *port, const Section *string);

/* Writes the port's stream in format 3. */
void port_write_bytes(Port *port);

/* Writes the port's stream in format 5. */
void port_write_teletype(Port *port);

#endif
