#include "lang/x7/values/one_focus.h"

Value view_of_part(Heap *heap, Value outer, bool of_pair, uint32_t index)
{
    const bool is_boxed = kind_of(outer) == KIND_VIEW;
    View plain = {outer, NULL, DEPTH_TOP, false, true};
    View *view = is_boxed ? &((BoxedView *)outer)->view : &plain;
    assert(!is_boxed || is_unshared(outer));
    view_enter_one(heap, view, of_pair, index);
    view->depth = depth_max(view->depth, of_pair ? DEPTH_STATIC : DEPTH_SINGLE);
    return is_boxed ? outer : view_close(heap, view);
}

/* From the focus upward, each level has one container that changes. */
Value view_with_focus_set(Heap *heap, const View *view, Value value)
{
    size_t entry = 0;
    for (const Level *level = view->level; level; level = level->above) {
        clock_poll(heap->clock, 1);
        const Link link = level_link(level, entry);
        entry = link.container;
        Value container = level->above ? level_value(heap, level->above, entry) : view->whole;
        if (level->of_pairs) {
            const Value other = value_retain(tuple_of(container)->parts[1 - link.index]);
            container = link.index == 0 ? tuple_new(heap, KIND_PAIR, value, other)
                                        : tuple_new(heap, KIND_PAIR, other, value);
        } else {
            value_retain(container);
            list_set(heap, &container, link.index, value);
        }
        value = container;
    }
    return value;
}
