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

/* A pointer to a node, or 0 for the empty rope. If its lowest bit is set, the rope is flipped: each
 * command of the node stands for its partner. That turns 111 into 777 at no cost. Only a node that
 * holds nothing but digits, or no digit at all, is ever flipped. */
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

/* What is known about whether a rope is one passive stretch. A pair starts with the lesser
 * passivity of its two halves. */
typedef enum Passivity {
    /* It is not passive, or no one has found out yet. */
    PASSIVITY_UNKNOWN,

    /* It is passive, but some node in it is not, as a group's 7 and 6 lie in different nodes. */
    PASSIVE_AS_A_WHOLE,

    /* It is passive, and can be run a node at a time: see product.h. */
    PASSIVE_IN_EVERY_NODE,
} Passivity;

static_assert(PASSIVITY_UNKNOWN < PASSIVE_AS_A_WHOLE && PASSIVE_AS_A_WHOLE < PASSIVE_IN_EVERY_NODE,
              "less is known of a lesser passivity");

/* A bit for each pair of neighbouring commands, such as a 6 directly before a 7, that can keep a
 * string from surviving being pacified and run. See rope_rebuilds_itself. */
enum {
    NEIGHBOURS_67 = 1,
    NEIGHBOURS_17 = 2,
    NEIGHBOURS_60 = 4,
};

/* How many units of work, for clock_poll, it takes to make or visit a node. */
enum {
    ROPE_NODE_WORK = 32
};

typedef struct RopeNode {
    union {
        size_t references;
        struct RopeNode *next_dead; /* While it waits to be freed: see release.c. */
    };
    uint64_t length; /* In commands. It stops at UINT64_MAX, and such a rope is called vast. */
    BigInt value;
    uint8_t kind;        /* A RopeKind. */
    uint8_t passivity;   /* A Passivity. */
    CommandSet commands; /* Those that occur in it. */
    Command first, last;
    uint8_t neighbours; /* The NEIGHBOURS_ bits of the pairs that may occur in it. */

    /* The node's normal form, or NULL until that is needed: see normal_form.h. If the node can be
     * flipped, this is the form of the reading that has the active commands. */
    struct NormalForm *form;

    /* What running this node appends, if that is remembered: see product.h. It is a weak reference,
     * which keeps nothing alive, and is cleared when the product is freed. */
    Rope product;

    /* The node whose `product` is this one, or NULL. It serves to clear that reference. */
    struct RopeNode *producer;

    Rope left;
    union {
        Rope right;
        BigInt count;
    };
} RopeNode;

/* Returns how many bytes a node takes. A leaf keeps its commands where other nodes keep their
 * children. */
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

/* Returns the mask that turns a command of the node into the command of the rope, by exclusive
 * or. */
static inline Command rope_flip(Rope rope)
{
    return rope.bits & 1 ? ACTIVE : 0;
}

static inline uint64_t rope_length(Rope rope)
{
    return rope_is_empty(rope) ? 0 : rope_node(rope)->length;
}

/* Returns the set of the commands that occur in the rope. */
static inline CommandSet rope_commands(Rope rope)
{
    const unsigned set = rope_is_empty(rope) ? 0 : rope_node(rope)->commands;
    return (CommandSet)(rope_flip(rope) ? set << ACTIVE | set >> ACTIVE : set);
}

/* Returns the first command of a rope that is not empty. */
static inline Command rope_first(Rope rope)
{
    return rope_node(rope)->first ^ rope_flip(rope);
}

/* Returns the last command of a rope that is not empty. */
static inline Command rope_last(Rope rope)
{
    return rope_node(rope)->last ^ rope_flip(rope);
}

/* Returns what is known about the passivity of a rope that is not empty. */
static inline Passivity rope_passivity(Rope rope)
{
    if (!rope_flip(rope))
        return rope_node(rope)->passivity;
    return set_is_within(rope_commands(rope), DIGITS) ? PASSIVE_IN_EVERY_NODE : PASSIVITY_UNKNOWN;
}

/* Whether a rope that is not empty is known to be one passive stretch. */
static inline bool rope_is_passive(Rope rope)
{
    return rope_passivity(rope) != PASSIVITY_UNKNOWN;
}

/* Returns the rope with each command turned into its partner. The result borrows the same node. The
 * rope must hold only digits, or no digit. */
static inline Rope rope_swapped(Rope rope)
{
    assert(!(rope_commands(rope) & DIGITS) || !(rope_commands(rope) & ACTIVE_COMMANDS));
    return (Rope){rope.bits ^ !rope_is_empty(rope)};
}

/* Returns the first half of a pair, the unit of a repeat or the inside of a group, borrowed. */
static inline Rope rope_left(Rope rope)
{
    return (Rope){rope_node(rope)->left.bits ^ (rope.bits & 1)};
}

/* Returns the second half of a pair, borrowed. */
static inline Rope rope_right(Rope rope)
{
    return (Rope){rope_node(rope)->right.bits ^ (rope.bits & 1)};
}

/* Adds a reference to the rope, and returns it. */
static inline Rope rope_retain(Rope rope)
{
    if (!rope_is_empty(rope))
        rope_node(rope)->references++;
    return rope;
}

/* Frees a node that has lost its last reference, and whatever only that node held. */
void rope_free(Heap *heap, RopeNode *node);

/* Gives up a reference to the rope. */
static inline void rope_release(Heap *heap, Rope rope)
{
    if (!rope_is_empty(rope) && --rope_node(rope)->references == 0)
        rope_free(heap, rope_node(rope));
}

/* Stores a rope that the caller owns in the place, and releases the one that was there. */
static inline void rope_assign(Heap *heap, Rope *place, Rope rope)
{
    const Rope old = *place;
    *place = rope;
    rope_release(heap, old);
}

/* Clears the node's remembered product, and that product's link back to the node. */
static inline void rope_forget_product(RopeNode *node)
{
    if (!rope_is_empty(node->product))
        rope_node(node->product)->producer = NULL;
    node->product = EMPTY_ROPE;
}

/* Records that running the node appends this product. A product can link back to only one node, so
 * any node that had the same product forgets it. */
void rope_remember_product(RopeNode *node, Rope product);

/* Returns a rope of the flat string, which may be empty. */
Rope rope_leaf(Heap *heap, Flat flat);

/* Returns `left` followed by `right`. Two short leaves are copied into one. */
Rope rope_join(Heap *heap, Rope left, Rope right);

/* Returns the rope repeated `count` times. The count must not be negative. */
Rope rope_repeat(Heap *heap, Rope rope, const BigInt *count);

/* Returns a 7, the inside and a 6. The inside must be passive, and not empty. */
Rope rope_group(Heap *heap, Rope inside);

/* Whether pacifying the rope, and then running the result, is sure to give back this very string.
 * It usually does, but two patterns come back changed:
 *
 *     716 716    comes back as  7116       Neighbouring groups run together.
 *     1 716 0    comes back as  7 716 6    A 1 and a 0 around a group become another group.
 *
 * The answer is false if the neighbours 67, or both 17 and 60, occur anywhere in the rope. They
 * matter only within a passive stretch, so the answer is sharpest for a rope that is one
 * stretch. */
bool rope_rebuilds_itself(Rope rope);

/* The same for a flat string, whose passive stretches are each judged alone. */
bool flat_rebuilds_itself(Flat flat);

/* Joins two ropes as rope_join does. But if they are the same rope, or one is a repeat of the
 * other, the result is a single repeat (run-length encoding). Adding a rope n times then leaves one
 * node instead of n. */
Rope rope_join_as_repeat(Heap *heap, Rope left, Rope right);

/* Adds `more` to the end of the rope in the place. */
void rope_append(Heap *heap, Rope *place, Rope more);

/* Adds a group around the passive `inside` to the end of the rope in the place. If the inside is
 * empty, it adds nothing. */
void rope_append_group(Heap *heap, Rope *place, Rope inside);

/* Copies a leaf's commands to a buffer that has room for them, and returns them as a flat
 * string. */
Flat rope_read_leaf(Rope leaf, Command *buffer);

typedef enum RopeEnd {
    ROPE_START,
    ROPE_END,
} RopeEnd;

/* Cuts a pair or a repeat into two ropes, which the caller owns. A repeat is cut so that cutting
 * the part at the given end again and again soon reaches a single copy. */
void rope_cut(Heap *heap, Rope rope, RopeEnd end, Rope *left, Rope *right);

#endif
