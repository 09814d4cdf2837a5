/* Bytes written in hexadecimal, which is how packed programs are published. A dump has offsets:
 *
 *     00000000: feb4 46e5 bf    ..F..      xxd
 *     00000000  fe b4 46 e5 bf  |..F..|    hexdump -C
 *     000000 fe b4 46 e5 bf                od -A x -t x1
 *
 * Bare hexadecimal has only the bytes: feb446e5bf, or 0xfe, 0xb4, or \xfe\xb4. */
#ifndef SEVEN_HEX_H
#define SEVEN_HEX_H

#include "esorun/run.h"

/* The bytes that a text in hexadecimal stands for, or the reason why it stands for none. */
typedef struct HexReading {
    uint8_t *bytes;
    size_t length, capacity;

    const char *flaw; /* Why the text is not of this form, or NULL if it is. */
    Position flaw_position;

    bool states_length; /* A dump ends with a line of only an offset. */
    Position misprint;  /* Where a dump's characters first differ from its bytes. */
} HexReading;

/* Returns whether the source starts as a dump does, with the offset 0 and a byte. */
bool hex_starts_dump(Run *run, const Source *source);

/* Reads run->source as a dump with offsets. */
HexReading hex_read_dump(Run *run);

/* Reads run->source as bare hexadecimal. */
HexReading hex_read_bare(Run *run);

/* Returns whether run->source is laid out as plain od writes a file: lines of an octal offset and
 * then bytes or 16-bit words, and a last line of only the length.
 *
 *     0000000 132376 162506 000277
 *     0000005
 */
bool hex_is_octal_dump(Run *run);

void hex_free(Heap *heap, HexReading *reading);

#endif
