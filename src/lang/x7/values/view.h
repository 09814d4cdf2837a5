/* A view is a value with some of its parts in focus.
 *
 * Every instruction that moves the focus inward moves all foci alike, so they all lie equally deep.
 * A view is therefore a chain of levels. Each lists some parts of the values in the level above it,
 * in order, and the last lists the foci. A plain value has no level at all.
 *
 * `3ii 0u j` is [[],[<0>],[<0>,<1>]], whose levels are:
 *
 *     whole     [[],[0],[0,1]]
 *     level 1   [0] [0,1]       a range: elements 1 and 2 of the whole
 *     level 2   0  0  1         linked to (container, index) = (0,0) (1,0) (1,1)
 *
 * Reading the foci needs only the last level. Writing them rebuilds the containers level by level,
 * upward. A range takes no room for its elements, so focusing on a long list costs O(1). */
#ifndef X7_VIEW_H
#define X7_VIEW_H

#include "lang/x7/values/list.h"

/* docs/x7-reference.md defines a view's depth, its reach, and its flags "flat" and "fresh". */
typedef enum Depth {
    DEPTH_TOP,
    DEPTH_STATIC,
    DEPTH_SINGLE,
    DEPTH_DEEP,
} Depth;

_Static_assert(DEPTH_TOP < DEPTH_STATIC && DEPTH_STATIC < DEPTH_SINGLE && DEPTH_SINGLE < DEPTH_DEEP,
               "depths are compared as the language orders them");

static inline Depth depth_max(Depth a, Depth b)
{
    return a > b ? a : b;
}

/* Where a part is: its container's index in the level above, and its own index in that. */
typedef struct Link {
    uint32_t container, index;
} Link;

/* Some parts of the values in the level above. They are borrowed from the view's whole value. */
typedef struct Level {
    size_t references;
    struct Level *above; /* NULL if the only container is the whole value. */
    bool of_pairs;       /* The containers are pairs, and not lists. */
    size_t count, capacity;
    Link *links; /* NULL for a range of the elements of the only container. */
    union {
        Value *values; /* One for each link. */
        struct {
            Value list;
            size_t first;
        } range;
    };
} Level;

typedef struct View {
    Value whole;
    Level *level; /* The last level, which lists the foci. NULL for a plain value. */
    Depth depth;
    bool flat, fresh;
} View;

/* A view that is not plain, as the stack holds it. */
typedef struct BoxedView {
    Object object;
    View view;
} BoxedView;

/* Gives up a reference to a level, which may be NULL. */
void level_release(Heap *heap, Level *level);

static inline bool level_is_range(const Level *level)
{
    return level && !level->links;
}

static inline Link level_link(const Level *level, size_t i)
{
    return level->links ? level->links[i] : (Link){0, (uint32_t)(level->range.first + i)};
}

static inline Value level_value(Heap *heap, const Level *level, size_t i)
{
    return level->links ? level->values[i]
                        : list_item(heap, level->range.list, level->range.first + i);
}

/* The slow half of view_open. */
void view_unbox(Heap *heap, View *view, Value boxed);

/* Takes an entry of the stack, a plain value or a boxed view, and makes a view of it. */
static inline void view_open(Heap *heap, View *view, Value value)
{
    if (UNLIKELY(kind_of(value) == KIND_VIEW))
        view_unbox(heap, view, value);
    else
        *view = (View){value, NULL, DEPTH_TOP, false, true};
}

/* Takes the view, and returns it in the form that the stack holds. */
Value view_close(Heap *heap, const View *view);

static inline void view_release(Heap *heap, const View *view)
{
    value_release(heap, view->whole);
    if (view->level)
        level_release(heap, view->level);
}

static inline size_t view_count(const View *view)
{
    return view->level ? view->level->count : 1;
}

/* Returns a focus, which is borrowed. */
static inline Value view_focus(Heap *heap, const View *view, size_t i)
{
    return view->level ? level_value(heap, view->level, i) : view->whole;
}

/* Returns the foci as an array, which is valid until the next call that reads or releases a list.
 * It is NULL if they are elements of a list that is not readable. */
static inline const Value *view_foci(const View *view)
{
    const Level *level = view->level;
    if (!level_is_range(level))
        return level ? level->values : &view->whole;
    const List *list = list_of(level->range.list);
    return list->readable > 0 ? list->items + level->range.first : NULL;
}

/* Call this before reading that many foci. It does for their list what list_expect_reads does. */
static inline void view_expect_reads(Heap *heap, const View *view, size_t count)
{
    if (level_is_range(view->level))
        list_expect_reads(heap, view->level->range.list, count);
}

/* Adds the first `count` foci to the buffer, and retains them. */
void view_read_foci(Heap *heap, const View *view, size_t count, Buffer *buffer);

static inline Depth view_reach(const View *view)
{
    return view->flat ? DEPTH_DEEP : view->depth;
}

/* Moves the focus to the elements of the lists in focus. Returns false, and changes nothing, if a
 * focus is no list. */
bool view_flatten(Heap *heap, View *view);

/* Moves the focus to part 0 or 1 of the pairs in focus. Returns false, and changes nothing, if a
 * focus is no pair. */
bool view_enter_pairs(Heap *heap, View *view, uint32_t part);

/* Flattens the view if its reach is that depth or less. Returns false if that fails. */
static inline bool view_drill(Heap *heap, View *view, Depth depth)
{
    return view_reach(view) > depth || view_flatten(heap, view);
}

/* Flattens the view for as long as it has foci and they are all lists. */
void view_to_atoms(Heap *heap, View *view);

/* Moves the one focus of a view to one part of the pair or the list that is in focus. It sets no
 * flag, and no depth. */
void view_enter_one(Heap *heap, View *view, bool of_pair, uint32_t index);

/* Starts a selection with room for that many foci. To keep only some foci of a view, add each of
 * them to a selection in order, and then narrow the view to it. */
Level *selection_new(Heap *heap, const View *view, size_t capacity);

/* Adds the focus with this number. */
void selection_add(Heap *heap, Level *selection, const View *view, size_t focus);

/* Adds those of `count` foci, from `first` on, whose place in the mask is odd. The view has a level
 * and view_foci, and the selection has room for all its foci. */
void selection_add_masked(Level *selection, const View *view, size_t first, const Value *mask,
                          size_t count);

/* Takes the selection, and makes it the view's foci. */
void view_narrow(Heap *heap, View *view, Level *selection);

/* Returns the selection of `count` foci from `first` on. The view's foci must be a range. */
Level *selection_of_range(Heap *heap, const View *view, size_t first, size_t count);

/* Identifies the open list that holds this focus. The view has been flattened. */
static inline uint32_t view_open_list(const View *view, size_t focus)
{
    const Level *level = view->level;
    uint32_t container = level_link(level, focus).container;
    while (level->of_pairs) {
        level = level->above;
        container = level_link(level, container).container;
    }
    return container;
}

/* Takes the view and the buffer, and replaces the foci by its values. A focus that gets NO_VALUE,
 * or none, is deleted. Returns NO_VALUE if no list element holds such a focus. */
Value view_write(Heap *heap, const View *view, Buffer *values);

#endif
