#include "lang/seven/rope/chain.h"

#include "lang/seven/rope/section.h"

#include <assert.h>

static Chain *chain_new(Heap *heap)
{
    Chain *chain = memory_alloc(heap, sizeof *chain);
    *chain = (Chain){.references = 1};
    return chain;
}

Chain *chain_leaf(Heap *heap, ChainRole role, Flat flat)
{
    Section pacified = {0};
    section_add_pacified(heap, &pacified, flat);
    section_seal(heap, &pacified);

    Chain *chain = chain_new(heap);
    chain->pacified = pacified.rope;
    chain->may_change = !flat_rebuilds_itself(flat);
    if (role != CHAIN_BLOCKED) {
        chain->text = rope_leaf(heap, flat);
        for (uint64_t bits = flat_unmatched_bits(flat); bits; bits &= bits - 1)
            chain->brackets.small++;
    }
    return chain;
}

/* Adds the gap, and then `more`, to the `pacified` and `text` of the chain `sum`. */
static void add_ropes(Heap *heap, ChainRole role, Chain *sum, Rope gap, const Chain *more)
{
    rope_append_group(heap, &sum->pacified, gap);
    rope_append(heap, &sum->pacified, more->pacified);
    sum->may_change |= more->may_change || !rope_rebuilds_itself(gap);
    if (role != CHAIN_BLOCKED) {
        rope_append(heap, &sum->text, gap);
        rope_append(heap, &sum->text, more->text);
    }
}

void chain_extend(Heap *heap, ChainRole role, Chain **place, Rope gap, Chain *more)
{
    Chain *left = *place, *pair = chain_new(heap);
    add_ropes(heap, role, pair, EMPTY_ROPE, left);
    add_ropes(heap, role, pair, gap, more);
    if (role != CHAIN_BLOCKED) {
        bigint_add(heap, &pair->brackets, &left->brackets, &more->brackets);
        pair->left = chain_retain(left);
        pair->gap = rope_retain(gap);
        pair->right = chain_retain(more);
    }
    *place = pair;
    chain_release(heap, left);
}

Chain *chain_repeat(Heap *heap, ChainRole role, Chain *chain, Rope gap, const BigInt *times)
{
    assert(bigint_sign(times) > 0);
    if (bigint_saturate(times) == 1)
        return chain_retain(chain);

    /* The ropes are those of  chain (gap chain)^(times - 1).  `later` holds the second part. */
    const BigInt one = bigint_of(1);
    BigInt later_times = {0};
    bigint_subtract(heap, &later_times, times, &one);
    Chain *later = chain_new(heap);
    add_ropes(heap, role, later, gap, chain);
    rope_assign(heap, &later->pacified, rope_repeat(heap, later->pacified, &later_times));
    rope_assign(heap, &later->text, rope_repeat(heap, later->text, &later_times));
    bigint_free(heap, &later_times);

    Chain *repeat = chain_new(heap);
    add_ropes(heap, role, repeat, EMPTY_ROPE, chain);
    add_ropes(heap, role, repeat, EMPTY_ROPE, later);
    chain_release(heap, later);
    if (role != CHAIN_BLOCKED) {
        bigint_multiply(heap, &repeat->brackets, &chain->brackets, times);
        bigint_copy(heap, &repeat->times, times);
        repeat->left = chain_retain(chain);
        repeat->gap = rope_retain(gap);
    }
    return repeat;
}

/* Cuts a leaf after exactly this many brackets. */
static ChainSplit cut_leaf(Heap *heap, ChainRole role, const Chain *leaf, int64_t brackets)
{
    Command buffer[FLAT_LENGTH];
    const Flat flat = rope_read_leaf(leaf->text, buffer);
    uint64_t later = flat_unmatched_bits(flat);
    size_t gap_start = 0;
    for (; brackets > 0; brackets--, later &= later - 1)
        gap_start = trailing_zeros(later) + 1;
    const size_t gap_end = trailing_zeros(later);
    ChainSplit cut;
    cut.left = chain_leaf(heap, role, flat_between(flat, 0, gap_start));
    cut.gap = rope_leaf(heap, flat_between(flat, gap_start, gap_end));
    cut.right = chain_leaf(heap, role, flat_between(flat, gap_end, flat.length));
    return cut;
}

/* Cuts a repeat between two copies: after as many as hold no more than this many brackets, but
 * after at least one. */
static ChainSplit cut_repeat(Heap *heap, ChainRole role, const Chain *repeat,
                             const BigInt *brackets)
{
    BigInt times = {0};
    bigint_divide(heap, &times, NULL, brackets, &repeat->left->brackets, ROUND_DOWN);
    if (bigint_sign(&times) == 0)
        times = bigint_of(1);
    ChainSplit cut = {.gap = rope_retain(repeat->gap)};
    cut.left = chain_repeat(heap, role, repeat->left, repeat->gap, &times);
    bigint_subtract(heap, &times, &repeat->times, &times);
    cut.right = chain_repeat(heap, role, repeat->left, repeat->gap, &times);
    bigint_free(heap, &times);
    return cut;
}

/* Cuts one node in two, as near to this many brackets as its shape allows. */
static ChainSplit cut_node(Heap *heap, ChainRole role, const Chain *chain, const BigInt *brackets)
{
    if (!chain->left)
        return cut_leaf(heap, role, chain, brackets->small);
    if (!chain->right)
        return cut_repeat(heap, role, chain, brackets);
    return (ChainSplit){chain_retain(chain->left), rope_retain(chain->gap),
                        chain_retain(chain->right)};
}

/* As chain_split walks down the tree, it leaves parts behind on its left and on its right. A Side
 * gathers the parts of one side into a chain. */
typedef struct Side {
    Chain *chain; /* NULL until there is a part. */
    Rope gap;     /* It lies between that chain and the node that is yet to be cut. */
} Side;

/* Adds the left part of a cut to the end of the left side. */
static void gather_left(Heap *heap, ChainRole role, Side *side, const ChainSplit *cut)
{
    if (side->chain)
        chain_extend(heap, role, &side->chain, side->gap, cut->left);
    else
        side->chain = chain_retain(cut->left);
    rope_assign(heap, &side->gap, rope_retain(cut->gap));
}

/* Adds the right part of a cut to the start of the right side. */
static void gather_right(Heap *heap, ChainRole role, Side *side, const ChainSplit *cut)
{
    Chain *gathered = chain_retain(cut->right);
    if (side->chain)
        chain_extend(heap, role, &gathered, side->gap, side->chain);
    chain_release(heap, side->chain);
    side->chain = gathered;
    rope_assign(heap, &side->gap, rope_retain(cut->gap));
}

/* Each round cuts one node, keeps the part in which the split lies, and gathers the other. `wanted`
 * is how many brackets of the kept part still belong on the left. */
ChainSplit chain_split(Heap *heap, ChainRole role, Chain *chain, const BigInt *brackets)
{
    assert(bigint_sign(brackets) > 0 && bigint_compare(brackets, &chain->brackets) < 0);
    Side left = {0}, right = {0};
    BigInt wanted = {0};
    bigint_copy(heap, &wanted, brackets);
    for (Chain *rest = chain_retain(chain); rest;) {
        clock_poll(heap->clock, ROPE_NODE_WORK);
        const ChainSplit cut = cut_node(heap, role, rest, &wanted);
        chain_release(heap, rest);
        const int order = bigint_compare(&wanted, &cut.left->brackets);
        if (order <= 0)
            gather_right(heap, role, &right, &cut);
        if (order >= 0) {
            gather_left(heap, role, &left, &cut);
            bigint_subtract(heap, &wanted, &wanted, &cut.left->brackets);
        }
        rest = order == 0 ? NULL : chain_retain(order < 0 ? cut.left : cut.right);
        chain_split_release(heap, &cut);
    }
    bigint_free(heap, &wanted);
    rope_release(heap, right.gap);
    return (ChainSplit){left.chain, left.gap, right.chain};
}

void chain_split_release(Heap *heap, const ChainSplit *split)
{
    chain_release(heap, split->left);
    rope_release(heap, split->gap);
    chain_release(heap, split->right);
}
