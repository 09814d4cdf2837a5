/* The tight loops of the kernels. Each does one thing to a strip of small integers, with no branch
 * and no call, so that the compiler can vectorise it. A place in a strip is a "lane".
 *
 * A mask is a strip whose lanes are LANE_ON or LANE_OFF. */
#ifndef X7_LANES_H
#define X7_LANES_H

#include "lang/x7/values/number.h"

enum {
    STRIP = 256 /* The most lanes in a strip. A dozen strips fit the processor's first cache. */
};

#define LANE_ON ((Value)-1)
#define LANE_OFF ((Value)0)

/* The upper operand of a loop: a strip, or one value for every lane. */
typedef struct Operand {
    const Value *at;
    bool is_single;
} Operand;

/* The sum of a strip, which is high * 2^SUM_SHIFT + low. */
typedef struct StripSum {
    int64_t high, low;
} StripSum;

enum {
    SUM_SHIFT = 31
};

/* The loops, as compiled for one instruction set. `passing` is the argument of a comparison. */
typedef struct Lanes {
    /* Sets out = a OPERATION b, if the operands' sizes show that every result is a small integer.
     * If not, it returns false, with a as it was. `out` may be `a`; else it overlaps nothing. */
    bool (*arithmetic)(Arithmetic operation, Value *out, const Value *a, Operand b, size_t count);

    /* Makes a mask of the lanes that are on in `mask` and in which a and b pass the comparison. */
    void (*compare)(Value *out, const Value *mask, const Value *a, const Value *b, int32_t passing,
                    size_t count);

    /* Returns how many lanes pass the comparison before the first that fails. */
    size_t (*count_passing)(const Value *a, Operand b, int32_t passing, size_t count);

    /* Sets each lane to a's where the mask is on, and to b's where it is off. */
    void (*select)(Value *out, const Value *mask, const Value *a, const Value *b, size_t count);

    /* Returns how many lanes of a mask are on. */
    size_t (*count_on)(const Value *mask, size_t count);

    StripSum (*sum)(const Value *a, size_t count);
} Lanes;

/* The loops for any processor. */
extern const Lanes PORTABLE_LANES;

/* Returns the fastest loops that this processor can run. */
const Lanes *best_lanes(void);

/* Does what Lanes.arithmetic does, for operands of any size, up to the first lane whose result is
 * not a small integer. Returns how many lanes it has set. */
size_t lanes_checked_arithmetic(Arithmetic operation, Value *out, const Value *a, Operand b,
                                size_t count);

#endif
