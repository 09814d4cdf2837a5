#include "cli/line_editor/keys.h"

#include "esorun/compiler.h"
#include "esorun/integer.h"

#define CONTROL(letter) ((letter) - '@')

enum {
    ESCAPE = 0x1B,
    RUBOUT = 0x7F,
};

static const Key CONTROL_KEYS[' '] = {
    [CONTROL('A')] = KEY_HOME,
    [CONTROL('B')] = KEY_LEFT,
    [CONTROL('C')] = KEY_CANCEL,
    [CONTROL('D')] = KEY_DELETE_OR_END,
    [CONTROL('E')] = KEY_END,
    [CONTROL('F')] = KEY_RIGHT,
    [CONTROL('G')] = KEY_END_SEARCH,
    [CONTROL('H')] = KEY_BACKSPACE,
    [CONTROL('K')] = KEY_ERASE_END,
    [CONTROL('L')] = KEY_CLEAR_SCREEN,
    [CONTROL('N')] = KEY_DOWN,
    [CONTROL('P')] = KEY_UP,
    [CONTROL('R')] = KEY_SEARCH,
    [CONTROL('U')] = KEY_ERASE_START,
    [CONTROL('W')] = KEY_ERASE_WORD,
    [CONTROL('Y')] = KEY_YANK,
    ['\t'] = KEY_TAB,
    ['\n'] = KEY_ENTER,
    ['\r'] = KEY_ENTER,
};

/* What follows the Escape. Terminals disagree, most of all on Home and End. */
static const struct {
    const char *sequence;
    Key key;
} SEQUENCES[] = {
    {"[A", KEY_UP},
    {"OA", KEY_UP},
    {"[B", KEY_DOWN},
    {"OB", KEY_DOWN},
    {"[C", KEY_RIGHT},
    {"OC", KEY_RIGHT},
    {"[D", KEY_LEFT},
    {"OD", KEY_LEFT},
    {"[H", KEY_HOME},
    {"OH", KEY_HOME},
    {"[1~", KEY_HOME},
    {"[7~", KEY_HOME},
    {"[F", KEY_END},
    {"OF", KEY_END},
    {"[4~", KEY_END},
    {"[8~", KEY_END},
    {"[3~", KEY_DELETE},
    {"b", KEY_WORD_LEFT},
    {"[1;3D", KEY_WORD_LEFT},
    {"[1;5D", KEY_WORD_LEFT},
    {"f", KEY_WORD_RIGHT},
    {"[1;3C", KEY_WORD_RIGHT},
    {"[1;5C", KEY_WORD_RIGHT},
    {"\x7F", KEY_ERASE_WORD},
    {"d", KEY_ERASE_NEXT_WORD},
    {"[3;3~", KEY_ERASE_NEXT_WORD},
    {"[3;5~", KEY_ERASE_NEXT_WORD},
    {"[200~", KEY_PASTE_START},
    {"[201~", KEY_PASTE_END},
};

/* After Escape and [ or O come parameters, and then a final byte from @ up (ECMA-48). After Escape
 * alone, which is how Alt is sent, comes one byte. */
static Key continue_sequence(KeyDecoder *decoder, uint8_t byte)
{
    const bool is_second = decoder->length == 1;
    if (decoder->length < sizeof decoder->sequence)
        decoder->sequence[decoder->length] = byte;
    decoder->length++;
    if (is_second ? byte == '[' || byte == 'O' : byte < '@')
        return KEY_NONE;

    const Text whole = {decoder->sequence + 1,
                        size_min(decoder->length, sizeof decoder->sequence) - 1};
    decoder->length = 0;
    for (size_t i = 0; i < COUNT_OF(SEQUENCES); i++)
        if (text_equals(whole, text_of(SEQUENCES[i].sequence)))
            return SEQUENCES[i].key;
    return KEY_NONE;
}

static Key decode_typed(KeyDecoder *decoder, uint8_t byte)
{
    const bool is_second_line_end = decoder->after_return && byte == '\n';
    decoder->after_return = byte == '\r';
    if (byte < ' ' || byte > RUBOUT)
        decoder->length = 0;
    if (decoder->length > 0)
        return continue_sequence(decoder, byte);
    if (byte == ESCAPE)
        decoder->length = 1;
    if (byte < ' ')
        return is_second_line_end ? KEY_NONE : CONTROL_KEYS[byte];
    return byte == RUBOUT ? KEY_BACKSPACE : KEY_TEXT;
}

/* Ctrl-C ends a paste too, in case the mark at its end has been lost. */
Key key_decode(KeyDecoder *decoder, uint8_t byte)
{
    const Key key = decode_typed(decoder, byte);
    if (key == KEY_PASTE_START || key == KEY_PASTE_END || key == KEY_CANCEL) {
        decoder->is_pasting = key == KEY_PASTE_START;
        return key;
    }
    if (!decoder->is_pasting || key == KEY_TEXT || key == KEY_ENTER)
        return key;
    return key == KEY_TAB ? KEY_TEXT : KEY_NONE;
}

void key_decoder_pause(KeyDecoder *decoder)
{
    if (decoder->length == 1)
        decoder->length = 0;
}
