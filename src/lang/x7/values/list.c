/* The operations on lists. Each deals with short lists here, and leaves long ones to the files of
 * their forms. */
#include "lang/x7/values/list_versions.h"

#include <string.h>

enum {
    SHORT_GROWTH = 4,     /* How many places a list gains when it outgrows a short block. */
    MOST_SHORT_SPARE = 6, /* How many places a short list may leave empty. */
    /* A push on a shared list below this length copies it. From here on, a window is smaller. */
    SHORTEST_WINDOW = 8,
};

_Static_assert(LIST_SHORT == 0, "object_header makes a short list");

/* ---- Making a list ---- */

static Version *array_new(Heap *heap, Buffer *buffer, uint32_t height)
{
    Version *array = version_new(heap, height);
    array_install(array, buffer);
    return array;
}

List *long_list_new(Heap *heap, uint64_t length, uint32_t height)
{
    Buffer *buffer = buffer_new(heap, length);
    buffer->count = buffer->capacity;
    return &array_new(heap, buffer, height)->list;
}

/* Takes a buffer that has no NO_VALUE, and returns a list of its values. */
static Value list_of_buffer(Heap *heap, Buffer *buffer, uint32_t height)
{
    if (buffer->count > LONGEST_SHORT) {
        Version *array = array_new(heap, buffer, height);
        array_trim(heap, array);
        return (Value)array;
    }
    List *list = short_list_new(heap, buffer->count, buffer->count, height);
    for (size_t i = 0; i < buffer->count; i++)
        list->items[i] = buffer->slots[i];
    buffer_discard(heap, buffer);
    return (Value)list;
}

Value list_adopt(Heap *heap, Buffer *buffer)
{
    const size_t count = buffer->count;
    clock_poll(heap->clock, count);
    uint32_t height = 1;
    if (!are_all_small((Values){buffer->slots, count})) {
        uint32_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const Value value = buffer->slots[i];
            buffer->slots[kept] = value;
            kept += value != NO_VALUE;
            height = height_holding(height, value);
        }
        buffer->count = kept;
    }
    return list_of_buffer(heap, buffer, height);
}

Value list_of_naturals(Heap *heap, uint64_t count)
{
    List *list = list_new(heap, count, 1);
    Value *items = list->items;
    for (size_t first = 0; first < count; first += POLLED_STRETCH) {
        const size_t end = size_min((size_t)count, first + POLLED_STRETCH);
        clock_poll(heap->clock, end - first);
        for (size_t i = first; i < end; i++)
            items[i] = small_value((intptr_t)i);
    }
    return (Value)list;
}

/* Rerooting one may turn the other into an overlay, so both are rerooted before either is
 * flattened. */
void list_make_arrays(Heap *heap, Value a, Value b)
{
    List *const lists[] = {list_of(a), list_of(b)};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (lists[i]->object.form == LIST_DIFF)
            version_reroot(heap, version_of(lists[i]));
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (lists[i]->object.form == LIST_OVERLAY)
            overlay_flatten(heap, version_of(lists[i]));
}

/* ---- One element ---- */

/* Puts a new list in the slot, and releases the old one. */
static void replace(Heap *heap, Value *slot, Value list)
{
    const Value old = *slot;
    *slot = list;
    value_release(heap, old);
}

/* Replaces the list by a short copy of `count` of its elements, from `first` on. */
static List *copy_short(Heap *heap, Value *slot, size_t first, size_t count, size_t capacity)
{
    const List *list = list_of(*slot);
    if (UNLIKELY(list->readable == 0))
        list_make_arrays(heap, *slot, *slot);
    List *copy = short_list_new(heap, count, capacity, list->object.height);
    const Value *items = list->items + first;
    for (size_t i = 0; i < count; i++)
        copy->items[i] = value_retain(items[i]);
    replace(heap, slot, (Value)copy);
    return copy;
}

static void raise_height(List *list, uint32_t height)
{
    if (height > list->object.height)
        list->object.height = height;
}

Value *list_open_shared_item(Heap *heap, Value *list, size_t index, uint32_t height)
{
    List *old = list_of(*list);
    if (old->length <= LONGEST_SHORT) {
        List *own = list_is_own(old) ? old : copy_short(heap, list, 0, old->length, old->length);
        raise_height(own, height);
        return &own->items[index];
    }
    Version *version = version_for_edit(heap, list, height, EDIT_SET);
    if (!has_buffer(version))
        return overlay_open(heap, version, index);
    Value *slot = &version->list.items[index];
    version_log(heap, version, (Edit){EDIT_SET, (uint32_t)index, value_retain(*slot)});
    return slot;
}

/* Before a push on a list of a short length: replaces it by a copy with room, unless it has room
 * and is its holder's own, or can hand its buffer over. */
static void prepare_short_push(Heap *heap, Value *slot, uint32_t height)
{
    List *list = list_of(*slot);
    const size_t length = list->length;
    const bool is_own = list_is_own(list), is_short = list->object.form == LIST_SHORT;
    if (is_own && (!is_short || length < list->object.capacity))
        return;
    if (length < (is_own ? LONGEST_SHORT : SHORTEST_WINDOW))
        copy_short(heap, slot, 0, length,
                   is_own ? size_min(length + SHORT_GROWTH, LONGEST_SHORT) : length + 1);
    else if (is_short || !has_buffer(version_of(list)) || height > list->object.height)
        replace(heap, slot, (Value)version_copy(heap, list, SHORT_GROWTH));
}

void list_push(Heap *heap, Value *list, Side side, Value item)
{
    const uint32_t height = height_holding(1, item);
    if (list_length(*list) <= LONGEST_SHORT)
        prepare_short_push(heap, list, height);
    List *own = list_of(*list);
    const uint32_t index = side == SIDE_FRONT ? 0 : own->length;
    if (own->object.form == LIST_SHORT) {
        if (side == SIDE_FRONT)
            memmove(own->items + 1, own->items, own->length * sizeof(Value));
        own->items[index] = item;
        own->readable = ++own->length;
        raise_height(own, height);
        return;
    }
    Version *version = version_for_edit(heap, list, height, EDIT_PUSH);
    if (has_buffer(version))
        array_push(heap, version, side, item);
    else
        overlay_push(heap, version, side, item);
    version_log(heap, version, (Edit){EDIT_PUSH, index, NO_VALUE});
}

/* Deletes the element at one end of a list that is not short. */
static void pop_long(Heap *heap, Value *list, Side side)
{
    Version *version = version_for_edit(heap, list, 1, EDIT_POP);
    const uint32_t index = side == SIDE_FRONT ? 0 : version->list.length - 1;
    const Value item =
        has_buffer(version) ? array_pop(version, side) : overlay_pop(heap, version, side);
    version_log(heap, version, (Edit){EDIT_POP, index, item});
    if (has_buffer(version))
        array_trim(heap, version);
}

/* Deletes an element of a list that is its holder's own, by moving those after it down. */
static void remove_in_place(Heap *heap, Value *slot, size_t index)
{
    List *list = list_of(*slot);
    const Value item = list->items[index];
    list->readable = --list->length;
    memmove(list->items + index, list->items + index + 1, (list->length - index) * sizeof(Value));
    value_release(heap, item);
    if (list->object.form != LIST_SHORT)
        array_trim(heap, version_of(list));
    else if (list->object.capacity - list->length > MOST_SHORT_SPARE)
        copy_short(heap, slot, 0, list->length, list->length);
    clock_poll(heap->clock, list_length(*slot) - index);
}

/* ---- Stretches ---- */

/* Takes a buffer of elements from lists that were at most this high, and returns a list of them. */
static Value list_of_elements(Heap *heap, Buffer *buffer, uint32_t height)
{
    return height == 1 ? list_of_buffer(heap, buffer, 1) : list_adopt(heap, buffer);
}

void list_slice(Heap *heap, Value *list, size_t first, size_t count)
{
    if (count == list_length(*list))
        return;
    if (list_length(*list) <= LONGEST_SHORT + 1) {
        copy_short(heap, list, first, count, count);
    } else if (are_few_edits(list_length(*list) - count, count)) {
        for (size_t i = 0; i < first; i++, clock_poll(heap->clock, 1))
            pop_long(heap, list, SIDE_FRONT);
        for (; list_length(*list) > count; clock_poll(heap->clock, 1))
            pop_long(heap, list, SIDE_BACK);
    } else {
        Buffer *kept = buffer_new(heap, count);
        list_read_stretch(heap, list_of(*list), first, count, kept);
        replace(heap, list, list_of_elements(heap, kept, height_of(*list)));
    }
}

void list_remove(Heap *heap, Value *list, size_t index)
{
    const List *old = list_of(*list);
    const size_t last = old->length - 1;
    const bool is_at_end = index == 0 || index == last;
    if (is_at_end && last > LONGEST_SHORT) {
        pop_long(heap, list, index == 0 ? SIDE_FRONT : SIDE_BACK);
    } else if (list_is_own(old) && (old->object.form == LIST_SHORT || !is_at_end)) {
        remove_in_place(heap, list, index);
    } else if (is_at_end) {
        copy_short(heap, list, index == 0, last, last);
    } else {
        Buffer *kept = buffer_new(heap, last);
        list_read_stretch(heap, list_of(*list), 0, index, kept);
        list_read_stretch(heap, list_of(*list), index + 1, last - index, kept);
        replace(heap, list, list_of_elements(heap, kept, height_of(*list)));
    }
}

/* Takes both, and adds the items to one end of the list. */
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

/* Takes both, and adds the items to one end of an array that is its holder's own. */
static Value extend_in_place(Heap *heap, Version *array, Side side, Value items)
{
    List *list = &array->list;
    const uint32_t count = list_of(items)->length;
    list_make_arrays(heap, items, items);
    array_reserve(heap, array, side, count);
    Value *added = side == SIDE_FRONT ? list->items - count : list->items + list->length;
    const Value *source = list_of(items)->items;
    memcpy(added, source, count * sizeof(Value));
    for (size_t i = 0; i < count && !holds_only_small(list_of(items)); i++)
        value_retain(source[i]);
    if (side == SIDE_FRONT)
        list->items = added;
    list->readable = list->length += count;
    raise_height(list, height_of(items));
    value_release(heap, items);
    clock_poll(heap->clock, count);
    return (Value)list;
}

Value list_join(Heap *heap, Value front, Value back)
{
    const Side side = list_length(back) <= list_length(front) ? SIDE_BACK : SIDE_FRONT;
    const Value longer = side == SIDE_BACK ? front : back,
                shorter = side == SIDE_BACK ? back : front;
    if (is_unshared(longer) && list_of(longer)->object.form == LIST_ARRAY)
        return extend_in_place(heap, version_of(list_of(longer)), side, shorter);
    if (are_few_edits(list_length(shorter), list_length(longer)))
        return push_all(heap, longer, side, shorter);
    Buffer *both = buffer_new(heap, (uint64_t)list_length(front) + list_length(back));
    list_read_stretch(heap, list_of(front), 0, list_length(front), both);
    list_read_stretch(heap, list_of(back), 0, list_length(back), both);
    const uint32_t height = height_of(height_of(front) > height_of(back) ? front : back);
    value_release(heap, back);
    value_release(heap, front);
    return list_of_elements(heap, both, height);
}
