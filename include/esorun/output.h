/* A buffered sink of bytes, over a file or over memory. A failed write ends the run, and so does a
 * byte past the allowance. Whenever the buffer fills, the sink polls the run's limits. */
#ifndef ESORUN_OUTPUT_H
#define ESORUN_OUTPUT_H

#include "esorun/heap.h"
#include "esorun/input.h"

/* Which characters output_character shows as escapes, to keep them from a terminal. */
typedef enum Escapes {
    ESCAPE_NOTHING,
    ESCAPE_CONTROLS, /* But for tab and line feed. */
    ESCAPE_CONTROLS_AND_LAYOUT,
} Escapes;

typedef struct Output {
    /* The free room, never more than the allowance. An engine may fill it and advance `next`. */
    uint8_t *next, *end;

    Run *run;
    Heap *heap; /* For whatever needs memory to print. */
    File file;
    const char *name; /* For messages; NULL if a failed write is not worth one. */
    uint8_t *buffer;
    size_t capacity;
    size_t sent;        /* How much of the buffer the file has taken. */
    uint64_t flushed;   /* How many bytes came before those in the buffer. */
    uint64_t allowance; /* How many bytes may be written in all. */
    Escapes escapes;
    bool within_line; /* Whether the last byte that the file took was no line end. */
    bool color;       /* Whether diag_style writes anything. */
    bool dropped;     /* Whether the memory is full or the file given up, so bytes were lost. */
} Output;

/* The output borrows the file, the buffer and the name. Over memory, it drops what does not fit. */
Output output_to_file(Run *run, File file, const char *name, uint8_t *buffer, size_t capacity);
Output output_to_memory(Heap *heap, uint8_t *buffer, size_t capacity);

/* Allows this many more bytes. */
void output_allow(Output *output, uint64_t allowance);

/* How many bytes have been written so far. */
static inline uint64_t output_count(const Output *output)
{
    return output->flushed + (uint64_t)(output->next - output->buffer);
}

/* What a memory output holds, or what a file output has yet to write. */
Text output_contents(const Output *output);

void output_flush(Output *output);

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

/* For short notes: the result is cut at 1,023 bytes. */
void output_format(Output *output, const char *format, ...) PRINTF_LIKE(2);

#endif
