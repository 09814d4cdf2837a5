/* How the versions of a list take turns with its elements. list.h explains the method. */
#ifndef X7_LIST_VERSIONS_H
#define X7_LIST_VERSIONS_H

#include "lang/x7/values/list_storage.h"

/* The slow halves of the two functions below. */
void version_reroot(Heap *heap, List *diff);
List *version_branch(Heap *heap, Value *slot, uint32_t height);

/* Makes an array or a trie of the list, if it is a diff. */
static inline void version_restore(Heap *heap, List *list)
{
    if (UNLIKELY(list->form == LIST_DIFF))
        version_reroot(heap, list);
}

/* Puts a version in the slot that is at least this high, and on whose storage one edit may be made.
 * That edit must then be given to version_log. */
static inline List *version_for_edit(Heap *heap, Value *slot, uint32_t height)
{
    List *list = list_of(*slot);
    if (list->object.references == 1 && list->form == LIST_ARRAY && height <= list->object.height)
        return list;
    return version_branch(heap, slot, height);
}

/* Takes the edit's displaced element. This cannot end the run. */
static inline void version_log(Heap *heap, List *list, Edit edit)
{
    if (list->older) {
        assert(list->older->diff.count < list->older->diff.capacity);
        list->older->diff.edits[list->older->diff.count++] = edit;
        list->array.logged += sizeof edit;
    } else {
        value_release(heap, edit.displaced);
    }
}

#endif
