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

void memory_exhausted(Run *run)
{
    if (run->heap.limit == SIZE_MAX)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "out of memory");
    run_stop(run, STATUS_LIMIT, NO_POSITION,
             "memory limit of %zu bytes reached; --max-memory raises it", run->heap.limit);
}

size_t memory_room(const Run *run)
{
    const Heap *heap = &run->heap;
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
static void *system_resize(Run *run, HeapBlock *old, size_t size)
{
    Heap *heap = &run->heap;
    const size_t old_total = old ? old->size : 0;
    const size_t total = memory_size(run, sizeof(HeapBlock), size, 1);
    if (total > old_total && total - old_total > memory_room(run))
        memory_exhausted(run);

    const bool sabotaged = heap->fail_countdown && --heap->fail_countdown == 0;
    HeapBlock *block = sabotaged ? NULL : realloc(old, total);
    if (!block)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "out of memory");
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

void *memory_alloc_fresh(Run *run, size_t size)
{
    Heap *heap = &run->heap;
    if (!heap_is_cell(heap, size))
        return system_resize(run, NULL, size);

    const size_t rounded = (size + HEAP_GRAIN - 1) / HEAP_GRAIN * HEAP_GRAIN;
    if (heap->spare_size < rounded) {
        heap->spare = system_resize(run, NULL, CHUNK_SIZE);
        heap->spare_size = CHUNK_SIZE;
    }
    heap->spare += rounded;
    heap->spare_size -= rounded;
    return heap->spare - rounded;
}

void memory_free_large(Run *run, void *block, size_t size)
{
    if (!block)
        return;
    HeapBlock *header = header_of(block, size);
    *(header->previous ? &header->previous->next : &run->heap.blocks) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    run->heap.used -= header->size;
    free(header);
}

void *memory_alloc_zeroed(Run *run, size_t size)
{
    return memset(memory_alloc(run, size), 0, size);
}

void *memory_resize(Run *run, void *block, size_t old_size, size_t new_size)
{
    if (!block)
        return memory_alloc(run, new_size);
    if (!heap_is_cell(&run->heap, old_size) && !heap_is_cell(&run->heap, new_size))
        return system_resize(run, header_of(block, old_size), new_size);
    void *moved = memcpy(memory_alloc(run, new_size), block, size_min(old_size, new_size));
    memory_free(run, block, old_size);
    return moved;
}

size_t memory_size(Run *run, size_t header, uint64_t count, size_t item_size)
{
    if (count > ((size_t)PTRDIFF_MAX - header) / item_size)
        memory_exhausted(run);
    return header + (size_t)count * item_size;
}

void *memory_grow(Run *run, void *items, size_t *capacity, size_t needed, size_t item_size)
{
    /* Near the limit, take only half of what is left, so that other arrays can still grow. */
    const size_t affordable = memory_room(run) / 2 / item_size;
    const size_t wanted =
        size_max(needed, *capacity + size_min(size_max(*capacity, 8), affordable));
    items =
        memory_resize(run, items, *capacity * item_size, memory_size(run, 0, wanted, item_size));
    *capacity = wanted;
    return items;
}

void memory_audit(Run *run, uint64_t fail_at)
{
    run->heap.has_cells = false;
    run->heap.fail_countdown = fail_at;
}

void memory_free_all(Run *run)
{
    for (HeapBlock *block = run->heap.blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    run->heap = (Heap){.has_cells = run->heap.has_cells, .limit = run->heap.limit};
}
