/* Short cuts for a view with one focus, as n, h and t make. A recursion that rebuilds a tree keeps
 * such a view on the stack at each level, so the optimiser makes and ends many of them. */
#ifndef X7_ONE_FOCUS_H
#define X7_ONE_FOCUS_H

#include "lang/x7/values/view.h"

static inline const View *boxed_view(Value value)
{
    return &((const BoxedView *)value)->view;
}

/* Whether the value is a view with one focus, which @ and $ would use as it is. */
static inline bool has_one_deep_focus(Value value)
{
    return kind_of(value) == KIND_VIEW && view_count(boxed_view(value)) == 1 &&
           boxed_view(value)->depth > DEPTH_TOP;
}

/* Takes a plain value, or an unshared view that this function made. Returns the view that h or t
 * would make of it if its focus is a pair, or that n would if it is a list. The index is valid. */
Value view_of_part(Heap *heap, Value outer, bool of_pair, uint32_t index);

/* Takes the value. Returns the view's whole, with the value in place of its one focus. */
Value view_with_focus_set(Heap *heap, const View *view, Value value);

#endif
