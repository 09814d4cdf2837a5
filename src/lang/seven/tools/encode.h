/* Finds the cheapest codes that write a text, in formats 1, 3 and 5. */
#ifndef SEVEN_ENCODE_H
#define SEVEN_ENCODE_H

#include "lang/seven/io/port.h"

/* How many digits a program needs to eject one more section: see generate.c. */
enum {
    SECTION_COST = 5
};

/* A code of a format is below FIRST_SELECTOR. FIRST_SELECTOR plus a format is a selector: it stands
 * for the start of a section, and the digit that selects that format. */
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

/* Returns the codes and selectors that write the text. Unless it is empty, the first is a selector.
 * Format 1 can never be deselected, so it is tried only for the last `final_digits` bytes of the
 * text, which must be digits from 0 to 5. */
Codes encode_text(Heap *heap, Text text, size_t final_digits, Quirks quirks);

#endif
