/* The instructions that run a block for each focus of a view: E, C, w, M and Z. Each has a Block at
 * the end of its part of this file, and table.h says when its functions are called. */
#include "lang/x7/instructions/table.h"

#include "lang/x7/instructions/loop.h"
#include "lang/x7/kernels/kernels.h"
#include "lang/x7/values/order.h"

/* Pushes the frame of a loop over the foci of the view, which it takes. */
static Loop *open_on_view(X7Machine *m, const Op *opener, const View *view)
{
    Loop *loop = loop_open(m, opener, FOCI_OF_VIEW, view->whole, view_count(view));
    loop->view = *view;
    return loop;
}

static Loop *top_loop(const X7Machine *m)
{
    return frame_top(m)->loop;
}

/* Leaves the frame. The caller has taken the view, the selection and the results. */
static void loop_discard(X7Machine *m, Loop *loop)
{
    view_release(m->heap, &loop->partner);
    memory_free(m->heap, loop, sizeof *loop);
    m->frame_count--;
}

void loop_close(X7Machine *m)
{
    Loop *loop = top_loop(m);
    view_release(m->heap, &loop->view);
    if (loop->selection)
        level_release(m->heap, loop->selection);
    if (loop->results)
        buffer_release(m->heap, loop->results);
    loop_discard(m, loop);
}

/* Leaves a loop in the middle of a pass that is a try, and keeps what that pass has changed. */
static void abandon_tries(X7Machine *m)
{
    state_commit(&m->state);
    loop_close(m);
}

static bool has_next(const Loop *loop)
{
    return loop->next < loop->count;
}

/* Pushes the next focus, and for Z its partner, and starts a pass. */
static const Op *pass_next(X7Machine *m, const Op *opener, Loop *loop)
{
    const size_t i = loop->next++;
    state_push(&m->state, value_retain(loop_focus(m->heap, loop, i)));
    if (loop->partner.whole != NO_VALUE)
        state_push(&m->state, value_retain(view_focus(m->heap, &loop->partner, i)));
    return begin_pass(m, opener, opener + 1);
}

/* Starts the next pass as a try. */
static const Op *try_next(X7Machine *m, const Op *opener, Loop *loop)
{
    state_take_checkpoint(&m->state);
    return pass_next(m, opener, loop);
}

/* ---- E, each: a raise in a pass ends the loop, and goes on outward ---- */

static bool enter_each(X7Machine *m, const Op *opener)
{
    View view;
    if (!x7_pop_drilled(m, &view, 1, DEPTH_SINGLE))
        return false;
    offer_to_kernel(m, opener, open_on_view(m, opener, &view));
    return true;
}

static const Op *advance_each(X7Machine *m, const Op *opener)
{
    if (has_next(top_loop(m)))
        return pass_next(m, opener, top_loop(m));
    loop_close(m);
    return opener + opener->operand;
}

static const Op *end_each(X7Machine *m, const Op *end)
{
    return advance_each(m, opener_of(end));
}

const Block x7_each = {enter_each, advance_each, end_each, NULL, loop_close};

/* ---- C, choose: stops after the first pass that does not raise ---- */

static const Op *advance_choose(X7Machine *m, const Op *opener)
{
    if (has_next(top_loop(m)))
        return try_next(m, opener, top_loop(m));
    loop_close(m);
    x7_raise(m, "the block raised for every focus");
    return NULL;
}

static const Op *end_choose(X7Machine *m, const Op *end)
{
    abandon_tries(m);
    return end + 1;
}

static const Op *recover_choose(X7Machine *m, const Op *opener)
{
    rewind_state(m);
    return advance_choose(m, opener);
}

const Block x7_choose = {enter_each, advance_choose, end_choose, recover_choose, abandon_tries};

/* ---- w, where: keeps in focus the foci whose pass does not raise ---- */

static bool enter_where(X7Machine *m, const Op *opener)
{
    View view;
    if (!x7_pop_views(m, &view, 1))
        return false;
    Loop *loop = open_on_view(m, opener, &view);
    loop->selection = selection_new(m->heap, &view, loop->count);
    offer_to_kernel(m, opener, loop);
    return true;
}

static const Op *advance_where(X7Machine *m, const Op *opener)
{
    Loop *loop = top_loop(m);
    if (has_next(loop))
        return try_next(m, opener, loop);
    View view = loop->view;
    view.depth = view_reach(&view);
    view_narrow(m->heap, &view, loop->selection);
    loop_discard(m, loop);
    state_push(&m->state, view_close(m->heap, &view));
    return opener + opener->operand;
}

static const Op *end_where(X7Machine *m, const Op *end)
{
    Loop *loop = top_loop(m);
    state_commit(&m->state);
    selection_add(m->heap, loop->selection, &loop->view, loop->next - 1);
    return advance_where(m, opener_of(end));
}

static const Op *recover_where(X7Machine *m, const Op *opener)
{
    rewind_state(m);
    return advance_where(m, opener);
}

const Block x7_where = {enter_where, advance_where, end_where, recover_where, abandon_tries};

/* ---- M and Z, map and zip: replace each focus by its result, or delete it if it raises ---- */

static bool enter_map(X7Machine *m, const Op *opener)
{
    View view;
    if (!x7_pop_drilled(m, &view, 1, DEPTH_TOP))
        return false;
    Loop *loop = open_on_view(m, opener, &view);
    loop->results = buffer_new(m->heap, loop->count);
    offer_to_kernel(m, opener, loop);
    return true;
}

static bool enter_zip(X7Machine *m, const Op *opener)
{
    View views[2];
    if (!x7_pop_drilled(m, views, 2, DEPTH_TOP))
        return false;
    Loop *loop = open_on_view(m, opener, &views[1]);
    loop->partner = views[0];
    loop->count = size_min(loop->count, view_count(&views[0]));
    loop->results = buffer_new(m->heap, loop->count);
    offer_to_kernel(m, opener, loop);
    return true;
}

static const Op *advance_map(X7Machine *m, const Op *opener)
{
    Loop *loop = top_loop(m);
    if (has_next(loop))
        return try_next(m, opener, loop);
    const View view = loop->view;
    Buffer *results = loop->results;
    const bool has_view = loop->foci == FOCI_OF_VIEW;
    loop_discard(m, loop);
    if (!has_view) {
        value_release(m->heap, view.whole);
        state_push(&m->state, list_adopt(m->heap, results));
        return opener + opener->operand;
    }
    return x7_push_written(m, &view, results) ? opener + opener->operand : NULL;
}

/* Pops the result of a pass, and adds it to the loop's results. Raises if there is none, or if it
 * is not compatible with the first. */
static bool take_result(X7Machine *m, Loop *loop)
{
    View result;
    if (!x7_pop_views(m, &result, 1))
        return false;
    if (result.level)
        level_release(m->heap, result.level);
    buffer_add(loop->results, result.whole);
    if (loop->first_result == NO_VALUE)
        loop->first_result = result.whole;
    return are_compatible(m->heap, loop->first_result, result.whole) ||
           x7_raise_on(m, "the results are not compatible", value_retain(loop->first_result),
                       value_retain(result.whole));
}

static const Op *end_map(X7Machine *m, const Op *end)
{
    state_commit(&m->state);
    if (take_result(m, top_loop(m)))
        return advance_map(m, opener_of(end));
    loop_close(m);
    return NULL;
}

static const Op *recover_map(X7Machine *m, const Op *opener)
{
    rewind_state(m);
    buffer_add(top_loop(m)->results, NO_VALUE);
    return advance_map(m, opener);
}

const Block x7_map = {enter_map, advance_map, end_map, recover_map, abandon_tries};
const Block x7_zip = {enter_zip, advance_map, end_map, recover_map, abandon_tries};
