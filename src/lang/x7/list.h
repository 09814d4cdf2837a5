/* Lists are slices of shared buffers. A buffer grows at its ends without touching what any slice
 * sees, so adding to a list costs O(1) even while a rewind still holds the shorter one. */
#ifndef X7_LIST_H
#define X7_LIST_H

#include "lang/x7/value.h"

/* An empty buffer, to be filled with buffer_add. */
Buffer *buffer_new(Run *run, uint64_t capacity);

/* Takes the value, which may be NO_VALUE. There is room for it. */
static inline void buffer_add(Buffer *buffer, Value value)
{
    buffer->slots[buffer->end++] = value;
}

static inline Values buffer_values(const Buffer *buffer)
{
    return (Values){buffer->slots + buffer->start, buffer->end - buffer->start};
}

static inline void buffer_release(Run *run, Buffer *buffer)
{
    value_release(run, (Value)buffer);
}

/* Frees a buffer whose values have all been moved elsewhere. */
void buffer_discard(Run *run, Buffer *buffer);

/* Takes a new buffer, and makes a list of its values, less each NO_VALUE. */
Value list_adopt(Run *run, Buffer *buffer);

Value list_copy(Run *run, Values items);

typedef enum Side {
    SIDE_FRONT,
    SIDE_BACK,
} Side;

/* Takes the list, and returns one that also has these items. */
Value list_extend(Run *run, Value list, Side side, Values items);

/* Whether nothing else can see the list's elements change. */
static inline bool list_is_unshared(Value list)
{
    return is_unshared(list) && list_of(list)->buffer->object.references == 1;
}

/* Records that the list, which is unshared, now holds the item. */
static inline void list_note_item(Value list, Value item)
{
    List *slice = list_of(list);
    slice->object.height = slice->buffer->object.height =
        height_holding(slice->object.height, item);
}

#endif
