#include "num/limbs.h"

#include "num/carry_chains.h"

enum {
    LIMBS_PER_POLL = 1 << 16
};

void limbs_copy_polling(Clock *clock, Limb *result, size_t size, Limbs a)
{
    while (size > 0) {
        const size_t piece = size_min(size, LIMBS_PER_POLL), copied = size_min(piece, a.size);
        clock_poll(clock, piece / 4);
        limbs_copy(result, piece, limbs_below(a, copied));
        a = limbs_above(a, copied);
        result += piece;
        size -= piece;
    }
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

uint64_t limbs_window(Limbs limbs, uint64_t first_bit)
{
    size_t index = (size_t)(first_bit / LIMB_BITS);
    if (index >= limbs.size)
        return 0;
    const unsigned skipped = (unsigned)(first_bit % LIMB_BITS);
    uint64_t window = limbs.at[index] >> skipped;
    for (unsigned have = LIMB_BITS - skipped; have < 64 && ++index < limbs.size; have += LIMB_BITS)
        window |= (uint64_t)limbs.at[index] << have;
    return window;
}

static ALWAYS_INLINE Limb add_or_subtract(bool subtract, Limb *result, Limbs a, Limbs b)
{
    assert(b.size <= a.size);
    Limb carry = sum_row(subtract, result, a.at, b.at, b.size);
    size_t i = b.size;
    for (; i < a.size && carry; i++)
        carry = sum_column(subtract, result + i, a.at[i], 0, carry);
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

Limb limbs_scale(Limb *result, Limbs a, Limb factor)
{
    return product_row(ROW_STORE, result, a, factor);
}

Limb limbs_add_scaled(Limb *result, Limbs a, Limb factor)
{
    return product_row(ROW_ADD, result, a, factor);
}

Limb limbs_subtract_scaled(Limb *result, Limbs a, Limb factor)
{
    return product_row(ROW_SUBTRACT, result, a, factor);
}

/* Each shift runs in the direction in which no limb is read after it is written, so that compilers
 * can use vectors. */

Limb limbs_shift_left(Limb *result, Limbs a, unsigned bits)
{
    if (bits == 0 || a.size == 0) {
        limbs_copy(result, a.size, a);
        return 0;
    }
    const Limb leaving = a.at[a.size - 1] >> (LIMB_BITS - bits);
    for (size_t i = a.size - 1; i > 0; i--)
        result[i] = a.at[i] << bits | a.at[i - 1] >> (LIMB_BITS - bits);
    result[0] = a.at[0] << bits;
    return leaving;
}

void limbs_shift_right(Limb *result, Limbs a, unsigned bits)
{
    if (bits == 0 || a.size == 0) {
        limbs_copy(result, a.size, a);
        return;
    }
    for (size_t i = 0; i + 1 < a.size; i++)
        result[i] = a.at[i] >> bits | a.at[i + 1] << (LIMB_BITS - bits);
    result[a.size - 1] = a.at[a.size - 1] >> bits;
}
