/* The output formats that read a string as base-6 codes: 3 as bytes, and 5 as US-TTY characters. */
#include "lang/seven/port.h"

enum {
    FIRST_MODE_CODE = 192,
    FIRST_CONTROL_CODE = 195,
    LAST_BYTE_CODE = 197,
};

/* A code from 128 to 191 is a continuation byte of UTF-8 as it is, and a leading byte plus 64. */
static uint8_t byte_of(Modes *modes, int code)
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

void port_write_bytes(Port *port)
{
    static const Raising modes[] = {RAISE_NEVER, RAISE_ALWAYS, RAISE_AUTOMATICALLY};
    for (int code; (code = port_take_code(port, 3)) >= 0;) {
        if (code < FIRST_MODE_CODE)
            output_byte(&port->run->out, byte_of(&port->modes, code));
        else if (code < FIRST_CONTROL_CODE)
            port->modes.raising = modes[code - FIRST_MODE_CODE];
        else if (code <= LAST_BYTE_CODE)
            port_control(port, (Control)(code - FIRST_CONTROL_CODE));
        else
            run_stop(port->run, STATUS_FAILED, NO_POSITION, "output format 3 has no code %d%d%d",
                     code / 36, code / 6 % 6, code % 6);
    }
}

enum {
    FIGURES_CODE = 4 * 6 + 3,
    LETTERS_CODE = 5 * 6 + 1,
    BLANK_CODE = 5 * 6 + 2,
    FIRST_TELETYPE_CONTROL = 5 * 6 + 3,
    NONE = 0xFFFF,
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

static Character teletype_character(Shift shift, int code)
{
    if (code == BLANK_CODE)
        return NONE;
    if (shift == SHIFT_FIGURES || shift == SHIFT_EXTRA)
        return shift == SHIFT_FIGURES ? FIGURES[code] : EXTRA[code];
    return shift == SHIFT_LOWER && UPPER[code] >= 'A' ? UPPER[code] - 'A' + 'a' : UPPER[code];
}

static void write_teletype_character(Port *port, int code)
{
    const Character character = teletype_character(port->modes.shift, code);
    if (character != NONE)
        output_character(&port->run->out, character);
    else if (code != BLANK_CODE || !port->quirks.code_52_is_blank)
        run_stop(port->run, STATUS_FAILED, NO_POSITION, "output format 5 has no code %d%d%s",
                 code / 6, code % 6, code == BLANK_CODE ? "" : " among its extra characters");
    if (port->modes.shift == SHIFT_ONCE)
        port->modes.shift = SHIFT_LOWER;
}

void port_write_teletype(Port *port)
{
    static const Shift after_letters_code[] = {
        [SHIFT_UPPER] = SHIFT_LOWER,   [SHIFT_LOWER] = SHIFT_ONCE,  [SHIFT_ONCE] = SHIFT_LOWER,
        [SHIFT_FIGURES] = SHIFT_UPPER, [SHIFT_EXTRA] = SHIFT_UPPER,
    };
    Shift *shift = &port->modes.shift;
    int code;
    while ((code = port_take_code(port, 2)) >= 0 && code < FIRST_TELETYPE_CONTROL) {
        if (code == FIGURES_CODE)
            *shift = *shift == SHIFT_FIGURES ? SHIFT_EXTRA : SHIFT_FIGURES;
        else if (code == LETTERS_CODE)
            *shift = after_letters_code[*shift];
        else
            write_teletype_character(port, code);
    }
    if (code >= 0)
        port_control(port, (Control)(code - FIRST_TELETYPE_CONTROL));
}
