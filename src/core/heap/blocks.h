/* The memory that a heap has from the system: chunks of cells, and large blocks. */
#ifndef CORE_BLOCKS_H
#define CORE_BLOCKS_H

#include "esorun/heap.h"

enum {
    CHUNK_SIZE = 16 << 10
};

typedef struct HeapChunk {
    struct HeapChunk *next;
    _Alignas(HEAP_GRAIN) uint8_t bytes[CHUNK_SIZE];
} HeapChunk;

/* The header of a large block. */
typedef struct HeapBlock {
    _Alignas(HEAP_GRAIN) struct HeapBlock *previous;
    struct HeapBlock *next;
    size_t size; /* With this header. */
} HeapBlock;

/* Whether the heap has an image (see heap_image.h) that needs this chunk or block. */
bool is_in_image(const Heap *heap, void *start);

/* Frees a chunk or a block, unless the heap's image needs its address. */
void system_free(Heap *heap, void *start);

/* Calls realloc, unless the heap's image needs the old address; it then makes a copy. */
void *system_realloc(Heap *heap, void *start, size_t size);

#endif
