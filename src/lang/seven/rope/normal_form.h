/* Pacifies a rope in a time that follows its number of nodes, however long its string is.
 *
 * Pacifying is bracket matching, with 7 for ( and 6 for ). If you cancel all the matched pairs in a
 * string of brackets, what is left is some ) followed by some (. That is its normal form (in the
 * bicyclic monoid), and it is all that matters when the string is joined to another.
 *
 * In 7, a match can also be blocked: no group reaches across an anonymous command or an empty 76.
 * Nothing between the first block and the last can be changed by what is joined on. So the normal
 * form of any string is at most three chains of unmatched commands. Each has a passive gap before
 * it, and a passive trail follows the last:
 *
 *     string    1    6 2 6    716    c 7 4 g    5    7 3 7    0
 *               gap  closers  gap    blocked    gap  openers  trail
 *
 * The form of a join follows from the forms of its halves. The openers of the left half cancel
 * against the closers of the right, and all that they enclose becomes part of one gap. If  6 4  is
 * added to the string above, its openers become  7,  and its trail  3 706 4.
 *
 * Each node of a rope keeps its form once that is known (memoisation). So to pacify a new rope
 * costs only its new nodes. */
#ifndef SEVEN_NORMAL_FORM_H
#define SEVEN_NORMAL_FORM_H

#include "lang/seven/rope/chain.h"

/* A NormalForm of all zero bytes is that of the empty string. */
typedef struct NormalForm {
    Rope gaps[CHAIN_ROLE_COUNT]; /* The gap before each chain. It is empty if there is no chain. */
    Chain *chains[CHAIN_ROLE_COUNT]; /* NULL for none. */
    Rope trail;
} NormalForm;

/* Releases all that the form holds. */
void normal_form_clear(Heap *heap, NormalForm *form);

/* Returns the pacified rope, which the caller owns.
 *
 * Programs join two sections by pacifying one and running it. If that is sure to give back the same
 * string, the result remembers the original rope as its product. Running it then returns that very
 * rope, whose nodes already have their normal forms for the next time. */
Rope normal_form_pacify(Heap *heap, Rope rope);

#endif
