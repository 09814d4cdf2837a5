/* The cache is an arena: a list of blocks, from which memory is cut in order and never given back
 * singly. The hash table lies in the first block, and chains the traces of each bucket. */
#include "lang/o815/trace/cache.h"

#include "esorun/integer.h"

#include <assert.h>
#include <string.h>

enum {
    BUCKET_COUNT = 2048,
    LEAST_BLOCK_SIZE = 32 << 10,
    MOST_TRACE_BYTES = 4 << 20, /* Traces that overflow the processor's caches slow a run down. */
};

typedef struct CacheBlock {
    struct CacheBlock *next;
    size_t size, used; /* Both include this header. */
    _Alignas(HEAP_GRAIN) uint8_t bytes[];
} CacheBlock;

/* Starts a new block, with room for at least this many bytes. Returns false if the system refuses.
 */
static bool add_block(O815TraceCache *cache, size_t payload)
{
    const size_t size = size_max(LEAST_BLOCK_SIZE, sizeof(CacheBlock) + payload);
    CacheBlock *block = memory_alloc_exempt(cache->heap, size);
    if (!block)
        return false;
    *block = (CacheBlock){cache->blocks, size, sizeof *block};
    cache->blocks = block;
    return true;
}

static size_t rounded_up(size_t size)
{
    return (size + HEAP_GRAIN - 1) / HEAP_GRAIN * HEAP_GRAIN;
}

/* Cuts memory from a block that has room for it. */
static void *take(CacheBlock *block, size_t size)
{
    assert(size == rounded_up(size) && size <= block->size - block->used);
    block->used += size;
    return (uint8_t *)block + block->used - size;
}

bool o815_cache_open(O815TraceCache *cache, size_t instruction_count, uint8_t hotness)
{
    assert(!cache->blocks);
    const size_t index_size = BUCKET_COUNT * sizeof *cache->buckets;
    const size_t hotness_size = rounded_up(instruction_count);
    if (!add_block(cache, index_size + hotness_size))
        return false;
    cache->buckets = memset(take(cache->blocks, index_size), 0, index_size);
    cache->hotness = memset(take(cache->blocks, hotness_size), hotness, hotness_size);
    return true;
}

void o815_cache_close(O815TraceCache *cache)
{
    for (CacheBlock *block = cache->blocks, *next; block; block = next) {
        next = block->next;
        memory_free_exempt(cache->heap, block, block->size);
    }
    *cache = (O815TraceCache){.heap = cache->heap};
}

void *o815_cache_allocate(O815TraceCache *cache, size_t size)
{
    size = rounded_up(size);
    const bool fits_block = size <= cache->blocks->size - cache->blocks->used;
    const size_t most = size_min(MOST_TRACE_BYTES, cache->heap->limit / 8);
    if (cache->size + size > most || !(fits_block || add_block(cache, size))) {
        cache->is_full = true;
        return NULL;
    }
    cache->size += size;
    return take(cache->blocks, size);
}

O815Trace *o815_cache_add(O815TraceCache *cache, O815Trace trace)
{
    assert(!o815_cache_find(cache, trace.entry));
    O815Trace **bucket = &cache->buckets[trace.entry.next % BUCKET_COUNT];
    O815Trace *added = o815_cache_allocate(cache, sizeof *added);
    if (added) {
        *added = trace;
        added->next = *bucket;
        *bucket = added;
    }
    return added;
}

O815Trace *o815_cache_find(const O815TraceCache *cache, TraceEntry entry)
{
    for (O815Trace *at = cache->buckets[entry.next % BUCKET_COUNT]; at; at = at->next)
        if (at->entry.next == entry.next && at->entry.promoted == entry.promoted)
            return at;
    return NULL;
}
