/* Pacifying: brackets each longest passive stretch with 7 and 6, and turns every other command into
 * its passive partner. So  c 12 g  becomes  2 7126 4. */
#ifndef SEVEN_PACIFY_H
#define SEVEN_PACIFY_H

#include "lang/seven/stream.h"

/* Working memory, which is kept from one call to the next. */
typedef struct Pacifier {
    Heap *heap;
    Stream input;
    Section output;
    struct Stretch *stretches;
    size_t stretch_count, stretch_capacity;
    struct Period *periods;
    size_t period_count, period_capacity;
    Rope source;          /* What was last pacified by its normal form, kept in case that is run. */
    bool has_met_sharing; /* This scan has opened a node that may be read more than once. */
    size_t cuts;          /* How many nodes it has opened since. */
} Pacifier;

Pacifier pacifier_new(Heap *heap);
void pacifier_free(Pacifier *p);

/* Adds the pacified section to the end of the result, which is apart from it. */
void pacify(Pacifier *p, Section *result, const Section *section);

#endif
