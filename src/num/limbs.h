/* Natural numbers as arrays of limbs, least significant first, and the operations that take one
 * pass over them. A limb is a digit in base B = 2^LIMB_BITS, the B of every comment in this folder.
 * Unless said, a result may be an operand at the same address. */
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

static inline DoubleLimb limb_join(Limb high, Limb low)
{
    return (DoubleLimb)high << LIMB_BITS | low;
}

static inline Limb limb_high(DoubleLimb both)
{
    return (Limb)(both >> LIMB_BITS);
}

/* The left shift that sets the top bit of a limb which is not 0. */
static inline unsigned normalizing_shift(Limb limb)
{
    assert(limb != 0);
    return LIMB_BITS - bit_length(limb);
}

/* For a number in two's complement, of which this is the top limb. */
static inline bool limb_is_negative(Limb top)
{
    return top > LIMB_MAX / 2;
}

typedef struct Limbs {
    const Limb *at;
    size_t size;
} Limbs;

/* Ends the run if no block could be that large. */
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

/* How many more limbs the memory limit allows. */
static inline size_t limbs_room(const Heap *heap)
{
    return memory_room(heap) / sizeof(Limb);
}

/* Reports so many additions or multiplications of limbs. Four take about a unit of the clock's. */
static inline void limbs_poll(Heap *heap, size_t operations)
{
    clock_poll(heap->clock, operations / 4 + 1);
}

/* a mod B^size and a / B^size, for a size of at most a's. */
static inline Limbs limbs_below(Limbs a, size_t size)
{
    return (Limbs){a.at, size};
}

static inline Limbs limbs_above(Limbs a, size_t size)
{
    return (Limbs){a.at + size, a.size - size};
}

/* Without the zero limbs at the top. */
static inline Limbs limbs_trim(Limbs a)
{
    while (a.size > 0 && a.at[a.size - 1] == 0)
        a.size--;
    return a;
}

/* How many zero limbs are at the bottom. */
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

/* Writes `size` limbs: those of a, which may overlap them, and then zeros. */
static inline void limbs_copy(Limb *result, size_t size, Limbs a)
{
    assert(a.size <= size);
    if (result != a.at && a.size > 0)
        memmove(result, a.at, a.size * sizeof(Limb));
    limbs_clear(result + a.size, size - a.size);
}

/* The same, apart from a, and polling on the way: fresh memory can be slow to touch. */
void limbs_copy_polling(Clock *clock, Limb *result, size_t size, Limbs a);

/* Both are trimmed, or of one size. */
int limbs_compare(Limbs a, Limbs b);

/* The 64 bits that start at this bit. */
uint64_t limbs_window(Limbs limbs, uint64_t first_bit);

/* b is no longer than a. Each writes a.size limbs, and returns the carry or borrow. */
Limb limbs_add(Limb *result, Limbs a, Limbs b);
Limb limbs_subtract(Limb *result, Limbs a, Limbs b);

/* The same in place, on a number of `size` limbs. */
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

/* result = a * factor, result += a * factor and result -= a * factor. Each writes a.size limbs,
 * and returns what is carried or borrowed from the next. */
Limb limbs_scale(Limb *result, Limbs a, Limb factor);
Limb limbs_add_scaled(Limb *result, Limbs a, Limb factor);
Limb limbs_subtract_scaled(Limb *result, Limbs a, Limb factor);

/* By less than a limb. The left shift returns the bits that leave at the top. */
Limb limbs_shift_left(Limb *result, Limbs a, unsigned bits);
void limbs_shift_right(Limb *result, Limbs a, unsigned bits);

#endif
