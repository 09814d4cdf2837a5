/* Packs commands into bytes, three bits each, for packed sources and for formats 4 and 7. */
#ifndef SEVEN_BITS_H
#define SEVEN_BITS_H

#include "lang/seven/command.h"

/* The bits, fewer than eight, that do not fill a byte yet. They are the lowest `count` of
 * `bits`. */
typedef struct SpareBits {
    unsigned bits, count;
} SpareBits;

/* Adds a command's three bits. Returns the byte that they complete, or -1 if they complete none. */
static inline int spare_bits_add(SpareBits *spare, Command command)
{
    spare->bits = (spare->bits << 3 | digit_of_command(command)) & 0x3FF;
    spare->count += 3;
    if (spare->count < 8)
        return -1;
    spare->count -= 8;
    return (int)(spare->bits >> spare->count & 0xFF);
}

/* Returns the spare bits, padded to a byte with 1 bits. */
static inline uint8_t spare_bits_padded(const SpareBits *spare)
{
    return (uint8_t)(spare->bits << (8 - spare->count) | 0xFFU >> spare->count);
}

#endif
