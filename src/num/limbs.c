/* The operations that take one pass over the limbs. */
#include "num/limbs.h"

#include "esorun/memory.h"

#include <string.h>

#if HAVE_INT128 && defined(__x86_64__)
#include <x86intrin.h>
#define HAVE_CARRY_INTRINSICS 1
#else
#define HAVE_CARRY_INTRINSICS 0
#endif

Limb *limbs_alloc(Heap *heap, size_t size)
{
    return memory_alloc(heap, memory_size(heap, 0, size, sizeof(Limb)));
}

void limbs_free(Heap *heap, Limb *limbs, size_t size)
{
    memory_free(heap, limbs, size * sizeof(Limb));
}

int limbs_compare(Limbs a, Limbs b)
{
    if (a.size != b.size)
        return a.size < b.size ? -1 : 1;
    for (size_t i = a.size; i-- > 0;)
        if (a.at[i] != b.at[i])
            return a.at[i] < b.at[i] ? -1 : 1;
    return 0;
}

/* One column of a sum or a difference. Compilers chain the processor's carry flag from column to
 * column only through the intrinsics. */
static ALWAYS_INLINE uint8_t column(bool subtract, uint8_t carry, Limb a, Limb b, Limb *result)
{
#if HAVE_CARRY_INTRINSICS
    typedef unsigned long long __attribute__((may_alias)) Word;
    return subtract ? _subborrow_u64(carry, a, b, (Word *)result)
                    : _addcarry_u64(carry, a, b, (Word *)result);
#else
    const DoubleLimb total = subtract ? (DoubleLimb)a - b - carry : (DoubleLimb)a + b + carry;
    *result = (Limb)total;
    return (uint8_t)(total >> LIMB_BITS & 1);
#endif
}

static ALWAYS_INLINE Limb add_or_subtract(bool subtract, Limb *result, Limbs a, Limbs b)
{
    uint8_t carry = 0;
    size_t i = 0;
    for (; i + 8 <= b.size; i += 8) {
        UNROLLED
        for (size_t j = 0; j < 8; j++)
            carry = column(subtract, carry, a.at[i + j], b.at[i + j], result + i + j);
    }
    for (; i < b.size; i++)
        carry = column(subtract, carry, a.at[i], b.at[i], result + i);
    for (; i < a.size && carry; i++)
        carry = column(subtract, carry, a.at[i], 0, result + i);
    if (result != a.at && i < a.size)
        memcpy(result + i, a.at + i, (a.size - i) * sizeof *result);
    return carry;
}

Limb limbs_add(Limb *result, Limbs a, Limbs b)
{
    return add_or_subtract(false, result, a, b);
}

Limb limbs_subtract(Limb *result, Limbs a, Limbs b)
{
    return add_or_subtract(true, result, a, b);
}

/* Returns the low limb of a * b + addend + *carry, and leaves the high one in *carry. The carry is
 * added last and by halves, which keeps the chain from one limb to the next short. */
static ALWAYS_INLINE Limb multiply_add(Limb a, Limb b, Limb addend, Limb *carry)
{
    const DoubleLimb product = (DoubleLimb)a * b;
    const Limb partial = (Limb)product + addend;
    const Limb high = (Limb)(product >> LIMB_BITS) + (partial < addend);
    const Limb low = partial + *carry;
    *carry = high + (low < partial);
    return low;
}

Limb limbs_scale(Limb *result, Limbs a, Limb factor)
{
    Limb carry = 0;
    UNROLLED
    for (size_t i = 0; i < a.size; i++)
        result[i] = multiply_add(a.at[i], factor, 0, &carry);
    return carry;
}

Limb limbs_add_scaled(Limb *result, Limbs a, Limb factor)
{
    Limb carry = 0;
    UNROLLED
    for (size_t i = 0; i < a.size; i++)
        result[i] = multiply_add(a.at[i], factor, result[i], &carry);
    return carry;
}

/* r - x is the complement of (the complement of r) + x. */
Limb limbs_subtract_scaled(Limb *result, Limbs a, Limb factor)
{
    Limb borrow = 0;
    UNROLLED
    for (size_t i = 0; i < a.size; i++)
        result[i] = ~multiply_add(a.at[i], factor, ~result[i], &borrow);
    return borrow;
}

Limb limbs_shift_left(Limb *result, Limbs a, unsigned bits)
{
    Limb carry = 0;
    for (size_t i = 0; i < a.size; i++) {
        const Limb limb = a.at[i];
        result[i] = limb << bits | carry;
        carry = limb >> 1 >> (LIMB_BITS - 1 - bits);
    }
    return carry;
}

void limbs_shift_right(Limb *result, Limbs a, unsigned bits)
{
    Limb carry = 0;
    for (size_t i = a.size; i-- > 0;) {
        const Limb limb = a.at[i];
        result[i] = limb >> bits | carry;
        carry = limb << 1 << (LIMB_BITS - 1 - bits);
    }
}
