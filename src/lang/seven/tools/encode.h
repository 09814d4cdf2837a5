/* Finds the cheapest codes that write a text, in formats 1, 3 and 5. */
#ifndef SEVEN_ENCODE_H
#define SEVEN_ENCODE_H

#include "lang/seven/io/port.h"

/* What a program pays, in digits, to eject one more section: see generate.c. */
enum {
    SECTION_COST = 5
};

/* A code is below FIRST_SELECTOR. That plus a format starts a section which selects the format. */
enum {
    FIRST_SELECTOR = 6 * 6 * 6
};

typedef struct Codes {
    uint8_t *at;
    size_t length, capacity;
} Codes;

static inline unsigned digits_per_code(Format format)
{
    return format == FORMAT_BYTES ? 3 : format == FORMAT_TELETYPE ? 2 : 1;
}

/* The result starts with a selector, if the text is not empty. Format 1 cannot be deselected, so it
 * is tried only for the last `final_digits` bytes, which are from 0 to 5. */
Codes encode_text(Heap *heap, Text text, size_t final_digits, Quirks quirks);

#endif
