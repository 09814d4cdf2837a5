/* Where traces are kept. The cache is one block of a fixed size, which does not count against the
 * memory limit. policy.h decides what goes into it. */
#ifndef X7_TRACE_CACHE_H
#define X7_TRACE_CACHE_H

#include "lang/x7/trace/recorder.h"
#include "lang/x7/trace/switch.h"

enum {
    /* From this value on, an operation's heat is the index of the tree that starts there. */
    FIRST_TREE = 8,
    MOST_TREES = 8192,
};

typedef struct TraceCache {
    size_t size, used;    /* Of the whole block, in bytes. */
    size_t first_trace;   /* The offset in it at which the traces begin. */
    Value *own_variables; /* The state's array. The registers stand in for it meanwhile. */
    uint32_t last_number; /* Of the newest trace. */

    /* The accounts of policy.c. */
    uint64_t work;           /* What all recording has cost so far. */
    uint64_t work_at_flush;  /* What it had cost when the cache was last emptied. */
    unsigned losses;         /* How many exits have lost time in the present round. */
    uint64_t steps_at_round; /* The step count when that round began. */

    /* An operation's heat is an index into this. The first FIRST_TREE entries stay empty, so a
     * place that is not yet hot finds a NULL root with no test. The tree of a loop's opener is
     * followed by the tree of its passes. */
    TraceTree trees[MOST_TREES];
    size_t tree_count;
    Switch switches[MOST_SWITCHES];
    size_t switch_count;
    Recorder recorder;
} TraceCache;

/* The trace that starts at the operation, or NULL. */
static inline IrOp *trace_at(const TraceCache *cache, const Op *op)
{
    assert(op->heat < cache->tree_count);
    return cache->trees[op->heat].root;
}

/* Gives the machine a cache. Returns false if the system has no memory for one. */
bool cache_open(X7Machine *m);

/* Whether there is no room for another trace or tree. */
bool cache_is_full(const TraceCache *cache);

/* Drops every trace. None may be running. */
void cache_flush(TraceCache *cache);

/* The tree that starts at the operation, which is added if it is new. The cache is not full. */
TraceTree *cache_tree_at(TraceCache *cache, Op *op);

/* Records the root of a tree. The cache is not full. */
IrOp *cache_add_root(TraceCache *cache, TraceTree *tree);

/* Records the side trace of a guard, and links the guard to it. The cache is not full. */
IrOp *cache_add_side_trace(TraceCache *cache, IrOp *guard, Failure failure);

/* Removes every link to the tree, so that nothing enters it again. */
void cache_unlink(TraceCache *cache, TraceTree *tree);

#endif
