#include "lang/x7/list.h"

Buffer *buffer_new(Run *run, uint64_t capacity)
{
    run_poll(run);
    Buffer *buffer =
        memory_alloc(&run->heap, memory_size(&run->heap, sizeof(Buffer), capacity, sizeof(Value)));
    buffer->object = object_header(KIND_BUFFER, 1);
    buffer->capacity = (size_t)capacity;
    buffer->start = buffer->end = 0;
    return buffer;
}

void buffer_discard(Run *run, Buffer *buffer)
{
    memory_free(&run->heap, buffer, sizeof(Buffer) + buffer->capacity * sizeof(Value));
}

/* Takes a reference to the buffer. */
static List *slice_new(Run *run, Buffer *buffer, Value *items, size_t length)
{
    List *list = memory_alloc(&run->heap, sizeof *list);
    *list = (List){object_header(KIND_LIST, buffer->object.height), buffer, NULL, length};
    list->items = items;
    return list;
}

Value list_adopt(Run *run, Buffer *buffer)
{
    const size_t end = buffer->end;
    size_t kept = buffer->start;
    uint32_t height = buffer->object.height;
    for (size_t i = kept; i < end; i++) {
        const Value value = buffer->slots[i];
        buffer->slots[kept] = value;
        kept += value != NO_VALUE;
        height = height_holding(height, value);
    }
    buffer->end = kept;
    buffer->object.height = height;
    return (Value)slice_new(run, buffer, buffer->slots + buffer->start, kept - buffer->start);
}

static void retain_into(Value *slots, Values items)
{
    for (size_t i = 0; i < items.count; i++)
        slots[i] = value_retain(items.at[i]);
}

Value list_copy(Run *run, Values items)
{
    Buffer *buffer = buffer_new(run, items.count);
    retain_into(buffer->slots, items);
    buffer->end = items.count;
    return list_adopt(run, buffer);
}

/* Releases what the buffer still holds for longer slices that have since died. */
static void trim_to(Run *run, const List *list)
{
    Buffer *buffer = list->buffer;
    while (buffer->slots + buffer->start < list->items)
        value_release(run, buffer->slots[buffer->start++]);
    while (buffer->slots + buffer->end > list->items + list->length)
        value_release(run, buffer->slots[--buffer->end]);
}

/* How many slots the list can take over on this side. */
static size_t room_beside(const List *list, Side side)
{
    const Buffer *buffer = list->buffer;
    if (side == SIDE_FRONT)
        return list->items == buffer->slots + buffer->start ? buffer->start : 0;
    return list->items + list->length == buffer->slots + buffer->end
               ? buffer->capacity - buffer->end
               : 0;
}

/* Takes the list, and returns an unshared one with room on this side, and as much on the other as
 * it had. */
static List *move_to_new_buffer(Run *run, List *list, Side side, size_t needed)
{
    const uint64_t here = (uint64_t)needed + list->length / 2 + 2;
    const size_t there = room_beside(list, side == SIDE_FRONT ? SIDE_BACK : SIDE_FRONT);
    Buffer *buffer = buffer_new(run, here + list->length + there);
    buffer->object.height = list->object.height;
    buffer->start = side == SIDE_FRONT ? (size_t)here : there;
    buffer->end = buffer->start + list->length;
    retain_into(buffer->slots + buffer->start, (Values){list->items, list->length});
    List *moved = slice_new(run, buffer, buffer->slots + buffer->start, list->length);
    value_release(run, (Value)list);
    return moved;
}

/* A buffer that came to hold a slice of itself would never be freed. Only a value as high as the
 * buffer can contain one, so such a value goes into a buffer that nothing else refers to. */
Value list_extend(Run *run, Value list, Side side, Values items)
{
    List *slice = list_of(list);
    uint32_t height = slice->object.height;
    for (size_t i = 0; i < items.count; i++)
        height = height_holding(height, items.at[i]);
    if (slice->buffer->object.references == 1)
        trim_to(run, slice);

    if (room_beside(slice, side) < items.count ||
        (height > slice->object.height && !list_is_unshared(list))) {
        slice = move_to_new_buffer(run, slice, side, items.count);
    } else if (!is_unshared(list)) {
        slice = slice_new(run, slice->buffer, slice->items, slice->length);
        slice->buffer->object.references++;
        value_release(run, list);
    }

    Buffer *buffer = slice->buffer;
    slice->object.height = buffer->object.height = height;
    if (side == SIDE_FRONT) {
        buffer->start -= items.count;
        slice->items -= items.count;
        retain_into(slice->items, items);
    } else {
        buffer->end += items.count;
        retain_into(slice->items + slice->length, items);
    }
    slice->length += items.count;
    return (Value)slice;
}
