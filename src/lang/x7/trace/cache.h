/* Where traces are kept, and when they are compiled. The cache is one block of a fixed size, which
 * does not count against the memory limit. When it is full it is emptied. */
#ifndef X7_TRACE_CACHE_H
#define X7_TRACE_CACHE_H

#include "lang/x7/trace/recorder.h"

enum {
    /* An operation's heat counts its visits. From this value on, it numbers its anchor. */
    FIRST_ANCHOR = 8,
    MOST_ANCHORS = 8192,
};

typedef struct TraceCache {
    size_t size, used;          /* Of the whole block, in bytes. */
    size_t first_trace;         /* The offset in it at which traces begin. */
    unsigned stride, countdown; /* Only one visit in `stride` is counted. */
    Value *own_variables;       /* The state's array. The registers stand in for it meanwhile. */
    uint32_t serial;
    Anchor anchors[MOST_ANCHORS];
    size_t anchor_count;
    TraceCompiler compiler;
} TraceCache;

/* The trace that starts at the operation, or NULL. */
static inline MicroOp *trace_at(const X7Machine *m, const Op *op)
{
    assert(m->cache || op->heat < FIRST_ANCHOR);
    return op->heat >= FIRST_ANCHOR ? m->cache->anchors[op->heat - FIRST_ANCHOR].at_op : NULL;
}

/* The same, but it counts a visit, and compiles the trace if that makes it hot. It may empty the
 * cache, so no trace may be running. */
MicroOp *trace_visit(X7Machine *m, const Op *op);

/* The trace for a pass of this loop, or NULL if the cache is full. */
MicroOp *trace_for_pass(X7Machine *m, const Op *opener);

/* Compiles the side trace of a guard that has failed, and links it if there is room to keep it. */
MicroOp *trace_for_failure(X7Machine *m, MicroOp *guard, Failure failure);

/* Frees the cache, if there is one. */
void trace_cache_close(X7Machine *m);

#endif
