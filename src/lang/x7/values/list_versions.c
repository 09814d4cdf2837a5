#include "lang/x7/values/list_versions.h"

enum {
    ALWAYS_COPIED = 32, /* Copying a list this short is cheaper than keeping a diff. */

    HEAP_SLACK = 16 << 10,
    FURTHEST_PEEK = 8,
};

/* ---- Going back to an old version ---- */

static void undo(Heap *heap, List *list, const Edit *edit)
{
    if (edit->kind == EDIT_SET) {
        Value *slot = storage_slot(heap, list, edit->index);
        value_release(heap, *slot);
        *slot = edit->displaced;
    } else if (edit->kind == EDIT_INSERT) {
        value_release(heap, storage_remove(heap, list, edit->index));
    } else {
        storage_insert(heap, list, edit->index, edit->displaced);
    }
}

/* Makes the diff lead to another version, which has the same elements and no other holder. */
static void redirect(Heap *heap, List *diff, List *twin)
{
    List *newer = diff->diff.newer;
    diff->diff.newer = twin;
    twin->older = diff;
    newer->older = NULL;
    value_release(heap, (Value)newer);
}

/* The next newer version is no diff. */
static void take_storage_back(Heap *heap, List *diff)
{
    if (!is_unshared((Value)diff->diff.newer))
        redirect(heap, diff, storage_share(heap, diff->diff.newer));
    List *newer = diff->diff.newer;
    for (; diff->diff.count > 0; diff->diff.count--) {
        clock_poll(heap->clock, 1);
        undo(heap, newer, &diff->diff.edits[diff->diff.count - 1]);
    }
    memory_free(heap, diff->diff.edits, diff->diff.capacity * sizeof(Edit));
    storage_move(diff, newer);
    memory_free(heap, newer, sizeof *newer);
}

/* Each diff on the way is undone for good, so the edits that made them have paid for this. */
void version_reroot(Heap *heap, List *diff)
{
    List *version = diff;
    while (version->form == LIST_DIFF)
        version = version->diff.newer;
    while (version != diff) {
        version = version->older;
        take_storage_back(heap, version);
    }
}

/* Reads an old version through a few edits, as a swap does between its two writes, and leaves the
 * array with the newer one. Returns NO_VALUE if it is better to reroot. */
static Value peek(const List *list, size_t index)
{
    Value found = NO_VALUE;
    bool newer_is_in_use = false;
    for (size_t distance = 0; list->form == LIST_DIFF; list = list->diff.newer) {
        distance += 1 + list->diff.count;
        if (distance > FURTHEST_PEEK)
            return NO_VALUE;
        for (size_t i = 0; i < list->diff.count && found == NO_VALUE; i++) {
            const Edit *edit = &list->diff.edits[i];
            if (edit->kind == EDIT_INSERT)
                index += index >= edit->index;
            else if (index == edit->index)
                found = edit->displaced;
            else if (edit->kind == EDIT_REMOVE)
                index -= index > edit->index;
        }
        newer_is_in_use |= !is_unshared((Value)list->diff.newer);
    }
    if (list->form != LIST_ARRAY || !newer_is_in_use)
        return NO_VALUE;
    return found != NO_VALUE ? found : list->items[index];
}

Value list_read(Heap *heap, List *list, size_t index)
{
    assert(index < list->length);
    const Value peeked = peek(list, index);
    if (peeked != NO_VALUE)
        return peeked;
    version_restore(heap, list);
    return list->form == LIST_ARRAY ? list->items[index] : *trie_leaf(&list->tree.trie, index).at;
}

Value list_look_up(Heap *heap, List *list, size_t index)
{
    const Value item = list_read(heap, list, index);
    storage_count_use(heap, list);
    return item;
}

/* ---- Making a new version ---- */

/* An old version keeps its whole chain alive. Once that outweighs a copy of the array, a copy is
 * what it gets. */
static bool chain_is_long(const List *list)
{
    return list->older && list->array.logged > list->length * sizeof(Value);
}

/* The chain also keeps every element that its edits displaced, and no one knows how large those
 * are. If the heap has grown far more than the chain itself could, they may be the cause. A trie
 * keeps nothing of a newer version, and costs little if they were not. */
static bool chain_may_hoard(const Heap *heap, List *list)
{
    if (!list->older || holds_only_small(list))
        return false;
    list->array.heap_used = size_min(list->array.heap_used, heap->used);
    return (heap->used - list->array.heap_used) / 4 > list->length * sizeof(Value) + HEAP_SLACK;
}

/* Hands the array to a new version, and leaves the list a diff with no edit yet. */
static List *hand_over_array(Heap *heap, List *list)
{
    Edit *edits = memory_alloc(heap, sizeof *edits);
    List *newer = memory_alloc(heap, sizeof *newer);
    *newer = *list;
    newer->object.references = 2; /* The caller's and the diff's. */
    newer->older = list;
    if (!list->older) {
        newer->array.logged = 0;
        newer->array.heap_used = heap->used;
    }
    newer->array.logged += sizeof *newer;
    list->form = LIST_DIFF;
    list->array_length = 0;
    list->diff.newer = newer;
    list->diff.edits = edits;
    list->diff.count = 0;
    list->diff.capacity = 1;
    return newer;
}

/* Returns the list itself if no one else could see it change, and else a new version. */
static List *editable_version(Heap *heap, List *list, uint32_t height)
{
    if (list->form == LIST_ARRAY && chain_is_long(list))
        redirect(heap, list->older, storage_copy(heap, list));
    if (list->object.references == 1)
        return list;
    if (list->length <= ALWAYS_COPIED)
        return storage_copy(heap, list);
    if (list->form == LIST_TRIE || height > list->object.height || height == MAX_HEIGHT ||
        list->length >= UINT32_MAX || chain_may_hoard(heap, list))
        return storage_share(heap, list);
    if (list->object.references > 2 || !list->older)
        return hand_over_array(heap, list);

    /* The only other holder is a diff, which can as well lead to the edited list. */
    List *diff = list->older;
    MEMORY_RESERVE(heap, diff->diff.edits, diff->diff.capacity, diff->diff.count + 1);
    return list;
}

List *version_branch(Heap *heap, Value *slot, uint32_t height)
{
    List *list = list_of(*slot);
    version_restore(heap, list);
    storage_count_use(heap, list);
    List *version = editable_version(heap, list, height);
    if (version != list) {
        *slot = (Value)version;
        value_release(heap, (Value)list);
    }
    if (height > version->object.height)
        version->object.height = height;
    return version;
}
