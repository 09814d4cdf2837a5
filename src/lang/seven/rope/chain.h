/* Chains are the parts of a normal form, so read normal_form.h first. A chain is a part of a
 * section that starts and ends with an unmatched command. The passive stretches between its
 * unmatched commands are its gaps.
 *
 * The unmatched 7s or 6s of a chain may be matched later, when more is joined on, and perhaps only
 * some of them. The chain must then be split after its nth bracket. Splitting  7 12 7 7 3 7  after
 * one bracket gives the chain  7,  the gap  12,  and the chain  7 7 3 7.
 *
 * So a chain is a tree, like a rope, and each node counts the unmatched brackets below it. A split
 * then takes one walk down the tree, as in any order-statistic tree. A blocked chain is never
 * matched or split, so it needs no tree, and keeps only its pacified form.
 *
 * Functions borrow what they are given, and return what the caller owns. */
#ifndef SEVEN_CHAIN_H
#define SEVEN_CHAIN_H

#include "lang/seven/rope/rope.h"

/* The kinds of chain, in the order in which they stand in a normal form. */
typedef enum ChainRole {
    CHAIN_CLOSERS, /* 6s, which 7s further left could match. */
    CHAIN_BLOCKED, /* Commands that nothing can ever match. */
    CHAIN_OPENERS, /* 7s, which 6s further right could match. */
    CHAIN_ROLE_COUNT,
} ChainRole;

/* A node of a chain has one of three shapes:
 *
 *     leaf      It has no `left`. Its `text` is a single flat leaf.
 *     pair      It is `left`, then `gap`, then `right`.
 *     repeat    It has no `right`. It is `left` so many `times`, with `gap` between the copies. */
typedef struct Chain {
    union {
        size_t references;
        struct Chain *next_dead;
    };
    Rope pacified;   /* The whole chain, pacified. */
    Rope text;       /* The whole chain as it is. It is empty in a chain that was made blocked. */
    BigInt brackets; /* How many unmatched brackets it has. */
    struct Chain *left, *right;
    Rope gap;
    BigInt times;
    bool may_change; /* Some gap in it is not sure to rebuild itself: see rope_rebuilds_itself. */
} Chain;

static inline Chain *chain_retain(Chain *chain)
{
    chain->references++;
    return chain;
}

/* Gives up a reference to the chain, which may be NULL. */
void chain_release(Heap *heap, Chain *chain);

/* Returns the chain of a flat string that starts and ends with an unmatched command. */
Chain *chain_leaf(Heap *heap, ChainRole role, Flat flat);

/* Adds the gap, and then `more`, to the end of the chain in the place. */
void chain_extend(Heap *heap, ChainRole role, Chain **place, Rope gap, Chain *more);

/* Returns the chain repeated, with the gap between its copies. `times` must be at least 1. */
Chain *chain_repeat(Heap *heap, ChainRole role, Chain *chain, Rope gap, const BigInt *times);

/* The two parts of a chain that has been split, and the gap that lay between them. */
typedef struct ChainSplit {
    Chain *left;
    Rope gap;
    Chain *right;
} ChainSplit;

/* Splits a chain of 7s or 6s so that `left` gets this many of its brackets. That must be at least
 * one, and fewer than all. */
ChainSplit chain_split(Heap *heap, ChainRole role, Chain *chain, const BigInt *brackets);

void chain_split_release(Heap *heap, const ChainSplit *split);

#endif
