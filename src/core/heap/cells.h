/* Small blocks are cells. They are cut from chunks, and reused through a free list for each size.
 * That is fast, but a freed cell can then serve only its own size. A sweep makes the memory of free
 * cells available for any size again. */
#ifndef CORE_CELLS_H
#define CORE_CELLS_H

#include "core/heap/blocks.h"

/* Makes a chunk, which came from malloc and has been counted, the one to cut from. */
void cells_add_chunk(Heap *heap, HeapChunk *chunk);

/* Cuts a new cell for a block of this size, or returns NULL if no chunk has room. */
void *cells_cut(Heap *heap, size_t size);

/* Joins free cells that are neighbours, and gives empty chunks back to the system. It may end the
 * run, with nothing changed, if the time is up. */
void cells_sweep(Heap *heap);

void cells_free_all(Heap *heap);

#endif
