/* The sweep is the second half of a mark-and-sweep collector, with the free lists for its marks. It
 * runs only when the memory limit is in the way, so allocating and freeing pay nothing for it.
 *
 * With U for a cell in use, and a and b for free cells of two sizes:
 *
 *     before   [a a U b b a]   [b a a b]    the lists hold all nine
 *     after    [... U .....]                two spans to cut any size from, and one chunk fewer
 */
#include "core/heap/cells.h"

#include <assert.h>
#include <stdlib.h>

enum {
    GRAINS = CHUNK_SIZE / HEAP_GRAIN,
    CELLS_PER_CHECK = 1 << 14,
    /* A sweep that could win back less than one part in this many is not made, or a program at
     * the very limit would spend all its time on them. */
    WORTHWHILE_SHARE = 64,
};

/* A free stretch of a chunk. */
typedef struct HeapSpan {
    struct HeapSpan *next;
    size_t size;
} HeapSpan;

/* Which grains of a chunk are free: a bit for each. */
typedef struct ChunkCensus {
    HeapChunk *chunk;
    uint8_t is_free[GRAINS / 8];
} ChunkCensus;

/* ---- Cutting ---- */

static void list_as_cell(Heap *heap, void *start, size_t size)
{
    assert(size % HEAP_GRAIN == 0 && heap_is_cell(heap, size));
    HeapCell **list = &heap->free_cells[size / HEAP_GRAIN - 1];
    HeapCell *cell = start;
    cell->next = *list;
    *list = cell;
}

/* Makes this the stretch that new cells are cut from. What is left of the last one is smaller than
 * a cell that was wanted, so it becomes a free cell. */
static void cut_from(Heap *heap, uint8_t *start, size_t size)
{
    if (heap->spare_size > 0)
        list_as_cell(heap, heap->spare, heap->spare_size);
    heap->spare = start;
    heap->spare_size = size;
}

void cells_add_chunk(Heap *heap, HeapChunk *chunk)
{
    chunk->next = heap->chunks;
    heap->chunks = chunk;
    cut_from(heap, chunk->bytes, CHUNK_SIZE);
}

void *cells_cut(Heap *heap, size_t size)
{
    const size_t rounded = (size + HEAP_GRAIN - 1) / HEAP_GRAIN * HEAP_GRAIN;
    while (heap->spare_size < rounded) {
        HeapSpan *span = heap->spans;
        if (!span)
            return NULL;
        heap->spans = span->next;
        cut_from(heap, (uint8_t *)span, span->size);
    }
    heap->spare += rounded;
    heap->spare_size -= rounded;
    return heap->spare - rounded;
}

/* ---- Marking ---- */

typedef struct Marker {
    Heap *heap;
    size_t chunk_count;
    size_t marked_count, marked_bytes;
} Marker;

static int compare_chunks(const void *a, const void *b)
{
    const uintptr_t first = (uintptr_t)((const ChunkCensus *)a)->chunk;
    const uintptr_t second = (uintptr_t)((const ChunkCensus *)b)->chunk;
    return (first > second) - (first < second);
}

/* A binary search for the last chunk that starts before the address. */
static ChunkCensus *census_at(const Marker *marker, uintptr_t address)
{
    ChunkCensus *first = marker->heap->census;
    for (size_t count = marker->chunk_count; count > 1; count -= count / 2)
        if ((uintptr_t)first[count / 2].chunk < address)
            first += count / 2;
    return first;
}

static void mark(Marker *marker, const void *start, size_t size)
{
    ChunkCensus *census = census_at(marker, (uintptr_t)start);
    const size_t first = (size_t)((const uint8_t *)start - census->chunk->bytes) / HEAP_GRAIN;
    assert(first + size / HEAP_GRAIN <= GRAINS);
    for (size_t grain = first; grain < first + size / HEAP_GRAIN; grain++)
        census->is_free[grain / 8] |= (uint8_t)(1U << grain % 8);
    marker->marked_bytes += size;
    if (++marker->marked_count % CELLS_PER_CHECK == 0)
        clock_check(marker->heap->clock);
}

static void mark_all(Marker *marker)
{
    Heap *heap = marker->heap;
    ChunkCensus *census = heap->census;
    for (HeapChunk *chunk = heap->chunks; chunk; chunk = chunk->next)
        census++->chunk = chunk;
    qsort(heap->census, marker->chunk_count, sizeof *census, compare_chunks);

    for (size_t i = 0; i < COUNT_OF(heap->free_cells); i++)
        for (const HeapCell *cell = heap->free_cells[i]; cell; cell = cell->next)
            mark(marker, cell, (i + 1) * HEAP_GRAIN);
    for (const HeapSpan *span = heap->spans; span; span = span->next)
        mark(marker, span, span->size);
    if (heap->spare_size > 0)
        mark(marker, heap->spare, heap->spare_size);
}

/* ---- Sweeping ---- */

/* The first grain from this one on that is not as stated, or GRAINS. */
static size_t skip_grains(const ChunkCensus *census, size_t grain, bool is_free)
{
    while (grain < GRAINS && (census->is_free[grain / 8] >> grain % 8 & 1) == is_free)
        grain++;
    return grain;
}

static void keep_stretch(Heap *heap, void *start, size_t size)
{
    static_assert(sizeof(HeapSpan) <= (size_t)2 * HEAP_GRAIN, "only one grain is too small a span");
    if (size == HEAP_GRAIN) {
        list_as_cell(heap, start, size);
    } else {
        HeapSpan *span = start;
        *span = (HeapSpan){heap->spans, size};
        heap->spans = span;
    }
}

static void sweep_chunk(Heap *heap, const ChunkCensus *census)
{
    HeapChunk *chunk = census->chunk;
    if (skip_grains(census, 0, true) == GRAINS) {
        system_free(heap, chunk);
        heap->used -= sizeof *chunk;
        return;
    }
    chunk->next = heap->chunks;
    heap->chunks = chunk;
    for (size_t first = skip_grains(census, 0, false); first < GRAINS;) {
        const size_t end = skip_grains(census, first, true);
        keep_stretch(heap, chunk->bytes + first * HEAP_GRAIN, (end - first) * HEAP_GRAIN);
        first = skip_grains(census, end, false);
    }
}

static void forget_all(Heap *heap)
{
    for (size_t i = 0; i < COUNT_OF(heap->free_cells); i++)
        heap->free_cells[i] = NULL;
    heap->spare_size = 0;
    heap->spans = NULL;
    heap->chunks = NULL;
}

void cells_sweep(Heap *heap)
{
    Marker marker = {.heap = heap};
    for (const HeapChunk *chunk = heap->chunks; chunk; chunk = chunk->next)
        marker.chunk_count++;
    free(heap->census);
    heap->census = marker.chunk_count ? calloc(marker.chunk_count, sizeof *heap->census) : NULL;
    if (!heap->census)
        return;

    mark_all(&marker);
    if (marker.marked_bytes >= marker.chunk_count * (CHUNK_SIZE / WORTHWHILE_SHARE)) {
        forget_all(heap);
        for (size_t i = 0; i < marker.chunk_count; i++)
            sweep_chunk(heap, &heap->census[i]);
    }
    free(heap->census);
    heap->census = NULL;
}

void cells_free_all(Heap *heap)
{
    for (HeapChunk *chunk = heap->chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        system_free(heap, chunk);
    }
    forget_all(heap);
    free(heap->census);
    heap->census = NULL;
}
