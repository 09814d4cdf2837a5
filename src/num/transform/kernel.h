/* The number-theoretic transform, written once for any kind of vector. A file that includes this
 * first defines the type Lanes, which holds one or more coefficients, its operations lanes_*, and
 * KERNEL, which marks each function.
 *
 * If a polynomial is low + x^h high, its remainders modulo x^h - w and x^h + w are low + w high and
 * low - w high. That step is a butterfly, and it splits a remainder modulo x^2h - w^2 in two. The
 * transform starts modulo x^n - 1, and goes on splitting. Modulo 17, where 4^2 = -1:
 *
 *     x^4 - 1                    1 + 2x + 3x^2 + 4x^3                     node 0, w = 1
 *     x^2 - 1, x^2 + 1           4 + 6x            -2 - 2x                nodes 0, 1: w = 1, 4
 *     x - 1, x + 1, x - 4, x + 4     10     -2         -10     6          the leaves
 *
 * Node k splits at roots[k], into nodes 2k and 2k + 1 of the next level. Two polynomials are
 * multiplied leaf by leaf, and undoing the butterflies gives their product modulo x^n - 1. Here a
 * leaf is a whole block, a polynomial modulo some x^8 - w, so no butterfly mixes a vector's lanes.
 *
 * A product of m coefficients needs only the first m of the n that the leaves hold. Leaving out the
 * others is van der Hoeven's truncated transform, and spares the jump in cost at each power of two.
 *
 * Residues are reduced lazily, as Harvey proposed: they are any 32 bits on the way down, and below
 * 2p on the way back. As p < 2^30, a sum of two such fits. Each recursion here at least halves its
 * blocks, so it is at most 22 deep. */
#ifndef NUM_TRANSFORM_KERNEL_H
#define NUM_TRANSFORM_KERNEL_H

#include "num/transform/transform.h"

enum {
    /* A node of this many blocks fits the fastest cache, and is finished a level at a time. */
    CACHED_BLOCKS = 256,
    PER_BLOCK = sizeof(Block) / sizeof(Lanes),
};

/* The prime and its double in every lane. */
typedef struct Modulus {
    Lanes once, twice;
} Modulus;

KERNEL ALWAYS_INLINE Modulus modulus_of(const Field *field)
{
    return (Modulus){lanes_of(field->prime), lanes_of(2 * field->prime)};
}

/* A Factor in every lane. */
typedef struct Twiddle {
    Lanes value, quotient;
} Twiddle;

KERNEL ALWAYS_INLINE Twiddle twiddle_of(const Factor *factor)
{
    return (Twiddle){lanes_of(factor->value), lanes_of(factor->quotient)};
}

/* Returns x * w modulo p. x may be any 32 bits, and the result is below 2p. */
KERNEL ALWAYS_INLINE Lanes times(Lanes x, Twiddle w, Modulus p)
{
    return lanes_subtract(lanes_multiply_low(x, w.value),
                          lanes_multiply_low(lanes_multiply_high(x, w.quotient), p.once));
}

/* Returns x - y modulo p, for a y below 2p. If x is below 2p too, the result is below 4p. */
KERNEL ALWAYS_INLINE Lanes minus(Lanes x, Lanes y, Modulus p)
{
    return lanes_subtract(lanes_add(x, p.twice), y);
}

/* Subtracts 2p if x has that much. That brings an x below 4p to below 2p. */
KERNEL ALWAYS_INLINE Lanes shrink(Lanes x, Modulus p)
{
    return lanes_subtract_if_possible(x, p.twice);
}

/* Subtracts p if x has that much. That brings an x below 2p to below p. */
KERNEL ALWAYS_INLINE Lanes settle(Lanes x, Modulus p)
{
    return lanes_subtract_if_possible(x, p.once);
}

/* ---- The way down ---- */

/* Turns low and high into low + w high and low - w high. Nothing overflows: at most 2p is added to
 * x, which has just lost 2p or else is below 2p. */
KERNEL ALWAYS_INLINE void butterfly(Lanes *low, Lanes *high, Twiddle w, Modulus p)
{
    const Lanes x = shrink(*low, p), y = times(*high, w, p);
    *low = lanes_add(x, y);
    *high = minus(x, y, p);
}

/* Splits one node into its two children, of `half` blocks each. */
KERNEL void split_in_two(const Field *field, Block *data, size_t half, size_t node)
{
    const Modulus p = modulus_of(field);
    const Twiddle w = twiddle_of(&field->roots[node]);
    for (size_t i = 0; i < half * PER_BLOCK; i++) {
        Lanes low = lanes_load(data, i), high = lanes_load(data + half, i);
        butterfly(&low, &high, w, p);
        lanes_store(data, i, low);
        lanes_store(data + half, i, high);
    }
}

/* Stores one result of a split. That of a leaf is first reduced to below p; two subtractions of 2p
 * and one of p are enough, as 2^32 < 6p. */
KERNEL ALWAYS_INLINE void store_split(Block *data, size_t index, Lanes x, bool is_leaf, Modulus p)
{
    lanes_store(data, index, is_leaf ? settle(shrink(shrink(x, p), p), p) : x);
}

/* Splits each of `nodes` neighbouring nodes into its four grandchildren, two levels in one pass. */
KERNEL ALWAYS_INLINE void split_in_four(const Field *field, Block *data, size_t quarter,
                                        size_t first, size_t nodes)
{
    const Modulus p = modulus_of(field);
    const Factor *const roots = field->roots;
    for (size_t node = first; node < first + nodes; node++, data += 4 * quarter) {
        const Twiddle w = twiddle_of(&roots[node]);
        const Twiddle left = twiddle_of(&roots[2 * node]);
        const Twiddle right = twiddle_of(&roots[2 * node + 1]);
        for (size_t i = 0; i < quarter * PER_BLOCK; i++) {
            Lanes a = lanes_load(data, i), b = lanes_load(data + quarter, i);
            Lanes c = lanes_load(data + 2 * quarter, i), d = lanes_load(data + 3 * quarter, i);
            butterfly(&a, &c, w, p);
            butterfly(&b, &d, w, p);
            butterfly(&a, &b, left, p);
            butterfly(&c, &d, right, p);
            store_split(data, i, a, quarter == 1, p);
            store_split(data + quarter, i, b, quarter == 1, p);
            store_split(data + 2 * quarter, i, c, quarter == 1, p);
            store_split(data + 3 * quarter, i, d, quarter == 1, p);
        }
    }
}

static bool is_power_of_four(size_t power_of_two)
{
    return trailing_zeros(power_of_two) % 2 == 0;
}

/* Splits a node of `count` blocks all the way down to its first `used` leaves. */
/* NOLINTNEXTLINE(misc-no-recursion) */
KERNEL void descend(const Field *field, Block *data, size_t count, size_t node, size_t used)
{
    clock_poll(field->clock, count);
    if (used < count || !is_power_of_four(count)) {
        const size_t half = count / 2;
        split_in_two(field, data, half, node);
        descend(field, data, half, 2 * node, size_min(used, half));
        if (used > half)
            descend(field, data + half, half, 2 * node + 1, used - half);
    } else if (count > CACHED_BLOCKS) {
        const size_t quarter = count / 4;
        split_in_four(field, data, quarter, node, 1);
        for (size_t i = 0; i < 4; i++)
            descend(field, data + i * quarter, quarter, 4 * node + i, quarter);
    } else if (count > 1) {
        for (size_t quarter = count / 4, nodes = 1; quarter > 1; quarter /= 4, nodes *= 4)
            split_in_four(field, data, quarter, node * nodes, nodes);
        split_in_four(field, data, 1, node * (count / 4), count / 4);
    } else {
        for (size_t i = 0; i < PER_BLOCK; i++)
            store_split(data, i, lanes_load(data, i), true, modulus_of(field));
    }
}

/* A node that is long enough to hold the whole polynomial has that very polynomial as its
 * remainder. So the work starts at the lowest level with such nodes, by copying the source to each
 * of them. */
KERNEL void forward(const Field *field, Block *data, size_t count, size_t used, Limbs source)
{
    while (count > 1 && source.size <= count / 2 * BLOCK_LIMBS)
        count /= 2;
    for (size_t node = 0, start = 0; start < used; node++, start += count) {
        limbs_copy_polling(field->clock, (Limb *)(data + start), count * BLOCK_LIMBS, source);
        descend(field, data + start, count, node, size_min(used - start, count));
    }
}

/* ---- The leaves ---- */

/* Leaves 2k and 2k + 1 are modulo x^8 - w, for w = roots[k] and w = -roots[k]. So the terms of
 * their products that pass x^8 come round again, times w. The operands of lanes_convolve are at
 * most p, so its result is below 8 p^2 / 2^32 + p < 3p. */
KERNEL void multiply_leaves(const Field *field, Block *data, const Block *other, size_t count,
                            size_t first)
{
    const Field local = *field; /* A copy, which the compiler knows that no store can change. */
    const Modulus p = modulus_of(field);
    for (size_t leaf = first; leaf < first + count; leaf++, data++, other++) {
        const Twiddle root = twiddle_of(&local.roots[leaf / 2]);
        Lanes wrapped[PER_BLOCK], product[PER_BLOCK];
        for (size_t i = 0; i < PER_BLOCK; i++) {
            const Lanes turned = settle(times(lanes_load(data, i), root, p), p);
            wrapped[i] = leaf % 2 ? lanes_subtract(p.once, turned) : turned;
        }
        lanes_convolve(product, wrapped, data, other, &local);
        for (size_t i = 0; i < PER_BLOCK; i++)
            lanes_store(data, i, shrink(product[i], p));
    }
}

/* ---- The way back ---- */

/* Returns -1 / roots[node]. That is in the same table, at the mirror image of the node between the
 * two powers of two around it. For instance, roots[4] * roots[7] = roots[5] * roots[6] = -1. */
static ALWAYS_INLINE const Factor *back_root(const Field *field, size_t node)
{
    if (node == 0)
        return &field->minus_one;
    return &field->roots[node ^ (((size_t)1 << (bit_length(node) - 1)) - 1)];
}

/* Undoes a butterfly: turns low + w high and low - w high into twice low and twice high. */
KERNEL ALWAYS_INLINE void back_butterfly(Lanes *left, Lanes *right, Twiddle back, Modulus p)
{
    const Lanes x = *left, y = *right;
    *left = shrink(lanes_add(x, y), p);
    *right = times(minus(y, x, p), back, p);
}

/* Undoes split_in_two, for only the first `wanted` blocks of each half. */
KERNEL void join_two(const Field *field, Block *data, size_t half, size_t node, size_t wanted)
{
    const Modulus p = modulus_of(field);
    const Twiddle back = twiddle_of(back_root(field, node));
    for (size_t i = 0; i < wanted * PER_BLOCK; i++) {
        Lanes left = lanes_load(data, i), right = lanes_load(data + half, i);
        back_butterfly(&left, &right, back, p);
        lanes_store(data, i, left);
        lanes_store(data + half, i, right);
    }
}

/* Undoes split_in_four. */
KERNEL ALWAYS_INLINE void join_four(const Field *field, Block *data, size_t quarter, size_t first,
                                    size_t nodes)
{
    const Modulus p = modulus_of(field);
    for (size_t node = first; node < first + nodes; node++, data += 4 * quarter) {
        const Twiddle back = twiddle_of(back_root(field, node));
        const Twiddle left = twiddle_of(back_root(field, 2 * node));
        const Twiddle right = twiddle_of(back_root(field, 2 * node + 1));
        for (size_t i = 0; i < quarter * PER_BLOCK; i++) {
            Lanes a = lanes_load(data, i), b = lanes_load(data + quarter, i);
            Lanes c = lanes_load(data + 2 * quarter, i), d = lanes_load(data + 3 * quarter, i);
            back_butterfly(&a, &b, left, p);
            back_butterfly(&c, &d, right, p);
            back_butterfly(&a, &c, back, p);
            back_butterfly(&b, &d, back, p);
            lanes_store(data, i, a);
            lanes_store(data + quarter, i, b);
            lanes_store(data + 2 * quarter, i, c);
            lanes_store(data + 3 * quarter, i, d);
        }
    }
}

/* Multiplies each leaf of a node by the same leaf of `other`, and joins them back together. The
 * result is `count` times the product's polynomial at that node. */
/* NOLINTNEXTLINE(misc-no-recursion) */
KERNEL void ascend(const Field *field, Block *data, const Block *other, size_t count, size_t node)
{
    clock_poll(field->clock, 2 * count);
    if (!is_power_of_four(count)) {
        const size_t half = count / 2;
        ascend(field, data, other, half, 2 * node);
        ascend(field, data + half, other + half, half, 2 * node + 1);
        join_two(field, data, half, node, half);
    } else if (count > CACHED_BLOCKS) {
        const size_t quarter = count / 4;
        for (size_t i = 0; i < 4; i++)
            ascend(field, data + i * quarter, other + i * quarter, quarter, 4 * node + i);
        join_four(field, data, quarter, node, 1);
    } else {
        multiply_leaves(field, data, other, count, node * count);
        join_four(field, data, 1, node * (count / 4), count / 4);
        for (size_t quarter = 4, nodes = count / 16; nodes > 0; quarter *= 4, nodes /= 4)
            join_four(field, data, quarter, node * nodes, nodes);
    }
}

/* Does what ascend does, from only the first `used` leaves. In place of the other leaves, `data`
 * must hold the last coefficients of the result, which the caller knows. Only the first `used`
 * blocks of the result are written.
 *
 * That works because any two of a butterfly's four values give the other two. Write the result as
 * low + x^h high. Its children, as they come back, are left = (low + w high) / 2 and right = (low -
 * w high) / 2. */
/* NOLINTNEXTLINE(misc-no-recursion) */
KERNEL void ascend_truncated(const Field *field, Block *data, const Block *other, size_t count,
                             size_t node, size_t used)
{
    if (used == count) {
        ascend(field, data, other, count, node);
        return;
    }
    const size_t half = count / 2;
    const Modulus p = modulus_of(field);
    const Twiddle w = twiddle_of(&field->roots[node]);
    clock_poll(field->clock, count);
    if (used >= half) {
        /* All of left is known. Where high is too, right = left - w high and low = left + right. */
        ascend(field, data, other, half, 2 * node);
        for (size_t i = (used - half) * PER_BLOCK; i < half * PER_BLOCK; i++) {
            const Lanes left = lanes_load(data, i);
            const Lanes right = shrink(minus(left, times(lanes_load(data + half, i), w, p), p), p);
            lanes_store(data, i, shrink(lanes_add(left, right), p));
            lanes_store(data + half, i, right);
        }
        if (used > half)
            ascend_truncated(field, data + half, other + half, half, 2 * node + 1, used - half);
        join_two(field, data, half, node, used - half);
        return;
    }
    /* All of high is known. Where low is too, that gives left; elsewhere low = 2 left - w high. */
    const Twiddle one_half = twiddle_of(&field->half);
    for (size_t i = used * PER_BLOCK; i < half * PER_BLOCK; i++) {
        const Lanes sum = lanes_add(lanes_load(data, i), times(lanes_load(data + half, i), w, p));
        lanes_store(data, i, times(sum, one_half, p));
    }
    ascend_truncated(field, data, other, half, 2 * node, used);
    for (size_t i = 0; i < used * PER_BLOCK; i++) {
        const Lanes doubled = shrink(lanes_add(lanes_load(data, i), lanes_load(data, i)), p);
        lanes_store(data, i, shrink(minus(doubled, times(lanes_load(data + half, i), w, p), p), p));
    }
}

/* The product's coefficients beyond `used` blocks are known to be 0. */
KERNEL void multiply(const Field *field, Block *data, const Block *other, size_t count, size_t used)
{
    Limb *const tail = (Limb *)(data + used);
    limbs_copy_polling(field->clock, tail, (count - used) * BLOCK_LIMBS, (Limbs){tail, 0});
    ascend_truncated(field, data, other, count, 0, used);
}

/* Garner's algorithm. A coefficient is d0 + p0 (d1 + p1 d2), with each digit below its prime. So
 * modulo a prime, taking off each earlier digit and dividing by its prime leaves the next one. */
KERNEL void find_digits(const Field *field, Block *data, size_t count, const Block *const earlier[],
                        size_t earlier_count)
{
    const Modulus p = modulus_of(field);
    const Twiddle scale = twiddle_of(&field->scale);
    const Twiddle inverses[] = {twiddle_of(&field->inverses[0]), twiddle_of(&field->inverses[1])};
    clock_poll(field->clock, count);
    for (size_t i = 0; i < count * PER_BLOCK; i++) {
        Lanes x = times(lanes_load(data, i), scale, p);
        for (size_t j = 0; j < COUNT_OF(inverses) && j < earlier_count; j++)
            x = times(minus(x, lanes_load(earlier[j], i), p), inverses[j], p);
        lanes_store(data, i, settle(x, p));
    }
}

#endif
