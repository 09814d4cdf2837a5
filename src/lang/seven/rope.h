/* Long strings of commands. Numbers in 7 are unary, so a flat string would need n! bytes for n!. A
 * rope is an immutable tree of shared, counted nodes, each of which caches what the machine asks of
 * it. Copying, repeating, swapping and taking the value cost the same at any length.
 *
 * Functions borrow the ropes that they are given, and return one that the caller owns. */
#ifndef SEVEN_ROPE_H
#define SEVEN_ROPE_H

#include "esorun/bigint.h"
#include "lang/seven/command.h"

/* The address of a node, or 0 for the empty rope. If the lowest bit is set, every command stands
 * for its partner. That is only ever so for a node that is all digits, or has none. */
typedef struct Rope {
    uintptr_t bits;
} Rope;

#define EMPTY_ROPE ((Rope){0})

typedef enum RopeKind {
    ROPE_LEAF,   /* Up to FLAT_LENGTH commands, which follow the node in memory. */
    ROPE_PAIR,   /* `left`, then `right`. */
    ROPE_REPEAT, /* `left`, `count` times. */
    ROPE_GROUP,  /* 7, then the passive `left`, then 6. */
} RopeKind;

typedef struct RopeNode {
    size_t references;
    uint64_t length; /* UINT64_MAX for that or more. */
    BigInt value;
    RopeKind kind;
    CommandSet commands;
    Command first, last;
    bool passive; /* It is known to be one passive stretch. */
    Rope left;
    union {
        Rope right;
        BigInt count;
    };
} RopeNode;

static inline bool rope_is_empty(Rope rope)
{
    return rope.bits == 0;
}

static inline RopeNode *rope_node(Rope rope)
{
    return (RopeNode *)(rope.bits & ~(uintptr_t)1);
}

/* What turns a command of the node into one of the rope, by exclusive or. */
static inline Command rope_flip(Rope rope)
{
    return rope.bits & 1 ? ACTIVE : 0;
}

static inline uint64_t rope_length(Rope rope)
{
    return rope_is_empty(rope) ? 0 : rope_node(rope)->length;
}

static inline CommandSet rope_commands(Rope rope)
{
    const unsigned set = rope_is_empty(rope) ? 0 : rope_node(rope)->commands;
    return (CommandSet)(rope_flip(rope) ? set << ACTIVE | set >> ACTIVE : set);
}

/* These three are for a rope that is not empty. */
static inline Command rope_first(Rope rope)
{
    return rope_node(rope)->first ^ rope_flip(rope);
}

static inline Command rope_last(Rope rope)
{
    return rope_node(rope)->last ^ rope_flip(rope);
}

static inline bool rope_is_passive(Rope rope)
{
    return rope_flip(rope) ? set_is_within(rope_commands(rope), DIGITS) : rope_node(rope)->passive;
}

/* The same node, borrowed, with each command turned into its partner. The rope is all digits, or
 * has none. */
static inline Rope rope_swapped(Rope rope)
{
    return (Rope){rope.bits ^ !rope_is_empty(rope)};
}

/* The children of a node, borrowed. */
static inline Rope rope_left(Rope rope)
{
    return (Rope){rope_node(rope)->left.bits ^ (rope.bits & 1)};
}

static inline Rope rope_right(Rope rope)
{
    return (Rope){rope_node(rope)->right.bits ^ (rope.bits & 1)};
}

static inline Rope rope_retain(Rope rope)
{
    if (!rope_is_empty(rope))
        rope_node(rope)->references++;
    return rope;
}

/* The slow half of rope_release. */
void rope_free(Heap *heap, RopeNode *node);

static inline void rope_release(Heap *heap, Rope rope)
{
    if (!rope_is_empty(rope) && --rope_node(rope)->references == 0)
        rope_free(heap, rope_node(rope));
}

/* Releases the rope that was there, and gives the new one to the place. */
static inline void rope_assign(Heap *heap, Rope *place, Rope rope)
{
    const Rope old = *place;
    *place = rope;
    rope_release(heap, old);
}

Rope rope_leaf(Heap *heap, Flat flat);
Rope rope_join(Heap *heap, Rope left, Rope right);
Rope rope_repeat(Heap *heap, Rope rope, const BigInt *count);

/* The inside is passive and not empty. */
Rope rope_group(Heap *heap, Rope inside);

/* Copies a leaf's commands to the buffer. */
Flat rope_read_leaf(Rope leaf, Command *buffer);

typedef enum RopeEnd {
    ROPE_START,
    ROPE_END,
} RopeEnd;

/* Cuts a pair or a repeat in two, so that cutting again and again soon reaches the given end. */
void rope_cut(Heap *heap, Rope rope, RopeEnd end, Rope *left, Rope *right);

#endif
