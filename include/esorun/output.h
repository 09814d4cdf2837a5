/* A buffer of bytes to write, which a callback empties. Whenever the buffer fills, the clock is
 * read. A failed write ends the run. So does a byte past the allowance, which is how many bytes may
 * be written, as --max-output sets it. */
#ifndef ESORUN_OUTPUT_H
#define ESORUN_OUTPUT_H

#include "esorun/heap.h"
#include "esorun/text.h"
#include "esorun/transfer.h"

#define NO_LIMIT UINT64_MAX

/* Which characters output_character shows as escapes, to keep them from a terminal. */
typedef enum Escapes {
    ESCAPE_NOTHING,
    ESCAPE_CONTROLS, /* Tab and line feed stay as they are. */
    ESCAPE_CONTROLS_AND_LAYOUT,
} Escapes;

typedef struct Output {
    /* The free room, never more than the allowance. An engine may fill it and advance `next`. */
    uint8_t *next, *end;

    Heap *heap; /* For whatever needs memory to print. */
    Sink sink;  /* Its callback is NULL for an output to memory. */
    uint8_t *buffer;
    size_t capacity;
    size_t sent;      /* How much of the buffer the sink has taken. */
    uint64_t flushed; /* How many bytes came before those in the buffer. */

    uint64_t allowance;  /* How many bytes output_allow last allowed. */
    uint64_t last_count; /* The output_count at which the allowance is used up. */
    bool drops_excess;   /* A byte past the allowance is dropped, and the run goes on. */

    Escapes escapes;
    bool within_line; /* Whether the last byte that left the buffer was no line end. */
    bool given_up;    /* The sink has failed, closed or stalled, and is called no more. */
    bool closed;      /* The sink's reader has gone. */
    bool dropped;     /* Bytes are being lost, so whatever prints at length may as well stop. */
} Output;

/* Makes an output that hands its bytes to the sink. It borrows the buffer. */
Output output_to_sink(Heap *heap, Sink sink, uint8_t *buffer, size_t capacity);

/* Makes an output that keeps its bytes in the buffer, and drops what does not fit. */
Output output_to_memory(Heap *heap, uint8_t *buffer, size_t capacity);

/* Sets the allowance to this many bytes, counted from now. */
void output_allow(Output *output, uint64_t allowance);

/* How many bytes have been written so far. */
static inline uint64_t output_count(const Output *output)
{
    return output->flushed + (uint64_t)(output->next - output->buffer);
}

/* Whether something has been written, and its last byte is no line end. */
static inline bool output_is_within_line(const Output *output)
{
    return output->next > output->buffer ? output->next[-1] != '\n' : output->within_line;
}

/* Returns the bytes in the buffer: all that an output to memory holds, or what a sink has yet to
 * take. */
Text output_contents(const Output *output);

/* Hands the buffer to the sink, and waits until it has taken all. An output to memory is left
 * alone. */
void output_flush(Output *output);

/* Stops the run if the sink has closed. This finds that out without writing anything. */
void output_probe(Output *output);

void output_text(Output *output, Text text);
void output_string(Output *output, const char *string);

static inline void output_byte(Output *output, uint8_t byte)
{
    if (LIKELY(output->next < output->end)) {
        *output->next++ = byte;
    } else {
        const uint8_t copy = byte;
        output_text(output, (Text){&copy, 1});
    }
}

void output_repeat(Output *output, uint8_t byte, size_t count);

/* Writes the code as UTF-8, or U+FFFD if it is no Unicode scalar. */
void output_character(Output *output, int64_t code);

void output_decimal(Output *output, int64_t number);

/* Writes as printf does. It is for short notes, as the result is cut at 1,023 bytes. */
void output_format(Output *output, const char *format, ...) PRINTF_LIKE(2);

#endif
