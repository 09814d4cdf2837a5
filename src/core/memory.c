/* Small blocks are cells, cut from chunks and recycled through a free list for each size. Chunks
 * and large blocks come from malloc, and are chained so that the run can free them all. The limit
 * counts what is taken from malloc. */
#include "esorun/memory.h"

#include "esorun/integer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_SIZE = 16 << 10
};

typedef struct HeapBlock {
    _Alignas(HEAP_GRAIN) struct HeapBlock *previous;
    struct HeapBlock *next;
    size_t size; /* With this header. */
} HeapBlock;

Heap heap_new(Clock *clock)
{
    /* Cells would hide a use after free from AddressSanitizer. */
#ifdef ESORUN_SANITIZE
    const bool has_cells = false;
#else
    const bool has_cells = true;
#endif
    return (Heap){.clock = clock, .has_cells = has_cells, .limit = SIZE_MAX};
}

void heap_set_limit(Heap *heap, uint64_t limit)
{
    heap->limit = limit < SIZE_MAX ? (size_t)limit : SIZE_MAX;
}

void memory_exhausted(Heap *heap)
{
    if (heap->limit == SIZE_MAX)
        unwind_with(heap->clock->unwinder, STATUS_LIMIT, "out of memory");
    unwind_with(heap->clock->unwinder, STATUS_LIMIT,
                "memory limit of %zu bytes reached; --max-memory raises it", heap->limit);
}

size_t memory_room(const Heap *heap)
{
    return heap->used < heap->limit ? heap->limit - heap->used : 0;
}

/* Points the block's neighbours at it. */
static void link_block(Heap *heap, HeapBlock *block)
{
    *(block->previous ? &block->previous->next : &heap->blocks) = block;
    if (block->next)
        block->next->previous = block;
}

/* Resizes a block of the system's, or makes one if `old` is NULL. */
static void *system_resize(Heap *heap, HeapBlock *old, size_t size)
{
    const size_t old_total = old ? old->size : 0;
    const size_t total = memory_size(heap, sizeof(HeapBlock), size, 1);
    if (total > old_total && total - old_total > memory_room(heap))
        memory_exhausted(heap);

    const bool sabotaged = heap->fail_countdown && --heap->fail_countdown == 0;
    HeapBlock *block = sabotaged ? NULL : realloc(old, total);
    if (!block)
        unwind_with(heap->clock->unwinder, STATUS_LIMIT, "out of memory");
    if (old_total == 0)
        *block = (HeapBlock){.next = heap->blocks};
    block->size = total;
    link_block(heap, block);
    heap->used += total - old_total;
    heap->peak = size_max(heap->peak, heap->used);
    return block + 1;
}

static HeapBlock *header_of(void *block, size_t size)
{
    HeapBlock *header = (HeapBlock *)block - 1;
    assert(header->size == sizeof *header + size);
    (void)size;
    return header;
}

void *memory_alloc_fresh(Heap *heap, size_t size)
{
    if (!heap_is_cell(heap, size))
        return system_resize(heap, NULL, size);

    const size_t rounded = (size + HEAP_GRAIN - 1) / HEAP_GRAIN * HEAP_GRAIN;
    if (heap->spare_size < rounded) {
        heap->spare = system_resize(heap, NULL, CHUNK_SIZE);
        heap->spare_size = CHUNK_SIZE;
    }
    heap->spare += rounded;
    heap->spare_size -= rounded;
    return heap->spare - rounded;
}

void memory_free_large(Heap *heap, void *block, size_t size)
{
    if (!block)
        return;
    HeapBlock *header = header_of(block, size);
    *(header->previous ? &header->previous->next : &heap->blocks) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    heap->used -= header->size;
    free(header);
}

void *memory_alloc_zeroed(Heap *heap, size_t size)
{
    return memset(memory_alloc(heap, size), 0, size);
}

void *memory_resize(Heap *heap, void *block, size_t old_size, size_t new_size)
{
    if (!block)
        return memory_alloc(heap, new_size);
    if (!heap_is_cell(heap, old_size) && !heap_is_cell(heap, new_size))
        return system_resize(heap, header_of(block, old_size), new_size);
    void *moved = memcpy(memory_alloc(heap, new_size), block, size_min(old_size, new_size));
    memory_free(heap, block, old_size);
    return moved;
}

size_t memory_size(Heap *heap, size_t header, uint64_t count, size_t item_size)
{
    if (count > ((size_t)PTRDIFF_MAX - header) / item_size)
        memory_exhausted(heap);
    return header + (size_t)count * item_size;
}

void *memory_grow(Heap *heap, void *items, size_t *capacity, size_t needed, size_t item_size)
{
    /* Near the limit, take only half of what is left, so that other arrays can still grow. */
    const size_t affordable = memory_room(heap) / 2 / item_size;
    const size_t wanted =
        size_max(needed, *capacity + size_min(size_max(*capacity, 8), affordable));
    items =
        memory_resize(heap, items, *capacity * item_size, memory_size(heap, 0, wanted, item_size));
    *capacity = wanted;
    return items;
}

void memory_audit(Heap *heap, uint64_t fail_at)
{
    heap->has_cells = false;
    heap->fail_countdown = fail_at;
}

void memory_free_all(Heap *heap)
{
    for (HeapBlock *block = heap->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *heap = (Heap){.clock = heap->clock, .has_cells = heap->has_cells, .limit = heap->limit};
}
