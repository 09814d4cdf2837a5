/* Kernels: short cuts that work on whole lists of small integers, hundreds of elements at a time.
 * They need no hot code. The instructions offer them their work unless the optimiser is off, and
 * do whatever a kernel leaves, such as raising, in the usual way.
 *
 *     lanes.c         the vectorised loops
 *     elementwise.c   arithmetic and comparisons, as in `;a 3* ;b+`
 *     plan.c          translates the block of a loop, as in `jw2R0=` or `0fE+`, into such loops
 *     plan_log.c      lists a plan for --show-traces
 *     passes.c        runs that plan in place of the loop's passes */
#ifndef X7_KERNELS_H
#define X7_KERNELS_H

#include "lang/x7/instructions/loop.h"
#include "lang/x7/values/number.h"

enum {
    FEWEST_KERNEL_PASSES = 16, /* A shorter loop is not worth a kernel. */
    KERNEL_SPARE_FUEL = 512,   /* A kernel runs a strip only if this much fuel will be left. */
};

static inline bool kernels_are_on(const X7Machine *m)
{
    return m->run->settings.optimize && !m->run->settings.without_kernels;
}

/* ---- Arithmetic and comparisons ---- */

/* Whether kernel_arithmetic can do the operation: a is a list or a list of lists of small integers,
 * b is one of those or a small integer, and nothing raises. a may have at most that many numbers.
 */
bool kernel_suits_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b, uint64_t most);

/* Takes a, and returns the result. That is a itself, changed in place, if nothing else holds it. */
Value kernel_arithmetic(X7Machine *m, Arithmetic operation, Value a, Value b);

/* Fills the empty buffer with the result for each focus of a. It adds nothing if a focus is no
 * small integer, or if one would raise. */
void kernel_arithmetic_on_foci(X7Machine *m, Arithmetic operation, const View *a, const View *b,
                               Buffer *results);

/* Returns a number of a's first values that are sure to pass the comparison with b's, which cycle.
 * If either `at` is NULL, that is 0. */
size_t kernel_count_passing(X7Machine *m, Values a, Values b, int32_t passing);

/* ---- Loops ---- */

/* The slow half of offer_to_kernel. */
void kernel_run_passes(X7Machine *m, const Op *opener, Loop *loop);

/* Has a kernel do as many of the next passes of an E, C, w, M or Z as it can, which may be none,
 * and pay for their steps. The loop is between two passes. A pass that ends the loop early, or that
 * does anything unusual, is left undone. */
static inline void offer_to_kernel(X7Machine *m, const Op *opener, Loop *loop)
{
    if (loop->count - loop->next >= FEWEST_KERNEL_PASSES && kernels_are_on(m))
        kernel_run_passes(m, opener, loop);
}

/* Frees the plans and their workspace. A plan is found by the place of its loop, so this must be
 * called before other code runs in that place. */
void kernels_free(X7Machine *m);

#endif
