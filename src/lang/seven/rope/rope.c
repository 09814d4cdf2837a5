#include "lang/seven/rope/rope.h"

#include <string.h>

static Command *leaf_commands(RopeNode *node)
{
    return (Command *)node + offsetof(RopeNode, left);
}

/* Returns the NEIGHBOURS_ bit for these two commands side by side, or 0. */
static unsigned neighbours_of(Command first, Command second)
{
    return (first == PACIFY && second == BAR ? NEIGHBOURS_67 : 0U) |
           (first == 1 && second == BAR ? NEIGHBOURS_17 : 0U) |
           (first == PACIFY && second == 0 ? NEIGHBOURS_60 : 0U);
}

static bool has_both_brackets(Rope rope)
{
    return (rope_commands(rope) & BRACKETS) == BRACKETS;
}

/* Returns the NEIGHBOURS_ bits that may occur in the rope. A node's own bits do not apply when it
 * is flipped, but then it has no digit beside a bracket, so only 67 is possible. */
static unsigned neighbours_within(Rope rope)
{
    if (rope_flip(rope))
        return has_both_brackets(rope) ? NEIGHBOURS_67 : 0;
    return rope_node(rope)->neighbours;
}

/* Whether a passive stretch with these neighbours rebuilds itself. */
static bool are_harmless(unsigned neighbours)
{
    return !(neighbours & NEIGHBOURS_67) && neighbours != (NEIGHBOURS_17 | NEIGHBOURS_60);
}

bool rope_rebuilds_itself(Rope rope)
{
    return !has_both_brackets(rope) || are_harmless(neighbours_within(rope));
}

bool flat_rebuilds_itself(Flat flat)
{
    const uint64_t passive = flat_passive_bits(flat);
    unsigned neighbours = 0;
    for (size_t i = 1; i < flat.length; i++) {
        const bool is_one_stretch = (passive >> (i - 1) & 3) == 3;
        neighbours = is_one_stretch ? neighbours | neighbours_of(flat.at[i - 1], flat.at[i]) : 0;
        if (!are_harmless(neighbours))
            return false;
    }
    return true;
}

/* Makes a node that starts as `left` does and ends as `right` does, and that holds a reference to
 * `left`. The caller fills in its length, its value and its other child. */
static RopeNode *node_over(Heap *heap, RopeKind kind, Rope left, Rope right)
{
    RopeNode *node = memory_alloc(heap, sizeof *node);
    *node = (RopeNode){.references = 1,
                       .kind = (uint8_t)kind,
                       .commands = rope_commands(left) | rope_commands(right),
                       .first = rope_first(left),
                       .last = rope_last(right),
                       .neighbours = (uint8_t)(neighbours_within(left) | neighbours_within(right) |
                                               neighbours_of(rope_last(left), rope_first(right))),
                       .passivity = (uint8_t)size_min(rope_passivity(left), rope_passivity(right)),
                       .left = rope_retain(left)};
    return node;
}

static Rope rope_of(RopeNode *node)
{
    return (Rope){(uintptr_t)node};
}

void rope_remember_product(RopeNode *node, Rope product)
{
    rope_forget_product(node);
    if (rope_node(product)->producer)
        rope_forget_product(rope_node(product)->producer);
    rope_node(product)->producer = node;
    node->product = product;
}

Rope rope_leaf(Heap *heap, Flat flat)
{
    if (flat.length == 0)
        return EMPTY_ROPE;
    const CommandSet commands = flat_commands(flat);
    RopeNode *node = memory_alloc(heap, rope_node_size(ROPE_LEAF, flat.length));
    *node = (RopeNode){.references = 1,
                       .length = flat.length,
                       .value = bigint_of(flat_value(flat)),
                       .kind = ROPE_LEAF,
                       .commands = commands,
                       .first = flat.at[0],
                       .last = flat.at[flat.length - 1]};
    if (set_is_within(commands, DIGITS) ||
        ((commands & DIGITS) && !(commands & ANONYMOUS) && flat_unmatched_bits(flat) == 0))
        node->passivity = PASSIVE_IN_EVERY_NODE;
    if ((commands & BRACKETS) && commands != 1 << BAR)
        for (size_t i = 1; i < flat.length; i++)
            node->neighbours |= (uint8_t)neighbours_of(flat.at[i - 1], flat.at[i]);
    memcpy(leaf_commands(node), flat.at, flat.length);
    return rope_of(node);
}

Flat rope_read_leaf(Rope leaf, Command *buffer)
{
    assert(rope_node(leaf)->kind == ROPE_LEAF);
    const Command *commands = leaf_commands(rope_node(leaf));
    const size_t length = (size_t)rope_length(leaf);
    const Command flip = rope_flip(leaf);
    for (size_t i = 0; i < length; i++)
        buffer[i] = commands[i] ^ flip;
    return (Flat){buffer, length};
}

Rope rope_join(Heap *heap, Rope left, Rope right)
{
    if (rope_is_empty(left) || rope_is_empty(right))
        return rope_retain(rope_is_empty(left) ? right : left);
    const uint64_t length = saturating_add(rope_length(left), rope_length(right));
    if (length <= FLAT_LENGTH && rope_node(left)->kind == ROPE_LEAF &&
        rope_node(right)->kind == ROPE_LEAF) {
        Command both[FLAT_LENGTH];
        rope_read_leaf(right, both + rope_read_leaf(left, both).length);
        return rope_leaf(heap, (Flat){both, (size_t)length});
    }
    RopeNode *node = node_over(heap, ROPE_PAIR, left, right);
    node->right = rope_retain(right);
    node->length = length;
    bigint_add(heap, &node->value, &rope_node(left)->value, &rope_node(right)->value);
    return rope_of(node);
}

Rope rope_repeat(Heap *heap, Rope rope, const BigInt *count)
{
    const uint64_t times = bigint_saturate(count);
    if (times == 0 || times == 1 || rope_is_empty(rope))
        return times == 0 ? EMPTY_ROPE : rope_retain(rope);
    const uint64_t length =
        rope_length(rope) > UINT64_MAX / times ? UINT64_MAX : times * rope_length(rope);
    if (length <= FLAT_LENGTH && rope_node(rope)->kind == ROPE_LEAF) {
        Command copies[FLAT_LENGTH];
        for (size_t done = 0; done < length;)
            done += rope_read_leaf(rope, copies + done).length;
        return rope_leaf(heap, (Flat){copies, (size_t)length});
    }
    RopeNode *node = node_over(heap, ROPE_REPEAT, rope, rope);
    node->length = length;
    node->count = bigint_of(0);
    bigint_copy(heap, &node->count, count);
    bigint_multiply(heap, &node->value, &rope_node(rope)->value, count);
    return rope_of(node);
}

Rope rope_group(Heap *heap, Rope inside)
{
    assert(rope_is_passive(inside));
    RopeNode *node = node_over(heap, ROPE_GROUP, inside, inside);
    node->length = saturating_add(rope_length(inside), 2);
    node->commands |= BRACKETS;
    node->neighbours = (uint8_t)neighbours_within(inside);
    if (rope_rebuilds_itself(inside))
        node->passivity = PASSIVE_IN_EVERY_NODE;
    node->first = BAR;
    node->last = PACIFY;
    bigint_copy(heap, &node->value, &rope_node(inside)->value);
    return rope_of(node);
}

static bool is_repeat_of(Rope rope, Rope unit)
{
    return !rope_is_empty(rope) && rope_node(rope)->kind == ROPE_REPEAT &&
           rope_left(rope).bits == unit.bits;
}

Rope rope_join_as_repeat(Heap *heap, Rope left, Rope right)
{
    const bool grows_left = is_repeat_of(left, right);
    if (!grows_left && !is_repeat_of(right, left) && left.bits != right.bits)
        return rope_join(heap, left, right);
    const BigInt one = bigint_of(1);
    BigInt count = {0};
    bigint_add(heap, &count, &one,
               left.bits == right.bits ? &one : &rope_node(grows_left ? left : right)->count);
    const Rope repeat = rope_repeat(heap, grows_left ? right : left, &count);
    bigint_free(heap, &count);
    return repeat;
}

void rope_append(Heap *heap, Rope *place, Rope more)
{
    rope_assign(heap, place, rope_join(heap, *place, more));
}

void rope_append_group(Heap *heap, Rope *place, Rope inside)
{
    if (rope_is_empty(inside))
        return;
    const Rope group = rope_group(heap, inside);
    rope_append(heap, place, group);
    rope_release(heap, group);
}

void rope_cut(Heap *heap, Rope rope, RopeEnd end, Rope *left, Rope *right)
{
    const RopeNode *node = rope_node(rope);
    if (node->kind == ROPE_PAIR) {
        *left = rope_retain(rope_left(rope));
        *right = rope_retain(rope_right(rope));
        return;
    }
    assert(node->kind == ROPE_REPEAT);
    /* The near part gets at most 2^62 copies. To halve a count of n digits all the way down to 1
     * would keep some n such counts alive at once. */
    const BigInt near =
        bigint_of((bigint_is_small(&node->count) ? node->count.small : INT64_MAX) / 2);
    BigInt far = {0};
    bigint_subtract(heap, &far, &node->count, &near);
    *left = rope_repeat(heap, rope_left(rope), end == ROPE_START ? &near : &far);
    *right = bigint_compare(&near, &far) == 0
                 ? rope_retain(*left)
                 : rope_repeat(heap, rope_left(rope), end == ROPE_START ? &far : &near);
    bigint_free(heap, &far);
}
