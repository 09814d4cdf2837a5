#include "lang/x7/values/list_storage.h"

#include <string.h>

enum {
    ELEMENTS_PER_USE = 8, /* One use of a trie costs about as much as copying this many. */
    LEAST_ROOM = 2,
    NEVER_SHRUNK = 64,
};

static void set_length(List *list, size_t length)
{
    list->length = length;
    list->array_length = list->form == LIST_ARRAY ? length : 0;
}

static void become_array(List *list, Buffer *buffer)
{
    list->form = LIST_ARRAY;
    list->items = buffer->slots;
    list->array.buffer = buffer;
    list->array.logged = list->array.heap_used = 0;
    set_length(list, buffer->count);
}

List *storage_new(Heap *heap, Buffer *buffer, uint32_t height)
{
    List *list = memory_alloc(heap, sizeof *list);
    list->object = object_header(KIND_LIST, height);
    list->older = NULL;
    become_array(list, buffer);
    return list;
}

void storage_read(Heap *heap, const List *list, size_t first, size_t count, Buffer *buffer)
{
    assert(list->form != LIST_DIFF && count <= buffer->capacity - buffer->count);
    while (count > 0) {
        const Values stretch = list->form == LIST_ARRAY ? (Values){list->items + first, count}
                                                        : trie_leaf(&list->tree.trie, first);
        const size_t taken = size_min(size_min(stretch.count, count), POLLED_STRETCH);
        clock_poll(heap->clock, taken);
        memcpy(buffer->slots + buffer->count, stretch.at, taken * sizeof(Value));
        for (size_t i = 0; i < taken && !holds_only_small(list); i++)
            value_retain(stretch.at[i]);
        buffer->count += taken;
        first += taken;
        count -= taken;
    }
}

static Buffer *read_all(Heap *heap, const List *list)
{
    Buffer *buffer = buffer_new(heap, (uint64_t)list->length + 1); /* A push may follow. */
    storage_read(heap, list, 0, list->length, buffer);
    return buffer;
}

List *storage_copy(Heap *heap, const List *list)
{
    return storage_new(heap, read_all(heap, list), list->object.height);
}

static void become_trie(Heap *heap, List *list)
{
    const Trie trie = trie_of(heap, (Values){list->items, list->length});
    for (size_t i = 0; i < list->length; i++)
        value_release(heap, list->items[i]);
    buffer_discard(heap, list->array.buffer);
    list->form = LIST_TRIE;
    list->tree.trie = trie;
    list->tree.uses = 0;
    set_length(list, list->length);
}

/* The count of uses passes to the new version. Were it copied, each of many versions made from one
 * list could spend the same uses on an array of its own. */
List *storage_share(Heap *heap, List *list)
{
    if (list->form == LIST_ARRAY)
        become_trie(heap, list);
    List *twin = memory_alloc(heap, sizeof *twin);
    *twin = (List){.object = object_header(KIND_LIST, list->object.height)};
    storage_move(twin, list);
    value_retain(twin->tree.trie.root);
    list->tree.uses = 0;
    return twin;
}

void storage_move(List *to, const List *from)
{
    to->form = from->form;
    to->items = from->items;
    if (from->form == LIST_ARRAY)
        to->array = from->array;
    else
        to->tree = from->tree;
    set_length(to, from->length);
}

void storage_make_array(Heap *heap, List *list)
{
    if (list->form == LIST_ARRAY)
        return;
    const Value root = list->tree.trie.root;
    become_array(list, read_all(heap, list));
    value_release(heap, root);
}

void storage_count_use(Heap *heap, List *list)
{
    if (list->form == LIST_TRIE && ++list->tree.uses > list->length / ELEMENTS_PER_USE)
        storage_make_array(heap, list);
}

/* ---- The ends ---- */

static size_t room_before(const List *list)
{
    return (size_t)(list->items - list->array.buffer->slots);
}

static size_t room_after(const List *list)
{
    return list->array.buffer->capacity - room_before(list) - list->length;
}

static void move_to_new_buffer(Heap *heap, List *list, size_t before, size_t after)
{
    Buffer *buffer = buffer_new(heap, (uint64_t)before + list->length + after);
    list->items = memcpy(buffer->slots + before, list->items, list->length * sizeof(Value));
    buffer_discard(heap, list->array.buffer);
    list->array.buffer = buffer;
}

/* The system can often do this with no copy. */
static void lengthen_buffer(Heap *heap, List *list, size_t room)
{
    const size_t before = room_before(list), capacity = list->array.buffer->capacity;
    const size_t size = memory_size(heap, sizeof(Buffer), (uint64_t)capacity + room, sizeof(Value));
    Buffer *buffer = memory_resize(heap, list->array.buffer, size - room * sizeof(Value), size);
    buffer->capacity += room;
    list->array.buffer = buffer;
    list->items = buffer->slots + before;
}

/* The other side keeps its room, up to the same amount: all that a queue has left behind it would
 * otherwise be kept for ever. */
static void make_room(Heap *heap, List *list, Side side)
{
    const size_t room = list->length / 2 + LEAST_ROOM;
    if (side == SIDE_FRONT)
        move_to_new_buffer(heap, list, room, size_min(room_after(list), room));
    else if (room_before(list) > room)
        move_to_new_buffer(heap, list, room, room);
    else
        lengthen_buffer(heap, list, room);
}

void storage_insert(Heap *heap, List *list, size_t index, Value item)
{
    assert(index == 0 || index == list->length);
    if (list->form == LIST_TRIE) {
        trie_insert(heap, &list->tree.trie, index, item);
    } else if (index == list->length) {
        if (room_after(list) == 0)
            make_room(heap, list, SIDE_BACK);
        list->items[index] = item;
    } else {
        if (room_before(list) == 0)
            make_room(heap, list, SIDE_FRONT);
        *--list->items = item;
    }
    set_length(list, list->length + 1);
}

Value storage_remove(Heap *heap, List *list, size_t index)
{
    assert(index == 0 || index == list->length - 1);
    Value item;
    if (list->form == LIST_TRIE) {
        item = trie_remove(heap, &list->tree.trie, index, list->length);
    } else {
        const size_t capacity = list->array.buffer->capacity;
        if (capacity > NEVER_SHRUNK && list->length < capacity / 4)
            move_to_new_buffer(heap, list, 0, list->length / 2);
        item = list->items[index];
        list->items += index == 0;
    }
    set_length(list, list->length - 1);
    return item;
}
