/* How the versions of a long list take turns with its buffer. list.h explains the method. */
#ifndef X7_LIST_VERSIONS_H
#define X7_LIST_VERSIONS_H

#include "lang/x7/values/list_overlay.h"

typedef enum EditKind {
    EDIT_SET,
    EDIT_PUSH,
    EDIT_POP,
} EditKind;

typedef struct Edit {
    uint32_t kind;   /* An EditKind. */
    uint32_t index;  /* Of the element that was set, added or removed. */
    Value displaced; /* The element that was there; NO_VALUE for a push. */
} Edit;

/* What leads from a diff to the next newer version. To get the diff's elements, undo the edits from
 * the last to the first, and then keep the diff's length of elements from `offset` on. */
typedef struct Log {
    uint32_t count, capacity;
    uint32_t offset; /* How many elements were pushed in front while the diff was still a window. */
    Edit edits[];
} Log;

static inline size_t log_size(size_t capacity)
{
    return sizeof(Log) + capacity * sizeof(Edit);
}

/* The slow half of version_restore. */
void version_reroot(Heap *heap, Version *old);

/* Gives a window or a diff elements of its own, as an array, a head or an overlay. */
static inline void version_restore(Heap *heap, Version *version)
{
    if (UNLIKELY(form_of(version) == LIST_WINDOW || form_of(version) == LIST_DIFF))
        version_reroot(heap, version);
}

/* The slow half of version_for_edit. */
Version *version_branch(Heap *heap, Value *slot, uint32_t height, EditKind kind);

/* Whether the version is a head whose older version can take one more edit of this kind. */
static inline bool is_ready_to_log(const Version *version, EditKind kind)
{
    if (form_of(version) != LIST_HEAD)
        return false;
    const List *older = &version->older->list;
    return older->object.form == LIST_DIFF ? older->log->count < older->log->capacity
                                           : kind == EDIT_PUSH;
}

/* Puts a version in the slot that is at least this high, and on which one edit of this kind may be
 * made: an array, a head or an overlay. That edit must then be given to version_log. */
static inline Version *version_for_edit(Heap *heap, Value *slot, uint32_t height, EditKind kind)
{
    Version *version = version_of(list_of(*slot));
    if (version->list.object.references == 1 && height <= version->list.object.height &&
        (form_of(version) == LIST_ARRAY || (height < MAX_HEIGHT && is_ready_to_log(version, kind))))
        return version;
    return version_branch(heap, slot, height, kind);
}

/* Records an edit for the older version, and takes the displaced element. This cannot end the run.
 */
static inline void version_log(Heap *heap, const Version *version, Edit edit)
{
    if (version->older && form_of(version->older) == LIST_DIFF) {
        Log *log = version->older->list.log;
        assert(log->count < log->capacity);
        log->edits[log->count++] = edit;
    } else {
        assert(!version->older || edit.kind == EDIT_PUSH);
        value_release(heap, edit.displaced);
    }
}

/* Sets an element of a head that is ready to log that, to a small integer. An edit that changes
 * nothing, as when a flag is set again, takes no room in the log. It is written there all the same,
 * and just not counted, because a branch on the old element would be hard to predict. */
static inline void version_set_small(Version *head, uint32_t index, Value item)
{
    assert(is_small(item) && is_ready_to_log(head, EDIT_SET));
    Log *log = head->older->list.log;
    const Value displaced = head->list.items[index];
    log->edits[log->count] = (Edit){EDIT_SET, index, displaced};
    log->count += displaced != item;
    head->list.items[index] = item;
}

/* Adds `count` elements of a list of any form to the buffer, from `first` on, and retains them. */
void list_read_stretch(Heap *heap, List *list, size_t first, size_t count, Buffer *buffer);

/* Returns a new array with the list's elements and height, and room for `spare` more at its end. */
Version *version_copy(Heap *heap, List *list, size_t spare);

/* Frees a version that has lost its last reference, unless an older one needs it. Returns the list
 * of the dead, with whatever has died too. This never ends the run. */
Object *version_free(Heap *heap, Version *version, Object *dead);

#endif
