/* The two base-6 codes: format 3 has three digits for a byte, and format 5 has two for a US-TTY
 * character. The port decodes them, and the generator searches them. */
#ifndef SEVEN_CODES_H
#define SEVEN_CODES_H

#include "esorun/text.h"

#include <assert.h>

/* Format 3 can raise a code from 128 to 191 by 64, which makes a byte that starts a UTF-8 character
 * out of one that continues it. This says when it does so. The first is the default. */
typedef enum Raising {
    RAISE_AUTOMATICALLY,
    RAISE_NEVER,
    RAISE_ALWAYS,
    RAISING_COUNT,
} Raising;

/* Which of its tables of characters format 5 uses. */
typedef enum Shift {
    SHIFT_UPPER,
    SHIFT_LOWER,
    SHIFT_ONCE, /* Upper for one character, then lower. */
    SHIFT_FIGURES,
    SHIFT_EXTRA,
    SHIFT_COUNT,
} Shift;

/* What formats 2, 3 and 5 remember. */
typedef struct Modes {
    bool utf8;
    Raising raising;
    unsigned tail; /* How many continuation bytes format 3 still expects of this character. */
    Shift shift;
} Modes;

static_assert(RAISE_AUTOMATICALLY == 0 && SHIFT_UPPER == 0, "modes start as all zero bytes");

enum {
    LONGEST_TAIL = 5,
    FIRST_RAISING_CODE = 192, /* 520 */
    FIRST_BYTE_CONTROL = 195, /* 523 */
    LAST_BYTE_CONTROL = 197,  /* 525 */

    FIGURES_CODE = 4 * 6 + 3,
    LETTERS_CODE = 5 * 6 + 1,
    BLANK_CODE = 5 * 6 + 2,
    FIRST_TELETYPE_CONTROL = 5 * 6 + 3,
    LAST_TELETYPE_CONTROL = 5 * 6 + 5,
};

/* Returns the byte for a code of format 3 below FIRST_RAISING_CODE, and updates the modes. */
uint8_t byte_of_code(Modes *modes, int code);

/* Returns the raising that a code selects. The three such codes start at FIRST_RAISING_CODE. */
Raising raising_of_code(int code);

/* Returns the code that selects the raising. */
int code_of_raising(Raising raising);

/* Returns the character for a code of format 5 below FIRST_TELETYPE_CONTROL, or END_OF_TEXT if it
 * has none. */
Character teletype_character(Shift shift, int code);

/* Returns the shift that is in force after the code. */
Shift shift_after(Shift shift, int code);

#endif
