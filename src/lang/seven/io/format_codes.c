/* The output formats that read a string as base-6 codes: 3 as bytes, and 5 as US-TTY characters. */
#include "lang/seven/io/port.h"

void port_write_bytes(Port *port)
{
    for (int code; (code = port_take_code(port, 3)) >= 0;) {
        if (code < FIRST_RAISING_CODE)
            output_byte(&port->run->out, byte_of_code(&port->modes, code));
        else if (code < FIRST_BYTE_CONTROL)
            port->modes.raising = raising_of_code(code);
        else if (code <= LAST_BYTE_CONTROL)
            port_control(port, (Control)(code - FIRST_BYTE_CONTROL));
        else
            run_stop(port->run, STATUS_FAILED, NO_POSITION, "output format 3 has no code %d%d%d",
                     code / 36, code / 6 % 6, code % 6);
    }
}

static void write_teletype_character(Port *port, int code)
{
    const Character character = teletype_character(port->modes.shift, code);
    if (character != END_OF_TEXT)
        output_character(&port->run->out, character);
    else if (code != BLANK_CODE || !port->quirks.code_52_is_blank)
        run_stop(port->run, STATUS_FAILED, NO_POSITION, "output format 5 has no code %d%d%s",
                 code / 6, code % 6, code == BLANK_CODE ? "" : " among its extra characters");
}

void port_write_teletype(Port *port)
{
    int code;
    while ((code = port_take_code(port, 2)) >= 0 && code < FIRST_TELETYPE_CONTROL) {
        if (code != FIGURES_CODE && code != LETTERS_CODE)
            write_teletype_character(port, code);
        port->modes.shift = shift_after(port->modes.shift, code);
    }
    if (code >= 0)
        port_control(port, (Control)(code - FIRST_TELETYPE_CONTROL));
}
