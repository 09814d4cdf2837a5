/* Long lists whose elements lie in a buffer. These functions change a list in place, and leave it
 * to the caller to see who else holds it. list.h explains the forms. */
#ifndef X7_LIST_ARRAY_H
#define X7_LIST_ARRAY_H

#include "lang/x7/values/list.h"

/* A list that is not short. It keeps its address as its form changes. */
typedef struct Version {
    List list;
    struct Version *older; /* The window or diff that leads to this version, or NULL. */
    union {
        Buffer *buffer;        /* Of an array or a head. */
        struct Version *newer; /* Of a window or a diff. */
        struct Version *base;  /* Of an overlay: a frozen array, to which it holds a reference. */
    };
} Version;

static inline Version *version_of(List *list)
{
    assert(list->object.form != LIST_SHORT);
    return (Version *)list;
}

static inline ListForm form_of(const Version *version)
{
    return (ListForm)version->list.object.form;
}

/* Whether the version is an array or a head. */
static inline bool has_buffer(const Version *version)
{
    return form_of(version) <= LIST_HEAD;
}

/* How many more elements fit in the buffer on that side. */
static inline size_t array_room(const Version *array, Side side)
{
    const size_t before = (size_t)(array->list.items - array->buffer->slots);
    return side == SIDE_FRONT ? before : array->buffer->capacity - before - array->list.length;
}

/* Returns a version that has one reference and no older version, and whose form is yet to be set.
 */
static inline Version *version_new(Heap *heap, uint32_t height)
{
    Version *version = memory_alloc(heap, sizeof *version);
    version->list.object = object_header(KIND_LIST, height);
    version->older = NULL;
    return version;
}

/* Gives the version the buffer, which has no NO_VALUE. Whatever it had before is forgotten. */
void array_install(Version *version, Buffer *buffer);

/* Gives a version the buffer and elements of an array, which must then forget them. */
static inline void array_move(Version *to, const Version *from)
{
    to->list.object.form = to->older ? LIST_HEAD : LIST_ARRAY;
    to->list.object.reversals = from->list.object.reversals;
    to->list.items = from->list.items;
    to->list.readable = to->list.length = from->list.length;
    to->buffer = from->buffer;
}

/* The slow half of array_reserve. */
void array_grow(Heap *heap, Version *array, Side side, size_t needed);

/* Makes room for that many more elements on one side. */
static inline void array_reserve(Heap *heap, Version *array, Side side, size_t needed)
{
    if (UNLIKELY(array_room(array, side) < needed))
        array_grow(heap, array, side, needed);
}

/* Gives spare room back to the heap, if there is too much. This never ends the run. */
void array_trim(Heap *heap, Version *array);

/* Adds an element at one end, and takes the item. */
static inline void array_push(Heap *heap, Version *array, Side side, Value item)
{
    array_reserve(heap, array, side, 1);
    List *list = &array->list;
    if (side == SIDE_FRONT)
        *--list->items = item;
    else
        list->items[list->length] = item;
    list->readable = ++list->length;
}

/* Removes the element at one end, and gives it to the caller. */
static inline Value array_pop(Version *array, Side side)
{
    List *list = &array->list;
    assert(list->length > 0);
    list->readable = --list->length;
    return side == SIDE_FRONT ? *list->items++ : list->items[list->length];
}

/* Adds the items to the buffer, and retains them. `are_small` promises that none is an object. */
void buffer_add_all(Heap *heap, Buffer *buffer, Values items, bool are_small);

#endif
