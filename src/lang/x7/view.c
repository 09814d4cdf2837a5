#include "lang/x7/view.h"

static const size_t ENTRY_SIZE = sizeof(Value) + sizeof(Link);

/* Takes the level above. */
static Level *level_new(Run *run, Level *above, bool of_pairs, uint64_t capacity)
{
    run_poll(run);
    if (capacity > UINT32_MAX)
        memory_exhausted(&run->heap);
    Level *level =
        memory_alloc(&run->heap, memory_size(&run->heap, sizeof(Level), capacity, ENTRY_SIZE));
    Value *values = (Value *)(level + 1);
    *level = (Level){1, above, of_pairs, 0, (size_t)capacity, values, (Link *)(values + capacity)};
    return level;
}

static void level_add(Level *level, Value value, Link link)
{
    level->values[level->count] = value;
    level->links[level->count++] = link;
}

static Level *level_retain(Level *level)
{
    if (level)
        level->references++;
    return level;
}

void level_release(Run *run, Level *level)
{
    while (level && --level->references == 0) {
        Level *above = level->above;
        memory_free(&run->heap, level, sizeof(Level) + level->capacity * ENTRY_SIZE);
        level = above;
    }
}

void view_unbox(Run *run, View *view, Value boxed)
{
    *view = ((BoxedView *)boxed)->view;
    value_retain(view->whole);
    level_retain(view->level);
    value_release(run, boxed);
}

Value view_close(Run *run, const View *view)
{
    if (!view->level)
        return view->whole;
    BoxedView *boxed = memory_alloc(&run->heap, sizeof *boxed);
    *boxed = (BoxedView){object_header(KIND_VIEW, 0), *view};
    return (Value)boxed;
}

static bool all_are(Values values, Kind kind)
{
    for (size_t i = 0; i < values.count; i++)
        if (kind_of(values.at[i]) != kind)
            return false;
    return true;
}

static Level *level_of_one_list(Run *run, Level *above, const List *list)
{
    if ((uint64_t)list->length >> 32)
        memory_exhausted(&run->heap);
    Level *level = level_new(run, above, false, 0);
    level->count = list->length;
    level->values = list->items;
    level->links = NULL;
    return level;
}

static Level *level_of_lists(Run *run, Level *above, Values lists)
{
    uint64_t total = 0;
    for (size_t i = 0; i < lists.count; i++)
        total = saturating_add(total, list_of(lists.at[i])->length);
    Level *level = level_new(run, above, false, total);
    for (uint32_t i = 0; i < lists.count; i++) {
        run_poll(run);
        const Values items = list_items(lists.at[i]);
        for (uint32_t j = 0; j < items.count; j++)
            level_add(level, items.at[j], (Link){i, j});
    }
    return level;
}

bool view_flatten(Run *run, View *view)
{
    const Values foci = view_foci(view);
    if (!all_are(foci, KIND_LIST))
        return false;
    view->level = foci.count == 1 ? level_of_one_list(run, view->level, list_of(foci.at[0]))
                                  : level_of_lists(run, view->level, foci);
    view->flat = true;
    view->fresh = false;
    return true;
}

void view_to_atoms(Run *run, View *view)
{
    while (view_foci(view).count > 0 && view_flatten(run, view))
        continue;
}

bool view_enter_pairs(Run *run, View *view, uint32_t part)
{
    const Values foci = view_foci(view);
    if (!all_are(foci, KIND_PAIR))
        return false;
    view->level = level_new(run, view->level, true, foci.count);
    for (uint32_t i = 0; i < foci.count; i++)
        level_add(view->level, tuple_of(foci.at[i])->parts[part], (Link){i, part});
    return true;
}

Level *selection_new(Run *run, const View *view, size_t capacity)
{
    const Level *level = view->level;
    return level_new(run, level ? level_retain(level->above) : NULL, level && level->of_pairs,
                     capacity);
}

void selection_add(Level *selection, const View *view, size_t focus)
{
    level_add(selection, view_foci(view).at[focus],
              view->level ? level_link(view->level, focus) : (Link){0, 0});
}

/* A selection from a plain value is no true level, so it is used only if it is empty. */
void view_narrow(Run *run, View *view, Level *selection)
{
    const bool keeps_all = selection->count == view_foci(view).count;
    level_release(run, keeps_all ? selection : view->level);
    if (!keeps_all)
        view->level = selection;
    view->flat = false;
}

uint32_t view_open_list(const View *view, size_t focus)
{
    const Level *level = view->level;
    uint32_t container = level_link(level, focus).container;
    while (level->of_pairs) {
        level = level->above;
        container = level_link(level, container).container;
    }
    return container;
}
