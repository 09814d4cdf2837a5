#include "lang/x7/values/list_versions.h"

Buffer *buffer_new(Heap *heap, uint64_t capacity)
{
    Buffer *buffer = memory_alloc(heap, memory_size(heap, sizeof(Buffer), capacity, sizeof(Value)));
    buffer->capacity = (size_t)capacity;
    buffer->count = 0;
    return buffer;
}

void buffer_discard(Heap *heap, Buffer *buffer)
{
    memory_free(heap, buffer, sizeof(Buffer) + buffer->capacity * sizeof(Value));
}

void buffer_release(Heap *heap, Buffer *buffer)
{
    for (size_t i = 0; i < buffer->count; i++)
        value_release(heap, buffer->slots[i]);
    buffer_discard(heap, buffer);
}

static bool are_all_small(Values values)
{
    Value all = small_value(0);
    for (size_t i = 0; i < values.count; i++)
        all &= values.at[i];
    return is_small(all);
}

Value list_adopt(Heap *heap, Buffer *buffer)
{
    const size_t count = buffer->count;
    clock_poll(heap->clock, count);
    uint32_t height = 1;
    if (!are_all_small((Values){buffer->slots, count})) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const Value value = buffer->slots[i];
            buffer->slots[kept] = value;
            kept += value != NO_VALUE;
            height = height_holding(height, value);
        }
        buffer->count = kept;
    }
    return (Value)storage_new(heap, buffer, height);
}

Value list_copy(Heap *heap, Values items)
{
    Buffer *buffer = buffer_new(heap, items.count);
    for (size_t i = 0; i < items.count; i++)
        buffer_add(buffer, value_retain(items.at[i]));
    return list_adopt(heap, buffer);
}

Value list_of_naturals(Heap *heap, uint64_t count)
{
    Buffer *buffer = buffer_new(heap, count);
    while (buffer->count < buffer->capacity) {
        const size_t first = buffer->count,
                     end = size_min(buffer->capacity, first + POLLED_STRETCH);
        clock_poll(heap->clock, end - first);
        for (size_t i = first; i < end; i++)
            buffer->slots[i] = small_value((intptr_t)i);
        buffer->count = end;
    }
    return (Value)storage_new(heap, buffer, 1);
}

/* Restoring one may turn the other into a trie, but then they no longer share an array. */
void list_make_arrays(Heap *heap, Value a, Value b)
{
    version_restore(heap, list_of(a));
    version_restore(heap, list_of(b));
    storage_make_array(heap, list_of(a));
    storage_make_array(heap, list_of(b));
}

/* ---- One element ---- */

Value *list_open_item(Heap *heap, Value *list, size_t index, uint32_t height)
{
    List *version = version_for_edit(heap, list, height);
    Value *slot = storage_slot(heap, version, index);
    if (version->older)
        version_log(heap, version, (Edit){EDIT_SET, (uint32_t)index, value_retain(*slot)});
    return slot;
}

void list_set(Heap *heap, Value *list, size_t index, Value item)
{
    Value *slot = list_open_item(heap, list, index, height_holding(1, item));
    value_release(heap, *slot);
    *slot = item;
}

void list_push(Heap *heap, Value *list, Side side, Value item)
{
    List *version = version_for_edit(heap, list, height_holding(1, item));
    const size_t index = side == SIDE_FRONT ? 0 : version->length;
    storage_insert(heap, version, index, item);
    version_log(heap, version, (Edit){EDIT_INSERT, (uint32_t)index, NO_VALUE});
}

static void list_pop(Heap *heap, Value *list, Side side)
{
    List *version = version_for_edit(heap, list, 1);
    const size_t index = side == SIDE_FRONT ? 0 : version->length - 1;
    version_log(heap, version,
                (Edit){EDIT_REMOVE, (uint32_t)index, storage_remove(heap, version, index)});
}

/* ---- Stretches ---- */

static void read_stretch(Heap *heap, Value list, size_t first, size_t count, Buffer *buffer)
{
    version_restore(heap, list_of(list));
    storage_read(heap, list_of(list), first, count, buffer);
}

static void replace(Heap *heap, Value *list, Buffer *items)
{
    const Value old = *list;
    *list = list_adopt(heap, items);
    value_release(heap, old);
}

void list_slice(Heap *heap, Value *list, size_t first, size_t count)
{
    if (are_few_edits(list_length(*list) - count, count)) {
        for (size_t i = 0; i < first; i++, clock_poll(heap->clock, 1))
            list_pop(heap, list, SIDE_FRONT);
        for (; list_length(*list) > count; clock_poll(heap->clock, 1))
            list_pop(heap, list, SIDE_BACK);
    } else {
        Buffer *kept = buffer_new(heap, count);
        read_stretch(heap, *list, first, count, kept);
        replace(heap, list, kept);
    }
}

void list_remove(Heap *heap, Value *list, size_t index)
{
    const size_t last = list_length(*list) - 1;
    if (index == 0 || index == last) {
        list_pop(heap, list, index == 0 ? SIDE_FRONT : SIDE_BACK);
    } else {
        Buffer *kept = buffer_new(heap, last);
        read_stretch(heap, *list, 0, index, kept);
        read_stretch(heap, *list, index + 1, last - index, kept);
        replace(heap, list, kept);
    }
}

/* Takes both. */
static Value push_all(Heap *heap, Value list, Side side, Value items)
{
    const size_t count = list_length(items);
    for (size_t i = 0; i < count; i++, clock_poll(heap->clock, 1)) {
        const Value item = list_item(heap, items, side == SIDE_BACK ? i : count - 1 - i);
        list_push(heap, &list, side, value_retain(item));
    }
    value_release(heap, items);
    return list;
}

Value list_join(Heap *heap, Value front, Value back)
{
    const size_t front_length = list_length(front), back_length = list_length(back);
    if (are_few_edits(back_length, front_length))
        return push_all(heap, front, SIDE_BACK, back);
    if (are_few_edits(front_length, back_length))
        return push_all(heap, back, SIDE_FRONT, front);
    Buffer *both = buffer_new(heap, (uint64_t)front_length + back_length);
    read_stretch(heap, front, 0, front_length, both);
    read_stretch(heap, back, 0, back_length, both);
    value_release(heap, back);
    replace(heap, &front, both);
    return front;
}
