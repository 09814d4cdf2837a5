/* All the memory of the optimiser: compiled traces, an index of them, and a count of the arrivals
 * at each instruction.
 *
 * It does not count against the memory limit, so a run reaches the limit exactly where it would
 * with no optimiser. The traces take at most an eighth of that limit. */
#ifndef O815_TRACE_CACHE_H
#define O815_TRACE_CACHE_H

#include "esorun/memory.h"

/* Where a trace starts, or where an exit leads. */
typedef struct TraceEntry {
    uint32_t next;     /* The index of an instruction. */
    uint32_t promoted; /* How many slots after the registers hold the queue, or IN_RING. */
} TraceEntry;

typedef struct TraceOp TraceOp;

/* A cache whose other fields are zero is empty. */
typedef struct O815TraceCache {
    Heap *heap;
    uint8_t *hotness; /* For each instruction. NULL while the cache is empty. */
    struct CachedTrace **buckets;
    struct CacheBlock *blocks;
    size_t size; /* Of the traces. */
    bool is_full;
} O815TraceCache;

/* Readies an empty cache for a program of this length. Returns false if there is no room. */
bool trace_cache_open(O815TraceCache *cache, size_t instruction_count);

/* Frees everything. No trace may be running. */
void trace_cache_empty(O815TraceCache *cache);

/* Memory that lasts until the cache is emptied, or NULL. */
void *trace_cache_allocate(O815TraceCache *cache, size_t size);

/* Does nothing if there is no room. */
void trace_cache_add(O815TraceCache *cache, TraceEntry entry, TraceOp *trace);

/* Returns NULL if no trace starts there. */
TraceOp *trace_cache_find(const O815TraceCache *cache, TraceEntry entry);

#endif
