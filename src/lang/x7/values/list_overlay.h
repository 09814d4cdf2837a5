/* Versions of a list that stay in use together. Each is a trie of its own changes, laid over a
 * frozen array that they share. These functions change an overlay in place. */
#ifndef X7_LIST_OVERLAY_H
#define X7_LIST_OVERLAY_H

#include "lang/x7/values/list_array.h"
#include "lang/x7/values/trie.h"

typedef struct Overlay {
    Trie trie;      /* Where this has no element, the base's shows through. */
    int64_t offset; /* The index in the base that lies under the first element. */
    size_t uses;    /* What reads and edits have cost, towards the price of a copy. */
} Overlay;

/* Returns a new overlay with the same elements and height. If the version is an array or a head, it
 * becomes an overlay too. No window may lead to it. */
Version *overlay_share(Heap *heap, Version *version);

/* Returns an element, which is borrowed. */
Value overlay_item(const Version *version, size_t index);

/* Returns the slot of an element, which no other version shares. */
Value *overlay_open(Heap *heap, Version *version, size_t index);

/* Adds an element at one end, and takes the item. */
void overlay_push(Heap *heap, Version *version, Side side, Value item);

/* Removes the element at one end, and gives it to the caller. */
Value overlay_pop(Heap *heap, Version *version, Side side);

/* Adds `count` elements from `first` on to the buffer, and retains them. */
void overlay_read(Heap *heap, const Version *version, size_t first, size_t count, Buffer *buffer);

/* Turns an overlay into an array or a head. */
void overlay_flatten(Heap *heap, Version *version);

/* Counts a read or an edit, and flattens the overlay if that has become worth its cost. */
void overlay_count_use(Heap *heap, Version *version, bool is_edit);

#endif
