/* Writing into a view. From the foci upward, the new values of one level make new containers, which
 * are the new values of the level above. */
#include "lang/x7/values/view.h"

#include "lang/x7/values/list_versions.h"

/* The changes to one container: the entries of a level from `first` up to `end`. `values` has a new
 * value for each entry of the level, and whoever makes the changes takes those of these entries. */
typedef struct Changes {
    const Level *level;
    size_t first, end;
    const Buffer *values;
} Changes;

static size_t index_of(const Changes *changes, size_t entry)
{
    return level_link(changes->level, entry).index;
}

static Value value_or_none(const Buffer *values, size_t entry)
{
    return entry < values->count ? values->slots[entry] : NO_VALUE;
}

/* Returns the changed pair, or NO_VALUE if it loses a part, as it is then itself deleted. */
static Value rebuild_pair(Heap *heap, Value pair, const Changes *changes)
{
    const Value value = value_or_none(changes->values, changes->first);
    if (value == NO_VALUE)
        return NO_VALUE;
    const size_t part = index_of(changes, changes->first);
    const Value other = value_retain(tuple_of(pair)->parts[1 - part]);
    return tuple_new(heap, KIND_PAIR, part == 0 ? value : other, part == 0 ? other : value);
}

/* Stores the new values in the items of a list, and releases the old ones. */
static void scatter(Heap *heap, Value *items, const Changes *changes)
{
    const Link *links = changes->level->links;
    const size_t offset = links ? 0 : changes->level->range.first, given = changes->values->count;
    const Value *values = changes->values->slots;
    for (size_t entry = changes->first, end = changes->end; entry < end; entry++) {
        Value *item = &items[links ? links[entry].index : offset + entry];
        const Value old = *item;
        *item = entry < given ? values[entry] : NO_VALUE;
        value_release(heap, old);
    }
}

/* Returns a changed copy of the list. */
static Value copy_with_changes(Heap *heap, Value list, const Changes *changes)
{
    Buffer *rebuilt = buffer_new(heap, list_length(list));
    list_read_stretch(heap, list_of(list), 0, list_length(list), rebuilt);
    scatter(heap, rebuilt->slots, changes);
    return list_adopt(heap, rebuilt);
}

/* Whether this entry deletes the element at this index. */
static bool deletes(const Changes *changes, size_t entry, size_t index)
{
    return index_of(changes, entry) == index && value_or_none(changes->values, entry) == NO_VALUE;
}

/* Returns the changed list. A few changes that delete only from the ends are made one by one, and
 * any others on a copy. */
static Value rebuild_list(Heap *heap, Value list, const Changes *changes)
{
    if (!are_few_edits(changes->end - changes->first, list_length(list)))
        return copy_with_changes(heap, list, changes);
    size_t first = changes->first, end = changes->end, kept_start = 0, kept_end = list_length(list);
    for (; first < end && deletes(changes, first, kept_start); first++)
        kept_start++;
    for (; first < end && deletes(changes, end - 1, kept_end - 1); end--)
        kept_end--;
    for (size_t entry = first; entry < end; entry++)
        if (value_or_none(changes->values, entry) == NO_VALUE)
            return copy_with_changes(heap, list, changes);

    Value edited = value_retain(list);
    for (size_t entry = first; entry < end; entry++, clock_poll(heap->clock, 1))
        list_set(heap, &edited, index_of(changes, entry), changes->values->slots[entry]);
    list_slice(heap, &edited, kept_start, kept_end - kept_start);
    return edited;
}

/* Returns the first entry from `start` on that lies in a later container than this one. It gallops
 * ahead and then back, so a container with k entries takes O(log k) steps. */
static size_t end_of_container(const Level *level, size_t start, size_t container)
{
    size_t end = start, stride = 1;
    for (bool is_galloping = true; stride > 0; stride = is_galloping ? 2 * stride : stride / 2) {
        if (stride <= level->count - end &&
            level_link(level, end + stride - 1).container == container)
            end += stride;
        else
            is_galloping = false;
    }
    return end;
}

/* Takes the level's new values, and returns those of the level above. */
static Buffer *rebuild_level(Heap *heap, Value whole, const Level *level, Buffer *values)
{
    const View containers = {.whole = whole, .level = level->above};
    Buffer *rebuilt = buffer_new(heap, view_count(&containers));
    if (level_is_range(level) && level->count == list_length(level->range.list)) {
        buffer_add(rebuilt, list_adopt(heap, values));
        return rebuilt;
    }
    Changes changes = {.level = level, .values = values};
    for (size_t i = 0; i < rebuilt->capacity; i++, changes.first = changes.end) {
        clock_poll(heap->clock, 1);
        changes.end = end_of_container(level, changes.end, i);
        const Value container = view_focus(heap, &containers, i);
        if (changes.first == changes.end)
            buffer_add(rebuilt, value_retain(container));
        else if (level->of_pairs)
            buffer_add(rebuilt, rebuild_pair(heap, container, &changes));
        else
            buffer_add(rebuilt, rebuild_list(heap, container, &changes));
    }
    buffer_discard(heap, values);
    return rebuilt;
}

/* Whether the values only replace elements of the whole value, a list that nothing else holds. */
static bool can_write_in_place(const View *view, const Buffer *values)
{
    const Level *level = view->level;
    if (!level || level->above || level->of_pairs || !list_is_own(list_of(view->whole)) ||
        values->count < level->count || level->count == list_length(view->whole))
        return false;
    if (are_all_small((Values){values->slots, values->count}))
        return true;
    for (size_t i = 0; i < values->count; i++)
        if (values->slots[i] == NO_VALUE)
            return false;
    return true;
}

/* Whether the view's only focus is an element of the whole value, and is to be deleted. */
static bool deletes_one_element(const View *view, const Buffer *values)
{
    const Level *level = view->level;
    return level && !level->above && !level->of_pairs && level->count == 1 &&
           value_or_none(values, 0) == NO_VALUE;
}

/* Takes the view and the values, and edits the whole value in one of those two ways. */
static Value write_directly(Heap *heap, const View *view, Buffer *values)
{
    Value list = view->whole;
    if (value_or_none(values, 0) == NO_VALUE) {
        list_remove(heap, &list, level_link(view->level, 0).index);
    } else {
        scatter(heap, list_of(list)->items, &(Changes){view->level, 0, view->level->count, values});
        if (!are_all_small((Values){values->slots, values->count}))
            for (size_t i = 0; i < values->count; i++)
                object_of(list)->height = height_holding(height_of(list), values->slots[i]);
    }
    clock_poll(heap->clock, view->level->count);
    buffer_discard(heap, values);
    level_release(heap, view->level);
    return list;
}

Value view_write(Heap *heap, const View *view, Buffer *values)
{
    Value result;
    if (view_count(view) == 0) {
        buffer_release(heap, values);
        result = value_retain(view->whole);
    } else if (can_write_in_place(view, values) || deletes_one_element(view, values)) {
        return write_directly(heap, view, values);
    } else {
        for (const Level *level = view->level; level; level = level->above)
            values = rebuild_level(heap, view->whole, level, values);
        result = value_or_none(values, 0);
        buffer_discard(heap, values);
    }
    view_release(heap, view);
    return result;
}
