/* A buffer of bytes to read, which a callback refills. It waits only when a byte is asked for that
 * has not arrived, and writes the pending output before it does. A failed read ends the run. */
#ifndef ESORUN_INPUT_H
#define ESORUN_INPUT_H

#include "esorun/heap.h"
#include "esorun/text.h"
#include "esorun/transfer.h"

typedef struct Input {
    /* The bytes that have arrived and are unread. An engine may take them by advancing `next`. */
    const uint8_t *next, *end;

    Heap *heap;
    Feed feed;
    Status failure;    /* What a failed read ends the run with; at first STATUS_IO. */
    bool ended;        /* The feed has no more to give. */
    uint64_t received; /* How many bytes have arrived in all. */
    uint8_t *buffer;
    size_t capacity;
} Input;

/* Makes an input that the feed fills. It borrows the buffer, which must hold more than 8 bytes. */
Input input_from_feed(Heap *heap, Feed feed, uint8_t *buffer, size_t capacity);

/* Makes an input that holds the text, which it borrows. */
Input input_from_memory(Heap *heap, Text text);

/* How many bytes have arrived and are unread. */
static inline size_t input_unread(const Input *input)
{
    return (size_t)(input->end - input->next);
}

/* The byte that lies `ahead` bytes past the next, or END_OF_TEXT. It looks at most 8 ahead. */
int input_peek_ahead(Input *input, size_t ahead);

/* The next byte, or END_OF_TEXT. It stays unread. */
static inline int input_peek(Input *input)
{
    return LIKELY(input->next < input->end) ? *input->next : input_peek_ahead(input, 0);
}

/* Takes the next byte, or returns END_OF_TEXT. */
static inline int input_byte(Input *input)
{
    return input_peek(input) == END_OF_TEXT ? END_OF_TEXT : *input->next++;
}

/* Takes one UTF-8 character, or one bad byte as U+FFFD, or returns END_OF_TEXT. */
Character input_character(Input *input);

/* Takes ASCII white space, and commas too if asked. */
void input_skip_space(Input *input, bool commas);

/* Takes all that is left, but at most `limit` bytes, into a block of exactly that length. */
Text input_rest(Input *input, size_t limit);

/* Takes all that is left, as a block of well-formed UTF-8. UTF-16 that starts with its byte-order
 * mark is decoded, other bytes that are not UTF-8 are read as Latin-1, and nothing else changes. */
Text input_rest_as_utf8(Input *input);

/* Whether the next bytes are the byte-order mark of UTF-16. They stay unread. */
bool input_starts_with_utf16_mark(Input *input);

/* Call this before reading a number. At the very start of the input it takes a UTF-8 byte-order
 * mark. It returns false if the mark of UTF-16 is there, and the language should then say so. */
bool input_skip_mark(Input *input);

#endif
