/* The instructions n and u, which keep or drop foci by their index.
 *
 * The lists whose elements are in focus are called open, and an index counts within each of them.
 * If the foci are neighbours in a single list, they are a range (see view.h), which is quicker. */
#include "lang/x7/instructions/table.h"

#include "lang/x7/values/number.h"

#include <stdlib.h>

enum {
    MOST_SORTED = 1 << 20, /* qsort cannot poll the clock, so it gets at most this many. */
    MASK_LENGTH = 256,     /* How many foci select_from_range does at a time. */
};

/* Numbers the foci from 0 within each open list. It must be given all the foci, in order. */
typedef struct Numbering {
    uint32_t list;
    size_t next;
} Numbering;

/* Returns the number of the next focus within its open list. */
static size_t number_focus(Numbering *numbering, const View *view, size_t focus)
{
    const uint32_t list = view_open_list(view, focus);
    if (list != numbering->list)
        *numbering = (Numbering){list, 0};
    return numbering->next++;
}

/* The most foci that any open list holds. */
static size_t longest_open_list(Heap *heap, const View *view)
{
    if (level_is_range(view->level))
        return view_count(view);
    Numbering numbering = {0};
    size_t longest = 0;
    for (size_t i = 0; i < view_count(view); i++, clock_poll(heap->clock, 1))
        longest = size_max(longest, number_focus(&numbering, view, i) + 1);
    return longest;
}

/* Raises unless every focus is an index below the bound. */
static bool check_indices(X7Machine *m, const View *indices, size_t bound)
{
    for (size_t i = 0; i < view_count(indices); i++, run_poll(m->run)) {
        const Value value = view_focus(m->heap, indices, i);
        if (LIKELY(is_small(value) && (size_t)small_of(value) < bound))
            continue;
        uint64_t index;
        if (!value_is_natural(value, &index))
            return x7_raise_on(m, "expected a natural number as an index", value_retain(value),
                               NO_VALUE);
        if (index >= bound)
            return x7_raise_on(m, INDEX_OUT_OF_RANGE, value_retain(value),
                               small_value((intptr_t)bound));
    }
    return true;
}

/* Adds to the selection each focus i for which indexed[i] equals `keep`. The foci must be a range
 * that view_foci can read. */
static void select_from_range(Heap *heap, Level *selection, const View *view, const bool *indexed,
                              bool keep)
{
    for (size_t first = 0; first < view_count(view); first += MASK_LENGTH) {
        Value mask[MASK_LENGTH];
        const size_t count = size_min(MASK_LENGTH, view_count(view) - first);
        for (size_t i = 0; i < count; i++)
            mask[i] = indexed[first + i] == keep;
        selection_add_masked(selection, view, first, mask, count);
        clock_poll(heap->clock, count);
    }
}

/* Marks the indices in a table, and then looks at every focus of the view. */
static Level *select_by_marking(Heap *heap, const View *view, const View *indices, size_t bound,
                                bool keep)
{
    bool *indexed = memory_alloc_zeroed(heap, bound * sizeof *indexed);
    for (size_t i = 0; i < view_count(indices); i++)
        indexed[small_of(view_focus(heap, indices, i))] = true;
    Level *selection = selection_new(heap, view, view_count(view));
    if (level_is_range(view->level) && view_foci(view)) {
        select_from_range(heap, selection, view, indexed, keep);
    } else {
        Numbering numbering = {0};
        for (size_t i = 0; i < view_count(view); i++, clock_poll(heap->clock, 1))
            if (indexed[number_focus(&numbering, view, i)] == keep)
                selection_add(heap, selection, view, i);
    }
    memory_free(heap, indexed, bound * sizeof *indexed);
    return selection;
}

/* ---- A few indices into a range, at a cost that does not depend on its length ---- */

static int compare_small(const void *a, const void *b)
{
    return (*(const Value *)a > *(const Value *)b) - (*(const Value *)a < *(const Value *)b);
}

/* Returns the indices in order, each once. */
static Buffer *sort_indices(Heap *heap, const View *indices)
{
    Buffer *sorted = buffer_new(heap, view_count(indices));
    for (size_t i = 0; i < sorted->capacity; i++)
        sorted->slots[i] = view_focus(heap, indices, i);
    if (sorted->capacity > 1)
        qsort(sorted->slots, sorted->capacity, sizeof(Value), compare_small);
    for (size_t i = 0; i < sorted->capacity; i++)
        if (i == 0 || sorted->slots[i] != sorted->slots[sorted->count - 1])
            buffer_add(sorted, sorted->slots[i]);
    return sorted;
}

/* Returns the selection of the indexed foci. */
static Level *keep_sorted(Heap *heap, const View *view, const Buffer *sorted)
{
    Level *selection = selection_new(heap, view, sorted->count);
    for (size_t i = 0; i < sorted->count; i++)
        selection_add(heap, selection, view, (size_t)small_of(sorted->slots[i]));
    return selection;
}

/* Returns the selection of the other foci if that is a range, as it is when the indices lie at the
 * two ends. Else returns NULL. */
static Level *drop_sorted(Heap *heap, const View *view, const Buffer *sorted)
{
    const size_t left = view_count(view) - sorted->count;
    size_t front = 0;
    while (front < sorted->count && (size_t)small_of(sorted->slots[front]) == front)
        front++;
    if (front < sorted->count && (size_t)small_of(sorted->slots[front]) != front + left)
        return NULL;
    return selection_of_range(heap, view, front, left);
}

/* Returns the selection of the foci that have one of the indices, or if not `keep` of those that
 * have none. Every index is below the bound. */
static Level *select_by_index(Heap *heap, const View *view, const View *indices, size_t bound,
                              bool keep)
{
    Level *selection = NULL;
    const size_t count = view_count(indices);
    if (level_is_range(view->level) && are_few_edits(count, bound) && count <= MOST_SORTED) {
        Buffer *sorted = sort_indices(heap, indices);
        selection = keep ? keep_sorted(heap, view, sorted) : drop_sorted(heap, view, sorted);
        buffer_discard(heap, sorted);
    }
    return selection ? selection : select_by_marking(heap, view, indices, bound, keep);
}

bool x7_index(X7Machine *m, const Op *op)
{
    View views[2];
    View *a = &views[0], *b = &views[1];
    if (!x7_pop_views(m, views, 2))
        return false;
    const Depth reach_before = view_reach(a);
    if (a->fresh && !view_flatten(m->heap, a))
        return x7_raise_on_views(m, views, 2, "expected a list");
    view_to_atoms(m->heap, b);
    const size_t bound = longest_open_list(m->heap, a);
    if (!check_indices(m, b, bound)) {
        view_release(m->heap, a);
        view_release(m->heap, b);
        return false;
    }

    const bool keep = op->operand == KEEP_INDEXED;
    view_narrow(m->heap, a, select_by_index(m->heap, a, b, bound, keep));
    a->depth = keep ? depth_max(depth_max(reach_before, view_reach(b)), DEPTH_SINGLE) : DEPTH_DEEP;
    a->fresh = keep;
    view_release(m->heap, b);
    state_push(&m->state, view_close(m->heap, a));
    return true;
}
