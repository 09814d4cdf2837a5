/* The twelve commands of 7, and short flat strings of them. */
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

/* The longest flat string. It fills a Section's 64 bytes, and has a bit for each command in 64. */
enum {
    FLAT_LENGTH = 55
};

static_assert(FLAT_LENGTH < 64, "bits_between shifts by a flat string's length");

static inline Command command_partner(Command command)
{
    return command ^ ACTIVE;
}

static inline Command command_of_digit(unsigned digit)
{
    return (Command)(digit < 6 ? digit : digit + 2);
}

/* For a command that is not anonymous. */
static inline unsigned digit_of_command(Command command)
{
    return command < ACTIVE ? command : command - 2U;
}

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

static inline bool set_is_within(unsigned set, unsigned bounds)
{
    return (set & ~bounds) == 0;
}

typedef struct Flat {
    const Command *at;
    size_t length; /* At most FLAT_LENGTH. */
} Flat;

/* The commands from `start` up to, but not with, `end`. */
static inline Flat flat_between(Flat flat, size_t start, size_t end)
{
    return (Flat){flat.at + start, end - start};
}

static inline CommandSet flat_commands(Flat flat)
{
    unsigned set = 0;
    for (size_t i = 0; i < flat.length; i++)
        set |= 1U << flat.at[i];
    return (CommandSet)set;
}

/* The count of 1 and 7, less the count of 0 and 6. */
static inline int flat_value(Flat flat)
{
    int value = 0;
    for (size_t i = 0; i < flat.length; i++)
        value += ((flat.at[i] & ~ACTIVE) == 1) - ((flat.at[i] & ~ACTIVE) == 0);
    return value;
}

/* The bits from `start` up to, but not with, `end`. */
static inline uint64_t bits_between(size_t start, size_t end)
{
    return (UINT64_C(1) << end) - (UINT64_C(1) << start);
}

/* A bit for each command that lies in a passive stretch, the first command's lowest. */
uint64_t flat_passive_bits(Flat flat);

/* A bit for each of the others. */
static inline uint64_t flat_unmatched_bits(Flat flat)
{
    return ~flat_passive_bits(flat) & bits_between(0, flat.length);
}

#endif
