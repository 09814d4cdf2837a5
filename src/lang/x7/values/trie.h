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
 * The trie is sparse: any element, or whole subtree, may be missing. It does not know its length,
 * so its holder passes that in. */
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

/* Returns a trie with places for that many elements, all of them missing. */
Trie trie_empty(size_t length);

/* Returns the slots from this index to the end of its leaf. If there is no such leaf, `at` is NULL,
 * and `count` says how many elements are missing from here on, at least. */
Values trie_leaf(const Trie *trie, size_t index);

/* Returns the element's slot, which no other trie shares. It holds NO_VALUE if that is missing. */
Value *trie_open(Heap *heap, Trie *trie, size_t index);

/* Adds a place at one end, and takes the item for it. The index is 0 or the length. */
void trie_insert(Heap *heap, Trie *trie, size_t index, Value item);

/* Removes the place at one end, and releases its element. The index is 0 or length - 1. */
void trie_remove(Heap *heap, Trie *trie, size_t index, size_t length);

#endif
