/* A chain is a part of a section from one unmatched command to another, with the passive stretches,
 * or gaps, that lie between. It is what a normal form is made of: see normal_form.h.
 *
 * A chain of 7s, or of 6s, may yet be matched, perhaps only in part. So it is a tree like a rope,
 * whose nodes count their brackets, and splitting it at the nth costs its depth, as in any
 * order-statistic tree. Splitting  7 12 7 7 3 7  after one bracket gives  7,  the gap  12,  and
 * 7 7 3 7.  A blocked chain is never matched or split, and keeps only its pacified form.
 *
 * Functions borrow what they are given, and return what the caller owns. */
#ifndef SEVEN_CHAIN_H
#define SEVEN_CHAIN_H

#include "lang/seven/rope/rope.h"

/* In the order in which they stand in a normal form. */
typedef enum ChainRole {
    CHAIN_CLOSERS, /* 6s, which 7s further left could match. */
    CHAIN_BLOCKED,
    CHAIN_OPENERS, /* 7s, which 6s further right could match. */
    CHAIN_ROLE_COUNT,
} ChainRole;

/* A leaf has no `left`, and its text is flat. A pair is `left`, `gap`, `right`. A repeat has no
 * `right`, and is `left` so many `times`, with `gap` between neighbours. */
typedef struct Chain {
    union {
        size_t references;
        struct Chain *next_dead;
    };
    Rope pacified, text;
    BigInt brackets;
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

/* NULL is allowed. */
void chain_release(Heap *heap, Chain *chain);

/* The flat string starts and ends with an unmatched command. */
Chain *chain_leaf(Heap *heap, ChainRole role, Flat flat);

/* Puts the gap and `more` after the chain in the place. */
void chain_extend(Heap *heap, ChainRole role, Chain **place, Rope gap, Chain *more);

/* `times` is at least 1. */
Chain *chain_repeat(Heap *heap, ChainRole role, Chain *chain, Rope gap, const BigInt *times);

typedef struct ChainSplit {
    Chain *left;
    Rope gap;
    Chain *right;
} ChainSplit;

/* Splits a chain of 7s or 6s so that `left` has that many brackets: some, but not all. */
ChainSplit chain_split(Heap *heap, ChainRole role, Chain *chain, const BigInt *brackets);

void chain_split_release(Heap *heap, const ChainSplit *split);

#endif
