/* The allocator's state. memory.h has the operations.
 *
 * A small block is a cell, which is cut from a chunk and reused through a free list. A larger one
 * comes straight from malloc. src/core/heap/ explains both. */
#ifndef ESORUN_HEAP_H
#define ESORUN_HEAP_H

#include "esorun/clock.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    HEAP_GRAIN = 8,          /* A cell's size is a multiple of this many bytes. */
    HEAP_LARGEST_CELL = 256, /* In bytes. */
    HEAP_IDLE_BLOCKS = 4,    /* How many freed large blocks may be kept for reuse. */
};

/* A small block that is not in use. */
typedef struct HeapCell {
    struct HeapCell *next;
} HeapCell;

typedef struct Heap {
    Clock *clock; /* The run's, so that code which has only a heap can poll it. */
    HeapCell *free_cells[HEAP_LARGEST_CELL / HEAP_GRAIN]; /* One list for each size. */
    bool has_cells; /* If not, every block is taken from the system. */
    uint8_t *spare; /* The stretch of a chunk from which new cells are being cut. */
    size_t spare_size;
    struct HeapSpan *spans; /* More such stretches, which a sweep has found. */
    struct HeapChunk *chunks;
    struct HeapBlock *blocks;                 /* The large blocks. */
    struct HeapBlock *idle[HEAP_IDLE_BLOCKS]; /* Freed blocks that wait to be reused, or NULL. */
    size_t idle_size;                         /* Their total, which is no part of `used`. */
    struct ChunkCensus *census; /* A sweep's workspace, here in case the run ends within it. */
    struct HeapImage *image;    /* NULL, unless heap_image.h has made one. */
    size_t used, peak, limit;   /* In bytes. */
    uint64_t fail_countdown;    /* If not 0, the allocation that brings it to 0 fails. */
} Heap;

/* An empty heap with no limit. */
Heap heap_new(Clock *clock);

void heap_set_limit(Heap *heap, uint64_t limit);

/* Whether a block of this size is a cell. */
static inline bool heap_is_cell(const Heap *heap, size_t size)
{
    return size - 1 < HEAP_LARGEST_CELL && heap->has_cells;
}

#endif
