/* Lists that can be read, set, and grown or shrunk at either end in O(1) amortised time, or at
 * worst O(log n), whoever else holds them.
 *
 * A list is usually an ARRAY, which its only holder changes in place. But most lists are changed
 * while a try still holds the old version, which will most likely never be looked at. So the new
 * version takes over the array, and the old one becomes a DIFF: the edits that lead from it to the
 * new one. These are Baker's version arrays. After `4i:a s;a1n7$0nX:a`, had the list been long:
 *
 *     the try's a:  DIFF {set 1, was 1; removed 0, was 0}  --newer-->  a:  ARRAY [7,2,3]
 *
 * If the try ends well, the diff is freed. If it rewinds, the new version dies, and the diff takes
 * the array back by undoing its edits. If both versions stay in use, they would snatch the array
 * from each other for ever, so both become TRIEs, which share their nodes. A trie that has been
 * used often enough to pay for a copy turns back into an array.
 *
 * Invariants:
 * - The form is invisible, and any read may change it. Never keep `items` across a call.
 * - A version has at most one older diff, so versions form a chain that ends in an array or trie.
 * - All versions in a chain have the same height. An element is lower than its list, so it can hold
 *   no version of it: there is no cycle that counting references would fail to free.
 * - At every allocation and poll, each version still has its right elements. */
#ifndef X7_LIST_H
#define X7_LIST_H

#include "lang/x7/values/trie.h"

enum {
    POLLED_STRETCH = 1 << 16 /* How many elements a tight loop may handle between two polls. */
};

/* Room for values. While it is being filled, it owns the first `count`. */
typedef struct Buffer {
    size_t capacity, count;
    Value slots[];
} Buffer;

typedef enum EditKind {
    EDIT_SET,
    EDIT_INSERT,
    EDIT_REMOVE,
} EditKind;

typedef struct Edit {
    uint32_t kind; /* An EditKind. */
    uint32_t index;
    Value displaced; /* The element that was there; NO_VALUE for an insertion. */
} Edit;

typedef enum ListForm {
    LIST_ARRAY,
    LIST_DIFF,
    LIST_TRIE,
} ListForm;

typedef struct List {
    Object object;
    Value *items;        /* An array's first element. */
    size_t array_length; /* 0 in the other forms, so that one test guards a direct read. */
    size_t length;
    struct List *older; /* The diff that holds this version, or NULL. */
    ListForm form;
    union {
        struct {
            Buffer *buffer;
            size_t logged;    /* How many bytes the chain has taken since it began, */
            size_t heap_used; /* and the least that the heap has held since. */
        } array;
        struct {
            struct List *newer;
            Edit *edits; /* Oldest first. */
            size_t count, capacity;
        } diff;
        struct {
            Trie trie;
            size_t uses;
        } tree;
    };
} List;

static inline List *list_of(Value value)
{
    return (List *)value;
}

static inline size_t list_length(Value list)
{
    return list_of(list)->length;
}

/* If this is true, it has no element that counts references. */
static inline bool holds_only_small(const List *list)
{
    return list->object.height == 1;
}

/* ---- Making a list ---- */

Buffer *buffer_new(Heap *heap, uint64_t capacity);

/* Takes the value, which may be NO_VALUE. There is room for it. */
static inline void buffer_add(Buffer *buffer, Value value)
{
    assert(buffer != NULL && buffer->count < buffer->capacity);
    buffer->slots[buffer->count++] = value;
}

/* Frees a buffer, the first with its values and the second without. */
void buffer_release(Heap *heap, Buffer *buffer);
void buffer_discard(Heap *heap, Buffer *buffer);

/* Takes the buffer, and makes a list of its values, less each NO_VALUE. */
Value list_adopt(Heap *heap, Buffer *buffer);

Value list_copy(Heap *heap, Values items);

/* The numbers from 0 to count - 1. */
Value list_of_naturals(Heap *heap, uint64_t count);

/* ---- Reading ---- */

/* The slow halves of value_part and list_item. Only the second counts as a use of a trie. */
Value list_read(Heap *heap, List *list, size_t index);
Value list_look_up(Heap *heap, List *list, size_t index);

/* The element is borrowed. */
static inline Value list_item(Heap *heap, Value list, size_t index)
{
    List *version = list_of(list);
    return LIKELY(index < version->array_length) ? version->items[index]
                                                 : list_look_up(heap, version, index);
}

/* Gives both the form of an array. They may be the same, or versions of one list. */
void list_make_arrays(Heap *heap, Value a, Value b);

/* How many values a box, pair, group or list holds. */
static inline size_t value_part_count(Value value)
{
    const Kind kind = kind_of(value);
    return kind == KIND_LIST ? list_length(value) : kind == KIND_BOX ? 1 : 2;
}

/* For a walk through a whole value, as in printing. It leaves a trie as it is, or each of a
 * thousand versions would end up with an array of its own. The part is borrowed. */
static inline Value value_part(Heap *heap, Value value, size_t index)
{
    if (kind_of(value) != KIND_LIST)
        return tuple_of(value)->parts[index];
    List *list = list_of(value);
    return LIKELY(index < list->array_length) ? list->items[index] : list_read(heap, list, index);
}

/* ---- Changing. Each of these replaces the list in a slot, which owns a reference to it. ---- */

typedef enum Side {
    SIDE_FRONT,
    SIDE_BACK,
} Side;

/* Returns the slot of an element, which may be changed until the list is next used. A value that is
 * put there must be lower than `height`. */
Value *list_open_item(Heap *heap, Value *list, size_t index, uint32_t height);

/* These two take the item. */
void list_set(Heap *heap, Value *list, size_t index, Value item);
void list_push(Heap *heap, Value *list, Side side, Value item);

/* Keeps `count` elements from `first` on. The cost goes by the fewer of those kept and dropped. */
void list_slice(Heap *heap, Value *list, size_t first, size_t count);

/* This copies the list, unless the index is at an end. */
void list_remove(Heap *heap, Value *list, size_t index);

/* Takes both. The cost goes by the shorter. */
Value list_join(Heap *heap, Value front, Value back);

/* Whether to make that many edits one by one, which is then cheaper than a copy. */
static inline bool are_few_edits(size_t count, size_t length)
{
    return count <= 1 + length / 16;
}

#endif
