#include "lang/x7/values/list_versions.h"

/* An old version keeps its whole chain alive, so it gets a copy of its own once the chain's burden
 * passes the list's length. A version that someone holds adds its size to the burden. A log that
 * grows and an orphan add many times theirs, so that they never weigh much beside that copy. */
enum {
    VERSION_SLOTS = 10, /* A version with a log of one edit. */
    EDIT_SLOTS = 2,
    WASTE_FACTOR = 16,
    FREE_BURDEN = 256, /* What even the chain of a fairly short list may bear. */
};

enum {
    HEAP_SLACK = 16 << 10, /* Growth of the heap, in bytes, that is never blamed on a chain. */
    FURTHEST_PEEK = 8,     /* How many versions and edits a read may look through. */
};

/* Makes `older`, which may be NULL, the version that leads to this one. */
static void set_older(Version *version, Version *older)
{
    version->older = older;
    if (older)
        older->newer = version;
    if (has_buffer(version))
        version->list.object.form = older ? LIST_HEAD : LIST_ARRAY;
}

/* How many elements of the next newer version lie before the first of a window or a diff, once any
 * log has been undone. */
static size_t offset_in_newer(const Version *old)
{
    return form_of(old) == LIST_DIFF ? old->list.log->offset
                                     : (size_t)(old->list.items - old->newer->list.items);
}

/* Turns the windows on a head into diffs, so that its buffer may be changed or given away. The
 * oldest goes first, which keeps the chain in order if memory runs out. */
static void close_windows(Heap *heap, Version *head)
{
    Version *window = head;
    while (window->older && form_of(window->older) == LIST_WINDOW)
        window = window->older;
    for (; window != head; window = window->newer) {
        const uint32_t capacity = window->newer == head;
        Log *log = memory_alloc(heap, log_size(capacity));
        *log = (Log){.capacity = capacity, .offset = (uint32_t)offset_in_newer(window)};
        window->list.object.form = LIST_DIFF;
        window->list.log = log;
        window->list.readable = 0;
    }
}

/* ---- Undoing edits. The next newer version is an orphan that has elements of its own. ---- */

static bool has_logged_edit(const Version *old)
{
    return form_of(old) == LIST_DIFF && old->list.log->count > 0;
}

/* Whether the newer version now has the old one's elements. */
static bool is_undone(const Version *old)
{
    return !has_logged_edit(old) && old->newer->list.length == old->list.length;
}

/* Returns the edit to undo next: one from the log, or else a push that made the old one a window.
 */
static Edit last_edit(const Version *old)
{
    if (has_logged_edit(old))
        return old->list.log->edits[old->list.log->count - 1];
    return (Edit){EDIT_PUSH, offset_in_newer(old) > 0 ? 0 : old->newer->list.length - 1, NO_VALUE};
}

static Side side_of(Edit edit)
{
    return edit.index == 0 ? SIDE_FRONT : SIDE_BACK;
}

/* Undoes one edit, and gives the caller the element that this removes, or NO_VALUE. */
static Value undo_last_edit(Heap *heap, Version *old)
{
    const Edit edit = last_edit(old);
    Version *newer = old->newer;
    Value removed = NO_VALUE;
    if (edit.kind == EDIT_SET) {
        Value *slot = has_buffer(newer) ? &newer->list.items[edit.index]
                                        : overlay_open(heap, newer, edit.index);
        removed = *slot;
        *slot = edit.displaced;
    } else if (edit.kind == EDIT_PUSH) {
        removed = has_buffer(newer) ? array_pop(newer, side_of(edit))
                                    : overlay_pop(heap, newer, side_of(edit));
    } else if (has_buffer(newer)) {
        array_push(heap, newer, side_of(edit), edit.displaced);
    } else {
        overlay_push(heap, newer, side_of(edit), edit.displaced);
    }
    if (has_logged_edit(old))
        old->list.log->count--;
    else if (form_of(old) == LIST_DIFF && old->list.log->offset > 0)
        old->list.log->offset--;
    return removed;
}

/* Gives the old version the storage of the newer, which is undone, and frees that. */
static void inherit_storage(Heap *heap, Version *old)
{
    Version *newer = old->newer;
    assert(is_undone(old) && newer->list.object.is_orphan);
    if (form_of(old) == LIST_DIFF)
        memory_free(heap, old->list.log, log_size(old->list.log->capacity));
    if (has_buffer(newer)) {
        array_move(old, newer);
    } else {
        old->list.object.form = LIST_OVERLAY;
        old->list.overlay = newer->list.overlay;
        old->base = newer->base;
    }
    memory_free(heap, newer, sizeof *newer);
}

/* ---- The death of a version ---- */

/* Hands the buffer of an orphaned head down its chain, as far as that takes no memory. */
static Object *hand_back(Heap *heap, Version *head, Object *dead)
{
    while (head->list.object.is_orphan) {
        Version *old = head->older;
        while (!is_undone(old)) {
            const Edit edit = last_edit(old);
            if (edit.kind == EDIT_POP && array_room(head, side_of(edit)) == 0)
                return dead;
            dead = value_drop(dead, undo_last_edit(heap, old));
        }
        inherit_storage(heap, old);
        head = old;
    }
    array_trim(heap, head);
    return dead;
}

/* Deals with a version that only the older one still needs. */
static Object *orphan(Heap *heap, Version *version, Object *dead)
{
    version->list.object.references = 0;
    version->list.object.is_orphan = true;
    if (form_of(version) == LIST_HEAD)
        return hand_back(heap, version, dead);
    if (form_of(version->older) == LIST_WINDOW) {
        set_older(version->newer, version->older);
        memory_free(heap, version, sizeof *version);
    }
    return dead;
}

/* Frees what the version owns, and the version. */
static Object *free_alone(Heap *heap, Version *version, Object *dead)
{
    const List *list = &version->list;
    if (form_of(version) == LIST_ARRAY) {
        for (size_t i = 0; !holds_only_small(list) && i < list->length; i++)
            dead = value_drop(dead, list->items[i]);
        buffer_discard(heap, version->buffer);
    } else if (form_of(version) == LIST_DIFF) {
        for (size_t i = 0; !holds_only_small(list) && i < list->log->count; i++)
            dead = value_drop(dead, list->log->edits[i].displaced);
        memory_free(heap, list->log, log_size(list->log->capacity));
    } else if (form_of(version) == LIST_OVERLAY) {
        dead = value_drop(value_drop(dead, list->overlay->trie.root), (Value)version->base);
        memory_free(heap, list->overlay, sizeof(Overlay));
    }
    memory_free(heap, version, sizeof *version);
    return dead;
}

Object *version_free(Heap *heap, Version *version, Object *dead)
{
    if (version->older)
        return orphan(heap, version, dead);
    while (form_of(version) == LIST_WINDOW || form_of(version) == LIST_DIFF) {
        Version *newer = version->newer;
        set_older(newer, NULL);
        dead = free_alone(heap, version, dead);
        if (!newer->list.object.is_orphan)
            return dead;
        version = newer;
    }
    return free_alone(heap, version, dead);
}

/* ---- Reading an old version ---- */

/* Makes the diff lead to a new twin of its newer version, which is then free of it. */
static void redirect(Version *diff, Version *twin)
{
    set_older(diff->newer, NULL);
    set_older(twin, diff);
}

/* Gives a diff elements of its own. The next newer version has some. */
static void take_storage_back(Heap *heap, Version *diff)
{
    if (!diff->newer->list.object.is_orphan) {
        Version *twin = overlay_share(heap, diff->newer);
        twin->list.object.references = 0;
        twin->list.object.is_orphan = true;
        redirect(diff, twin);
    }
    /* What is released here is lower than the chain, so its death cannot touch the chain. */
    for (; !is_undone(diff); clock_poll(heap->clock, 1))
        value_release(heap, undo_last_edit(heap, diff));
    inherit_storage(heap, diff);
}

/* Each diff on the way is undone for good, so the edits that made them have paid for this. */
void version_reroot(Heap *heap, Version *old)
{
    Version *version = old;
    while (form_of(version) == LIST_WINDOW || form_of(version) == LIST_DIFF)
        version = version->newer;
    close_windows(heap, version);
    while (version != old) {
        version = version->older;
        take_storage_back(heap, version);
    }
}

/* Reads a diff through a few edits, as a swap does between its two writes, and leaves the buffer
 * with the head. Returns NO_VALUE if it is better to reroot. */
static Value peek(const Version *version, size_t index)
{
    for (size_t distance = 0; form_of(version) == LIST_DIFF; version = version->newer) {
        const Log *log = version->list.log;
        distance += 1 + log->count;
        if (distance > FURTHEST_PEEK)
            return NO_VALUE;
        index += log->offset;
        for (const Edit *edit = log->edits; edit < log->edits + log->count; edit++) {
            if (edit->kind == EDIT_PUSH)
                index += index >= edit->index;
            else if (index == edit->index)
                return edit->displaced;
            else if (edit->kind == EDIT_POP)
                index -= index > edit->index;
        }
    }
    const bool is_in_use = index < version->list.readable && !version->list.object.is_orphan;
    return is_in_use ? version->list.items[index] : NO_VALUE;
}

Value list_read(Heap *heap, List *list, size_t index)
{
    assert(index < list->length && list->readable == 0);
    Version *version = version_of(list);
    if (form_of(version) == LIST_DIFF) {
        const Value peeked = peek(version, index);
        if (peeked != NO_VALUE)
            return peeked;
        version_reroot(heap, version);
    }
    return has_buffer(version) ? list->items[index] : overlay_item(version, index);
}

Value list_look_up(Heap *heap, List *list, size_t index)
{
    const Value item = list_read(heap, list, index);
    if (list->object.form == LIST_OVERLAY)
        overlay_count_use(heap, version_of(list), false);
    return item;
}

void list_read_stretch(Heap *heap, List *list, size_t first, size_t count, Buffer *buffer)
{
    assert(first + count <= list->length);
    if (list->object.form == LIST_DIFF)
        version_reroot(heap, version_of(list));
    if (list->object.form == LIST_OVERLAY)
        overlay_read(heap, version_of(list), first, count, buffer);
    else
        buffer_add_all(heap, buffer, (Values){list->items + first, count}, holds_only_small(list));
}

/* ---- Making a new version ---- */

Version *version_copy(Heap *heap, List *list, size_t spare)
{
    Buffer *buffer = buffer_new(heap, (uint64_t)list->length + spare);
    list_read_stretch(heap, list, 0, list->length, buffer);
    Version *copy = version_new(heap, list->object.height);
    array_install(copy, buffer);
    return copy;
}

/* The burden at which a head's chain gets a copy. It is higher while there is no room for one. */
static size_t bearable_burden(const Heap *heap, const Version *head)
{
    const size_t length = head->list.length;
    const bool can_copy = memory_room(heap) / sizeof(Value) > length + FREE_BURDEN;
    return (length + FREE_BURDEN) * (can_copy || length > SIZE_MAX / 64 ? 1 : WASTE_FACTOR);
}

/* Frees a head of its chain, which gets a copy of the buffer. */
static void shed_chain(Heap *heap, Version *head)
{
    close_windows(heap, head);
    Version *copy = version_copy(heap, &head->list, 0);
    redirect(head->older, copy);
    value_release(heap, (Value)copy);
}

/* A chain also keeps every element that its edits displaced, and no one knows how large those are.
 * If the heap has grown far more than the chain itself could, they may be the cause. An overlay
 * keeps nothing of a newer version, and costs little if they were not. */
static bool chain_may_hoard(const Heap *heap, const Version *version)
{
    if (!version->older || holds_only_small(&version->list))
        return false;
    Buffer *buffer = version->buffer;
    buffer->heap_used = size_min(buffer->heap_used, heap->used);
    return (heap->used - buffer->heap_used) / 4 > version->list.length * sizeof(Value) + HEAP_SLACK;
}

/* Hands the buffer to a new head, and leaves the old version a window on it. */
static Version *hand_over(Heap *heap, Version *old)
{
    Version *head = version_new(heap, old->list.object.height);
    Buffer *buffer = old->buffer;
    if (!old->older) {
        buffer->burden = 0;
        buffer->heap_used = heap->used;
    } else if (old->older->list.object.is_orphan) {
        buffer->burden += (size_t)VERSION_SLOTS * WASTE_FACTOR;
    } else if (form_of(old->older) == LIST_DIFF) {
        buffer->burden += VERSION_SLOTS;
    }
    array_move(head, old);
    old->list.object.form = LIST_WINDOW;
    set_older(head, old);
    return head;
}

/* Makes room for more edits in the full log of the diff that leads to the head. */
static void lengthen_log(Heap *heap, Version *head)
{
    const size_t edit_burden = (size_t)EDIT_SLOTS * WASTE_FACTOR;
    const size_t bearable = bearable_burden(heap, head);
    const size_t affordable = (bearable - size_min(bearable, head->buffer->burden)) / edit_burden;
    Log *log = head->older->list.log;
    const size_t added = 1 + size_min(log->capacity, affordable);
    log = memory_resize(heap, log, log_size(log->capacity), log_size(log->capacity + added));
    log->capacity += (uint32_t)added;
    head->older->list.log = log;
    head->buffer->burden += added * edit_burden;
}

/* Returns the version itself if it may be edited, and else a new one with the same elements. */
static Version *editable_version(Heap *heap, Version *version, uint32_t height, EditKind kind)
{
    const Object *object = &version->list.object;
    if (object->references == 1 && !version->older)
        return version;
    if (form_of(version) == LIST_OVERLAY || height > object->height || height == MAX_HEIGHT ||
        (kind != EDIT_PUSH && chain_may_hoard(heap, version))) {
        close_windows(heap, version);
        return overlay_share(heap, version);
    }
    return object->references > 1 ? hand_over(heap, version) : version;
}

Version *version_branch(Heap *heap, Value *slot, uint32_t height, EditKind kind)
{
    Version *old = version_of(list_of(*slot));
    version_restore(heap, old);
    if (form_of(old) == LIST_OVERLAY)
        overlay_count_use(heap, old, true);
    if (form_of(old) == LIST_HEAD && old->buffer->burden > bearable_burden(heap, old))
        shed_chain(heap, old);

    Version *version = editable_version(heap, old, height, kind);
    if (version != old) {
        *slot = (Value)version;
        value_release(heap, (Value)old);
    }
    if (height > version->list.object.height)
        version->list.object.height = height;
    if (version->older && kind != EDIT_PUSH)
        close_windows(heap, version);
    if (version->older && !is_ready_to_log(version, kind))
        lengthen_log(heap, version);
    return version;
}
