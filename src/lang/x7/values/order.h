/* Compatibility and order of plain values. */
#ifndef X7_ORDER_H
#define X7_ORDER_H

#include "lang/x7/values/value.h"

/* The slow half of are_compatible. */
bool order_shapes_match(Heap *heap, Value a, Value b);

static inline bool are_compatible(Heap *heap, Value a, Value b)
{
    return (is_small(a) && is_small(b)) || order_shapes_match(heap, a, b);
}

/* Whether the first is a list that is empty, or whose first element is compatible with the item. */
bool list_can_hold(Heap *heap, Value list, Value item);

/* Negative, zero or positive, as a is less than, equal to or greater than b. */
int value_compare(Heap *heap, Value a, Value b);

#endif
