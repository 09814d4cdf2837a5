/* Reads the characters of a file, in whichever encoding it has: UTF-16 if it starts with that
 * byte-order mark, and else UTF-8, with any byte that does not fit read as Latin-1. */
#ifndef CORE_DECODER_H
#define CORE_DECODER_H

#include "esorun/text.h"

typedef struct Decoder {
    Text rest;
    bool utf16, big_endian;
    Encoding encoding; /* As far as it has read. */
} Decoder;

/* It starts after the byte-order mark, if there is one. */
Decoder decoder_for(Text raw);

/* Takes a character from a rest that is not empty. It is always a Unicode scalar. */
Character decoder_next(Decoder *decoder);

/* The quick way through most files: takes the ASCII that comes next, up to any CR and at most some
 * thousands of bytes. From UTF-16 it takes nothing. */
Text decoder_take_ascii(Decoder *decoder);

#endif
