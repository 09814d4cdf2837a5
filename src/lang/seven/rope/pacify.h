/* Pacifying: brackets each longest passive stretch with 7 and 6, and turns every other command into
 * its passive partner. So  c 12 g  becomes  2 7126 4. */
#ifndef SEVEN_PACIFY_H
#define SEVEN_PACIFY_H

#include "lang/seven/rope/stream.h"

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
    bool is_patient;      /* Keeps to the scan for up to MOST_PLAIN_WORK cuts. */
} Pacifier;

/* A printed state elides whole ropes, so it shows where they are cut, and normal forms and products
 * cut them elsewhere than scans and steps do. A run whose state may be printed therefore keeps to
 * those while one takes less work than this. */
enum {
    MOST_PLAIN_WORK = 1 << 16
};

/* Scans and steps free a rope as they go, where normal forms and products need room beside it. They
 * can take more memory than they save until they have a few megabytes. */
static inline bool has_room_for_short_cuts(const Heap *heap)
{
    return heap->limit >= 8 << 20 && memory_room(heap) / 2 >= heap->used;
}

Pacifier pacifier_new(Heap *heap);
void pacifier_free(Pacifier *p);

/* Adds the pacified section to the end of the result, which is apart from it. */
void pacify(Pacifier *p, Section *result, const Section *section);

#endif
