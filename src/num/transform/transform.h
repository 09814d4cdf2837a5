/* Multiplication by the number-theoretic transform (NTT), in time n log n and in integers only.
 *
 * A number is a polynomial in x = 2^32 whose coefficients are its 32-bit words, so a product of
 * numbers is a product of polynomials, and then carrying. The transform multiplies polynomials
 * modulo a prime. It does so for three primes, and the Chinese remainder theorem gives each
 * coefficient back from its three residues.
 *
 * That is exact. A coefficient is a sum of at most 2^25 products of two words, since no transform
 * is longer, so it is below 2^89; and the product of the primes is above 2^89.5.
 *
 * kernel.h explains the transform itself. */
#ifndef NUM_TRANSFORM_H
#define NUM_TRANSFORM_H

#include "num/limbs.h"

enum {
    PRIME_COUNT = 3,
    BLOCK_WORDS = 8,
    BLOCK_LIMBS = BLOCK_WORDS * 32 / LIMB_BITS,
    MOST_BLOCKS_LOG = 22,
    LONGEST_TRANSFORM = BLOCK_LIMBS << MOST_BLOCKS_LOG, /* In limbs. */
};

/* Eight coefficients, which fill a vector register. */
typedef struct Block {
    Limb limbs[BLOCK_LIMBS];
} Block;

/* A constant to multiply by, modulo a prime p, by Shoup's method. With q = x * quotient / 2^32,
 * rounded down, q is less than 2 below x * value / p for any x < 2^32. So x * value - q * p is in
 * [0, 2p), and can be computed in 32 bits. */
typedef struct Factor {
    uint32_t value;    /* Below p. */
    uint32_t quotient; /* value * 2^32 / p, rounded down. */
} Factor;

/* The integers modulo one of the primes, with the constants for a transform of one length. */
typedef struct Field {
    uint32_t prime;         /* Between 2^32 / 6 and 2^30. */
    uint32_t minus_inverse; /* -1 / prime, modulo 2^32, for Montgomery's reduction. */
    /* For each node of kernel.h's tree, the root of unity at which it splits. */
    const Factor *roots;
    Factor minus_one, half;
    Factor scale;                     /* Undoes what the transform multiplies coefficients by. */
    Factor inverses[PRIME_COUNT - 1]; /* The inverses of the primes before this one. */
    Clock *clock;
} Field;

/* The inner loops for one kind of processor. A transform works in an array of `count` blocks, a
 * power of two, and leaves its result in the first `used` of them. */
typedef struct TransformKernel {
    const char *name;
    /* From this size of the operands, in limbs, the transform is the fastest way to multiply. */
    size_t threshold;

    /* Transforms the source into `data`. */
    void (*forward)(const Field *field, Block *data, size_t count, size_t used, Limbs source);

    /* Multiplies two results of `forward`, which may be the same one, and transforms the product
     * back into `data`. */
    void (*multiply)(const Field *field, Block *data, const Block *other, size_t count,
                     size_t used);

    /* Turns `count` blocks of residues into this prime's digits for the Chinese remainder theorem.
     * `earlier` has the digits for the primes before it. */
    void (*find_digits)(const Field *field, Block *data, size_t count, const Block *const earlier[],
                        size_t earlier_count);
} TransformKernel;

TransformKernel transform_plain_kernel(void);
#if HAVE_AVX2
TransformKernel transform_avx2_kernel(void);
#endif

/* Returns the fastest kernel that this processor can run. */
static inline TransformKernel transform_kernel(void)
{
#if HAVE_AVX2
    if (processor_has_avx2())
        return transform_avx2_kernel();
#endif
    return transform_plain_kernel();
}

/* What a factor will be multiplied by. */
typedef enum TransformUse {
    TRANSFORM_SQUARE, /* Itself. */
    TRANSFORM_ONCE,   /* One other number. */
    TRANSFORM_OFTEN,  /* Several, so its transforms are kept. */
} TransformUse;

/* One factor, and the tables and the scratch space for multiplying by it. */
typedef struct Transform {
    Heap *heap;
    TransformKernel kernel;
    TransformUse use;
    Limbs factor;
    size_t count, used; /* In blocks: the transform's whole length, and how much of it is needed. */
    Field fields[PRIME_COUNT];
    uint8_t *memory; /* The one block that holds the arrays below. */
    size_t memory_size;
    Block *of_factor, *work;
    Factor *roots;
} Transform;

/* Returns the least power of two that is at least `size`, which must not be 0. */
static inline size_t power_of_two_from(size_t size)
{
    return (size_t)1 << bit_length(size - 1);
}

/* Whether a transform for products of this size is short enough for the primes, and takes at most
 * half of the memory that the limit still allows. */
bool transform_fits(const Heap *heap, size_t size, TransformUse use);

/* Prepares to multiply by the factor, for products of up to `size` limbs. The factor's limbs must
 * last until transform_close. */
void transform_open(Transform *transform, Heap *heap, TransformKernel kernel, size_t size,
                    Limbs factor, TransformUse use);
void transform_close(Transform *transform);

/* Writes `size` limbs of a * factor, apart from both operands, and returns what is carried out of
 * the top. There are two ways to call it:
 *
 *   - The product fits `size` limbs. The carry is then 0.
 *   - `size` is a power of two, and is the size that the transform was opened with. The limbs plus
 *     the carry are then congruent to the product modulo B^size - 1. */
DoubleLimb transform_multiply(Transform *transform, Limb *product, size_t size, Limbs a);

#endif
