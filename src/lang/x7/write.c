/* Writing into a view. From the foci upward, the new values of one level make new containers, which
 * are the new values of the level above. */
#include "lang/x7/view.h"

static Values containers_of(const View *view, const Level *level)
{
    return level->above ? (Values){level->above->values, level->above->count}
                        : (Values){&view->whole, 1};
}

static Value value_or_none(const Buffer *values, size_t index)
{
    return index < values->end ? values->slots[index] : NO_VALUE;
}

/* A pair that loses a part is itself deleted. */
static Value rebuild_pair(Run *run, Value pair, uint32_t part, Value value)
{
    if (value == NO_VALUE)
        return NO_VALUE;
    const Value other = value_retain(tuple_of(pair)->parts[1 - part]);
    return tuple_new(run, KIND_PAIR, part == 0 ? value : other, part == 0 ? other : value);
}

/* The level's entries from `next` up to `end` are those in this list. */
static Value rebuild_list(Run *run, Value list, const Level *level, size_t next, size_t end,
                          const Buffer *values)
{
    const Values items = list_items(list);
    Buffer *rebuilt = buffer_new(run, items.count);
    for (size_t i = 0; i < items.count; i++) {
        const bool replaced = next < end && level->links[next].index == i;
        rebuilt->slots[i] = replaced ? value_or_none(values, next++) : value_retain(items.at[i]);
    }
    rebuilt->end = items.count;
    return list_adopt(run, rebuilt);
}

/* Takes the level's new values, and returns those of the level above. */
static Buffer *rebuild_level(Run *run, const Level *level, Values containers, Buffer *values)
{
    Buffer *rebuilt = buffer_new(run, containers.count);
    if (!level->links) {
        buffer_add(rebuilt, list_adopt(run, values));
        return rebuilt;
    }
    for (size_t i = 0, next = 0, end = 0; i < containers.count; i++, next = end) {
        run_poll(run);
        while (end < level->count && level->links[end].container == i)
            end++;
        if (next == end)
            buffer_add(rebuilt, value_retain(containers.at[i]));
        else if (level->of_pairs)
            buffer_add(rebuilt, rebuild_pair(run, containers.at[i], level->links[next].index,
                                             value_or_none(values, next)));
        else
            buffer_add(rebuilt, rebuild_list(run, containers.at[i], level, next, end, values));
    }
    buffer_discard(run, values);
    return rebuilt;
}

/* Whether the values replace some elements of a list, and nothing else can see that or any list
 * around it. Changing a few elements then need not copy the others. */
static bool can_write_in_place(const View *view, const Buffer *values)
{
    if (!view->level->links || values->end < view->level->count)
        return false;
    for (const Level *level = view->level; level; level = level->above) {
        const Values containers = containers_of(view, level);
        if (level->of_pairs || containers.count != 1 || !list_is_unshared(containers.at[0]))
            return false;
    }
    for (size_t i = 0; i < values->end; i++)
        if (values->slots[i] == NO_VALUE)
            return false;
    return true;
}

static void write_in_place(Run *run, const View *view, Buffer *values)
{
    const Level *level = view->level;
    Value list = containers_of(view, level).at[0];
    for (size_t i = 0; i < values->end; i++) {
        Value *element = &list_of(list)->items[level->links[i].index];
        value_release(run, *element);
        *element = values->slots[i];
        list_note_item(list, *element);
    }
    buffer_discard(run, values);
    while ((level = level->above) != NULL) {
        const Value outer = containers_of(view, level).at[0];
        list_note_item(outer, list);
        list = outer;
    }
}

Value view_write(Run *run, const View *view, Buffer *values)
{
    Value result;
    if (view_foci(view).count == 0) {
        buffer_release(run, values);
        result = value_retain(view->whole);
    } else if (view->level && can_write_in_place(view, values)) {
        write_in_place(run, view, values);
        result = value_retain(view->whole);
    } else {
        for (const Level *level = view->level; level; level = level->above)
            values = rebuild_level(run, level, containers_of(view, level), values);
        result = value_or_none(values, 0);
        buffer_discard(run, values);
    }
    view_release(run, view);
    return result;
}
