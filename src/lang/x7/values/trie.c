#include "lang/x7/values/trie.h"

static TrieNode *node_of(Value node)
{
    return (TrieNode *)node;
}

static size_t digit(uint64_t position, unsigned shift)
{
    return (size_t)(position >> shift) % TRIE_WIDTH;
}

/* How many positions a node has whose digit lies at this shift. */
static uint64_t span(unsigned shift)
{
    assert(shift + TRIE_BITS < 64);
    return (uint64_t)TRIE_WIDTH << shift;
}

/* A copy of the node, or an empty one for NO_VALUE. */
static Value node_copy(Heap *heap, Value node)
{
    TrieNode *copy = memory_alloc(heap, sizeof *copy);
    copy->object = object_header(KIND_TRIE_NODE, 1);
    for (size_t i = 0; i < TRIE_WIDTH; i++)
        copy->slots[i] = node == NO_VALUE ? NO_VALUE : value_retain(node_of(node)->slots[i]);
    return (Value)copy;
}

/* Walks towards the position as far as the digit at shift `lowest`, and returns that slot. Each
 * node on the way becomes the trie's own. */
static Value *open_path(Heap *heap, Trie *trie, uint64_t position, unsigned lowest)
{
    Value *slot = &trie->root;
    for (unsigned shift = trie->shift;; shift -= TRIE_BITS) {
        if (!is_unshared(*slot)) {
            const Value shared = *slot;
            *slot = node_copy(heap, shared);
            value_release(heap, shared);
        }
        slot = &node_of(*slot)->slots[digit(position, shift)];
        if (shift == lowest)
            return slot;
    }
}

Trie trie_empty(size_t length)
{
    Trie trie = {.root = NO_VALUE};
    while (span(trie.shift) < length)
        trie.shift += TRIE_BITS;
    return trie;
}

/* Returns what a node holds on the way to the position. A missing node holds NO_VALUE. */
static Value child_of(Value node, uint64_t position, unsigned shift)
{
    return node == NO_VALUE ? NO_VALUE : node_of(node)->slots[digit(position, shift)];
}

Values trie_leaf(const Trie *trie, size_t index)
{
    const uint64_t position = trie->origin + index;
    Value node = trie->root;
    unsigned shift = trie->shift;
    for (; shift > 0 && node != NO_VALUE; shift -= TRIE_BITS)
        node = child_of(node, position, shift);
    const uint64_t rest = span(shift) - (position & (span(shift) - 1));
    return (Values){node == NO_VALUE ? NULL : node_of(node)->slots + digit(position, 0),
                    rest < SIZE_MAX ? (size_t)rest : SIZE_MAX};
}

Value *trie_open(Heap *heap, Trie *trie, size_t index)
{
    return open_path(heap, trie, trie->origin + index, 0);
}

/* The old root goes in the middle of the new one, which leaves room on both sides. */
static void add_level(Heap *heap, Trie *trie)
{
    const Value root = node_copy(heap, NO_VALUE);
    node_of(root)->slots[TRIE_WIDTH / 2] = trie->root;
    trie->root = root;
    trie->origin += TRIE_WIDTH / 2 * span(trie->shift);
    trie->shift += TRIE_BITS;
}

void trie_insert(Heap *heap, Trie *trie, size_t index, Value item)
{
    const bool at_front = index == 0;
    if (at_front ? trie->origin == 0 : trie->origin + index == span(trie->shift))
        add_level(heap, trie);
    *open_path(heap, trie, trie->origin + index - at_front, 0) = item;
    trie->origin -= at_front;
}

/* A queue drifts through the positions, so a root that has only one child must give way to it. */
static void drop_levels(Heap *heap, Trie *trie, size_t length)
{
    while (trie->shift > 0 &&
           digit(trie->origin, trie->shift) == digit(trie->origin + length - 1, trie->shift)) {
        const Value root = trie->root;
        trie->root = value_retain(child_of(root, trie->origin, trie->shift));
        trie->shift -= TRIE_BITS;
        trie->origin %= span(trie->shift);
        value_release(heap, root);
    }
}

void trie_remove(Heap *heap, Trie *trie, size_t index, size_t length)
{
    if (length == 1) {
        value_release(heap, trie->root);
        *trie = (Trie){.root = NO_VALUE};
        return;
    }
    /* Cut off the largest subtree that holds only this item: the one that ends where the rest of
     * the list begins, or begins where it ends. */
    const uint64_t position = trie->origin + index, boundary = position + (index == 0);
    unsigned shift = 0;
    while (boundary % span(shift) == 0)
        shift += TRIE_BITS;
    Value subtree = trie->root;
    for (unsigned above = trie->shift + TRIE_BITS; above > shift; above -= TRIE_BITS)
        subtree = child_of(subtree, position, above - TRIE_BITS);
    if (subtree != NO_VALUE) {
        *open_path(heap, trie, position, shift) = NO_VALUE;
        value_release(heap, subtree);
    }
    trie->origin += index == 0;
    drop_levels(heap, trie, length - 1);
}
