/* What an instruction keeps while it runs a block for each focus: E, C, w, M or Z. */
#ifndef X7_LOOP_H
#define X7_LOOP_H

#include "lang/x7/machine.h"

/* What a loop goes through. Only the optimiser uses the last two, which save making a view. */
typedef enum Foci {
    FOCI_OF_VIEW, /* The foci of Loop.view. */
    FOCI_OF_LIST, /* The elements of the view's whole value. */
    FOCI_COUNTED, /* The numbers from 0. The view's whole is NO_VALUE. */
} Foci;

typedef struct Loop {
    size_t next, count; /* The index of the next pass, and how many there are in all. */
    Foci foci;
    View view;
    View partner;       /* Z: the lower operand. Else its whole is NO_VALUE. */
    Level *selection;   /* w: the foci that have passed. */
    Buffer *results;    /* M and Z: one for each pass so far. */
    Value first_result; /* The first of those results, borrowed; or NO_VALUE. */
} Loop;

/* Whether `i` would make a list of the value: it is a small natural number, and a list that long
 * would fit the memory. A loop may then count, and do without the list. */
static inline bool is_count_of_a_list(const Heap *heap, Value value)
{
    return is_small(value) && value > 0 &&
           (size_t)small_of(value) < memory_room(heap) / sizeof(Value);
}

/* Pushes a loop's frame, and takes the whole value. The fields are set one by one, as clearing the
 * structure first takes longer than a pass. */
static inline Loop *loop_open(X7Machine *m, const Op *opener, Foci foci, Value whole, size_t count)
{
    Loop *loop = memory_alloc(m->heap, sizeof *loop);
    loop->next = 0;
    loop->count = count;
    loop->foci = foci;
    loop->view = (View){.whole = whole};
    loop->partner = (View){.whole = NO_VALUE};
    loop->selection = NULL;
    loop->results = NULL;
    loop->first_result = NO_VALUE;
    frame_push(m, opener)->loop = loop;
    return loop;
}

/* Opens a loop that has no view: an E, C or M over a plain list, which it takes, or over a count.
 */
static inline Loop *loop_open_directly(X7Machine *m, const Op *opener, Value list_or_count)
{
    Loop *loop =
        is_small(list_or_count)
            ? loop_open(m, opener, FOCI_COUNTED, NO_VALUE, (size_t)small_of(list_or_count))
            : loop_open(m, opener, FOCI_OF_LIST, list_or_count, list_length(list_or_count));
    if (opener->symbol == 'M')
        loop->results = buffer_new(m->heap, loop->count);
    return loop;
}

/* Leaves the top frame, which is a loop's. */
void loop_close(X7Machine *m);

/* Returns the focus for pass i, which is borrowed. */
static inline Value loop_focus(Heap *heap, const Loop *loop, size_t i)
{
    return loop->foci == FOCI_COUNTED   ? small_value((intptr_t)i)
           : loop->foci == FOCI_OF_LIST ? list_item(heap, loop->view.whole, i)
                                        : view_focus(heap, &loop->view, i);
}

#endif
