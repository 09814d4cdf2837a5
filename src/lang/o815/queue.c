#include "lang/o815/queue.h"

#include <string.h>

enum {
    ROLLS_BETWEEN_POLLS = 1 << 16
};

Queue queue_new(Heap *heap)
{
    return (Queue){.items = memory_alloc_zeroed(heap, QUEUE_FIRST_CAPACITY * sizeof(uint64_t)),
                   .mask = QUEUE_FIRST_CAPACITY - 1};
}

void queue_free(Heap *heap, Queue *queue)
{
    memory_free(heap, queue->items, (queue->mask + 1) * sizeof *queue->items);
}

/* The items that had wrapped round to the start of the ring move to just past its old end. */
void queue_grow(Heap *heap, Queue *queue)
{
    assert(queue_is_full(queue));
    const size_t capacity = queue->mask + 1;
    const size_t size = capacity * sizeof *queue->items;
    queue->items = memory_resize(heap, queue->items, size, memory_size(heap, 0, 2, size));
    queue->front &= queue->mask;
    queue->back = queue->front + capacity;
    queue->mask = 2 * capacity - 1;
    memcpy(queue->items + capacity, queue->items, queue->front * sizeof *queue->items);
}

/* Rolls `count` times. It works on a copy of the Queue, which the compiler can keep in registers
 * while the items are written. */
static void roll_by(Queue *queue, size_t count, bool to_the_left)
{
    Queue ring = *queue;
    if (to_the_left)
        for (size_t i = 0; i < count; i++)
            queue_roll_left(&ring);
    else
        for (size_t i = 0; i < count; i++)
            queue_roll_right(&ring);
    *queue = ring;
}

void queue_roll(Clock *clock, Queue *queue, uint64_t count, bool to_the_left)
{
    const size_t length = queue_length(queue);
    if (length == 0)
        return;
    const size_t distance = queue_roll_distance(count, to_the_left, length);
    const bool left_is_shorter = distance <= length / 2;
    for (size_t rest = left_is_shorter ? distance : length - distance; rest > 0;) {
        const size_t piece = size_min(rest, ROLLS_BETWEEN_POLLS);
        clock_poll(clock, piece);
        roll_by(queue, piece, left_is_shorter);
        rest -= piece;
    }
}
