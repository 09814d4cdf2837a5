/* An array keeps little spare room: it grows by a sixteenth, and gives room back as soon as a
 * thirty-second of it is empty. That would make a list that grows and shrinks by turns, such as a
 * stack or a queue, resize all the time. So an array counts its reversals, and after a few it keeps
 * more room. */
#include "lang/x7/values/list_array.h"

#include <string.h>

enum {
    RESTLESS_REVERSALS = 6
};

static size_t buffer_size(size_t capacity)
{
    return sizeof(Buffer) + capacity * sizeof(Value);
}

/* The same, for a capacity that may be too large. */
static size_t checked_buffer_size(Heap *heap, uint64_t capacity)
{
    if (capacity > UINT32_MAX || capacity > (PTRDIFF_MAX - sizeof(Buffer)) / sizeof(Value))
        memory_exhausted(heap);
    return buffer_size((size_t)capacity);
}

Buffer *buffer_new(Heap *heap, uint64_t capacity)
{
    Buffer *buffer = memory_alloc(heap, checked_buffer_size(heap, capacity));
    *buffer = (Buffer){.capacity = (uint32_t)capacity};
    return buffer;
}

void buffer_discard(Heap *heap, Buffer *buffer)
{
    memory_free(heap, buffer, buffer_size(buffer->capacity));
}

void buffer_release(Heap *heap, Buffer *buffer)
{
    for (size_t i = 0; i < buffer->count; i++)
        value_release(heap, buffer->slots[i]);
    buffer_discard(heap, buffer);
}

void buffer_add_all(Heap *heap, Buffer *buffer, Values items, bool are_small)
{
    assert(items.count <= buffer->capacity - buffer->count);
    for (size_t done = 0; done < items.count; done += POLLED_STRETCH) {
        const size_t count = size_min(items.count - done, POLLED_STRETCH);
        clock_poll(heap->clock, count);
        memcpy(buffer->slots + buffer->count, items.at + done, count * sizeof(Value));
        for (size_t i = 0; i < count && !are_small; i++)
            value_retain(items.at[done + i]);
        buffer->count += (uint32_t)count;
    }
}

void buffer_fill(Heap *heap, Buffer *buffer, Value value)
{
    while (buffer->count < buffer->capacity) {
        const size_t count = size_min(buffer->capacity - buffer->count, POLLED_STRETCH);
        clock_poll(heap->clock, count);
        Value *slots = buffer->slots + buffer->count;
        for (size_t i = 0; i < count; i++)
            slots[i] = value;
        if (is_object(value))
            object_of(value)->references += count;
        buffer->count += (uint32_t)count;
    }
}

void array_install(Version *version, Buffer *buffer)
{
    version->list.object.form = version->older ? LIST_HEAD : LIST_ARRAY;
    version->list.object.reversals = 0;
    version->list.items = buffer->slots;
    version->list.readable = version->list.length = buffer->count;
    version->buffer = buffer;
}

/* ---- Spare room ---- */

/* Records that the elements now start at `items`, in the array and in the windows on it. */
static void follow_items(Version *array, Value *items)
{
    const uintptr_t old = (uintptr_t)array->list.items;
    array->list.items = items;
    for (Version *window = array->older; window && form_of(window) == LIST_WINDOW;
         window = window->older)
        window->list.items = items + ((uintptr_t)window->list.items - old) / sizeof(Value);
}

/* Moves the elements within their buffer, to leave that much room before them. */
static void slide(Version *array, size_t before)
{
    Value *items = array->buffer->slots + before;
    if (items != array->list.items)
        follow_items(array, memmove(items, array->list.items, array->list.length * sizeof(Value)));
}

/* Takes up the buffer as the heap has resized it. */
static void follow_buffer(Version *array, Buffer *buffer, size_t capacity, size_t before)
{
    buffer->capacity = (uint32_t)capacity;
    array->buffer = buffer;
    follow_items(array, buffer->slots + before);
}

static bool is_restless(const Version *array)
{
    return array->list.object.reversals >= RESTLESS_REVERSALS;
}

/* The count of reversals is even while the array grows, and odd while it shrinks. */
static void note_direction(Version *array, bool shrinks)
{
    if (!is_restless(array) && array->list.object.reversals % 2 != shrinks)
        array->list.object.reversals++;
}

void array_grow(Heap *heap, Version *array, Side side, size_t needed)
{
    note_direction(array, false);
    const size_t length = array->list.length, old_before = array_room(array, SIDE_FRONT);
    const size_t spare = is_restless(array) ? length / 4 + 8 : length / 16 + 3;
    const size_t other = array_room(array, side == SIDE_FRONT ? SIDE_BACK : SIDE_FRONT);
    /* The other side keeps only so much room: all that a queue has left behind is used again. */
    const size_t kept = size_min(other, spare);
    const uint64_t capacity = (uint64_t)length + size_max(needed, spare) + kept;
    if (capacity > array->buffer->capacity) {
        Buffer *buffer = memory_resize(heap, array->buffer, buffer_size(array->buffer->capacity),
                                       checked_buffer_size(heap, capacity));
        follow_buffer(array, buffer, (size_t)capacity, old_before);
    }
    slide(array, side == SIDE_BACK ? kept : array->buffer->capacity - length - kept);
}

void array_trim(Heap *heap, Version *array)
{
    const size_t length = array->list.length, spare = array->buffer->capacity - length;
    if (LIKELY(spare <= (is_restless(array) ? length + 32 : length / 32 + 1)))
        return;
    const size_t capacity = is_restless(array) ? length + length / 4 + 8 : length;
    note_direction(array, true);
    slide(array, 0);
    Buffer *buffer = memory_try_shrink(heap, array->buffer, buffer_size(array->buffer->capacity),
                                       buffer_size(capacity));
    if (buffer)
        follow_buffer(array, buffer, capacity, 0);
}
