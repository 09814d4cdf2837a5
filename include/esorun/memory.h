/* The one allocator. It counts against --max-memory, and never returns NULL: when it cannot give a
 * block, the run ends. The heap owns every block and frees those that are left at the end,
 * so code needs to free only what would otherwise pile up while a program runs.
 *
 * A block is aligned for any type of up to 8 bytes. The caller remembers its size. */
#ifndef ESORUN_MEMORY_H
#define ESORUN_MEMORY_H

#include "esorun/heap.h"
#include "esorun/text.h"

/* The slow half of memory_alloc. */
void *memory_alloc_fresh(Heap *heap, size_t size);

/* The slow half of memory_free. */
void memory_free_large(Heap *heap, void *block, size_t size);

/* Returns a block, whose contents are unspecified. */
static inline void *memory_alloc(Heap *heap, size_t size)
{
    if (LIKELY(size - 1 < HEAP_LARGEST_CELL)) { /* In a heap with no cells, the lists are empty. */
        HeapCell **list = &heap->free_cells[(size - 1) / HEAP_GRAIN];
        HeapCell *cell = *list;
        if (LIKELY(cell != NULL)) {
            *list = cell->next;
            return cell;
        }
    }
    return memory_alloc_fresh(heap, size);
}

/* Frees a block. The size must be the one that it was given. NULL, with size 0, is allowed. */
static inline void memory_free(Heap *heap, void *block, size_t size)
{
    if (LIKELY(heap_is_cell(heap, size))) {
        HeapCell **list = &heap->free_cells[(size - 1) / HEAP_GRAIN];
        HeapCell *cell = block;
        cell->next = *list;
        *list = cell;
    } else {
        memory_free_large(heap, block, size);
    }
}

/* Frees a text that is a whole block. */
static inline void memory_free_text(Heap *heap, Text text)
{
    memory_free(heap, (uint8_t *)text.bytes, text.length);
}

void *memory_alloc_zeroed(Heap *heap, size_t size);

/* Resizes a block, and keeps the contents that fit. If the run ends here, the old block is still
 * valid. */
void *memory_resize(Heap *heap, void *block, size_t old_size, size_t new_size);

/* Makes a block smaller, and keeps the contents that fit. This never ends the run: if it would need
 * memory that is not there, it returns NULL, and the old block is still valid. */
void *memory_try_shrink(Heap *heap, void *block, size_t old_size, size_t new_size);

/* Returns header + count * item_size. Ends the run if no block could be that large. */
size_t memory_size(Heap *heap, size_t header, uint64_t count, size_t item_size);

/* How many more bytes the limit allows. */
size_t memory_room(const Heap *heap);

/* Whether the limit allows this many more bytes, once freed cells have been given back if it does
 * not. That is slow, so ask only when the run would otherwise end. */
bool memory_can_spare(Heap *heap, size_t size);

/* Ends the run as a request beyond the memory limit does. */
_Noreturn void memory_exhausted(Heap *heap);

/* Resizes an array to hold at least `needed` items, and stores its new capacity. It doubles where
 * the limit allows. An array starts as NULL with capacity 0. */
void *memory_grow(Heap *heap, void *items, size_t *capacity, size_t needed, size_t item_size);

/* Makes sure that the array `items`, with the size_t `capacity`, has room for `needed` items. */
#define MEMORY_RESERVE(heap, items, capacity, needed)                                              \
    ((needed) <= (capacity)                                                                        \
         ? (void)0                                                                                 \
         : (void)((items) = memory_grow(heap, items, &(capacity), needed, sizeof *(items))))

/* Returns a block that counts neither against the limit nor in `used` and `peak`. It is for an
 * optimiser's workspace, which has a small fixed size, and must not change where the limit strikes.
 * If the system refuses, this returns NULL and does not end the run. */
void *memory_alloc_exempt(Heap *heap, size_t size);

/* Frees a block from memory_alloc_exempt. */
void memory_free_exempt(Heap *heap, void *block, size_t size);

/* For tests, before the first allocation: takes every block from the system, so that `heap.used`
 * is exact, and makes allocation number `fail_at` fail. With 0, none fails. */
void memory_audit(Heap *heap, uint64_t fail_at);

/* Frees every block. The heap can be used again. */
void memory_free_all(Heap *heap);

#endif
