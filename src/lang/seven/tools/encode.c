/* This is a shortest path by dynamic programming (the Viterbi algorithm). A node is a place in the
 * text with a state of the port: its format and modes. An edge writes one character, after any
 * codes that change the state, and costs its digits. For "a B":
 *
 *     a        space       B
 *     51 03    04          51 41       lower, then upper for once: 10 digits
 *     51 03    04          43 51 41    lower, then upper for good: 12
 *
 * Both stay in the table, as more capitals would favour the second. The text is taken in blocks,
 * each starting from the best end of the last, so that the table's size is fixed. */
#include "lang/seven/tools/encode.h"

#include <string.h>

enum {
    BLOCK_LENGTH = 2048,
    MODE_COUNT = (int)SHIFT_COUNT * (int)RAISING_COUNT * (LONGEST_TAIL + 1),
    STATE_COUNT = 2 * MODE_COUNT + 2,

    /* Leaving a format and coming back sets every mode right for about this many digits, so a node
     * that is further behind the best at its place is not followed. */
    BEAM = 2 * (3 + SECTION_COST + 1) + 6,
    UNREACHED = UINT16_MAX,
    LONGEST_MOVE = 8, /* In codes. */
};

static_assert(BLOCK_LENGTH * (SECTION_COST + 3 * LONGEST_MOVE) < UNREACHED, "a cost fits 16 bits");
static_assert(STATE_COUNT <= UINT8_MAX, "a state's number fits a byte");

typedef struct PortState {
    Format format;
    Modes modes;
} PortState;

/* An edge. It changes to this format, and to this mode (a shift or a raising), and then writes the
 * code. */
typedef struct Move {
    uint8_t format, mode, code;
    uint8_t length; /* How many bytes of the text that writes. */
} Move;

typedef struct Node {
    Move move; /* The last move of the best path to here. */
    uint8_t previous_state;
} Node;

/* The nodes for one place in the text, by the number of their state. */
typedef struct Row {
    uint16_t costs[STATE_COUNT];
    Node nodes[STATE_COUNT];
} Row;

typedef struct Encoder {
    Heap *heap;
    bool eject_resets_modes;
    Row *rows; /* One for each place in the block, its end too. */
    Codes codes;
} Encoder;

static uint8_t number_of_state(const PortState *state)
{
    if (state->format == NO_FORMAT || state->format == FORMAT_DIGITS)
        return 2 * MODE_COUNT + (state->format == FORMAT_DIGITS);
    const unsigned format = state->format == FORMAT_BYTES;
    const unsigned shift = format * SHIFT_COUNT + state->modes.shift;
    return (uint8_t)((shift * RAISING_COUNT + state->modes.raising) * (LONGEST_TAIL + 1) +
                     state->modes.tail);
}

static PortState state_of_number(unsigned number)
{
    if (number >= 2 * MODE_COUNT)
        return (PortState){number == 2 * MODE_COUNT ? NO_FORMAT : FORMAT_DIGITS, {0}};
    const unsigned raising = number / (LONGEST_TAIL + 1), shift = raising / RAISING_COUNT;
    return (PortState){shift < SHIFT_COUNT ? FORMAT_TELETYPE : FORMAT_BYTES,
                       {.raising = raising % RAISING_COUNT,
                        .tail = number % (LONGEST_TAIL + 1),
                        .shift = shift % SHIFT_COUNT}};
}

/* ---- Edges ---- */

typedef struct Spelling {
    uint8_t codes[LONGEST_MOVE];
    unsigned count, cost;
} Spelling;

static void spell(Spelling *spelling, Format format, int code)
{
    assert(spelling->count < LONGEST_MOVE);
    spelling->codes[spelling->count++] = (uint8_t)code;
    spelling->cost += code >= FIRST_SELECTOR ? 1 : digits_per_code(format);
}

static void change_format(const Encoder *encoder, PortState *state, Format format,
                          Spelling *spelling)
{
    if (state->format != NO_FORMAT) {
        spell(spelling, state->format,
              state->format == FORMAT_BYTES ? LAST_BYTE_CONTROL : LAST_TELETYPE_CONTROL);
        spelling->cost += SECTION_COST;
    }
    spell(spelling, format, FIRST_SELECTOR + (int)format);
    state->format = format;
    if (encoder->eject_resets_modes)
        state->modes = (Modes){0};
}

/* Returns the first code of the shortest way from one shift to another. */
static int code_toward(Shift from, Shift to)
{
    const bool leaves_lower = to == SHIFT_UPPER && (from == SHIFT_LOWER || from == SHIFT_ONCE);
    return to == SHIFT_FIGURES || to == SHIFT_EXTRA || leaves_lower ? FIGURES_CODE : LETTERS_CODE;
}

/* Adds the move's codes to the spelling, and changes the state as the port would. Returns false if
 * the move would not write this byte. */
static bool make_move(const Encoder *encoder, PortState *state, Move move, uint8_t byte,
                      Spelling *spelling)
{
    if (state->format != move.format)
        change_format(encoder, state, move.format, spelling);
    Modes *modes = &state->modes;
    if (move.format == FORMAT_TELETYPE) {
        while (modes->shift != move.mode) {
            const int code = code_toward(modes->shift, move.mode);
            spell(spelling, FORMAT_TELETYPE, code);
            modes->shift = shift_after(modes->shift, code);
        }
        modes->shift = shift_after(modes->shift, move.code);
    } else if (move.format == FORMAT_BYTES && move.code >= 128 && modes->raising != move.mode) {
        spell(spelling, FORMAT_BYTES, code_of_raising(move.mode));
        modes->raising = move.mode;
    }
    spell(spelling, move.format, move.code);
    return move.format != FORMAT_BYTES || byte_of_code(modes, move.code) == byte;
}

enum {
    MOST_MOVES = (int)SHIFT_COUNT + (int)RAISING_COUNT + 1
};

/* Lists the moves that may write the start of the text, and returns how many there are. */
static size_t list_moves(Text text, bool is_final_digit, Move moves[MOST_MOVES])
{
    size_t count = 0;
    const uint8_t byte = text.bytes[0];
    Character character = 0;
    const uint8_t length = (uint8_t)utf8_decode(text, &character);
    for (uint8_t shift = 0; shift < SHIFT_COUNT && length > 0; shift++)
        for (int code = 0; code < LETTERS_CODE; code++)
            if (teletype_character(shift, code) == character)
                moves[count++] = (Move){FORMAT_TELETYPE, shift, (uint8_t)code, length};
    const uint8_t raisings = byte < 128 ? 1 : RAISING_COUNT;
    for (uint8_t raising = 0; raising < raisings; raising++)
        moves[count++] = (Move){FORMAT_BYTES, raising, byte < 192 ? byte : (uint8_t)(byte - 64), 1};
    if (is_final_digit)
        moves[count++] = (Move){FORMAT_DIGITS, 0, (uint8_t)(byte - '0'), 1};
    assert(count <= MOST_MOVES);
    return count;
}

/* ---- The search ---- */

/* Returns the number of the row's cheapest state, or of the first such if there are several. */
static uint8_t best_state(const Row *row)
{
    unsigned best = 0;
    for (unsigned state = 1; state < STATE_COUNT; state++)
        best = row->costs[state] < row->costs[best] ? state : best;
    return (uint8_t)best;
}

/* Follows every edge from this row, whose place is the start of the text. */
static void relax_row(const Encoder *encoder, Row *row, Text text, bool is_final_digit)
{
    Move moves[MOST_MOVES];
    const size_t count = list_moves(text, is_final_digit, moves);
    const unsigned limit = row->costs[best_state(row)] + (unsigned)BEAM;
    for (unsigned from = 0; from < STATE_COUNT; from++) {
        if (row->costs[from] > limit)
            continue;
        const PortState start = state_of_number(from);
        clock_poll(encoder->heap->clock, STATE_COUNT);
        for (size_t i = start.format == FORMAT_DIGITS ? count - 1 : 0; i < count; i++) {
            PortState state = start;
            Spelling spelling = {.cost = row->costs[from]};
            if (!make_move(encoder, &state, moves[i], text.bytes[0], &spelling))
                continue;
            Row *target = row + moves[i].length;
            const uint8_t to = number_of_state(&state);
            if (spelling.cost < target->costs[to]) {
                target->costs[to] = (uint16_t)spelling.cost;
                target->nodes[to] = (Node){moves[i], (uint8_t)from};
            }
        }
    }
}

/* Adds the codes of the best path through the block, and returns the state that it ends in. The
 * path is found from its end, so the codes are added backward and then reversed. */
static uint8_t take_path(Encoder *encoder, Text block)
{
    Codes *codes = &encoder->codes;
    const size_t start = codes->length;
    const uint8_t end_state = best_state(&encoder->rows[block.length]);
    uint8_t number = end_state;
    for (size_t place = block.length; place > 0;) {
        const Node node = encoder->rows[place].nodes[number];
        place -= node.move.length;
        number = node.previous_state;
        PortState state = state_of_number(number);
        Spelling spelling = {0};
        make_move(encoder, &state, node.move, block.bytes[place], &spelling);
        MEMORY_RESERVE(encoder->heap, codes->at, codes->capacity, codes->length + spelling.count);
        while (spelling.count > 0)
            codes->at[codes->length++] = spelling.codes[--spelling.count];
    }
    for (size_t low = start, end = codes->length; low + 1 < end; low++, end--) {
        const uint8_t code = codes->at[low];
        codes->at[low] = codes->at[end - 1];
        codes->at[end - 1] = code;
    }
    return end_state;
}

Codes encode_text(Heap *heap, Text text, size_t final_digits, Quirks quirks)
{
    const size_t table_size = (size_min(text.length, BLOCK_LENGTH) + 1) * sizeof(Row);
    Encoder encoder = {heap, quirks.eject_resets_modes, memory_alloc(heap, table_size), {0}};
    uint8_t state = number_of_state(&(PortState){NO_FORMAT, {0}});
    while (text.length > 0) {
        const Text block = {text.bytes, size_min(text.length, BLOCK_LENGTH)};
        for (size_t place = 0; place <= block.length; place++)
            memset(encoder.rows[place].costs, 0xFF, sizeof encoder.rows->costs);
        encoder.rows[0].costs[state] = 0;
        for (size_t place = 0; place < block.length; place++)
            relax_row(&encoder, &encoder.rows[place], text_after(block, place),
                      text.length - place <= final_digits);
        state = take_path(&encoder, block);
        text = text_after(text, block.length);
    }
    memory_free(heap, encoder.rows, table_size);
    return encoder.codes;
}
