/* Reads the characters of a file, in whichever encoding it has: UTF-16 if it starts with that
 * byte-order mark, and else UTF-8, with any byte that does not fit read as Latin-1. */
#ifndef CORE_DECODER_H
#define CORE_DECODER_H

#include "esorun/text.h"

typedef struct Decoder {
    Text rest; /* The bytes that are yet to be read. */
    bool utf16, big_endian;
    Encoding encoding; /* What the bytes so far show the file to be. */
} Decoder;

/* Returns a decoder for the file's bytes. It starts after the byte-order mark, if there is one. */
Decoder decoder_for(Text raw);

/* Takes the next character, which is always a Unicode scalar. The rest must not be empty. */
Character decoder_next(Decoder *decoder);

/* Takes the run of ASCII that comes next, which is the quick way through most files. It stops
 * before a CR, or after some thousands of bytes. From UTF-16 it takes nothing. */
Text decoder_take_ascii(Decoder *decoder);

#endif
