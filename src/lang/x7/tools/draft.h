/* What the files of --generate share. */
#ifndef X7_DRAFT_H
#define X7_DRAFT_H

#include "esorun/bigint.h"

/* A stretch of code points, which is never empty. */
typedef struct Characters {
    const Character *at;
    size_t count;
} Characters;

/* Returns the lowest and the highest of the characters. */
CharacterRange characters_range(Characters text);

/* A program that is being written. To start one, set only its heap. */
typedef struct Draft {
    Heap *heap;
    uint8_t *bytes;
    size_t length, capacity;
    bool ends_in_digits; /* A number must not follow without a blank. */
} Draft;

/* Appends code, which must not start or end with a digit. */
void draft_code(Draft *draft, const char *code);

/* Appends a number, with a blank before it if that is needed. */
void draft_number(Draft *draft, uint64_t number);
void draft_big_number(Draft *draft, const BigInt *number);

/* Appends another draft, and frees it. That one may start with a number only if this one does not
 * end with one. */
void draft_append(Draft *draft, Draft more);

/* Writes the program, without a last backtick. */
void draft_write(Output *output, const Draft *draft);
void draft_free(const Draft *draft);

/* Returns the shorter draft, or the first if they tie, and frees the other. */
Draft draft_shorter(Draft a, Draft b);

/* Puts a new lowest digit under a number: it becomes number * base + digit. */
void shift_in_digit(Heap *heap, BigInt *number, size_t base, size_t digit);

/* generate_characters.c: code that pushes each character as a number. */
Draft x7_draft_characters(Heap *heap, Characters text);

/* generate_phrases.c: code that fills an empty stack with lists, which make up the text. */
Draft x7_draft_phrases(Heap *heap, Characters text);

#endif
