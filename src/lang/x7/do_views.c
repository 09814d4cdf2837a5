/* Instructions with no block that narrow a view or end it. */
#include "lang/x7/instructions.h"

#include "lang/x7/number.h"

static Depth deeper(Depth a, Depth b)
{
    return a > b ? a : b;
}

static bool push_view(Machine *m, const View *view)
{
    state_push(&m->state, view_close(m->run, view));
    return true;
}

/* Takes the view and the value. */
static bool push_in_place_of(Machine *m, const View *view, Value value)
{
    view_release(m->run, view);
    state_push(&m->state, value);
    return true;
}

bool x7_flatten(Machine *m, const Op *op)
{
    (void)op;
    View view;
    return x7_pop_drilled(m, &view, 1, DEPTH_DEEP) && push_view(m, &view);
}

bool x7_enter_pairs(Machine *m, const Op *op)
{
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    view_to_atoms(m->run, &view);
    if (!view_enter_pairs(m->run, &view, (uint32_t)op->operand))
        return x7_raise_dropping(m, &view, 1, "expected a pair");
    view.depth = deeper(view_reach(&view), DEPTH_STATIC);
    view.flat = false;
    return push_view(m, &view);
}

/* ---- Indexing ---- */

/* Counts the foci of each open list from 0, when it is shown all foci in order. */
typedef struct Numbering {
    uint32_t list;
    size_t next;
} Numbering;

static size_t number_focus(Numbering *numbering, const View *view, size_t focus)
{
    const uint32_t list = view_open_list(view, focus);
    if (list != numbering->list)
        *numbering = (Numbering){list, 0};
    return numbering->next++;
}

/* The most foci that any open list holds. */
static size_t longest_open_list(Run *run, const View *view)
{
    const size_t count = view_foci(view).count;
    if (!view->level->links)
        return count;
    Numbering numbering = {0};
    size_t longest = 0;
    for (size_t i = 0; i < count; i++, run_poll(run))
        longest = size_max(longest, number_focus(&numbering, view, i) + 1);
    return longest;
}

/* Why these are not all indices below the bound, or NULL. */
static const char *index_fault(Values indices, size_t bound)
{
    for (size_t i = 0; i < indices.count; i++) {
        uint64_t index;
        if (!value_is_natural(indices.at[i], &index))
            return "expected a natural number as an index";
        if (index >= bound)
            return "the index is out of range";
    }
    return NULL;
}

static Level *select_by_index(Run *run, const View *view, Values indices, size_t bound, bool keep)
{
    if (keep && indices.count == 1 && !view->level->links) {
        Level *selection = selection_new(run, view, 1);
        selection_add(selection, view, (size_t)small_of(indices.at[0]));
        return selection;
    }
    bool *indexed = memory_alloc_zeroed(&run->heap, bound * sizeof *indexed);
    for (size_t i = 0; i < indices.count; i++)
        indexed[small_of(indices.at[i])] = true;
    const size_t count = view_foci(view).count;
    Level *selection = selection_new(run, view, count);
    Numbering numbering = {0};
    for (size_t i = 0; i < count; i++, run_poll(run))
        if (indexed[number_focus(&numbering, view, i)] == keep)
            selection_add(selection, view, i);
    memory_free(&run->heap, indexed, bound * sizeof *indexed);
    return selection;
}

bool x7_index(Machine *m, const Op *op)
{
    View views[2];
    View *a = &views[0], *b = &views[1];
    if (!x7_pop_views(m, views, 2))
        return false;
    const Depth reach_before = view_reach(a);
    if (a->fresh && !view_flatten(m->run, a))
        return x7_raise_dropping(m, views, 2, "expected a list");
    view_to_atoms(m->run, b);
    const size_t bound = longest_open_list(m->run, a);
    const char *fault = index_fault(view_foci(b), bound);
    if (fault)
        return x7_raise_dropping(m, views, 2, fault);

    const bool keep = op->operand == KEEP_INDEXED;
    view_narrow(m->run, a, select_by_index(m->run, a, view_foci(b), bound, keep));
    a->depth = keep ? deeper(deeper(reach_before, view_reach(b)), DEPTH_SINGLE) : DEPTH_DEEP;
    a->fresh = keep;
    view_release(m->run, b);
    return push_view(m, a);
}

/* ---- Ending a view ---- */

bool x7_only(Machine *m, const Op *op)
{
    (void)op;
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    if (view.depth == DEPTH_TOP && !view_flatten(m->run, &view))
        return x7_raise_dropping(m, &view, 1, "expected a list");
    if (view_foci(&view).count != 1)
        return x7_raise_dropping(m, &view, 1, "expected exactly one focus");
    return push_in_place_of(m, &view, value_retain(view_foci(&view).at[0]));
}

bool x7_enlist(Machine *m, const Op *op)
{
    (void)op;
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    if (view.flat && !view_flatten(m->run, &view))
        return x7_raise_dropping(m, &view, 1, "expected a list");
    return push_in_place_of(m, &view, list_copy(m->run, view_foci(&view)));
}

bool x7_count(Machine *m, const Op *op)
{
    (void)op;
    View view;
    return x7_pop_drilled(m, &view, 1, DEPTH_SINGLE) &&
           push_in_place_of(m, &view, small_value((intptr_t)view_foci(&view).count));
}

bool x7_delete(Machine *m, const Op *op)
{
    (void)op;
    View view;
    return x7_pop_drilled(m, &view, 1, DEPTH_STATIC) &&
           x7_push_written(m, &view, buffer_new(m->run, 0));
}

bool x7_set(Machine *m, const Op *op)
{
    (void)op;
    View views[2];
    if (!x7_pop_views(m, views, 2))
        return false;
    if (!view_drill(m->run, &views[0], DEPTH_TOP))
        return x7_raise_dropping(m, views, 2, "expected a list");
    Buffer *values = buffer_new(m->run, view_foci(&views[0]).count);
    while (values->end < values->capacity)
        buffer_add(values, value_retain(views[1].whole));
    view_release(m->run, &views[1]);
    return x7_push_written(m, &views[0], values);
}

bool x7_paste(Machine *m, const Op *op)
{
    (void)op;
    View views[2];
    if (!x7_pop_drilled(m, views, 2, DEPTH_STATIC))
        return false;
    const Values pasted = view_foci(&views[1]);
    Buffer *values = buffer_new(m->run, size_min(view_foci(&views[0]).count, pasted.count));
    for (size_t i = 0; i < values->capacity; i++)
        buffer_add(values, value_retain(pasted.at[i]));
    view_release(m->run, &views[1]);
    return x7_push_written(m, &views[0], values);
}

bool x7_reverse(Machine *m, const Op *op)
{
    (void)op;
    View view;
    if (!x7_pop_drilled(m, &view, 1, DEPTH_SINGLE))
        return false;
    const Values foci = view_foci(&view);
    Buffer *values = buffer_new(m->run, foci.count);
    for (size_t i = foci.count; i-- > 0;)
        buffer_add(values, value_retain(foci.at[i]));
    return x7_push_written(m, &view, values);
}
