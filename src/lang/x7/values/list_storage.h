/* The two forms in which a list holds its own elements, array and trie. These functions change a
 * list in place, and know nothing of who else holds it. */
#ifndef X7_LIST_STORAGE_H
#define X7_LIST_STORAGE_H

#include "lang/x7/values/list.h"

/* Takes the buffer, which has no NO_VALUE. */
List *storage_new(Heap *heap, Buffer *buffer, uint32_t height);

/* Adds some of the list's elements to the buffer, and retains them. */
void storage_read(Heap *heap, const List *list, size_t first, size_t count, Buffer *buffer);

/* A new array with the same elements and height. */
List *storage_copy(Heap *heap, const List *list);

/* A new trie with the same elements and height. The list becomes a trie too, to share its nodes. */
List *storage_share(Heap *heap, List *list);

/* Gives one list the other's elements. Whatever it had is forgotten, and so must the other's be. */
void storage_move(List *to, const List *from);

void storage_make_array(Heap *heap, List *list);

/* Counts a use of a trie, and makes an array of it once its uses have cost as much as that does. */
void storage_count_use(Heap *heap, List *list);

static inline Value *storage_slot(Heap *heap, List *list, size_t index)
{
    return list->form == LIST_ARRAY ? &list->items[index]
                                    : trie_open(heap, &list->tree.trie, index);
}

/* The index is at an end. The first takes the item, and the second gives it. */
void storage_insert(Heap *heap, List *list, size_t index, Value item);
Value storage_remove(Heap *heap, List *list, size_t index);

#endif
