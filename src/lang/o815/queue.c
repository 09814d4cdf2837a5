#include "lang/o815/queue.h"

#include "esorun/integer.h"
#include "esorun/run.h"

#include <string.h>

Queue queue_new(Run *run)
{
    return (Queue){.items =
                       memory_alloc_zeroed(&run->heap, QUEUE_FIRST_CAPACITY * sizeof(uint64_t)),
                   .mask = QUEUE_FIRST_CAPACITY - 1};
}

/* The ring is full, so the items that have wrapped round move to just past its old end. */
void queue_grow(Run *run, Queue *queue)
{
    const size_t capacity = queue->mask + 1;
    const size_t size = capacity * sizeof *queue->items;
    queue->items =
        memory_resize(&run->heap, queue->items, size, memory_size(&run->heap, 0, 2, size));
    queue->front &= queue->mask;
    queue->back = queue->front + capacity;
    queue->mask = 2 * capacity - 1;
    memcpy(queue->items + capacity, queue->items, queue->front * sizeof *queue->items);
}

size_t queue_roll_distance(uint64_t count, bool to_the_left, size_t length)
{
    const uint64_t amount = magnitude_of((int64_t)count);
    const size_t distance = (size_t)(amount < length ? amount : amount % length);
    return to_the_left == ((int64_t)count >= 0) || distance == 0 ? distance : length - distance;
}

void queue_roll(Queue *queue, uint64_t count, bool to_the_left)
{
    Queue ring = *queue;
    const size_t length = queue_length(&ring);
    if (length == 0)
        return;
    const size_t distance = queue_roll_distance(count, to_the_left, length);
    if (distance <= length / 2)
        for (size_t i = 0; i < distance; i++)
            queue_roll_left(&ring);
    else
        for (size_t i = distance; i < length; i++)
            queue_roll_right(&ring);
    *queue = ring;
}
