/* The twelve commands of 7, and short flat strings of them.
 *
 * These words are used throughout 7's folder. docs/7-reference.md defines them in full.
 *
 *     digit            one of the passive commands 0 to 5, which only append
 *     partner          the active command that a digit appends, or the digit that appends it
 *     anonymous        c, e, g or r: an active command that a source cannot hold
 *     group            a 7, a passive stretch that is not empty, and the 6 that matches the 7
 *     passive stretch  a run of digits and groups
 *     unmatched        any command that is in no passive stretch
 *     value            the count of 1 and 7, less the count of 0 and 6 */
#ifndef SEVEN_COMMAND_H
#define SEVEN_COMMAND_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The passive commands 0 to 5 are their digits. Each appends its active partner, whose code differs
 * only in the bit ACTIVE:
 *
 *     passive   0        1     2      3       4      5
 *     active    PACIFY   BAR   COPY   EJECT   GRAB   RECYCLE
 *     shown as  6        7     c      e       g      r
 */
typedef uint8_t Command;

enum {
    ACTIVE = 8,
    PACIFY = ACTIVE, /* 6 */
    BAR,             /* 7 */
    COPY,
    EJECT,
    GRAB,
    RECYCLE,
};

static_assert(RECYCLE == (5 ^ ACTIVE), "the active commands are in the order of their partners");

/* The length of the longest flat string. This many commands fill a Section's 64 bytes, and a set of
 * their positions fits in 64 bits. */
enum {
    FLAT_LENGTH = 55
};

static_assert(FLAT_LENGTH < 64, "bits_between shifts by a flat string's length");

static inline Command command_partner(Command command)
{
    return command ^ ACTIVE;
}

/* Returns the command that a source writes with this digit, from 0 to 7. */
static inline Command command_of_digit(unsigned digit)
{
    return (Command)(digit < 6 ? digit : digit + 2);
}

/* Returns the digit that a source writes for the command, which must not be anonymous. */
static inline unsigned digit_of_command(Command command)
{
    return command < ACTIVE ? command : command - 2U;
}

/* Returns the character that shows the command in a state. */
static inline char command_symbol(Command command)
{
    return "012345??67cegr"[command];
}

/* A set of commands, with a bit for each. */
typedef uint16_t CommandSet;

enum {
    DIGITS = 0x3F, /* 0 to 5 */
    ACTIVE_COMMANDS = DIGITS << ACTIVE,
    BRACKETS = 1 << PACIFY | 1 << BAR,
    ANONYMOUS = ACTIVE_COMMANDS & ~BRACKETS,
};

static inline bool set_has(unsigned set, Command command)
{
    return set >> command & 1;
}

/* Whether every command of the set is also in `bounds`. */
static inline bool set_is_within(unsigned set, unsigned bounds)
{
    return (set & ~bounds) == 0;
}

/* A short string of commands, borrowed from an array. */
typedef struct Flat {
    const Command *at;
    size_t length; /* At most FLAT_LENGTH. */
} Flat;

/* Returns the commands from `start` up to, but not including, `end`. */
static inline Flat flat_between(Flat flat, size_t start, size_t end)
{
    return (Flat){flat.at + start, end - start};
}

/* Returns the set of the commands that occur in the string. */
static inline CommandSet flat_commands(Flat flat)
{
    unsigned set = 0;
    for (size_t i = 0; i < flat.length; i++)
        set |= 1U << flat.at[i];
    return (CommandSet)set;
}

/* Returns the string's value: its count of 1 and 7, less its count of 0 and 6. */
static inline int flat_value(Flat flat)
{
    int value = 0;
    for (size_t i = 0; i < flat.length; i++)
        value += ((flat.at[i] & ~ACTIVE) == 1) - ((flat.at[i] & ~ACTIVE) == 0);
    return value;
}

/* Returns a mask with the bits from `start` up to, but not including, `end`. */
static inline uint64_t bits_between(size_t start, size_t end)
{
    return (UINT64_C(1) << end) - (UINT64_C(1) << start);
}

/* Returns a mask in which bit i is set if command i lies in a passive stretch. */
uint64_t flat_passive_bits(Flat flat);

/* Returns a mask in which bit i is set if command i lies in no passive stretch. */
static inline uint64_t flat_unmatched_bits(Flat flat)
{
    return ~flat_passive_bits(flat) & bits_between(0, flat.length);
}

#endif
