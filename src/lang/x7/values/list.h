/* Lists that can be read, set, and grown or shrunk at either end in O(1) amortised time, or at
 * worst O(log n), whoever else holds them.
 *
 * A SHORT list is one small block. Its only holder changes it in place, and anyone else copies it.
 * A longer list is an ARRAY, whose elements lie in a buffer with a little room to grow.
 *
 * Most long lists are changed while a try still holds the old version, which will most likely never
 * be looked at. So the new version takes over the buffer, and becomes the HEAD of a chain. The old
 * one becomes a DIFF: a log of the edits that lead from it to the new one. These are Baker's
 * version arrays. After `4i:a s;a1n7$0nX:a`, had the list been long:
 *
 *     the try's a:  DIFF {set 1, was 1; removed 0, was 0}  --newer-->  a:  HEAD [7,2,3]
 *
 * If the try ends well, the diff is freed. If it rewinds, the head dies, and hands the buffer back
 * with the edits undone. While elements are only added, the old version needs no log: it is a
 * WINDOW on the part of the buffer that it had.
 *
 * If two versions both stay in use, they would snatch the buffer from each other for ever. So the
 * buffer is frozen, and each version becomes an OVERLAY: a trie of its own changes over that shared
 * base. An overlay turns back into an array once it is the last user of the base, or has been used
 * often enough to pay for a copy.
 *
 * Invariants, which tests/support/x7_heap.c checks:
 * - The form is invisible, and any read or release may change it. Never keep `items` across a call.
 * - A version has at most one older one, so versions form a chain. From the oldest on, it has
 *   diffs, then windows, and then a head; or diffs, and then an overlay.
 * - The links of a chain are not counted as references. A version that only an older one still
 *   needs is an "orphan".
 * - All versions in a chain have the same height. An element is lower than its list, so it can hold
 *   no version of it: there is no cycle that counting references would fail to free.
 * - At every allocation and poll, each version still has its right elements. */
#ifndef X7_LIST_H
#define X7_LIST_H

#include "lang/x7/values/value.h"

enum {
    POLLED_STRETCH = 1 << 16, /* How many elements a tight loop may handle between two polls. */
    LONGEST_SHORT = 28,       /* A short list of this length fills the heap's largest cell. */
};

/* Room for values. While it is being filled, it owns the first `count`. */
typedef struct Buffer {
    uint32_t capacity, count;
    size_t burden;    /* For a head: what its chain has cost since it began, in slots. */
    size_t heap_used; /* For a head: the least that the heap has held since its chain began. */
    Value slots[];
} Buffer;

typedef enum ListForm {
    LIST_SHORT,
    LIST_ARRAY,
    LIST_HEAD,
    LIST_WINDOW,
    LIST_DIFF,
    LIST_OVERLAY,
} ListForm;

/* The start of every list. The elements of a short one follow it; any other is a Version. */
typedef struct List {
    Object object;
    union {
        Value *items; /* The first element, in each form but the two below. */
        struct Log *log;
        struct Overlay *overlay;
    };
    uint32_t readable; /* The length if `items` is valid, and else 0, so one test guards a read. */
    uint32_t length;
} List;

static inline List *list_of(Value value)
{
    return (List *)value;
}

static inline size_t list_length(Value list)
{
    return list_of(list)->length;
}

/* If this is true, the list has no element that counts references. */
static inline bool holds_only_small(const List *list)
{
    return list->object.height == 1;
}

/* Whether the one who holds the list may change its `items` in place, as no one else sees them. */
static inline bool list_is_own(const List *list)
{
    return list->object.references == 1 && list->object.form <= LIST_ARRAY;
}

/* ---- Making a list ---- */

/* Returns an empty buffer. No list is longer than UINT32_MAX: asking for more ends the run. */
Buffer *buffer_new(Heap *heap, uint64_t capacity);

/* Takes the value, which may be NO_VALUE. There is room for it. */
static inline void buffer_add(Buffer *buffer, Value value)
{
    assert(buffer != NULL && buffer->count < buffer->capacity);
    buffer->slots[buffer->count++] = value;
}

/* Fills the rest of the buffer with the value, and retains it for each place. */
void buffer_fill(Heap *heap, Buffer *buffer, Value value);

/* Frees a buffer, and releases its values. */
void buffer_release(Heap *heap, Buffer *buffer);

/* Frees a buffer whose values have been moved elsewhere. */
void buffer_discard(Heap *heap, Buffer *buffer);

/* Takes the buffer, and makes a list of its values, less each NO_VALUE. */
Value list_adopt(Heap *heap, Buffer *buffer);

static inline size_t short_list_size(size_t capacity)
{
    return sizeof(List) + capacity * sizeof(Value);
}

/* Returns a short list, whose `length` items the caller must fill in. */
static inline List *short_list_new(Heap *heap, size_t length, size_t capacity, uint32_t height)
{
    assert(length <= capacity && capacity <= LONGEST_SHORT);
    List *list = memory_alloc(heap, short_list_size(capacity));
    list->object = object_header(KIND_LIST, height);
    list->object.capacity = (uint8_t)capacity;
    list->items = (Value *)(list + 1);
    list->readable = list->length = (uint32_t)length;
    return list;
}

/* The slow half of list_new. */
List *long_list_new(Heap *heap, uint64_t length, uint32_t height);

/* Returns a list of any length, whose items the caller must fill in with values below `height`. */
static inline List *list_new(Heap *heap, uint64_t length, uint32_t height)
{
    return length <= LONGEST_SHORT ? short_list_new(heap, (size_t)length, (size_t)length, height)
                                   : long_list_new(heap, length, height);
}

/* Returns a list of the items, which it retains. */
static inline Value list_copy(Heap *heap, Values items)
{
    List *list = list_new(heap, items.count, 1);
    for (size_t i = 0; i < items.count; i++) {
        list->items[i] = value_retain(items.at[i]);
        list->object.height = height_holding(list->object.height, items.at[i]);
    }
    return (Value)list;
}

/* Returns the list of the numbers from 0 to count - 1. */
Value list_of_naturals(Heap *heap, uint64_t count);

/* ---- Reading ---- */

/* The slow half of value_part. */
Value list_read(Heap *heap, List *list, size_t index);

/* The slow half of list_item. It counts as a use of an overlay. */
Value list_look_up(Heap *heap, List *list, size_t index);

/* Returns an element, which is borrowed. */
static inline Value list_item(Heap *heap, Value list, size_t index)
{
    List *version = list_of(list);
    return LIKELY(index < version->readable) ? version->items[index]
                                             : list_look_up(heap, version, index);
}

/* Makes `items` valid in both lists. They may be the same, or versions of one list. */
void list_make_arrays(Heap *heap, Value a, Value b);

/* Call this before reading that many elements of a list. If those reads would turn an overlay into
 * an array, that is done now, so that `items` is valid from the start. */
void list_expect_reads(Heap *heap, Value list, size_t count);

/* How many values a box, pair, group or list holds. */
static inline size_t value_part_count(Value value)
{
    const Kind kind = kind_of(value);
    return kind == KIND_LIST ? list_length(value) : tuple_part_count(kind);
}

/* Returns a part, borrowed, for a walk through a whole value, as in printing. It leaves an overlay
 * as it is, or each of a thousand versions would end up with an array of its own. */
static inline Value value_part(Heap *heap, Value value, size_t index)
{
    if (kind_of(value) != KIND_LIST)
        return tuple_of(value)->parts[index];
    List *list = list_of(value);
    return LIKELY(index < list->readable) ? list->items[index] : list_read(heap, list, index);
}

/* ---- Changing. Each of these replaces the list in a slot, which owns a reference to it. ---- */

typedef enum Side {
    SIDE_FRONT,
    SIDE_BACK,
} Side;

/* The slow half of list_open_item. */
Value *list_open_shared_item(Heap *heap, Value *list, size_t index, uint32_t height);

/* Returns the slot of an element, which may be changed until the list is next used. A value that is
 * put there must be lower than `height`. */
static inline Value *list_open_item(Heap *heap, Value *list, size_t index, uint32_t height)
{
    const List *version = list_of(*list);
    assert(index < version->length);
    if (LIKELY(list_is_own(version) && (height == 1 || height <= version->object.height)))
        return &version->items[index];
    return list_open_shared_item(heap, list, index, height);
}

/* Replaces an element, and takes the item. */
static inline void list_set(Heap *heap, Value *list, size_t index, Value item)
{
    Value *slot = list_open_item(heap, list, index, height_holding(1, item));
    const Value old = *slot;
    *slot = item;
    value_release(heap, old);
}

/* Adds an element at one end, and takes the item. */
void list_push(Heap *heap, Value *list, Side side, Value item);

/* Keeps `count` elements from `first` on. The cost goes by the fewer of those kept and dropped. */
void list_slice(Heap *heap, Value *list, size_t first, size_t count);

/* Deletes an element. That takes O(n) time, unless the index is at an end. */
void list_remove(Heap *heap, Value *list, size_t index);

/* Takes both lists, and returns them joined. The cost goes by the shorter. */
Value list_join(Heap *heap, Value front, Value back);

/* Whether to make that many edits one by one, which is then cheaper than a copy. */
static inline bool are_few_edits(size_t count, size_t length)
{
    return count <= 1 + length / 16;
}

#endif
