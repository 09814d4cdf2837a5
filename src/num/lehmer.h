/* Euclid's algorithm, many steps at a time.
 *
 * A step takes a multiple of one number from the other, which keeps their gcd. Any run of steps is
 * a matrix M of natural numbers, with determinant 1, that leads back from the new pair to the old:
 *
 *     a = M00 a' + M01 b'        a' = M11 a - M01 b
 *     b = M10 a' + M11 b'        b' = M00 b - M10 a
 *
 * Lehmer saw that the first steps depend only on the leading digits. From 8765 and 3210, the steps
 * 8765 - 2 * 3210 = 2345, 3210 - 2345 = 865 and 2345 - 2 * 865 = 615 have the matrix (3 8; 1 3). It
 * also serves for 87654321 and 32109876, and takes them to 6083955 and 8675307 in one pass.
 *
 * The rule for when to stop is Möller's ("On Schönhage's algorithm and subquadratic integer gcd
 * computation", 2008). Let the leading parts be below 2^n, with p more bits after them, and let the
 * steps keep both at or above a floor of 2^s, where 2s > n. By the left-hand equations each row of
 * M adds up to less than 2^(n-s) <= 2^(s-1). So by the right-hand ones, the ignored bits change
 * each result by less than 2^(p+s-1), and the whole numbers stay above 2^(p+s-1). We call this the
 * floor lemma. It holds with limbs in place of bits too. */
#ifndef NUM_LEHMER_H
#define NUM_LEHMER_H

#include "num/limbs.h"

/* Two numbers, each in an array of its own. The shorter is filled up with zeros to `size` limbs. */
typedef struct Pair {
    Limb *at[2];
    size_t size;
} Pair;

/* Returns number 0 or number 1 of the pair, trimmed. */
static inline Limbs pair_number(const Pair *pair, size_t which)
{
    return limbs_trim((Limbs){pair->at[which], pair->size});
}

/* Returns the index of the greater number. */
static inline size_t pair_greater(const Pair *pair)
{
    return limbs_compare(pair_number(pair, 0), pair_number(pair, 1)) < 0;
}

/* Shrinks the pair's size to that of its longer number. */
static inline void pair_trim(Pair *pair)
{
    pair->size = size_max(pair_number(pair, 0).size, pair_number(pair, 1).size);
}

enum {
    /* What finding the steps of one lehmer_reduce costs, for limbs_poll. */
    LEHMER_WORK = 512
};

/* A matrix whose rows each add up to less than B / 2. */
typedef struct LimbMatrix {
    Limb at[2][2];
} LimbMatrix;

/* Takes all the steps that can be seen from the leading two limbs' worth of bits, and stores their
 * matrix. They shorten the pair by nearly a limb, but leave both numbers at least B^floor. Returns
 * false if there is no such step. The pair must be trimmed, and have at least two limbs; `scratch`
 * must have as many. */
bool lehmer_reduce(Pair *pair, size_t floor, LimbMatrix *steps, Limb *scratch);

/* Multiplies one row of a larger matrix by the steps. The row's arrays, and `scratch`, must have
 * room for one limb more than the row has. */
void lehmer_extend(Pair *row, const LimbMatrix *steps, Limb *scratch);

#endif
