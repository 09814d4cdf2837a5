/* Compatibility and order of plain values. */
#ifndef X7_ORDER_H
#define X7_ORDER_H

#include "lang/x7/value.h"

/* The slow half of are_compatible. */
bool order_shapes_match(Run *run, Value a, Value b);

static inline bool are_compatible(Run *run, Value a, Value b)
{
    return (is_small(a) && is_small(b)) || order_shapes_match(run, a, b);
}

/* Negative, zero or positive, as a is less than, equal to or greater than b. */
int value_compare(Run *run, Value a, Value b);

#endif
