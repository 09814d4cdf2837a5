/* Turns the bytes that a terminal sends into keys. */
#ifndef CLI_LINE_EDITOR_KEYS_H
#define CLI_LINE_EDITOR_KEYS_H

#include "esorun/text.h"

typedef enum Key {
    KEY_NONE, /* A key that does nothing, or only the start of one. */
    KEY_TEXT, /* The byte is to be inserted. */
    KEY_ENTER,
    KEY_CANCEL,
    KEY_DELETE_OR_END,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_WORD_LEFT,
    KEY_WORD_RIGHT,
    KEY_HOME,
    KEY_END,
    KEY_UP,
    KEY_DOWN,
    KEY_BACKSPACE,
    KEY_DELETE,
    KEY_ERASE_WORD,
    KEY_ERASE_START,
    KEY_ERASE_END,
    KEY_ERASE_NEXT_WORD,
    KEY_YANK, /* Puts back what was last erased. */
    KEY_CLEAR_SCREEN,
    KEY_TAB,
    KEY_SEARCH,
    KEY_END_SEARCH,
    KEY_PASTE_START,
    KEY_PASTE_END,
} Key;

/* Start with all zero bytes. */
typedef struct KeyDecoder {
    uint8_t sequence[8]; /* The start of an escape sequence that is not yet whole. */
    size_t length;       /* Of the whole sequence so far, even if that does not fit. */
    bool after_return;   /* The last byte was a CR, so an LF now is no second Enter. */
    bool is_pasting;     /* Between the terminal's marks around a paste, no key edits the line. */
} KeyDecoder;

/* Takes the next byte, and returns the key that it completes. */
Key key_decode(KeyDecoder *decoder, uint8_t byte);

/* Call this after a pause. The Escape key alone is known only by the pause that follows it. */
void key_decoder_pause(KeyDecoder *decoder);

#endif
