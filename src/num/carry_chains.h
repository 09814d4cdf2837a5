/* The innermost loops: one row of a sum, of a difference, or of a product by a single limb. Each is
 * written in C. But C has no carry flag, and compilers do not keep one from column to column, so
 * x86-64 also has each in assembly. */
#ifndef NUM_CARRY_CHAINS_H
#define NUM_CARRY_CHAINS_H

#include "num/limbs.h"

/* What a row does with a * factor. */
typedef enum RowKind {
    ROW_STORE,
    ROW_ADD,
    ROW_SUBTRACT,
} RowKind;

/* Writes one limb of a + b + carry or a - b - carry, and returns the next carry or borrow. */
static ALWAYS_INLINE Limb sum_column(bool subtract, Limb *result, Limb a, Limb b, Limb carry)
{
    const Limb partial = subtract ? a - b : a + b;
    *result = subtract ? partial - carry : partial + carry;
    return subtract ? (Limb)(a < b) | (partial < carry) : (Limb)(partial < b) | (*result < carry);
}

/* Stores, adds or subtracts one limb of a * factor + carry, and returns the next carry.
 *
 * That fits a limb, as (B - 1)^2 + 2 (B - 1) < B^2. The incoming carry is added last, and only to
 * the low half, so that the next column has to wait for as little as possible. Subtraction uses the
 * same code, because r - x is the complement of (the complement of r) + x. */
static ALWAYS_INLINE Limb row_column(RowKind kind, Limb *result, Limb a, Limb factor, Limb carry)
{
    const DoubleLimb product = (DoubleLimb)a * factor;
    const Limb addend = kind == ROW_STORE ? 0 : kind == ROW_ADD ? *result : ~*result;
    const Limb partial = (Limb)product + addend;
    const Limb high = limb_high(product) + (partial < addend);
    const Limb low = partial + carry;
    *result = kind == ROW_SUBTRACT ? ~low : low;
    return high + (low < partial);
}

static ALWAYS_INLINE Limb row_in_c(RowKind kind, Limb *result, Limbs a, Limb factor)
{
    Limb carry = 0;
    UNROLLED
    for (size_t i = 0; i < a.size; i++)
        carry = row_column(kind, result + i, a.at[i], factor, carry);
    return carry;
}

#if HAVE_X86_64_ASSEMBLY

/* clang-format off */
#define SUM_COLUMN(operation, offset)                                                              \
    "mov " #offset "(%[a]), %[limb]\n\t"                                                           \
    operation " " #offset "(%[b]), %[limb]\n\t"                                                    \
    "mov %[limb], " #offset "(%[result])\n\t"

/* `neg` moves the carry into its flag, which `lea` and `dec` leave alone. */
#define SUM_LOOP(operation)                                                                        \
    __asm__ volatile(                                                                              \
        "neg %[carry]\n"                                                                           \
        "1:\n\t"                                                                                   \
        SUM_COLUMN(operation, 0) SUM_COLUMN(operation, 8)                                          \
        SUM_COLUMN(operation, 16) SUM_COLUMN(operation, 24)                                        \
        "lea 32(%[a]), %[a]\n\t"                                                                   \
        "lea 32(%[b]), %[b]\n\t"                                                                   \
        "lea 32(%[result]), %[result]\n\t"                                                         \
        "dec %[fours]\n\t"                                                                         \
        "jnz 1b\n\t"                                                                               \
        "mov $0, %k[carry]\n\t"                                                                    \
        "setc %b[carry]"                                                                           \
        : [carry] "+&r"(carry), [limb] "=&r"(limb), [result] "+&r"(result), [a] "+&r"(a),          \
          [b] "+&r"(b), [fours] "+&r"(fours)                                                       \
        : : "cc", "memory")

/* Four columns of a * factor + carry go to p0 to p3, and the rest to carry. `mulx` leaves the flags
 * alone, so one chain runs through all four. Then `ending` takes them to the result. */
#define ROW_OF_FOUR(ending)                                                                        \
    __asm__ volatile(                                                                              \
        "mulx (%[a]), %[p0], %[spare]\n\t"   "add %[carry], %[p0]\n\t"                             \
        "mulx 8(%[a]), %[p1], %[carry]\n\t"  "adc %[spare], %[p1]\n\t"                             \
        "mulx 16(%[a]), %[p2], %[spare]\n\t" "adc %[carry], %[p2]\n\t"                             \
        "mulx 24(%[a]), %[p3], %[carry]\n\t" "adc %[spare], %[p3]\n\t"                             \
        "adc $0, %[carry]\n\t"                                                                     \
        ending                                                                                     \
        : [carry] "+&r"(carry), [spare] "=&r"(spare), [p0] "=&r"(p0), [p1] "=&r"(p1),              \
          [p2] "=&r"(p2), [p3] "=&r"(p3)                                                           \
        : [result] "r"(result), [a] "r"(a), "d"(factor)                                            \
        : "cc", "memory")

#define STORED(p, offset) "mov %[" #p "], " #offset "(%[result])\n\t"
#define ADDED(operation, p, offset)                                                                \
    operation " " #offset "(%[result]), %[" #p "]\n\t" STORED(p, offset)
#define SUBTRACTED(operation, p, offset)                                                           \
    "mov " #offset "(%[result]), %[spare]\n\t"                                                     \
    operation " %[" #p "], %[spare]\n\t" STORED(spare, offset)

/* NOLINTNEXTLINE(readability-non-const-parameter): the assembly writes it. */
static ALWAYS_INLINE Limb row_of_four(RowKind kind, Limb *result, const Limb *a, Limb factor,
                                      Limb carry)
{
    Limb p0, p1, p2, p3, spare;
    if (kind == ROW_STORE) /* NOLINT(bugprone-branch-clone): the assembly differs. */
        ROW_OF_FOUR(STORED(p0, 0) STORED(p1, 8) STORED(p2, 16) STORED(p3, 24));
    else if (kind == ROW_ADD)
        ROW_OF_FOUR(ADDED("add", p0, 0) ADDED("adc", p1, 8) ADDED("adc", p2, 16)
                    ADDED("adc", p3, 24) "adc $0, %[carry]");
    else
        ROW_OF_FOUR(SUBTRACTED("sub", p0, 0) SUBTRACTED("sbb", p1, 8) SUBTRACTED("sbb", p2, 16)
                    SUBTRACTED("sbb", p3, 24) "adc $0, %[carry]");
    return carry;
}
/* clang-format on */

#endif

/* Writes `size` limbs of a + b or a - b, and returns the carry or borrow. */
static ALWAYS_INLINE Limb sum_row(bool subtract, Limb *result, const Limb *a, const Limb *b,
                                  size_t size)
{
    Limb carry = 0;
    for (size_t left = HAVE_X86_64_ASSEMBLY ? size % 4 : size; left > 0; left--)
        carry = sum_column(subtract, result++, *a++, *b++, carry);
#if HAVE_X86_64_ASSEMBLY
    size_t fours = size / 4;
    Limb limb;
    if (fours > 0 && subtract) /* NOLINT(bugprone-branch-clone): the assembly differs. */
        SUM_LOOP("sbb");
    else if (fours > 0)
        SUM_LOOP("adc");
#endif
    return carry;
}

/* Does what limbs_scale, limbs_add_scaled or limbs_subtract_scaled does, but inline, for a loop
 * that cannot afford a call. */
static ALWAYS_INLINE Limb product_row(RowKind kind, Limb *result, Limbs a, Limb factor)
{
#if HAVE_X86_64_ASSEMBLY
    if (LIKELY(processor_has_bmi2())) {
        Limb carry = 0;
        size_t i = 0;
        for (; i < a.size % 4; i++)
            carry = row_column(kind, result + i, a.at[i], factor, carry);
        for (; i < a.size; i += 4)
            carry = row_of_four(kind, result + i, a.at + i, factor, carry);
        return carry;
    }
#endif
    return row_in_c(kind, result, a, factor);
}

#endif
