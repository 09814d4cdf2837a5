/* A view is a value with some of its parts in focus.
 *
 * Every instruction that moves the focus inward moves all foci alike, so they all lie equally deep.
 * A view is therefore a chain of levels. Each lists parts of the values in the level above it, in
 * order, and the last lists the foci. A plain value has no level at all. */
#ifndef X7_VIEW_H
#define X7_VIEW_H

#include "lang/x7/list.h"

typedef enum Depth {
    DEPTH_TOP,
    DEPTH_STATIC,
    DEPTH_SINGLE,
    DEPTH_DEEP,
} Depth;

/* Where a part is: its container's index in the level above, and its own index in that. */
typedef struct Link {
    uint32_t container, index;
} Link;

typedef struct Level {
    size_t references;
    struct Level *above; /* NULL if the only container is the view's whole value. */
    bool of_pairs;
    size_t count, capacity;
    Value *values; /* Borrowed from the whole. */
    Link *links;   /* NULL if these are all the elements of one list, which `values` points into. */
} Level;

typedef struct View {
    Value whole;
    Level *level;
    Depth depth;
    bool flat, fresh;
} View;

/* A view that is not plain, as the stack holds it. */
typedef struct BoxedView {
    Object object;
    View view;
} BoxedView;

void level_release(Run *run, Level *level);

static inline Link level_link(const Level *level, size_t i)
{
    return level->links ? level->links[i] : (Link){0, (uint32_t)i};
}

/* The slow half of view_open. */
void view_unbox(Run *run, View *view, Value boxed);

/* Takes what the stack held. */
static inline void view_open(Run *run, View *view, Value value)
{
    if (UNLIKELY(kind_of(value) == KIND_VIEW))
        view_unbox(run, view, value);
    else
        *view = (View){value, NULL, DEPTH_TOP, false, true};
}

/* Takes the view, and gives what the stack holds. */
Value view_close(Run *run, const View *view);

static inline void view_release(Run *run, const View *view)
{
    value_release(run, view->whole);
    if (view->level)
        level_release(run, view->level);
}

/* Valid while the view stays where it is. */
static inline Values view_foci(const View *view)
{
    return view->level ? (Values){view->level->values, view->level->count}
                       : (Values){&view->whole, 1};
}

static inline Depth view_reach(const View *view)
{
    return view->flat ? DEPTH_DEEP : view->depth;
}

/* Each of these three returns false, and changes nothing, if a focus has the wrong type. */
bool view_flatten(Run *run, View *view);
bool view_enter_pairs(Run *run, View *view, uint32_t part);

static inline bool view_drill(Run *run, View *view, Depth depth)
{
    return view_reach(view) > depth || view_flatten(run, view);
}

void view_to_atoms(Run *run, View *view);

/* To keep only some foci: start a selection, add each of them in order, and narrow the view to it,
 * which takes the selection. */
Level *selection_new(Run *run, const View *view, size_t capacity);
void selection_add(Level *selection, const View *view, size_t focus);
void view_narrow(Run *run, View *view, Level *selection);

/* Identifies the open list that holds this focus. The view has been flattened. */
uint32_t view_open_list(const View *view, size_t focus);

/* Takes the view and the buffer, and replaces the foci by its values. A focus that gets NO_VALUE,
 * or none, is deleted. Returns NO_VALUE if no list element holds such a focus. */
Value view_write(Run *run, const View *view, Buffer *values);

#endif
