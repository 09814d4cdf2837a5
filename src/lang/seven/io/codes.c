#include "lang/seven/io/codes.h"

/* A code from 128 to 191 is a continuation byte of UTF-8 as it is, and a leading byte plus 64. */
uint8_t byte_of_code(Modes *modes, int code)
{
    if (code < 128) {
        modes->tail = 0;
        return (uint8_t)code;
    }
    if (modes->raising == RAISE_NEVER ||
        (modes->raising == RAISE_AUTOMATICALLY && modes->tail > 0)) {
        modes->tail -= modes->tail > 0;
        return (uint8_t)code;
    }
    const int byte = code + 64;
    modes->tail = 1U + (byte >= 0xE0) + (byte >= 0xF0) + (byte >= 0xF8) + (byte >= 0xFC);
    return (uint8_t)byte;
}

Raising raising_of_code(int code)
{
    static const Raising raisings[] = {RAISE_NEVER, RAISE_ALWAYS, RAISE_AUTOMATICALLY};
    return raisings[code - FIRST_RAISING_CODE];
}

int code_of_raising(Raising raising)
{
    return FIRST_RAISING_CODE + (raising == RAISE_NEVER ? 0 : raising == RAISE_ALWAYS ? 1 : 2);
}

enum {
    NONE = 0xFFFF
};

/* Six codes a row, from 00 to 50. */
/* clang-format off */
static const uint16_t UPPER[LETTERS_CODE] = {
    0,   'E', '\n', 'A',  ' ', 'S',
    'I', 'U', '\r', 'D',  'R', 'J',
    'N', 'F', 'C',  'K',  'T', 'Z',
    'L', 'W', 'H',  'Y',  'P', 'Q',
    'O', 'B', 'G',  NONE, 'M', 'X',
    'V',
};
static const uint16_t FIGURES[LETTERS_CODE] = {
    0,   '3', '\n', '-',  ' ', '\a',
    '8', '7', '\r', '$',  '4', '\'',
    ',', '!', ':',  '(',  '5', '"',
    ')', '2', '#',  '6',  '0', '1',
    '9', '?', '&',  NONE, '.', '/',
    ';',
};
static const uint16_t EXTRA[LETTERS_CODE] = {
    0,      0xA2, '\n', '+',  ' ',  '\\',
    '#',    '=',  '\r', '*',  '{',  '~',
    0x2200, '|',  '^',  '<',  '[',  '}',
    '>',    ']',  '\b', '@',  NONE, 0xA3,
    0xAC,   0x7F, NONE, NONE, '%',  '_',
    NONE,
};
/* clang-format on */

Character teletype_character(Shift shift, int code)
{
    if (code >= LETTERS_CODE)
        return END_OF_TEXT;
    const uint16_t *table = shift == SHIFT_FIGURES ? FIGURES : shift == SHIFT_EXTRA ? EXTRA : UPPER;
    if (table[code] == NONE)
        return END_OF_TEXT;
    return shift == SHIFT_LOWER && table[code] >= 'A' ? table[code] - 'A' + 'a' : table[code];
}

Shift shift_after(Shift shift, int code)
{
    static const Shift after_letters_code[] = {
        [SHIFT_UPPER] = SHIFT_LOWER,   [SHIFT_LOWER] = SHIFT_ONCE,  [SHIFT_ONCE] = SHIFT_LOWER,
        [SHIFT_FIGURES] = SHIFT_UPPER, [SHIFT_EXTRA] = SHIFT_UPPER,
    };
    if (code == FIGURES_CODE)
        return shift == SHIFT_FIGURES ? SHIFT_EXTRA : SHIFT_FIGURES;
    if (code == LETTERS_CODE)
        return after_letters_code[shift];
    return shift == SHIFT_ONCE ? SHIFT_LOWER : shift;
}
