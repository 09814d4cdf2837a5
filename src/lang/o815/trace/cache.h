/* The memory of the optimiser: the compiled traces, a hash table to find them by, and a byte for
 * each instruction that says how hot it is.
 *
 * None of it counts against the memory limit, so a run reaches the limit exactly where it would
 * with no optimiser. The traces take at most 4 MiB, and at most an eighth of the limit. */
#ifndef O815_TRACE_CACHE_H
#define O815_TRACE_CACHE_H

#include "esorun/memory.h"

/* Where a trace starts, or where an exit leads. */
typedef struct TraceEntry {
    uint32_t next;     /* The index of an instruction. */
    uint32_t promoted; /* How many of the queue's items are in slots, or IN_RING. */
} TraceEntry;

typedef struct O815Trace {
    struct O815Trace *next; /* The next one in its bucket of the hash table. */
    struct TraceOp *ops;
    TraceEntry entry;
    uint32_t number;   /* Its name in the log. They count from 1. */
    int16_t credit;    /* How many steps it may yet waste before it is given up. */
    bool was_given_up; /* Whether that has ever happened. */
} O815Trace;

/* A cache is closed if all its fields but `heap` are zero. */
typedef struct O815TraceCache {
    Heap *heap;
    uint8_t *hotness; /* One for each instruction: see optimizer.c. */
    O815Trace **buckets;
    struct CacheBlock *blocks;
    size_t size;  /* How many bytes the traces take. */
    bool is_full; /* An allocation has been refused. */
} O815TraceCache;

/* Opens a closed cache for a program of this length, and gives each instruction this hotness.
 * Returns false if there is no memory. */
bool o815_cache_open(O815TraceCache *cache, size_t instruction_count, uint8_t hotness);

/* Frees all that the cache holds. No trace may be running. */
void o815_cache_close(O815TraceCache *cache);

/* Returns memory that lasts until the cache is closed, or NULL if the cache is full. */
void *o815_cache_allocate(O815TraceCache *cache, size_t size);

/* Stores a copy of the trace's record, and returns it; or NULL if the cache is full. */
O815Trace *o815_cache_add(O815TraceCache *cache, O815Trace trace);

/* Returns the trace that starts at this entry, or NULL. */
O815Trace *o815_cache_find(const O815TraceCache *cache, TraceEntry entry);

#endif
