/* Small blocks are cells, which cells.c cuts from chunks. Chunks and large blocks come from malloc,
 * and are chained so that they can all be freed at the end. The limit counts what malloc gave. */
#include "esorun/memory.h"

#include "core/cells.h"
#include "esorun/integer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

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

bool memory_can_spare(Heap *heap, size_t size)
{
    if (size > memory_room(heap) && size <= heap->limit)
        cells_sweep(heap);
    return size <= memory_room(heap);
}

/* Points the block's neighbours at it. */
static void link_block(Heap *heap, HeapBlock *block)
{
    *(block->previous ? &block->previous->next : &heap->blocks) = block;
    if (block->next)
        block->next->previous = block;
}

/* realloc, counted. The caller has seen that the limit allows it. */
static void *system_resize(Heap *heap, void *old, size_t old_size, size_t size)
{
    const bool sabotaged = heap->fail_countdown && --heap->fail_countdown == 0;
    void *block = sabotaged ? NULL : realloc(old, size);
    if (!block)
        unwind_with(heap->clock->unwinder, STATUS_LIMIT, "out of memory");
    heap->used += size - old_size;
    heap->peak = size_max(heap->peak, heap->used);
    return block;
}

/* Resizes a large block, or makes one if `old` is NULL. */
static void *resize_large(Heap *heap, HeapBlock *old, size_t size)
{
    const size_t old_total = old ? old->size : 0;
    const size_t total = memory_size(heap, sizeof(HeapBlock), size, 1);
    if (total > old_total && !memory_can_spare(heap, total - old_total))
        memory_exhausted(heap);
    HeapBlock *block = system_resize(heap, old, old_total, total);
    if (old_total == 0)
        *block = (HeapBlock){.next = heap->blocks};
    block->size = total;
    link_block(heap, block);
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
        return resize_large(heap, NULL, size);
    void *cell = cells_cut(heap, size);
    if (cell)
        return cell;

    /* If this sweeps, it may find room in the chunks that are there. */
    const bool can_grow = memory_can_spare(heap, sizeof(HeapChunk));
    cell = cells_cut(heap, size);
    if (cell)
        return cell;
    if (!can_grow)
        memory_exhausted(heap);
    cells_add_chunk(heap, system_resize(heap, NULL, 0, sizeof(HeapChunk)));
    return cells_cut(heap, size);
}

void *memory_alloc_exempt(Heap *heap, size_t size)
{
    assert(size < PTRDIFF_MAX);
    HeapBlock *block = malloc(sizeof *block + size);
    if (!block)
        return NULL;
    *block = (HeapBlock){.next = heap->blocks, .size = sizeof *block + size};
    link_block(heap, block);
    return block + 1;
}

void memory_free_exempt(Heap *heap, void *block, size_t size)
{
    if (!block)
        return;
    HeapBlock *header = header_of(block, size);
    *(header->previous ? &header->previous->next : &heap->blocks) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    free(header);
}

void memory_free_large(Heap *heap, void *block, size_t size)
{
    if (block)
        heap->used -= sizeof(HeapBlock) + size;
    memory_free_exempt(heap, block, size);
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
        return resize_large(heap, header_of(block, old_size), new_size);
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
    cells_free_all(heap);
    *heap = (Heap){.clock = heap->clock, .has_cells = heap->has_cells, .limit = heap->limit};
}
