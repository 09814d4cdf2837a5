/* What surrounds the transform's inner loops: its constants, its memory and the final carrying. */
#include "num/transform.h"

typedef struct Prime {
    uint32_t value;                     /* 1 more than a multiple of 2^22. */
    uint32_t root;                      /* Of unity, of order 2^22. */
    uint32_t inverses[PRIME_COUNT - 1]; /* Of the primes before it. */
} Prime;

/* In rising order, so that a residue of one is also a residue of the next. */
static const Prime PRIMES[PRIME_COUNT] = {
    {(225 << MOST_BLOCKS_LOG) + 1, 754500478, {0}},
    {(235 << MOST_BLOCKS_LOG) + 1, 79986183, {492830744}},
    {(238 << MOST_BLOCKS_LOG) + 1, 267099868, {844668317, 332748197}},
};

enum {
    ALIGNMENT = 64,
    /* Wanted blocks are rounded up to this fraction of all, as finer steps cost what they save. */
    TRUNCATION_STEPS = 32,
};

static Factor factor_of(uint32_t value, uint32_t prime)
{
    return (Factor){value, (uint32_t)(((uint64_t)value << 32) / prime)};
}

/* Montgomery's reduction: x / 2^32 modulo the prime, for x < prime * 2^32. Adding the right
 * multiple of the prime clears the low 32 bits, and then a shift divides. */
static uint32_t reduce(const Field *field, uint64_t x)
{
    const uint32_t multiple = (uint32_t)x * field->minus_inverse;
    const uint32_t result = (uint32_t)((x + (uint64_t)multiple * field->prime) >> 32);
    return result < field->prime ? result : result - field->prime;
}

/* The factor for w, from r = w * 2^32 mod p, with no division: w * 2^32 = quotient * p + r, so the
 * quotient is -r / p modulo 2^32. */
static Factor factor_from_shifted(const Field *field, uint32_t shifted)
{
    return (Factor){reduce(field, shifted), shifted * field->minus_inverse};
}

/* roots[k] is the product of one root of unity for each bit of k: of order 4 for bit 0, of order 8
 * for bit 1, and so on, each the square of the next. So roots[2k] and roots[2k + 1] are the square
 * roots of roots[k] and of -roots[k]. */
static void fill_roots(const Field *field, Factor *roots, size_t count, uint32_t highest_root)
{
    uint32_t shifted_roots[MOST_BLOCKS_LOG - 1]; /* Times 2^32. */
    uint32_t shifted = (uint32_t)(((uint64_t)highest_root << 32) % field->prime);
    for (size_t bit = COUNT_OF(shifted_roots); bit-- > 0;) {
        shifted_roots[bit] = shifted;
        shifted = reduce(field, (uint64_t)shifted * shifted);
    }
    roots[0] = factor_of(1, field->prime);
    const Field local = *field; /* Which the stores below cannot change. */
    for (size_t bit = 0, known = 1; known < count; bit++, known *= 2) {
        const uint32_t step = shifted_roots[bit];
        for (size_t k = 0; k < known; k++) {
            const uint32_t quotient = (uint32_t)((uint64_t)step * roots[k].quotient >> 32);
            const uint32_t next = step * roots[k].value - quotient * local.prime;
            roots[known + k] =
                factor_from_shifted(&local, next < local.prime ? next : next - local.prime);
        }
    }
}

static void prepare_field(Field *field, const Prime *prime, Factor *roots, size_t count)
{
    const uint32_t p = prime->value;
    field->prime = p;
    field->minus_inverse = p - 2; /* p (p - 2) = (p - 1)^2 - 1, and 2^32 divides that square. */
    field->roots = roots;
    field->minus_one = factor_of(p - 1, p);
    field->half = factor_of(p / 2 + 1, p);
    /* Each level of the way back doubles, and the leaves' reduction divides by 2^32. */
    field->scale = factor_of((uint32_t)((UINT64_C(1) << 32) / count % p), p);
    for (size_t i = 0; i < COUNT_OF(field->inverses); i++)
        field->inverses[i] = factor_of(prime->inverses[i], p);
    fill_roots(field, roots, count / 2, prime->root);
}

static size_t blocks_for(size_t size)
{
    return (size + BLOCK_LIMBS - 1) / BLOCK_LIMBS;
}

static size_t count_for(size_t size)
{
    return power_of_two_from(size_max(blocks_for(size), 2));
}

/* An array has room at its end for the carry. */
static size_t array_bytes(size_t count)
{
    return count * sizeof(Block) + ALIGNMENT;
}

/* Below 2^30, even for the longest transform. */
static size_t total_bytes(size_t count, TransformUse use)
{
    return ALIGNMENT + (PRIME_COUNT + (size_t)use) * array_bytes(count) +
           PRIME_COUNT * (count / 2) * sizeof(Factor);
}

bool transform_fits(const Heap *heap, size_t size, TransformUse use)
{
    return size <= LONGEST_TRANSFORM && total_bytes(count_for(size), use) <= memory_room(heap) / 2;
}

static void transform_factor(const Transform *transform, size_t prime)
{
    transform->kernel.forward(&transform->fields[prime], transform->of_factor[prime],
                              transform->count, transform->used, transform->factor);
}

void transform_open(Transform *transform, Heap *heap, TransformKernel kernel, size_t size,
                    Limbs factor, TransformUse use)
{
    assert(factor.size <= size && size <= LONGEST_TRANSFORM);
    const size_t count = count_for(size);
    const size_t step = size_max(count / TRUNCATION_STEPS, 1);
    transform->heap = heap;
    transform->kernel = kernel;
    transform->use = use;
    transform->factor = factor;
    transform->count = count;
    transform->used = (blocks_for(size) + step - 1) / step * step;
    transform->memory = memory_alloc(heap, total_bytes(count, use));

    uint8_t *const arrays = transform->memory + (0 - (uintptr_t)transform->memory) % ALIGNMENT;
    Factor *const roots = (Factor *)(arrays + (PRIME_COUNT + (size_t)use) * array_bytes(count));
    for (size_t i = 0; i < PRIME_COUNT; i++) {
        const size_t other = use == TRANSFORM_SQUARE ? i : PRIME_COUNT + i % (size_t)use;
        transform->residues[i] = (Block *)(arrays + i * array_bytes(count));
        transform->of_factor[i] = (Block *)(arrays + other * array_bytes(count));
        transform->fields[i].clock = heap->clock;
        prepare_field(&transform->fields[i], &PRIMES[i], roots + i * (count / 2), count);
        if (use == TRANSFORM_OFTEN)
            transform_factor(transform, i);
    }
}

void transform_close(Transform *transform)
{
    memory_free(transform->heap, transform->memory, total_bytes(transform->count, transform->use));
}

/* Each coefficient now has three digits, and is d0 + p0 (d1 + p1 d2). An array of such digits, one
 * to a word, reads as a number; so the same formula on the three arrays does all the carrying. */
static Limb *carry_digits(const Transform *transform)
{
    const size_t size = transform->used * BLOCK_LIMBS;
    Limb *const first = (Limb *)transform->residues[0];
    Limb *const second = (Limb *)transform->residues[1];
    const Limb *const third = (const Limb *)transform->residues[2];
    limbs_poll(transform->heap, 2 * size);
    second[size] = limbs_add_scaled(second, (Limbs){third, size}, PRIMES[1].value);
    first[size] = 0;
    first[size + 1] = limbs_add_scaled(first, (Limbs){second, size + 1}, PRIMES[0].value);
    return first;
}

Limb *transform_multiply(Transform *transform, Limbs a)
{
    const TransformKernel *kernel = &transform->kernel;
    const size_t count = transform->count, used = transform->used;
    assert(a.size <= used * BLOCK_LIMBS);
    for (size_t i = 0; i < PRIME_COUNT; i++) {
        const Field *field = &transform->fields[i];
        if (transform->use == TRANSFORM_ONCE)
            transform_factor(transform, i);
        kernel->forward(field, transform->residues[i], count, used, a);
        kernel->multiply(field, transform->residues[i], transform->of_factor[i], count, used);
        kernel->find_digits(field, transform->residues, i, used);
    }
    return carry_digits(transform);
}
