/* The state of an 0815 program, and what its instructions compute. Registers hold the 64 bits
 * unsigned, so that arithmetic wraps. */
#ifndef O815_MACHINE_H
#define O815_MACHINE_H

#include "esorun/integer.h"
#include "esorun/language.h"
#include "lang/o815/code.h"
#include "lang/o815/queue.h"

#include <string.h>

/* The language's options, and the choices of --eof, in the descriptor's order. */
enum {
    OPTION_EOF,
    OPTION_RAW_IO,
    OPTION_EMIT_C,
};

typedef enum EndOfInput {
    EOF_STOP,
    EOF_ZERO,
    EOF_MINUS_ONE,
    EOF_KEEP,
} EndOfInput;

/* The registers, as indices into O815Machine.registers. */
enum {
    X,
    Y,
    Z,
    REGISTER_COUNT
};

/* Translates line ends, for the input or for the output: it turns 13 into 10, and drops a 10 that
 * follows a 13. */
typedef struct NewlineFilter {
    bool on;
    uint8_t previous; /* The last byte, unfiltered. The caller of newline_filter stores it. */
} NewlineFilter;

typedef struct O815Machine {
    Run *run;
    O815Code code;
    size_t next; /* The index of the next instruction; any past the last means the end. */
    uint64_t registers[REGISTER_COUNT];
    Queue queue;
    NewlineFilter reading, writing;
    bool shows_state; /* Someone will look at the registers, so none of them is ever dead. */
    struct O815Optimizer *optimizer; /* May be NULL. Only language.c uses it. */
} O815Machine;

static inline O815Machine *o815_machine(const Machine *machine)
{
    return (O815Machine *)machine;
}

static inline EndOfInput end_of_input(const O815Machine *m)
{
    return (EndOfInput)m->run->settings.language_options[OPTION_EOF];
}

enum {
    DROPPED = -2, /* What newline_filter returns for a byte that is left out. */
    MOST_HEX_DIGITS = 16,
};

/* Returns what the byte becomes, or DROPPED. */
static inline int newline_filter(const NewlineFilter *filter, uint8_t byte)
{
    if (LIKELY(byte > '\r') || !filter->on)
        return byte;
    return byte == '\r' ? '\n' : byte == '\n' && filter->previous == '\r' ? DROPPED : byte;
}

/* The two hexadecimal digits of each byte, from "00" to "FF". */
extern const char O815_HEX_PAIRS[256 * 2 + 1];

/* Writes 32 bits as eight digits. */
static inline void spell_eight_digits(uint32_t number, uint8_t *digits)
{
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        memcpy(digits + 2 * i, O815_HEX_PAIRS + 2 * (size_t)(uint8_t)(number >> (24 - 8 * i)), 2);
}

/* Writes the number in hexadecimal, and returns how many digits it has. The buffer must have room
 * for MOST_HEX_DIGITS, as rubbish may be written after them. */
static inline size_t spell_hex(uint64_t number, uint8_t *digits)
{
    const size_t count = (bit_length(number | 1) + 3) / 4;
    number <<= 4 * (MOST_HEX_DIGITS - count);
    spell_eight_digits((uint32_t)(number >> 32), digits);
    if (count > 8)
        spell_eight_digits((uint32_t)number, digits + 8);
    return count;
}

/* Returns the signed quotient. The divisor must not be 0. Two cases have paths of their own:
 * operands of 32 bits, which processors divide faster, and a divisor of -1, as C leaves INT64_MIN /
 * -1 undefined. */
static inline uint64_t quotient_of(uint64_t dividend, uint64_t divisor)
{
    if ((dividend | divisor) <= UINT32_MAX)
        return (uint32_t)dividend / (uint32_t)divisor;
    return divisor == UINT64_MAX ? 0 - dividend : (uint64_t)((int64_t)dividend / (int64_t)divisor);
}

/* Runs one instruction at a time, until a jump is taken, the program ends or `most` have run. */
void o815_interpret(O815Machine *m, size_t most);

#endif
