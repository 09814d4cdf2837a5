#include "lang/x7/values/view.h"

#include "lang/x7/values/list_versions.h"

static const size_t ENTRY_SIZE = sizeof(Value) + sizeof(Link);

/* Returns an empty level, and takes the one above. */
static Level *level_new(Heap *heap, Level *above, bool of_pairs, uint64_t capacity)
{
    if (capacity > UINT32_MAX)
        memory_exhausted(heap);
    Level *level = memory_alloc(heap, memory_size(heap, sizeof(Level), capacity, ENTRY_SIZE));
    Value *values = (Value *)(level + 1);
    *level =
        (Level){1, above, of_pairs, 0, (size_t)capacity, (Link *)(values + capacity), {values}};
    return level;
}

static void level_add(Level *level, Value value, Link link)
{
    assert(level->count < level->capacity);
    level->values[level->count] = value;
    level->links[level->count++] = link;
}

static Level *level_retain(Level *level)
{
    if (level)
        level->references++;
    return level;
}

void level_release(Heap *heap, Level *level)
{
    while (level && --level->references == 0) {
        Level *above = level->above;
        memory_free(heap, level, sizeof(Level) + level->capacity * ENTRY_SIZE);
        level = above;
    }
}

void view_unbox(Heap *heap, View *view, Value boxed)
{
    *view = ((BoxedView *)boxed)->view;
    value_retain(view->whole);
    level_retain(view->level);
    value_release(heap, boxed);
}

Value view_close(Heap *heap, const View *view)
{
    if (!view->level)
        return view->whole;
    BoxedView *boxed = memory_alloc(heap, sizeof *boxed);
    *boxed = (BoxedView){object_header(KIND_VIEW, 1), *view};
    return (Value)boxed;
}

void view_read_foci(Heap *heap, const View *view, size_t count, Buffer *buffer)
{
    if (level_is_range(view->level)) {
        list_read_stretch(heap, list_of(view->level->range.list), view->level->range.first, count,
                          buffer);
    } else {
        const Values foci = {view_foci(view), count};
        buffer_add_all(heap, buffer, foci, height_of(view->whole) == 1 && view->level);
    }
}

static bool foci_are_all(Heap *heap, const View *view, Kind kind)
{
    for (size_t i = 0; i < view_count(view); i++, clock_poll(heap->clock, 1))
        if (kind_of(view_focus(heap, view, i)) != kind)
            return false;
    return true;
}

/* Returns a level that is a range of a list, and takes the one above. */
static Level *range_new(Heap *heap, Level *above, Value list, size_t first, size_t count)
{
    assert(first + count <= list_length(list));
    Level *level = memory_alloc(heap, sizeof *level);
    *level = (Level){.references = 1, .above = above, .count = count, .range = {list, first}};
    return level;
}

/* Returns the level of all the elements of the foci, which are lists. */
static Level *level_of_lists(Heap *heap, const View *view)
{
    uint64_t total = 0;
    for (size_t i = 0; i < view_count(view); i++)
        total = saturating_add(total, list_length(view_focus(heap, view, i)));
    Level *level = level_new(heap, view->level, false, total);
    for (uint32_t i = 0; i < view_count(view); i++) {
        const Value list = view_focus(heap, view, i);
        const size_t length = list_length(list);
        clock_poll(heap->clock, 1 + length);
        Value *values = level->values + level->count;
        Link *links = level->links + level->count;
        for (uint32_t j = 0; j < length; j++) {
            values[j] = list_item(heap, list, j);
            links[j] = (Link){i, j};
        }
        level->count += length;
    }
    return level;
}

bool view_flatten(Heap *heap, View *view)
{
    if (view_count(view) == 1) {
        const Value list = view_focus(heap, view, 0);
        if (kind_of(list) != KIND_LIST)
            return false;
        view->level = range_new(heap, view->level, list, 0, list_length(list));
    } else {
        if (!foci_are_all(heap, view, KIND_LIST))
            return false;
        view->level = level_of_lists(heap, view);
    }
    view->flat = true;
    view->fresh = false;
    return true;
}

void view_to_atoms(Heap *heap, View *view)
{
    while (view_count(view) > 0 && view_flatten(heap, view))
        clock_poll(heap->clock, 1);
}

bool view_enter_pairs(Heap *heap, View *view, uint32_t part)
{
    if (!foci_are_all(heap, view, KIND_PAIR))
        return false;
    Level *level = level_new(heap, view->level, true, view_count(view));
    for (uint32_t i = 0; i < view_count(view); i++)
        level_add(level, tuple_of(view_focus(heap, view, i))->parts[part], (Link){i, part});
    view->level = level;
    return true;
}

void view_enter_one(Heap *heap, View *view, bool of_pair, uint32_t index)
{
    const Value container = view_focus(heap, view, 0);
    const Value part =
        of_pair ? tuple_of(container)->parts[index] : list_item(heap, container, index);
    view->level = level_new(heap, view->level, of_pair, 1);
    level_add(view->level, part, (Link){0, index});
}

Level *selection_new(Heap *heap, const View *view, size_t capacity)
{
    const Level *level = view->level;
    return level_new(heap, level ? level_retain(level->above) : NULL, level && level->of_pairs,
                     capacity);
}

void selection_add(Heap *heap, Level *selection, const View *view, size_t focus)
{
    level_add(selection, view_focus(heap, view, focus),
              view->level ? level_link(view->level, focus) : (Link){0, 0});
}

/* Every focus is written, and one that is not wanted is then written over. That takes no branch,
 * which the processor would often fail to predict. */
void selection_add_masked(Level *selection, const View *view, size_t first, const Value *mask,
                          size_t count)
{
    assert(selection->count <= first && first + count <= selection->capacity);
    const Value *foci = view_foci(view) + first;
    const Link *old_links = view->level->links;
    const uint32_t index = level_link(view->level, first).index;
    Value *values = selection->values;
    Link *links = selection->links;
    size_t kept = selection->count;
    for (size_t i = 0; i < count; i++) {
        values[kept] = foci[i];
        links[kept] = old_links ? old_links[first + i] : (Link){0, index + (uint32_t)i};
        kept += (size_t)(mask[i] & 1);
    }
    selection->count = kept;
}

Level *selection_of_range(Heap *heap, const View *view, size_t first, size_t count)
{
    const Level *level = view->level;
    return range_new(heap, level_retain(level->above), level->range.list,
                     level->range.first + first, count);
}

/* A selection that keeps every focus is dropped. So a plain value stays plain, unless it loses its
 * one focus. */
void view_narrow(Heap *heap, View *view, Level *selection)
{
    const bool keeps_all = selection->count == view_count(view);
    level_release(heap, keeps_all ? selection : view->level);
    if (!keeps_all)
        view->level = selection;
    view->flat = false;
}
