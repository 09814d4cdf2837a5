/* A persistent radix trie, like Clojure's vector, but open at both ends. An element has a position,
 * whose digits in base 16 spell the path to it. A change copies the shared nodes on that one path
 * ("path copying"), so any number of versions share all the rest.
 *
 * With a width of 4, the elements a to e could lie at positions 6 to 10:
 *
 *     root        [ -  *  *  - ]         origin = 6
 *                     /    \
 *     leaves  [ - - a b ]  [ c d e - ]   setting d copies the root and the second leaf
 *
 * The trie does not know its length, so its holder passes that in. */
#ifndef X7_TRIE_H
#define X7_TRIE_H

#include "lang/x7/values/value.h"

enum {
    TRIE_BITS = 4,
    TRIE_WIDTH = 1 << TRIE_BITS,
};

typedef struct TrieNode {
    Object object;
    Value slots[TRIE_WIDTH]; /* Elements in a leaf, else nodes; NO_VALUE where there is none. */
} TrieNode;

/* To share a trie, copy this and retain the root. */
typedef struct Trie {
    Value root;      /* NO_VALUE if there is no element. */
    uint64_t origin; /* The position of the first element. */
    unsigned shift;  /* How many bits of a position lie below the root's digit. */
} Trie;

/* Retains the items. */
Trie trie_of(Heap *heap, Values items);

/* The elements from this index to the end of its leaf, some of which may be NO_VALUE. */
Values trie_leaf(const Trie *trie, size_t index);

/* The element's slot, which no other trie shares. */
Value *trie_open(Heap *heap, Trie *trie, size_t index);

/* The index is that of an end: 0, or else the length for the first and the last index for the
 * second. The first takes the item, and the second gives it. */
void trie_insert(Heap *heap, Trie *trie, size_t index, Value item);
Value trie_remove(Heap *heap, Trie *trie, size_t index, size_t length);

#endif
