/* The optimiser of 7, which runs a passive rope without taking its steps.
 *
 * Passive code does nothing but append to the last section, and it always appends the same string.
 * Call that string its product. The product of a digit is its active partner. That of a join is the
 * join of the two products. That of a group is the product of its inside, pacified:
 *
 *     code      2    7 10 6           4
 *     product   c    76, pacified     g       which is  c10g
 *
 * So a product can be worked out a node at a time, and a shared node needs that only once. */
#ifndef SEVEN_PRODUCT_H
#define SEVEN_PRODUCT_H

#include "lang/seven/rope/pacify.h"

/* Whether product_of may be called on this rope, which is not empty. */
static inline bool product_can_be_found(Rope rope)
{
    return rope_passivity(rope) == PASSIVE_IN_EVERY_NODE ||
           (!rope_flip(rope) && !rope_is_empty(rope_node(rope)->product));
}

/* Returns the rope's product, which the caller owns. */
Rope product_of(Pacifier *pacifier, Rope rope);

#endif
