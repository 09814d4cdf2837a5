/* Pacifying turns a section into code that would rebuild it. It puts each longest passive stretch
 * between a 7 and a 6, and turns every other command into its partner:
 *
 *     c 12 g    becomes    2 7126 4 */
#ifndef SEVEN_PACIFY_H
#define SEVEN_PACIFY_H

#include "lang/seven/rope/stream.h"

/* The working memory of pacify, which is kept from one call to the next. pacify.c explains the
 * scan. */
typedef struct Pacifier {
    Heap *heap;
    Stream input;              /* What the scan has yet to read. */
    Section output;            /* What it has settled. */
    struct Stretch *stretches; /* Its stack, of what it has read and a 6 may yet match. */
    size_t stretch_count, stretch_capacity;
    struct Period *periods; /* The repeats that it is inside, innermost last. */
    size_t period_count, period_capacity;
    /* The rope that was last pacified by its normal form. It is the product of the result, and is
     * kept alive here in case the result is run. */
    Rope source;
    bool has_met_sharing; /* Whether the scan has opened a node that may be read more than once. */
    size_t cuts;          /* How many nodes it has opened since then. */
    bool is_patient;      /* Whether to go on scanning for up to MOST_PLAIN_WORK cuts. */
} Pacifier;

/* A printed state shows a long rope as {N commands}, so it reveals where the ropes start and end.
 * Normal forms and products put those ends in other places than scans and single steps do. So that
 * a state looks the same with and without the optimiser, a run whose state may be printed keeps to
 * scans and steps, unless one operation would take more work than this. */
enum {
    MOST_PLAIN_WORK = 1 << 16
};

/* Whether there is enough memory for normal forms and products. They are built beside a rope,
 * whereas scans and steps free the rope as they go. With less than a few megabytes, they could
 * bring a run to a limit that it would not otherwise reach. */
static inline bool has_room_for_short_cuts(const Heap *heap)
{
    return heap->limit >= 8 << 20 && memory_room(heap) / 2 >= heap->used;
}

Pacifier pacifier_new(Heap *heap);
void pacifier_free(Pacifier *p);

/* Adds the pacified section to the end of `result`, which must be another section. */
void pacify(Pacifier *p, Section *result, const Section *section);

#endif
