/* Long strings of commands. Numbers in 7 are unary, so a flat string would need n! bytes for n!.
 *
 * A rope (Boehm, Atkinson and Plass) is a string kept as an immutable tree: a join is one new node
 * over its two halves, which it shares by reference counting. Here a node can also be a repeat or a
 * group. A million 7s, then 7 12 6, then the same million again, take six nodes:
 *
 *                  pair
 *                 /    \
 *              pair     |
 *             /    \    |
 *            |   group  |
 *            |     |    |
 *            |    "12"  |
 *             \        /
 *          repeat 1,000,000
 *                 |
 *                "7"
 *
 * Each node caches what the machine asks of it: its length, its value, which commands it holds.
 * So copying, joining, repeating and taking the value cost the same at any length.
 *
 * Functions borrow the ropes that they are given, and return one that the caller owns. */
#ifndef SEVEN_ROPE_H
#define SEVEN_ROPE_H

#include "esorun/bigint.h"
#include "lang/seven/command.h"

/* A tagged pointer to a node, or 0 for the empty rope. If the lowest bit is set, every command
 * stands for its partner, which turns 111 into 777 at no cost. That is only ever so for a node that
 * is all digits, or has none. */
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

/* What is known of whether a rope is one passive stretch. A pair has the least of its halves'. */
typedef enum Passivity {
    PASSIVITY_UNKNOWN,
    PASSIVE_AS_A_WHOLE, /* Running it enters a group whose 7 and 6 are in different nodes. */
    PASSIVE_IN_EVERY_NODE,
} Passivity;

static_assert(PASSIVITY_UNKNOWN < PASSIVE_AS_A_WHOLE && PASSIVE_AS_A_WHOLE < PASSIVE_IN_EVERY_NODE,
              "less is known of a lesser passivity");

/* The neighbours that can keep a pacified rope from rebuilding itself: see rope_rebuilds_itself. */
enum {
    NEIGHBOURS_67 = 1,
    NEIGHBOURS_17 = 2,
    NEIGHBOURS_60 = 4,
};

/* What making or visiting a node counts as, for clock_poll. */
enum {
    ROPE_NODE_WORK = 32
};

typedef struct RopeNode {
    union {
        size_t references;
        struct RopeNode *next_dead;
    };
    uint64_t length; /* UINT64_MAX for that or more. */
    BigInt value;
    uint8_t kind;      /* A RopeKind. */
    uint8_t passivity; /* A Passivity. */
    CommandSet commands;
    Command first, last;
    uint8_t neighbours; /* Which of those three it may hold. */

    /* NULL until it is needed. Of a node that can be flipped, it is that of the active reading. */
    struct NormalForm *form;

    /* What running this node appends, and the node whose product this one is. Both are weak
     * references, which freeing either node clears, so remembering keeps nothing alive. */
    Rope product;
    struct RopeNode *producer;

    Rope left;
    union {
        Rope right;
        BigInt count;
    };
} RopeNode;

/* A leaf has its commands where other nodes have their children. */
static inline size_t rope_node_size(RopeKind kind, uint64_t length)
{
    return kind == ROPE_LEAF ? size_max(offsetof(RopeNode, left) + (size_t)length, sizeof(RopeNode))
                             : sizeof(RopeNode);
}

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

/* These four are for a rope that is not empty. */
static inline Command rope_first(Rope rope)
{
    return rope_node(rope)->first ^ rope_flip(rope);
}

static inline Command rope_last(Rope rope)
{
    return rope_node(rope)->last ^ rope_flip(rope);
}

static inline Passivity rope_passivity(Rope rope)
{
    if (!rope_flip(rope))
        return rope_node(rope)->passivity;
    return set_is_within(rope_commands(rope), DIGITS) ? PASSIVE_IN_EVERY_NODE : PASSIVITY_UNKNOWN;
}

static inline bool rope_is_passive(Rope rope)
{
    return rope_passivity(rope) != PASSIVITY_UNKNOWN;
}

/* The same node, borrowed, with each command turned into its partner. The rope is all digits, or
 * has none. */
static inline Rope rope_swapped(Rope rope)
{
    assert(!(rope_commands(rope) & DIGITS) || !(rope_commands(rope) & ACTIVE_COMMANDS));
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

static inline void rope_forget_product(RopeNode *node)
{
    if (!rope_is_empty(node->product))
        rope_node(node->product)->producer = NULL;
    node->product = EMPTY_ROPE;
}

/* A product has one producer, so an earlier one forgets it. */
void rope_remember_product(RopeNode *node, Rope product);

Rope rope_leaf(Heap *heap, Flat flat);
Rope rope_join(Heap *heap, Rope left, Rope right);
Rope rope_repeat(Heap *heap, Rope rope, const BigInt *count);

/* The inside is passive and not empty. */
Rope rope_group(Heap *heap, Rope inside);

/* Whether running the pacified string is sure to give this very one. It need not: the groups in
 * 716 716 run together as 7116, and 1 716 0 comes back as 7 716 6. Only passive stretches change,
 * but a rope does not know where its own are, so it is best asked of one stretch. */
bool rope_rebuilds_itself(Rope rope);
bool flat_rebuilds_itself(Flat flat);

/* As rope_join, but where one half is the other, or a repeat of it, the result is one repeat
 * (run-length encoding). Adding a rope n times then leaves one node, and not n. */
Rope rope_join_as_repeat(Heap *heap, Rope left, Rope right);

/* These put a rope, or the group around a passive one, after the rope in the place. An empty rope
 * adds nothing. */
void rope_append(Heap *heap, Rope *place, Rope more);
void rope_append_group(Heap *heap, Rope *place, Rope inside);

/* Copies a leaf's commands to the buffer. */
Flat rope_read_leaf(Rope leaf, Command *buffer);

typedef enum RopeEnd {
    ROPE_START,
    ROPE_END,
} RopeEnd;

/* Cuts a pair or a repeat in two, so that cutting again and again soon reaches the given end. */
void rope_cut(Heap *heap, Rope rope, RopeEnd end, Rope *left, Rope *right);

#endif
