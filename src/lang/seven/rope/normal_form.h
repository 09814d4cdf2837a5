/* Pacifying in the time of a rope's depth, however long it is and whatever it holds.
 *
 * Pacifying is bracket matching, with 7 for ( and 6 for ). Cancel the matched pairs of any string
 * of brackets, and what is left is some ) and then some (: its normal form in the bicyclic monoid.
 * In 7 a match can also be blocked, by an anonymous command or by an empty group 76, and nothing
 * between the first block and the last can ever change. So every string is at most three chains,
 * with a passive gap before each and after the last:
 *
 *     string    1    6 2 6    716    c 7 4 g    5    7 3 7    0
 *               gap  closers  gap    blocked    gap  openers  trail
 *
 * The form of a join follows from the forms of its halves: the openers of the left cancel against
 * the closers of the right, and what they enclose melts into one gap. Adding  6 4  to the string
 * above leaves the openers  7  and the trail  3 706 4.  Each node of a rope keeps its form once it
 * is known (memoisation), so a new rope costs only its new nodes. */
#ifndef SEVEN_NORMAL_FORM_H
#define SEVEN_NORMAL_FORM_H

#include "lang/seven/rope/chain.h"

/* One of all zero bytes is the form of the empty string. */
typedef struct NormalForm {
    Rope gaps[CHAIN_ROLE_COUNT];     /* Empty where there is no chain. */
    Chain *chains[CHAIN_ROLE_COUNT]; /* NULL for none. */
    Rope trail;
} NormalForm;

/* Releases all that the form holds. */
void normal_form_clear(Heap *heap, NormalForm *form);

/* Returns the pacified rope, which the caller owns. Programs join sections by pacifying one and
 * running it. Where that is sure to give the same string, the result remembers this very rope as
 * its product, so that the normal forms on its nodes serve the next time too. */
Rope normal_form_pacify(Heap *heap, Rope rope);

#endif
