/* A vector unit has no overflow flag. So arithmetic measures its operands, and keeps its results
 * only if none can have overflowed. Any other strip is left to a loop that checks each lane.
 *
 * The loops work on values as they are stored, 2n + 1 for the integer n. Each is written once, and
 * inlined into a function for each instruction set. To see that gcc vectorises them, compile this
 * file with -O3 -fopt-info-vec. */
#include "lang/x7/kernels/lanes.h"

#include "lang/x7/instructions/table.h"

#include <float.h>
#include <limits.h>
#include <string.h>

enum {
    VALUE_BITS = sizeof(Value) * CHAR_BIT
};

#define SIGN_BIT (UINT64_C(1) << 63)

/* ---- Measuring ---- */

/* What is known of the sizes of some values. One of all zero bytes has seen none. */
typedef struct Extent {
    uintptr_t changes; /* The bits at which some value differs from its own next lower bit. */
    Value signs;       /* Negative if some value is. */
} Extent;

static ALWAYS_INLINE Extent including(Extent extent, Value value)
{
    return (Extent){extent.changes | ((uintptr_t)value ^ (uintptr_t)value << 1),
                    extent.signs | value};
}

/* How many bits, with the sign, hold each of the stored values; at least 2. Above its highest
 * change, a value has only copies of its sign. */
static ALWAYS_INLINE unsigned width_of(Extent extent)
{
    return bit_length(extent.changes | 2);
}

static ALWAYS_INLINE Extent measure(const Value *values, size_t count)
{
    Extent extent = {0};
    UNROLLED
    for (size_t i = 0; i < count; i++)
        extent = including(extent, values[i]);
    return extent;
}

static ALWAYS_INLINE bool are_all_positive(const Value *values, size_t count)
{
    uintptr_t signs = 0;
    for (size_t i = 0; i < count; i++)
        signs |= (uintptr_t)values[i] | ((uintptr_t)values[i] - 2);
    return signs >> (VALUE_BITS - 1) == 0;
}

/* ---- Division ----
 *
 * A vector unit cannot divide integers, so the quotient is estimated in floating point, and the
 * remainder then shows whether the estimate was one too high. For 23 / 6, the estimate 3.83 rounds
 * to 4 and leaves -1, so the quotient is 3 and the remainder is -1 + 6.
 *
 * That needs an estimate within 1 of the truth. Rounding it to an integer is off by at most 1/2.
 * The dividend is cut to ESTIMATE_BITS, so floating point is off by less than 1/4. And the divisor
 * must be at least four times the unit of the bits that are cut, which are then worth under 1/4. */

enum {
    ESTIMATE_BITS = 50,
    HAS_PLAIN_DOUBLES = FLT_EVAL_METHOD == 0 && DBL_MANT_DIG == 53 && sizeof(double) == 8,
};

/* Few vector units convert 64-bit integers. But the doubles around 1.5 * 2^52 are the integers, and
 * their bit patterns count up one by one, so an addition converts either way. */
#define ANCHOR 6755399441055744.0
#define ANCHOR_BITS UINT64_C(0x4338000000000000)

/* Returns the stored value's integer, less its lowest `cut` bits. */
static ALWAYS_INLINE double to_double(Value value, unsigned cut)
{
    const uint64_t biased = ((uint64_t)(int64_t)value ^ SIGN_BIT) >> (cut + 1);
    const uint64_t bits = biased + (ANCHOR_BITS - (SIGN_BIT >> (cut + 1)));
    double anchored;
    memcpy(&anchored, &bits, sizeof anchored);
    return anchored - ANCHOR;
}

/* Returns the nearest integer, modulo 2^64. */
static ALWAYS_INLINE uint64_t to_integer(double number)
{
    const double anchored = number + ANCHOR;
    uint64_t bits;
    memcpy(&bits, &anchored, sizeof bits);
    return bits - ANCHOR_BITS;
}

/* Returns all ones if the number, taken as signed, is negative, and else 0. */
static ALWAYS_INLINE uint64_t sign_mask(uint64_t number)
{
    return 0 - (number >> 63);
}

/* Returns the result of a division by a positive b, given an estimate of the quotient. */
static ALWAYS_INLINE Value correct(Arithmetic operation, Value a, Value b, double estimate)
{
    const uint64_t dividend = (uint64_t)(int64_t)a, step = (uint64_t)b - 1;
    const uint64_t quotient = to_integer(estimate), rest = dividend - quotient * step;
    const uint64_t was_too_high = sign_mask(rest), modulo = rest + (was_too_high & step);
    if (operation == ARITHMETIC_QUOTIENT)
        return (Value)(2 * (quotient + was_too_high) + 1);
    if (operation == ARITHMETIC_MODULO)
        return (Value)modulo;
    return (Value)(modulo - (sign_mask(dividend & (1 - modulo)) & step));
}

static ALWAYS_INLINE void divide_each(Arithmetic operation, Value *restrict x,
                                      const Value *restrict b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        x[i] = correct(operation, x[i], b[i], to_double(x[i], 0) / to_double(b[i], 0));
}

static ALWAYS_INLINE void divide_by_one(Arithmetic operation, Value *x, Value b, unsigned cut,
                                        size_t count)
{
    const double reciprocal = (double)(UINT64_C(1) << cut) / (double)small_of(b);
    for (size_t i = 0; i < count; i++)
        x[i] = correct(operation, x[i], b, to_double(x[i], cut) * reciprocal);
}

static ALWAYS_INLINE void divide_by_power_of_two(Arithmetic operation, Value *x, Value b,
                                                 size_t count)
{
    const unsigned exponent = trailing_zeros((uint64_t)small_of(b));
    if (operation == ARITHMETIC_QUOTIENT)
        for (size_t i = 0; i < count; i++)
            x[i] = x[i] >> exponent | 1;
    else
        for (size_t i = 0; i < count; i++)
            x[i] &= b - 2;
}

/* The loops above work in place, so the compiler has no overlap to fear. */
static ALWAYS_INLINE void start_with(Value *out, const Value *a, size_t count)
{
    if (out != a)
        memcpy(out, a, count * sizeof *out);
}

static ALWAYS_INLINE bool divide(Arithmetic operation, Value *out, const Value *a, Operand b,
                                 size_t count)
{
    const Extent extent = measure(a, count);
    if (operation == ARITHMETIC_REMAINDER && extent.signs >= 0)
        operation = ARITHMETIC_MODULO;
    if (!are_all_positive(b.at, b.is_single ? 1 : count))
        return false;
    const intptr_t first = small_of(b.at[0]);
    if (b.is_single && (first & (first - 1)) == 0 && operation != ARITHMETIC_REMAINDER) {
        start_with(out, a, count);
        divide_by_power_of_two(operation, out, b.at[0], count);
        return true;
    }
    const unsigned cut =
        width_of(extent) > ESTIMATE_BITS + 1 ? width_of(extent) - ESTIMATE_BITS - 1 : 0;
    const bool can_estimate = b.is_single
                                  ? cut == 0 || first >> cut >= 4
                                  : cut == 0 && width_of(measure(b.at, count)) <= ESTIMATE_BITS;
    if (!HAS_PLAIN_DOUBLES || !can_estimate)
        return false;

    start_with(out, a, count);
    if (b.is_single && operation == ARITHMETIC_QUOTIENT)
        divide_by_one(ARITHMETIC_QUOTIENT, out, b.at[0], cut, count);
    else if (b.is_single && operation == ARITHMETIC_MODULO)
        divide_by_one(ARITHMETIC_MODULO, out, b.at[0], cut, count);
    else if (b.is_single)
        divide_by_one(ARITHMETIC_REMAINDER, out, b.at[0], cut, count);
    else if (operation == ARITHMETIC_QUOTIENT)
        divide_each(ARITHMETIC_QUOTIENT, out, b.at, count);
    else if (operation == ARITHMETIC_MODULO)
        divide_each(ARITHMETIC_MODULO, out, b.at, count);
    else
        divide_each(ARITHMETIC_REMAINDER, out, b.at, count);
    return true;
}

/* ---- Sums, differences and products ---- */

/* Returns the result modulo 2^VALUE_BITS. As a - 1 is even, a product needs no sign in b / 2. */
static ALWAYS_INLINE Value wrapped(Arithmetic operation, uintptr_t a, uintptr_t b)
{
    return (Value)(operation == ARITHMETIC_ADD        ? a + (b - 1)
                   : operation == ARITHMETIC_SUBTRACT ? a - (b - 1)
                                                      : (a - 1) * (b >> 1) + 1);
}

/* A stored product is at most 2^(width of a + width of b - 3) in size, and only two negative
 * factors can reach that. */
static ALWAYS_INLINE bool cannot_overflow(Arithmetic operation, Extent a, Extent b)
{
    if (operation == ARITHMETIC_MULTIPLY)
        return width_of(a) + width_of(b) + (a.signs < 0 && b.signs < 0) <= VALUE_BITS + 2;
    return width_of(a) < VALUE_BITS && width_of(b) < VALUE_BITS;
}

/* Computes and measures in one pass, and returns whether the results are right. If `a` is NULL, it
 * works in place, and saves the old values. With a stride of 0, b is one value. */
static ALWAYS_INLINE bool combine(Arithmetic operation, Value *restrict out,
                                  const Value *restrict a, Value *restrict saved,
                                  const Value *restrict b, size_t stride, size_t count)
{
    Extent lower = {0}, upper = including((Extent){0}, b[0]);
    for (size_t i = 0; i < count; i++) {
        const Value value = saved ? (saved[i] = out[i]) : a[i];
        lower = including(lower, value);
        upper = stride ? including(upper, b[i]) : upper;
        out[i] = wrapped(operation, (uintptr_t)value, (uintptr_t)b[i * stride]);
    }
    return cannot_overflow(operation, lower, upper);
}

/* Gives each kind of operands a loop of its own. */
static ALWAYS_INLINE bool combine_any(Arithmetic operation, Value *out, const Value *a, Operand b,
                                      size_t count)
{
    if (out != a)
        return b.is_single ? combine(operation, out, a, NULL, b.at, 0, count)
                           : combine(operation, out, a, NULL, b.at, 1, count);
    Value saved[STRIP];
    const bool is_right = b.is_single ? combine(operation, out, NULL, saved, b.at, 0, count)
                                      : combine(operation, out, NULL, saved, b.at, 1, count);
    if (!is_right)
        memcpy(out, saved, count * sizeof *out);
    return is_right;
}

static ALWAYS_INLINE bool arithmetic(Arithmetic operation, Value *out, const Value *a, Operand b,
                                     size_t count)
{
    assert(count > 0 && count <= STRIP);
    switch (operation) {
    case ARITHMETIC_ADD:
        return combine_any(ARITHMETIC_ADD, out, a, b, count);
    case ARITHMETIC_SUBTRACT:
        return combine_any(ARITHMETIC_SUBTRACT, out, a, b, count);
    case ARITHMETIC_MULTIPLY:
        return combine_any(ARITHMETIC_MULTIPLY, out, a, b, count);
    case ARITHMETIC_DIVIDE:
        return false;
    default:
        return divide(operation, out, a, b, count);
    }
}

static ALWAYS_INLINE size_t check_each(Arithmetic operation, Value *out, const Value *a, Operand b,
                                       size_t count)
{
    const size_t stride = !b.is_single;
    for (size_t i = 0; i < count; i++) {
        const Value result = small_arithmetic(operation, a[i], b.at[i * stride]);
        if (result == NO_VALUE)
            return i;
        out[i] = result;
    }
    return count;
}

size_t lanes_checked_arithmetic(Arithmetic operation, Value *out, const Value *a, Operand b,
                                size_t count)
{
    switch (operation) {
    case ARITHMETIC_ADD:
        return check_each(ARITHMETIC_ADD, out, a, b, count);
    case ARITHMETIC_SUBTRACT:
        return check_each(ARITHMETIC_SUBTRACT, out, a, b, count);
    case ARITHMETIC_MULTIPLY:
        return check_each(ARITHMETIC_MULTIPLY, out, a, b, count);
    default:
        return check_each(operation, out, a, b, count);
    }
}

/* ---- Masks and sums ---- */

/* Returns LANE_ON if the two pass the comparison, and else LANE_OFF. */
static ALWAYS_INLINE Value passes(Value a, Value b, int32_t passing)
{
    const Value if_less = -(Value) !!(passing & IF_LESS),
                if_equal = -(Value) !!(passing & IF_EQUAL),
                if_greater = -(Value) !!(passing & IF_GREATER);
    return if_equal ^ (-(Value)(a < b) & (if_less ^ if_equal)) ^
           (-(Value)(a > b) & (if_greater ^ if_equal));
}

static ALWAYS_INLINE void compare(Value *restrict out, const Value *mask, const Value *a,
                                  const Value *b, int32_t passing, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = mask[i] & passes(a[i], b[i], passing);
}

static ALWAYS_INLINE size_t count_passing(const Value *a, Operand b, int32_t passing, size_t count)
{
    Value all = LANE_ON;
    if (b.is_single)
        for (size_t i = 0; i < count; i++)
            all &= passes(a[i], b.at[0], passing);
    else
        for (size_t i = 0; i < count; i++)
            all &= passes(a[i], b.at[i], passing);
    if (all == LANE_ON)
        return count;
    size_t passed = 0;
    while (passes(a[passed], b.at[b.is_single ? 0 : passed], passing) == LANE_ON)
        passed++;
    return passed;
}

static ALWAYS_INLINE void select_by(Value *restrict out, const Value *mask, const Value *a,
                                    const Value *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = (a[i] & mask[i]) | (b[i] & ~mask[i]);
}

static ALWAYS_INLINE size_t count_on(const Value *mask, size_t count)
{
    Value total = 0;
    UNROLLED
    for (size_t i = 0; i < count; i++)
        total -= mask[i];
    return (size_t)total;
}

/* Each integer is made positive by adding 2^62, and its two halves are summed apart. */
static ALWAYS_INLINE StripSum sum(const Value *a, size_t count)
{
    uint64_t high = 0, low = 0;
    UNROLLED
    for (size_t i = 0; i < count; i++) {
        const uint64_t biased = ((uint64_t)(int64_t)a[i] ^ SIGN_BIT) >> 1;
        high += biased >> SUM_SHIFT;
        low += biased & ((UINT64_C(1) << SUM_SHIFT) - 1);
    }
    return (StripSum){(int64_t)high - (int64_t)((uint64_t)count << (62 - SUM_SHIFT)), (int64_t)low};
}

/* ---- The instruction sets ---- */

/* Defines a table of the loops, in functions that have these attributes. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DEFINE_LANES(TABLE, set, ATTRIBUTES)                                                       \
    static ATTRIBUTES bool set##_arithmetic(Arithmetic operation, Value *out, const Value *a,      \
                                            Operand b, size_t count)                               \
    {                                                                                              \
        return arithmetic(operation, out, a, b, count);                                            \
    }                                                                                              \
    static ATTRIBUTES void set##_compare(Value *out, const Value *mask, const Value *a,            \
                                         const Value *b, int32_t passing, size_t count)            \
    {                                                                                              \
        compare(out, mask, a, b, passing, count);                                                  \
    }                                                                                              \
    static ATTRIBUTES size_t set##_count_passing(const Value *a, Operand b, int32_t passing,       \
                                                 size_t count)                                     \
    {                                                                                              \
        return count_passing(a, b, passing, count);                                                \
    }                                                                                              \
    static ATTRIBUTES void set##_select(Value *out, const Value *mask, const Value *a,             \
                                        const Value *b, size_t count)                              \
    {                                                                                              \
        select_by(out, mask, a, b, count);                                                         \
    }                                                                                              \
    static ATTRIBUTES size_t set##_count_on(const Value *mask, size_t count)                       \
    {                                                                                              \
        return count_on(mask, count);                                                              \
    }                                                                                              \
    static ATTRIBUTES StripSum set##_sum(const Value *a, size_t count)                             \
    {                                                                                              \
        return sum(a, count);                                                                      \
    }                                                                                              \
    TABLE = {set##_arithmetic, set##_compare,  set##_count_passing,                                \
             set##_select,     set##_count_on, set##_sum}
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_LANES(const Lanes PORTABLE_LANES, portable, NEVER_INLINE);

#if HAVE_AVX2
DEFINE_LANES(static const Lanes AVX2_LANES, avx2, USES_AVX2);
#endif

const Lanes *best_lanes(void)
{
#if HAVE_AVX2
    if (processor_has_avx2())
        return &AVX2_LANES;
#endif
    return &PORTABLE_LANES;
}
