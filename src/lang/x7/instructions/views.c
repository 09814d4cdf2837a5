/* The instructions with no block that narrow a view or end it. docs/x7-reference.md defines the
 * words that they use under "Views": depth, reach, flat, fresh, flatten and drill. */
#include "lang/x7/instructions/table.h"

static bool push_view(X7Machine *m, const View *view)
{
    state_push(&m->state, view_close(m->heap, view));
    return true;
}

/* Releases the view, and pushes the value, which it takes. */
static bool push_in_place_of(X7Machine *m, const View *view, Value value)
{
    view_release(m->heap, view);
    state_push(&m->state, value);
    return true;
}

bool x7_flatten(X7Machine *m, const Op *op)
{
    (void)op;
    View view;
    return x7_pop_drilled(m, &view, 1, DEPTH_DEEP) && push_view(m, &view);
}

bool x7_enter_pairs(X7Machine *m, const Op *op)
{
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    view_to_atoms(m->heap, &view);
    if (!view_enter_pairs(m->heap, &view, (uint32_t)op->operand))
        return x7_raise_on_views(m, &view, 1, "expected a pair");
    view.depth = depth_max(view_reach(&view), DEPTH_STATIC);
    view.flat = false;
    return push_view(m, &view);
}

/* ---- Ending a view ---- */

bool x7_only(X7Machine *m, const Op *op)
{
    (void)op;
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    if (view.depth == DEPTH_TOP && !view_flatten(m->heap, &view))
        return x7_raise_on_views(m, &view, 1, "expected a list");
    if (view_count(&view) != 1)
        return x7_raise_on_views(m, &view, 1, "expected exactly one focus");
    return push_in_place_of(m, &view, value_retain(view_focus(m->heap, &view, 0)));
}

/* Returns a list of the foci. If they are neighbours in one list, it is a slice of that. */
static Value list_of_foci(Heap *heap, const View *view)
{
    if (level_is_range(view->level)) {
        Value list = value_retain(view->level->range.list);
        list_slice(heap, &list, view->level->range.first, view_count(view));
        return list;
    }
    Buffer *foci = buffer_new(heap, view_count(view));
    view_read_foci(heap, view, view_count(view), foci);
    return list_adopt(heap, foci);
}

bool x7_enlist(X7Machine *m, const Op *op)
{
    (void)op;
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    if (view.flat && !view_flatten(m->heap, &view))
        return x7_raise_on_views(m, &view, 1, "expected a list");
    return push_in_place_of(m, &view, list_of_foci(m->heap, &view));
}

bool x7_count(X7Machine *m, const Op *op)
{
    (void)op;
    View view;
    return x7_pop_drilled(m, &view, 1, DEPTH_SINGLE) &&
           push_in_place_of(m, &view, small_value((intptr_t)view_count(&view)));
}

bool x7_delete(X7Machine *m, const Op *op)
{
    (void)op;
    View view;
    return x7_pop_drilled(m, &view, 1, DEPTH_STATIC) &&
           x7_push_written(m, &view, buffer_new(m->heap, 0));
}

bool x7_set(X7Machine *m, const Op *op)
{
    (void)op;
    View views[2];
    if (!x7_pop_views(m, views, 2))
        return false;
    if (!view_drill(m->heap, &views[0], DEPTH_TOP))
        return x7_raise_on_views(m, views, 2, "expected a list");
    Buffer *values = buffer_new(m->heap, view_count(&views[0]));
    buffer_fill(m->heap, values, views[1].whole);
    view_release(m->heap, &views[1]);
    return x7_push_written(m, &views[0], values);
}

bool x7_paste(X7Machine *m, const Op *op)
{
    (void)op;
    View views[2];
    if (!x7_pop_drilled(m, views, 2, DEPTH_STATIC))
        return false;
    Buffer *values = buffer_new(m->heap, size_min(view_count(&views[0]), view_count(&views[1])));
    view_read_foci(m->heap, &views[1], values->capacity, values);
    view_release(m->heap, &views[1]);
    return x7_push_written(m, &views[0], values);
}

bool x7_reverse(X7Machine *m, const Op *op)
{
    (void)op;
    View view;
    if (!x7_pop_drilled(m, &view, 1, DEPTH_SINGLE))
        return false;
    Buffer *values = buffer_new(m->heap, view_count(&view));
    for (size_t i = view_count(&view); i-- > 0; run_poll(m->run))
        buffer_add(values, value_retain(view_focus(m->heap, &view, i)));
    return x7_push_written(m, &view, values);
}
