/* Two ways to push a text a character at a time. */
#include "lang/x7/tools/draft.h"

#include <stdlib.h>

/* ---- Spelling it out ----
 *
 * A character is a literal, or a copy of one of the two before it, perhaps with a difference:
 *
 *     H   e    l    l  o    oooooo
 *     72  101  d7+  d  d3+  6Td`
 *
 * What is best for one depends on the next, as two literals need a blank between them. So this is
 * a shortest path, found by dynamic programming from the end of the text. */

typedef struct Move {
    size_t back;  /* How far back the character to copy is: 1 for d, 2 for ^, 0 for a literal. */
    size_t count; /* How many characters it pushes. */
    size_t cost;  /* In bytes, from here to the end of the text. */
} Move;

/* The best move at one character. The index is whether the code before it ends in digits. */
typedef Move Choice[2];

static size_t digit_count(size_t number)
{
    size_t count = 1;
    for (; number >= 10; number /= 10)
        count++;
    return count;
}

static void consider(Move *best, size_t back, size_t count, size_t cost)
{
    if (cost < best->cost)
        *best = (Move){back, count, cost};
}

/* Returns the cheapest move at character i, given the choices for all later ones. `matches[back]`
 * is how many characters in a row, from i on, equal the one that far before. */
static Move best_move(Characters text, size_t i, const size_t matches[3], bool after_digits,
                      Choice *choices)
{
    const Character character = text.at[i];
    Move best = {
        0, 1, after_digits + digit_count((size_t)character) + choices[i + 1][character != 0].cost};
    for (size_t back = 1; back <= 2 && back <= i; back++) {
        const size_t difference = (size_t)labs(character - text.at[i - back]);
        const size_t adjustment = difference == 0 ? 0 : digit_count(difference) + sizeof "+" - 1;
        consider(&best, back, 1, 1 + adjustment + choices[i + 1][false].cost);
        const size_t run = matches[back];
        if (run > 1)
            consider(&best, back, run,
                     after_digits + digit_count(run) + sizeof "Td`" - 1 +
                         choices[i + run][false].cost);
    }
    return best;
}

static void write_move(Draft *draft, const Character *next, Move move)
{
    if (move.back == 0) {
        draft_number(draft, (uint64_t)*next);
    } else if (move.count > 1) {
        draft_number(draft, move.count);
        draft_code(draft, move.back == 1 ? "Td`" : "T^`");
    } else {
        const Character difference = *next - *(next - move.back);
        draft_code(draft, move.back == 1 ? "d" : "^");
        if (difference != 0) {
            draft_number(draft, magnitude_of(difference));
            draft_code(draft, difference > 0 ? "+" : "-");
        }
    }
}

static Draft spell(Heap *heap, Characters text)
{
    const size_t size = memory_size(heap, sizeof(Choice), text.count, sizeof(Choice));
    Choice *choices = memory_alloc_zeroed(heap, size);
    size_t matches[3] = {0};
    for (size_t i = text.count; i-- > 0; clock_poll(heap->clock, 1)) {
        for (size_t back = 1; back <= 2; back++)
            matches[back] = back <= i && text.at[i] == text.at[i - back] ? matches[back] + 1 : 0;
        choices[i][false] = best_move(text, i, matches, false, choices);
        choices[i][true] = best_move(text, i, matches, true, choices);
    }
    Draft draft = {.heap = heap};
    for (size_t i = 0; i < text.count;) {
        const Move move = choices[i][draft.ends_in_digits];
        write_move(&draft, text.at + i, move);
        i += move.count;
    }
    memory_free(heap, choices, size);
    return draft;
}

/* ---- Packing it into numbers ----
 *
 * The characters, less an offset, are the digits of one number in some base, with the first as the
 * lowest. A loop splits them off, and what it leaves is the last character, which so may be of any
 * size. In base 10 and with an offset of 97, "cab!" is
 *
 *     33102 3Td10R97+f10Q`
 *
 * Arithmetic on a long number is slow, so each stretch of the text gets a number of its own. */

enum {
    STRETCH = 1024
};

/* Packs the digits, and the one character that follows them, into a number. No digit is less than
 * the offset. */
static Draft pack_with_offset(Heap *heap, Characters digits, size_t offset)
{
    const size_t base = (size_t)characters_range(digits).last - offset + 1;
    BigInt number = bigint_of(digits.at[digits.count]);
    for (size_t i = digits.count; i-- > 0;)
        shift_in_digit(heap, &number, base, (size_t)digits.at[i] - offset);

    Draft draft = {.heap = heap};
    draft_big_number(&draft, &number);
    bigint_free(heap, &number);
    draft_number(&draft, digits.count);
    draft_code(&draft, "Td");
    draft_number(&draft, base);
    draft_code(&draft, "R");
    if (offset > 0) {
        draft_number(&draft, offset);
        draft_code(&draft, "+");
    }
    draft_code(&draft, "f");
    draft_number(&draft, base);
    draft_code(&draft, "Q`");
    return draft;
}

static Draft pack_stretch(Heap *heap, Characters stretch)
{
    if (stretch.count == 1)
        return spell(heap, stretch);
    const Characters digits = {stretch.at, stretch.count - 1};
    const Draft with_offset =
        pack_with_offset(heap, digits, (size_t)characters_range(digits).first);
    return draft_shorter(with_offset, pack_with_offset(heap, digits, 0));
}

static Draft pack(Heap *heap, Characters text)
{
    Draft draft = {.heap = heap};
    for (size_t start = 0; start < text.count; start += STRETCH) {
        const Characters stretch = {text.at + start, size_min(STRETCH, text.count - start)};
        draft_append(&draft, pack_stretch(heap, stretch));
    }
    return draft;
}

Draft x7_draft_characters(Heap *heap, Characters text)
{
    const Draft spelled = spell(heap, text);
    return draft_shorter(spelled, pack(heap, text));
}
