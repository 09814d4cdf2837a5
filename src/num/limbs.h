/* Natural numbers as arrays of limbs, and the operations that take one pass over them.
 *
 * A limb is one digit of a number in base B = 2^LIMB_BITS; every comment in this folder means that
 * by B. The least significant limb comes first. A number is trimmed if its top limb is not 0, so
 * that 0 itself has no limbs.
 *
 * A result may be written over an operand that starts at the same address, unless a comment says
 * that it must be apart from the operands. */
#ifndef NUM_LIMBS_H
#define NUM_LIMBS_H

#include "esorun/integer.h"
#include "esorun/memory.h"

#include <assert.h>
#include <string.h>

/* The transform reads limbs as 32-bit words, so a wider limb must have its low half first. */
#if HAVE_INT128 && SIZE_MAX > UINT32_MAX && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
typedef uint64_t Limb;
__extension__ typedef unsigned __int128 DoubleLimb;
#define LIMB_BITS 64
#else
typedef uint32_t Limb;
typedef uint64_t DoubleLimb;
#define LIMB_BITS 32
#endif

#define LIMB_MAX ((Limb)-1)

/* Returns high * B + low. */
static inline DoubleLimb limb_join(Limb high, Limb low)
{
    return (DoubleLimb)high << LIMB_BITS | low;
}

static inline Limb limb_high(DoubleLimb both)
{
    return (Limb)(both >> LIMB_BITS);
}

/* Returns how far a limb that is not 0 must be shifted left to set its top bit. */
static inline unsigned normalizing_shift(Limb limb)
{
    assert(limb != 0);
    return LIMB_BITS - bit_length(limb);
}

/* Whether a number in two's complement is negative, given its top limb. */
static inline bool limb_is_negative(Limb top)
{
    return top > LIMB_MAX / 2;
}

/* A number whose limbs are borrowed. */
typedef struct Limbs {
    const Limb *at;
    size_t size;
} Limbs;

/* Returns the size in bytes of this many limbs. It ends the run if no block could be that large. */
static inline size_t limbs_bytes(Heap *heap, size_t size)
{
    if (UNLIKELY(size > PTRDIFF_MAX / sizeof(Limb)))
        memory_exhausted(heap);
    return size * sizeof(Limb);
}

static inline Limb *limbs_alloc(Heap *heap, size_t size)
{
    return memory_alloc(heap, limbs_bytes(heap, size));
}

static inline void limbs_free(Heap *heap, Limb *limbs, size_t size)
{
    memory_free(heap, limbs, size * sizeof(Limb));
}

/* Returns how many more limbs the memory limit allows. */
static inline size_t limbs_room(const Heap *heap)
{
    return memory_room(heap) / sizeof(Limb);
}

/* Reports this many additions or multiplications of limbs to the clock, which may end the run. Four
 * of them take about one unit of its work. */
static inline void limbs_poll(Heap *heap, size_t operations)
{
    clock_poll(heap->clock, operations / 4 + 1);
}

/* Returns the lowest `size` limbs of a, which is a mod B^size. a must have that many. */
static inline Limbs limbs_below(Limbs a, size_t size)
{
    return (Limbs){a.at, size};
}

/* Returns a without its lowest `size` limbs, which is a / B^size. a must have that many. */
static inline Limbs limbs_above(Limbs a, size_t size)
{
    return (Limbs){a.at + size, a.size - size};
}

/* Returns a without the zero limbs at its top. */
static inline Limbs limbs_trim(Limbs a)
{
    while (a.size > 0 && a.at[a.size - 1] == 0)
        a.size--;
    return a;
}

/* Returns how many zero limbs a has at its bottom. */
static inline size_t limbs_low_zeros(Limbs a)
{
    size_t count = 0;
    while (count < a.size && a.at[count] == 0)
        count++;
    return count;
}

static inline void limbs_clear(Limb *limbs, size_t size)
{
    if (size > 0)
        memset(limbs, 0, size * sizeof(Limb));
}

/* Copies a to the result, and fills that up to `size` limbs with zeros. The two may overlap. */
static inline void limbs_copy(Limb *result, size_t size, Limbs a)
{
    assert(a.size <= size);
    if (result != a.at && a.size > 0)
        memmove(result, a.at, a.size * sizeof(Limb));
    limbs_clear(result + a.size, size - a.size);
}

/* Does what limbs_copy does, for a result that is apart from a. It polls the clock on the way,
 * because fresh memory can be slow to touch. */
void limbs_copy_polling(Clock *clock, Limb *result, size_t size, Limbs a);

/* Returns -1, 0 or 1, as a is less than, equal to or greater than b. They must both be trimmed, or
 * else have the same size. */
int limbs_compare(Limbs a, Limbs b);

/* Returns the 64 bits of the number that start at this bit. */
uint64_t limbs_window(Limbs limbs, uint64_t first_bit);

/* Writes the a.size limbs of a + b, and returns the carry. b must be no longer than a. */
Limb limbs_add(Limb *result, Limbs a, Limbs b);

/* Writes the a.size limbs of a - b, and returns the borrow. b must be no longer than a. */
Limb limbs_subtract(Limb *result, Limbs a, Limbs b);

/* These four add to, or take from, a number of `size` limbs in place. Each returns the carry or the
 * borrow. */
static inline Limb limbs_increase(Limb *number, size_t size, Limbs by)
{
    return limbs_add(number, (Limbs){number, size}, by);
}

static inline Limb limbs_decrease(Limb *number, size_t size, Limbs by)
{
    return limbs_subtract(number, (Limbs){number, size}, by);
}

static inline Limb limbs_increment(Limb *number, size_t size, Limb by)
{
    return limbs_increase(number, size, (Limbs){&by, 1});
}

static inline Limb limbs_decrement(Limb *number, size_t size, Limb by)
{
    return limbs_decrease(number, size, (Limbs){&by, 1});
}

/* result = a * factor, in a.size limbs. Returns the limb that is carried out of the top. */
Limb limbs_scale(Limb *result, Limbs a, Limb factor);

/* result += a * factor, in a.size limbs. Returns the limb that is carried out of the top. */
Limb limbs_add_scaled(Limb *result, Limbs a, Limb factor);

/* result -= a * factor, in a.size limbs. Returns the limb that is borrowed from above the top. */
Limb limbs_subtract_scaled(Limb *result, Limbs a, Limb factor);

/* Shifts a left by fewer bits than a limb has, and returns the bits that leave at the top. */
Limb limbs_shift_left(Limb *result, Limbs a, unsigned bits);

/* Shifts a right by fewer bits than a limb has. */
void limbs_shift_right(Limb *result, Limbs a, unsigned bits);

#endif
