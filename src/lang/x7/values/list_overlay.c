#include "lang/x7/values/list_overlay.h"

enum {
    ELEMENTS_PER_USE = 8, /* One use of an overlay takes about as long as copying this many. */
    /* While at most this many versions share a base, a copy for each costs little. An edit then
     * counts as many uses, so that the trie's nodes never weigh much beside that copy. */
    FEW_VERSIONS = 3,
    USES_PER_EDIT = 64,
    USES_TO_SETTLE = 8, /* The last user of a base waits this long, in case it is shared again. */
};

static void become_overlay(Version *version, Overlay *overlay, Version *base, uint32_t length)
{
    version->list.object.form = LIST_OVERLAY;
    version->list.overlay = overlay;
    version->list.readable = 0;
    version->list.length = length;
    version->base = base;
}

/* Moves the buffer of an array or a head to a new base. */
static void freeze(Heap *heap, Version *version)
{
    assert(!version->older || form_of(version->older) == LIST_DIFF);
    Overlay *overlay = memory_alloc(heap, sizeof *overlay);
    *overlay = (Overlay){.trie = trie_empty(version->list.length)};
    Version *base = version_new(heap, version->list.object.height);
    array_move(base, version);
    become_overlay(version, overlay, base, base->list.length);
}

/* The count of uses passes to the new version. Were it copied, each of many versions made from one
 * list could spend the same uses on an array of its own. */
Version *overlay_share(Heap *heap, Version *version)
{
    if (has_buffer(version))
        freeze(heap, version);
    Overlay *overlay = memory_alloc(heap, sizeof *overlay);
    Version *twin = version_new(heap, version->list.object.height);
    *overlay = *version->list.overlay;
    version->list.overlay->uses = 0;
    value_retain(overlay->trie.root);
    value_retain((Value)version->base);
    become_overlay(twin, overlay, version->base, version->list.length);
    return twin;
}

/* Returns the base's elements from the one under this index on. */
static const Value *under(const Version *version, size_t index)
{
    const int64_t place = version->list.overlay->offset + (int64_t)index;
    assert(place >= 0 && place < version->base->list.length);
    return version->base->list.items + place;
}

Value overlay_item(const Version *version, size_t index)
{
    const Value *own = trie_leaf(&version->list.overlay->trie, index).at;
    return own && *own != NO_VALUE ? *own : *under(version, index);
}

Value *overlay_open(Heap *heap, Version *version, size_t index)
{
    Value *slot = trie_open(heap, &version->list.overlay->trie, index);
    if (*slot == NO_VALUE)
        *slot = value_retain(*under(version, index));
    return slot;
}

void overlay_push(Heap *heap, Version *version, Side side, Value item)
{
    Overlay *overlay = version->list.overlay;
    if (version->list.length == UINT32_MAX)
        memory_exhausted(heap);
    trie_insert(heap, &overlay->trie, side == SIDE_FRONT ? 0 : version->list.length, item);
    overlay->offset -= side == SIDE_FRONT;
    version->list.length++;
}

Value overlay_pop(Heap *heap, Version *version, Side side)
{
    Overlay *overlay = version->list.overlay;
    const size_t index = side == SIDE_FRONT ? 0 : version->list.length - 1;
    const Value item = value_retain(overlay_item(version, index));
    trie_remove(heap, &overlay->trie, index, version->list.length);
    overlay->offset += side == SIDE_FRONT;
    version->list.length--;
    return item;
}

void overlay_read(Heap *heap, const Version *version, size_t first, size_t count, Buffer *buffer)
{
    for (size_t index = first, end = first + count; index < end;) {
        const Values leaf = trie_leaf(&version->list.overlay->trie, index);
        const size_t taken = size_min(leaf.count, end - index);
        if (!leaf.at)
            buffer_add_all(heap, buffer, (Values){under(version, index), taken},
                           holds_only_small(&version->base->list));
        for (size_t i = 0; leaf.at && i < taken; i++, clock_poll(heap->clock, 1))
            buffer_add(buffer, value_retain(leaf.at[i] != NO_VALUE ? leaf.at[i]
                                                                   : *under(version, index + i)));
        index += taken;
    }
}

/* ---- Back to an array ---- */

/* Moves one end of the base outward by `change` places, which get NO_VALUE, or inward if that is
 * negative. There is room. Returns the list of the dead, with what it has dropped. */
static Object *move_end(Heap *heap, Version *base, Side side, int64_t change, Object *dead)
{
    for (; change > 0; change--)
        array_push(heap, base, side, NO_VALUE);
    for (; change < 0; change++)
        dead = value_drop(dead, array_pop(base, side));
    return dead;
}

/* Writes the changes into the base, which no one else uses and which lies under some element. */
static void merge_into_base(Heap *heap, Version *version)
{
    Version *base = version->base;
    const Overlay *overlay = version->list.overlay;
    const size_t length = version->list.length;
    const int64_t front = -overlay->offset;
    const int64_t back = overlay->offset + (int64_t)length - base->list.length;
    /* Growing one side may take room from the other, so the front gets its places first. */
    if (front > 0) {
        array_reserve(heap, base, SIDE_FRONT, (size_t)front);
        move_end(heap, base, SIDE_FRONT, front, NULL);
        version->list.overlay->offset = 0;
    }
    if (back > 0)
        array_reserve(heap, base, SIDE_BACK, (size_t)back);
    Object *dead = move_end(heap, base, SIDE_BACK, back, NULL);
    dead = move_end(heap, base, SIDE_FRONT, -overlay->offset, dead);

    for (size_t index = 0, taken; index < length; index += taken) {
        const Values leaf = trie_leaf(&overlay->trie, index);
        taken = size_min(leaf.count, length - index);
        for (size_t i = 0; leaf.at && i < taken; i++) {
            if (leaf.at[i] != NO_VALUE) {
                dead = value_drop(dead, base->list.items[index + i]);
                base->list.items[index + i] = value_retain(leaf.at[i]);
            }
        }
    }
    if (front < 0 || back < 0)
        array_trim(heap, base);
    array_move(version, base);
    memory_free(heap, base, sizeof *base);
    objects_free(heap, dead);
}

static bool can_merge_into_base(const Version *version)
{
    const int64_t offset = version->list.overlay->offset;
    return is_unshared((Value)version->base) && offset < version->base->list.length &&
           offset + version->list.length > 0;
}

void overlay_flatten(Heap *heap, Version *version)
{
    Overlay *overlay = version->list.overlay;
    if (can_merge_into_base(version)) {
        merge_into_base(heap, version);
    } else {
        const Value base = (Value)version->base;
        Buffer *buffer = buffer_new(heap, version->list.length);
        overlay_read(heap, version, 0, version->list.length, buffer);
        array_install(version, buffer);
        value_release(heap, base);
    }
    value_release(heap, overlay->trie.root);
    memory_free(heap, overlay, sizeof *overlay);
}

void list_expect_reads(Heap *heap, Value list, size_t count)
{
    if (object_of(list)->form == LIST_OVERLAY && count > list_length(list) / ELEMENTS_PER_USE)
        overlay_flatten(heap, version_of(list_of(list)));
}

void overlay_count_use(Heap *heap, Version *version, bool is_edit)
{
    Overlay *overlay = version->list.overlay;
    const bool has_few_sharers = version->base->list.object.references <= FEW_VERSIONS;
    overlay->uses++;
    if (is_edit && has_few_sharers) /* Even a fairly short list gets a few edits before its copy. */
        overlay->uses += size_min(USES_PER_EDIT, version->list.length / ELEMENTS_PER_USE / 4);
    if (overlay->uses > version->list.length / ELEMENTS_PER_USE ||
        (overlay->uses > USES_TO_SETTLE && can_merge_into_base(version)))
        overlay_flatten(heap, version);
}
