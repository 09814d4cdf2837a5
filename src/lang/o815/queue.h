/* The queue of 0815: a ring buffer whose capacity is a power of two. With room for 8, and after
 * 10 additions and 6 removals:
 *
 *     place    0  1  2  3  4  5  6  7       front = 6, at place 6 & 7
 *     item     c  d  .  .  .  .  a  b       back = 10, at place 10 & 7
 */
#ifndef O815_QUEUE_H
#define O815_QUEUE_H

#include "esorun/integer.h"
#include "esorun/memory.h"

#include <assert.h>

enum {
    QUEUE_FIRST_CAPACITY = 16
};

typedef struct Queue {
    uint64_t *items;
    size_t mask; /* The capacity, less one. */
    /* How many items have been taken, and added. An item's place is its count & mask. */
    size_t front, back;
} Queue;

_Static_assert((QUEUE_FIRST_CAPACITY & (QUEUE_FIRST_CAPACITY - 1)) == 0, "it serves as a mask");

Queue queue_new(Heap *heap);
void queue_free(Heap *heap, Queue *queue);

/* Doubles the capacity of a full queue. */
void queue_grow(Heap *heap, Queue *queue);

static inline size_t queue_length(const Queue *queue)
{
    return queue->back - queue->front;
}

static inline bool queue_is_full(const Queue *queue)
{
    return queue_length(queue) > queue->mask;
}

static inline uint64_t queue_at(const Queue *queue, size_t index)
{
    return queue->items[(queue->front + index) & queue->mask];
}

/* Adds an item at the back. The queue must not be full. */
static inline void queue_add(Queue *queue, uint64_t item)
{
    assert(!queue_is_full(queue));
    queue->items[queue->back++ & queue->mask] = item;
}

/* Removes the front item and returns it. An empty queue gives 0. */
static inline uint64_t queue_take(Queue *queue)
{
    return queue->front == queue->back ? 0 : queue->items[queue->front++ & queue->mask];
}

static inline void queue_clear(Queue *queue)
{
    queue->front = queue->back;
}

/* Moves the front item to the back. This does no harm to an empty queue. */
static inline void queue_roll_left(Queue *queue)
{
    const uint64_t first = queue->items[queue->front++ & queue->mask];
    queue->items[queue->back++ & queue->mask] = first;
}

/* Moves the back item to the front. This does no harm to an empty queue. */
static inline void queue_roll_right(Queue *queue)
{
    const uint64_t last = queue->items[--queue->back & queue->mask];
    queue->items[--queue->front & queue->mask] = last;
}

/* Returns how many single rolls to the left have the same effect as a roll by this signed count.
 * The length must not be 0. */
static inline size_t queue_roll_distance(uint64_t count, bool to_the_left, size_t length)
{
    const uint64_t amount = magnitude_of((int64_t)count);
    const size_t distance = (size_t)(amount < length ? amount : amount % length);
    return to_the_left == ((int64_t)count >= 0) || distance == 0 ? distance : length - distance;
}

/* Rolls by the signed count, the shorter way round. */
void queue_roll(Clock *clock, Queue *queue, uint64_t count, bool to_the_left);

#endif
