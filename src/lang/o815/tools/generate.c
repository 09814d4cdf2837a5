/* --generate for 0815, by the search in search.h.
 *
 * $ writes only the low byte of Z, and the low byte of a sum, difference or product depends only on
 * those of its operands. So a state is the three registers modulo 256, with a short queue. Loading
 * a byte and writing it takes seven bytes of code; the search looks for the runs of one-byte
 * instructions that make it from what is already there. */
#include "lang/o815/tools/tools.h"

#include "esorun/diag.h"
#include "esorun/search.h"
#include "lang/o815/machine.h"

#include <string.h>

enum {
    SLACK = 4,
    LONGEST_QUEUE = 4,
    QUEUE_LOOKAHEAD = 16, /* A byte is worth queueing if the text needs it again this soon. */
    LOAD_COST = 3,        /* Of <::, without the digits. */
};

/* A state of the search: the low byte of each register and of each item of the queue. */
typedef struct Bytes {
    uint8_t x, y, z;
    uint8_t queue_length;
    uint32_t queue; /* Its front is the lowest byte. */

    /* A load is taken as two moves, <:: and then its digits. Between them X is forgotten, so all
     * the paths that differ only in X merge before they branch 256 ways. */
    bool awaits_digits;
} Bytes;

static SearchState pack(Bytes b)
{
    return b.x | (SearchState)b.y << 8 | (SearchState)b.z << 16 |
           (SearchState)b.queue_length << 24 | (b.awaits_digits ? UINT64_C(1) << 31 : 0) |
           (SearchState)b.queue << 32;
}

static Bytes unpack(SearchState s)
{
    return (Bytes){(uint8_t)s,     (uint8_t)(s >> 8),   (uint8_t)(s >> 16),
                   s >> 24 & 0x7F, (uint32_t)(s >> 32), s >> 31 & 1};
}

/* The bits of a move. It has up to three pieces of code, in this order: a load, one instruction,
 * and a $. A move with none of them is the first half of a load. */
enum {
    MOVE_LOADS = 1 << 16,    /* The constant is in bits 8 to 15. */
    MOVE_INSTRUCTION = 0xFF, /* The instruction's character, or 0 for none. */
    MOVE_WRITES = 1 << 17,
};

static SearchMove loading(uint8_t constant)
{
    return MOVE_LOADS | (SearchMove)constant << 8;
}

static unsigned digit_count(uint8_t constant)
{
    return constant < 0x10 ? 1 : 2;
}

/* Returns the state after the instruction. */
static inline Bytes after(Bytes b, char instruction)
{
    const uint8_t x = b.x, y = b.y, z = b.z;
    switch (instruction) {
    case 'x':
        b.x = y, b.y = x;
        break;
    case '~':
        b.x = y, b.y = z, b.z = x;
        break;
    case '=':
        b.x = z, b.y = x, b.z = y;
        break;
    case '>':
        b.queue |= (uint32_t)z << 8 * b.queue_length++;
        break;
    case '{':
        b.x = (uint8_t)b.queue;
        b.queue >>= 8;
        b.queue_length = (uint8_t)(b.queue_length - (b.queue_length > 0));
        break;
    default:
        b.z = (uint8_t)(instruction == '+' ? x + y : instruction == '-' ? x - y : x * y);
    }
    return b;
}

/* Returns a lower bound on the cost of writing the wanted byte from this state, as in A*. Most
 * states are nearly out of the beam already, and the bound rules them out before they are
 * stored. */
static unsigned least_cost(Bytes b, uint8_t wanted)
{
    if (b.z == wanted)
        return 1;
    const bool is_one_away = b.x == wanted || b.y == wanted || after(b, '+').z == wanted ||
                             after(b, '-').z == wanted || after(b, '*').z == wanted;
    return is_one_away ? 2 : 3;
}

/* Offers the second half of a load, for each constant that could still pay. */
static void offer_digits(Search *search, Bytes b, uint8_t wanted)
{
    const unsigned allowance = search_allowance(search);
    b.awaits_digits = false;
    search_spend(search, 256 / 4);
    for (unsigned constant = 0; constant < 256; constant++) {
        b.x = (uint8_t)constant;
        if (digit_count(b.x) + least_cost(b, wanted) <= allowance)
            search_offer(search, loading(b.x), digit_count(b.x), pack(b));
    }
}

/* Loads the constant that one instruction turns into the wanted byte, and writes that. The search
 * would find these by itself, but not within the little work that a long text allows. */
static void offer_direct_loads(Search *search, Bytes b, uint8_t wanted)
{
    static const char instructions[] = "~+-";
    const uint8_t constants[] = {wanted, (uint8_t)(wanted - b.y), (uint8_t)(wanted + b.y)};
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        b.x = constants[i];
        search_offer_print(search, loading(b.x) | (SearchMove)instructions[i] | MOVE_WRITES,
                           LOAD_COST + digit_count(b.x) + 2, pack(after(b, instructions[i])));
    }
}

static void offer_instruction(Search *search, Bytes b, char instruction, uint8_t wanted)
{
    b = after(b, instruction);
    if (b.z == wanted)
        search_offer_print(search, (SearchMove)instruction | MOVE_WRITES, 2, pack(b));
    if (1 + least_cost(b, wanted) <= search_allowance(search))
        search_offer(search, (SearchMove)instruction, 1, pack(b));
}

typedef struct ByteProblem {
    SearchProblem base;
    Text text;
} ByteProblem;

static void expand(const SearchProblem *problem, Search *search, SearchState state, size_t index)
{
    const Text rest = text_after(((const ByteProblem *)problem)->text, index);
    const uint8_t wanted = rest.bytes[0];
    const Bytes b = unpack(state);
    if (b.awaits_digits) {
        offer_digits(search, b, wanted);
        return;
    }
    if (b.z == wanted)
        search_offer_print(search, MOVE_WRITES, 1, state);
    if (search_allowance(search) >= LOAD_COST + 3) {
        Bytes opened = b;
        opened.x = 0;
        opened.awaits_digits = true;
        offer_direct_loads(search, b, wanted);
        search_offer(search, 0, LOAD_COST, pack(opened));
    }
    search_spend(search, 1);
    for (const char *instruction = "x~=+-*{"; *instruction; instruction++)
        offer_instruction(search, b, *instruction, wanted);
    if (b.queue_length < LONGEST_QUEUE &&
        memchr(rest.bytes, b.z, size_min(rest.length, QUEUE_LOOKAHEAD)))
        offer_instruction(search, b, '>', wanted);
}

static void spell(const SearchProblem *problem, Output *output, SearchState state, size_t index,
                  SearchMove move)
{
    (void)problem, (void)state, (void)index;
    if (move & MOVE_LOADS)
        output_format(output, "<:%x:", (unsigned)(uint8_t)(move >> 8));
    if (move & MOVE_INSTRUCTION)
        output_byte(output, move & MOVE_INSTRUCTION);
    if (move & MOVE_WRITES)
        output_byte(output, '$');
}

void o815_generate(Run *run, Text text)
{
    if (!run->settings.language_options[OPTION_RAW_IO] && text.length > 0 &&
        memchr(text.bytes, '\r', text.length))
        diag_warn(run, NO_POSITION,
                  "run this program with --raw-io: the text holds a carriage return, which 0815 "
                  "otherwise writes as a line feed");
    const ByteProblem problem = {{text.length, SLACK, expand, spell}, text};
    search_write_program(run, &problem.base);
    output_byte(&run->out, '\n');
}
