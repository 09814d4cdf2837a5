/* The queue of 0815: a ring whose capacity is a power of two. */
#ifndef O815_QUEUE_H
#define O815_QUEUE_H

#include "esorun/run.h"

enum {
    QUEUE_FIRST_CAPACITY = 16
};

typedef struct Queue {
    uint64_t *items;
    size_t mask;        /* The capacity, less one. */
    size_t front, back; /* They count on for ever; an item's place is its count, masked. */
} Queue;

Queue queue_new(Run *run);
void queue_grow(Run *run, Queue *queue);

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

/* The queue is not full. */
static inline void queue_add(Queue *queue, uint64_t item)
{
    queue->items[queue->back++ & queue->mask] = item;
}

/* An empty queue gives 0. */
static inline uint64_t queue_take(Queue *queue)
{
    return queue->front == queue->back ? 0 : queue->items[queue->front++ & queue->mask];
}

static inline void queue_clear(Queue *queue)
{
    queue->front = queue->back;
}

/* These roll once, and do no harm to an empty queue. */
static inline void queue_roll_left(Queue *queue)
{
    queue_add(queue, queue->items[queue->front++ & queue->mask]);
}

static inline void queue_roll_right(Queue *queue)
{
    const uint64_t last = queue->items[--queue->back & queue->mask];
    queue->items[--queue->front & queue->mask] = last;
}

/* How many single rolls to the left equal a roll by this signed count. The length is not 0. */
size_t queue_roll_distance(uint64_t count, bool to_the_left, size_t length);

/* Rolls by the signed count, the shorter way round. */
void queue_roll(Queue *queue, uint64_t count, bool to_the_left);

#endif
