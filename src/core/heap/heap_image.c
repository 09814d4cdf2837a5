/* Saves and restores a whole heap. The interface is in include/esorun/heap_image.h. */
#include "esorun/heap_image.h"

#include "core/heap/blocks.h"
#include "esorun/integer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* A chunk or a large block that the image has a copy of. */
typedef struct Stretch {
    void *start;
    size_t size;
    bool is_freed; /* The heap is done with it, and only the image keeps it from the system. */
} Stretch;

/* The copies of the stretches follow them in memory, in the same order. */
typedef struct HeapImage {
    Heap heap;
    size_t count;
    Stretch stretches[]; /* By address. */
} HeapImage;

static int compare_stretches(const void *a, const void *b)
{
    const uintptr_t first = (uintptr_t)((const Stretch *)a)->start;
    const uintptr_t second = (uintptr_t)((const Stretch *)b)->start;
    return (first > second) - (first < second);
}

/* Returns the image's stretch at this address, or NULL. */
static Stretch *find_stretch(const Heap *heap, void *start)
{
    HeapImage *image = heap->image;
    return image ? bsearch(&(Stretch){start}, image->stretches, image->count, sizeof(Stretch),
                           compare_stretches)
                 : NULL;
}

bool is_in_image(const Heap *heap, void *start)
{
    return find_stretch(heap, start) != NULL;
}

void system_free(Heap *heap, void *start)
{
    Stretch *stretch = find_stretch(heap, start);
    if (stretch)
        stretch->is_freed = true;
    else
        free(start);
}

void *system_realloc(Heap *heap, void *start, size_t size)
{
    Stretch *stretch = find_stretch(heap, start);
    if (!stretch)
        return realloc(start, size);
    void *moved = malloc(size);
    if (!moved)
        return NULL;
    stretch->is_freed = true;
    return memcpy(moved, start, size_min(size, stretch->size));
}

/* Lists the heap's stretches, unless `stretches` is NULL. Returns how many there are, and stores
 * their total size. */
static size_t list_stretches(const Heap *heap, Stretch *stretches, size_t *total)
{
    size_t count = 0;
    *total = 0;
    for (HeapChunk *chunk = heap->chunks; chunk; chunk = chunk->next, count++) {
        *total += sizeof *chunk;
        if (stretches)
            stretches[count] = (Stretch){chunk, sizeof *chunk};
    }
    for (HeapBlock *block = heap->blocks; block; block = block->next, count++) {
        *total += block->size;
        if (stretches)
            stretches[count] = (Stretch){block, block->size};
    }
    return count;
}

bool heap_image_take(Heap *heap)
{
    size_t total;
    const size_t count = list_stretches(heap, NULL, &total);
    HeapImage *image = malloc(sizeof *image + count * sizeof(Stretch) + total);
    if (!image)
        return false;
    heap_image_drop(heap);
    image->count = list_stretches(heap, image->stretches, &total);
    qsort(image->stretches, count, sizeof(Stretch), compare_stretches);
    uint8_t *copy = (uint8_t *)(image->stretches + count);
    for (const Stretch *stretch = image->stretches; stretch < image->stretches + count; stretch++) {
        memcpy(copy, stretch->start, stretch->size);
        copy += stretch->size;
    }
    heap->image = image;

    /* Idle blocks and a sweep's workspace hold nothing, and may be gone by the time of a restore.
     */
    image->heap = *heap;
    memset(image->heap.idle, 0, sizeof image->heap.idle);
    image->heap.idle_size = 0;
    image->heap.census = NULL;
    return true;
}

void heap_image_restore(Heap *heap)
{
    HeapImage *image = heap->image;
    assert(image && !heap->blocks && !heap->chunks);
    const uint8_t *copy = (const uint8_t *)(image->stretches + image->count);
    for (Stretch *stretch = image->stretches; stretch < image->stretches + image->count;
         stretch++) {
        memcpy(stretch->start, copy, stretch->size);
        copy += stretch->size;
        stretch->is_freed = false;
    }
    *heap = image->heap;
}

void heap_image_drop(Heap *heap)
{
    HeapImage *image = heap->image;
    for (size_t i = 0; image && i < image->count; i++)
        if (image->stretches[i].is_freed)
            free(image->stretches[i].start);
    free(image);
    heap->image = NULL;
}
