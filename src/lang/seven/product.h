/* The optimiser: runs a passive rope without taking its steps.
 *
 * Passive code does nothing but append to the last section, and always the same string: call that
 * its product. The product of a digit is its active partner, that of a join is the join of the
 * products, and that of a group is the pacified product of its inside:
 *
 *     2 7 10 6 4   gives   c, then 76 pacified, then g:   c10g
 *
 * So a product can be worked out a node at a time, and a node that is shared needs it only once. */
#ifndef SEVEN_PRODUCT_H
#define SEVEN_PRODUCT_H

#include "lang/seven/rope/pacify.h"

static inline bool product_can_be_found(Rope rope)
{
    return rope_passivity(rope) == PASSIVE_IN_EVERY_NODE ||
           (!rope_flip(rope) && !rope_is_empty(rope_node(rope)->product));
}

/* The product can be found. The caller owns the result. */
Rope product_of(Pacifier *pacifier, Rope rope);

#endif
