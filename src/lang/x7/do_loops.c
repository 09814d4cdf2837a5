/* Instructions that run a block for each focus of a view. */
#include "lang/x7/instructions.h"

#include "lang/x7/order.h"

typedef struct Loop {
    View views[2]; /* It goes through the last. Only Z has two. */
    size_t view_count;
    Values foci;
    size_t next;
    Level *selection;   /* w: the foci that have passed. */
    Buffer *results;    /* M and Z: one for each pass so far. */
    Value first_result; /* Borrowed from those, or NO_VALUE. */
} Loop;

/* Takes the views. */
static Loop *loop_open(Machine *m, const Op *opener, const View *views, size_t view_count)
{
    Loop *loop = memory_alloc(&m->run->heap, sizeof *loop);
    *loop = (Loop){{views[0], views[view_count - 1]}, view_count, .first_result = NO_VALUE};
    loop->foci = view_foci(&loop->views[1]);
    frame_push(m, opener)->loop = loop;
    return loop;
}

static Loop *top_loop(const Machine *m)
{
    return frame_top(m)->loop;
}

/* Leaves the frame, and hands the caller what the loop owned. */
static Loop loop_take(Machine *m)
{
    const Loop loop = *top_loop(m);
    memory_free(&m->run->heap, top_loop(m), sizeof loop);
    m->frame_count--;
    if (loop.view_count == 2)
        view_release(m->run, &loop.views[0]);
    return loop;
}

static void loop_close(Machine *m)
{
    const Loop loop = loop_take(m);
    view_release(m->run, &loop.views[1]);
    level_release(m->run, loop.selection);
    if (loop.results)
        buffer_release(m->run, loop.results);
}

static void abandon_tries(Machine *m)
{
    state_commit(&m->state);
    loop_close(m);
}

static bool has_next(const Loop *loop)
{
    return loop->next < loop->foci.count;
}

static ALWAYS_INLINE const Op *pass_next(Machine *m, const Op *opener, Loop *loop)
{
    state_push(&m->state, value_retain(loop->foci.at[loop->next++]));
    if (UNLIKELY(loop->view_count == 2))
        state_push(&m->state, value_retain(view_foci(&loop->views[0]).at[loop->next - 1]));
    return begin_pass(m, opener, opener + 1);
}

static ALWAYS_INLINE const Op *try_next(Machine *m, const Op *opener, Loop *loop)
{
    state_take_snapshot(&m->state);
    return pass_next(m, opener, loop);
}

/* ---- Each ---- */

static const Op *end_each(Machine *m, const Op *end)
{
    const Frame *frame = frame_top(m);
    if (has_next(frame->loop))
        return pass_next(m, frame->opener, frame->loop);
    loop_close(m);
    return end + 1;
}

static const Op *open_each(Machine *m, const Op *opener)
{
    View view;
    if (!x7_pop_drilled(m, &view, 1, DEPTH_SINGLE))
        return NULL;
    loop_open(m, opener, &view, 1);
    return end_each(m, opener + opener->operand - 1);
}

const Block x7_each = {open_each, end_each, NULL, loop_close};

/* ---- Choose ---- */

static const Op *advance_choose(Machine *m, const Op *opener)
{
    if (has_next(top_loop(m)))
        return try_next(m, opener, top_loop(m));
    loop_close(m);
    x7_raise(m, "the block raised for every focus");
    return NULL;
}

static const Op *open_choose(Machine *m, const Op *opener)
{
    View view;
    if (!x7_pop_drilled(m, &view, 1, DEPTH_SINGLE))
        return NULL;
    loop_open(m, opener, &view, 1);
    return advance_choose(m, opener);
}

static const Op *end_choose(Machine *m, const Op *end)
{
    abandon_tries(m);
    return end + 1;
}

static const Op *recover_choose(Machine *m, const Op *opener)
{
    rewind_state(m);
    return advance_choose(m, opener);
}

const Block x7_choose = {open_choose, end_choose, recover_choose, abandon_tries};

/* ---- Where ---- */

static const Op *advance_where(Machine *m, const Op *opener)
{
    if (has_next(top_loop(m)))
        return try_next(m, opener, top_loop(m));
    Loop loop = loop_take(m);
    View *view = &loop.views[1];
    view->depth = view_reach(view);
    view_narrow(m->run, view, loop.selection);
    state_push(&m->state, view_close(m->run, view));
    return opener + opener->operand;
}

static const Op *open_where(Machine *m, const Op *opener)
{
    View view;
    if (!x7_pop_views(m, &view, 1))
        return NULL;
    Loop *loop = loop_open(m, opener, &view, 1);
    loop->selection = selection_new(m->run, &view, loop->foci.count);
    return advance_where(m, opener);
}

static const Op *end_where(Machine *m, const Op *end)
{
    Loop *loop = top_loop(m);
    state_commit(&m->state);
    selection_add(loop->selection, &loop->views[1], loop->next - 1);
    return advance_where(m, end + end->operand - 1);
}

static const Op *recover_where(Machine *m, const Op *opener)
{
    rewind_state(m);
    return advance_where(m, opener);
}

const Block x7_where = {open_where, end_where, recover_where, abandon_tries};

/* ---- Map and zip ---- */

static const Op *advance_map(Machine *m, const Op *opener)
{
    if (has_next(top_loop(m)))
        return try_next(m, opener, top_loop(m));
    const Loop loop = loop_take(m);
    return x7_push_written(m, &loop.views[1], loop.results) ? opener + opener->operand : NULL;
}

static const Op *open_mapping(Machine *m, const Op *opener, size_t view_count)
{
    View views[2];
    if (!x7_pop_drilled(m, views, view_count, DEPTH_TOP))
        return NULL;
    Loop *loop = loop_open(m, opener, views, view_count);
    loop->foci.count = size_min(loop->foci.count, view_foci(&views[0]).count);
    loop->results = buffer_new(m->run, loop->foci.count);
    return advance_map(m, opener);
}

static const Op *open_map(Machine *m, const Op *opener)
{
    return open_mapping(m, opener, 1);
}

static const Op *open_zip(Machine *m, const Op *opener)
{
    return open_mapping(m, opener, 2);
}

static bool take_result(Machine *m, Loop *loop)
{
    View result;
    if (!x7_pop_views(m, &result, 1))
        return false;
    if (result.level)
        level_release(m->run, result.level);
    buffer_add(loop->results, result.whole);
    if (loop->first_result == NO_VALUE)
        loop->first_result = result.whole;
    return are_compatible(m->run, loop->first_result, result.whole) ||
           x7_raise(m, "the results are not compatible");
}

static const Op *end_map(Machine *m, const Op *end)
{
    state_commit(&m->state);
    if (take_result(m, top_loop(m)))
        return advance_map(m, end + end->operand - 1);
    loop_close(m);
    return NULL;
}

static const Op *recover_map(Machine *m, const Op *opener)
{
    rewind_state(m);
    buffer_add(top_loop(m)->results, NO_VALUE);
    return advance_map(m, opener);
}

const Block x7_map = {open_map, end_map, recover_map, abandon_tries};
const Block x7_zip = {open_zip, end_map, recover_map, abandon_tries};
