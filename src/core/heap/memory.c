/* Small blocks are cells, which cells.c cuts from chunks. Chunks and large blocks come from malloc,
 * and are chained so that they can all be freed at the end. The limit counts what malloc gave.
 *
 * Fresh pages from the system cost more than most work on them, so a few very large blocks stay
 * idle once they are freed, for the next request of about their size. They are given back before
 * the heap would hold much more than its peak, so they add under 1% to what a run needs. */
#include "esorun/memory.h"

#include "core/heap/cells.h"
#include "esorun/integer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_IDLE = 64 << 10,
    IDLE_SLACK = 256, /* Idle blocks may take the heap past its peak by this part of it. */
};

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

static void unlink_block(Heap *heap, const HeapBlock *block)
{
    *(block->previous ? &block->previous->next : &heap->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
}

/* ---- Idle blocks ---- */

/* Empties one place for an idle block, and returns what was there. */
static HeapBlock *take_idle(Heap *heap, size_t place)
{
    HeapBlock *block = heap->idle[place];
    heap->idle[place] = NULL;
    heap->idle_size -= block ? block->size : 0;
    return block;
}

/* The place of the smallest idle block. There must be one. */
static size_t smallest_idle(const Heap *heap)
{
    size_t place = 0;
    for (size_t i = 1; i < HEAP_IDLE_BLOCKS; i++)
        if (heap->idle[i] && (!heap->idle[place] || heap->idle[i]->size < heap->idle[place]->size))
            place = i;
    return place;
}

/* Keeps a freed block in an empty place, or else in that of the smallest. */
static void keep_idle(Heap *heap, HeapBlock *block)
{
    size_t place = 0;
    while (place < HEAP_IDLE_BLOCKS && heap->idle[place])
        place++;
    if (place == HEAP_IDLE_BLOCKS)
        place = smallest_idle(heap);
    free(take_idle(heap, place));
    heap->idle[place] = block;
    heap->idle_size += block->size;
}

/* Takes the smallest idle block that has this size or up to twice as much, or returns NULL. */
static HeapBlock *reuse_idle(Heap *heap, size_t size)
{
    size_t best = HEAP_IDLE_BLOCKS;
    for (size_t i = 0; i < HEAP_IDLE_BLOCKS; i++) {
        const HeapBlock *block = heap->idle[i];
        if (block && block->size >= size && block->size / 2 <= size &&
            (best == HEAP_IDLE_BLOCKS || block->size < heap->idle[best]->size))
            best = i;
    }
    return best < HEAP_IDLE_BLOCKS ? take_idle(heap, best) : NULL;
}

/* Frees idle blocks until they and that many more bytes fit under the peak, or none is left. The
 * smallest go first, as they cost the least to get again. */
static void free_idle(Heap *heap, size_t growth)
{
    const size_t room = heap->peak - heap->used + heap->peak / IDLE_SLACK;
    while (heap->idle_size > 0 && heap->idle_size + growth > room)
        free(take_idle(heap, smallest_idle(heap)));
}

/* ---- Blocks from the system ---- */

/* Calls realloc, and counts the change. The caller has seen that the limit allows it. */
static void *system_resize(Heap *heap, void *old, size_t old_size, size_t size)
{
    const bool sabotaged = heap->fail_countdown && --heap->fail_countdown == 0;
    HeapBlock *idle = old ? NULL : reuse_idle(heap, size);
    if (size > old_size)
        free_idle(heap, size - old_size);
    void *block = sabotaged ? NULL : system_realloc(heap, idle ? idle : old, size);
    if (!block) {
        free(idle);
        unwind_with(heap->clock->unwinder, STATUS_LIMIT, "out of memory");
    }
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
    unlink_block(heap, header);
    system_free(heap, header);
}

void memory_free_large(Heap *heap, void *block, size_t size)
{
    if (!block)
        return;
    HeapBlock *header = header_of(block, size);
    unlink_block(heap, header);
    heap->used -= header->size;
    if (size >= SMALLEST_IDLE && heap->has_cells && !is_in_image(heap, header))
        keep_idle(heap, header);
    else
        system_free(heap, header);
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

/* Returns a cell, or NULL if the limit or the system refuses the chunk that it needs. */
static void *try_alloc_cell(Heap *heap, size_t size)
{
    if (heap->free_cells[(size - 1) / HEAP_GRAIN])
        return memory_alloc(heap, size);
    void *cell = cells_cut(heap, size);
    if (cell || memory_room(heap) < sizeof(HeapChunk))
        return cell;
    free_idle(heap, sizeof(HeapChunk));
    HeapChunk *chunk = malloc(sizeof *chunk);
    if (!chunk)
        return NULL;
    heap->used += sizeof *chunk;
    heap->peak = size_max(heap->peak, heap->used);
    cells_add_chunk(heap, chunk);
    return cells_cut(heap, size);
}

void *memory_try_shrink(Heap *heap, void *block, size_t old_size, size_t new_size)
{
    assert(new_size > 0 && new_size <= old_size);
    if (heap_is_cell(heap, new_size)) {
        void *cell = try_alloc_cell(heap, new_size);
        if (cell) {
            memcpy(cell, block, new_size);
            memory_free(heap, block, old_size);
        }
        return cell;
    }
    HeapBlock *header = system_realloc(heap, header_of(block, old_size), sizeof *header + new_size);
    if (!header)
        return NULL;
    heap->used -= old_size - new_size;
    header->size = sizeof *header + new_size;
    link_block(heap, header);
    return header + 1;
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
        system_free(heap, block);
    }
    for (size_t i = 0; i < HEAP_IDLE_BLOCKS; i++)
        free(heap->idle[i]);
    cells_free_all(heap);
    *heap = (Heap){.clock = heap->clock,
                   .has_cells = heap->has_cells,
                   .limit = heap->limit,
                   .image = heap->image};
}
