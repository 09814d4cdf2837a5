/* What an instruction keeps while it runs a block for each focus: E, C, w, M or Z. */
#ifndef X7_LOOP_H
#define X7_LOOP_H

#include "lang/x7/machine.h"

typedef struct Loop {
    size_t next, count;
    View view;          /* Its whole is NO_VALUE if the foci are just the numbers from 0. */
    View partner;       /* Z: the lower operand. Else its whole is NO_VALUE. */
    Level *selection;   /* w: the foci that have passed. */
    Buffer *results;    /* M and Z: one for each pass so far. */
    Value first_result; /* Borrowed from those, or NO_VALUE. */
} Loop;

/* Enters an E that goes through the numbers below the count, with no list of them. */
void loop_enter_counting(X7Machine *m, const Op *opener, size_t count);

/* Leaves the top frame, which is a loop's. */
void loop_close(X7Machine *m);

/* The focus is borrowed. */
static inline Value loop_focus(Heap *heap, const Loop *loop, size_t i)
{
    return loop->view.whole == NO_VALUE ? small_value((intptr_t)i)
                                        : view_focus(heap, &loop->view, i);
}

#endif
