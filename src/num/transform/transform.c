/* What surrounds the transform's inner loops: its constants, its memory and the final carrying. */
#include "num/transform/transform.h"

typedef struct Prime {
    uint32_t value;                     /* 1 more than a multiple of 2^22. */
    uint32_t root;                      /* A root of unity of order 2^22. */
    uint32_t inverses[PRIME_COUNT - 1]; /* The inverses of the primes before it. */
} Prime;

/* The primes are in rising order, so that a residue of one is also a residue of the next. */
static const Prime PRIMES[PRIME_COUNT] = {
    {(225 << MOST_BLOCKS_LOG) + 1, 754500478, {0}},
    {(235 << MOST_BLOCKS_LOG) + 1, 79986183, {492830744}},
    {(238 << MOST_BLOCKS_LOG) + 1, 267099868, {844668317, 332748197}},
};

enum {
    ALIGNMENT = 64,
    /* The blocks that are used are rounded up to a multiple of the whole length over this. Finer
     * steps would cost as much as they save. */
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

/* Returns the Factor for w, given r = w * 2^32 mod p. That needs no division: as w * 2^32 =
 * quotient * p + r, the quotient is -r / p modulo 2^32. */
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
    const Field local = *field; /* A copy, which the compiler knows that no store can change. */
    for (size_t bit = 0, known = 1; known < count; bit++, known *= 2) {
        const uint32_t step = shifted_roots[bit];
        clock_poll(field->clock, known);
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

/* How much memory a transform takes, and for what.
 *
 * The work space holds the digits for the second prime, and after them the whole array for the
 * third. The factor has an array of its own, except in a square. If the factor is used often, its
 * three transforms are kept, and so are all three tables of roots. Only the `used` blocks of each
 * transform are kept, so while it is being made it spills into the next one's place, and the last
 * into the work space. */
typedef struct Layout {
    size_t count, used;
    size_t factor_blocks, work_blocks, roots;
} Layout;

static Layout layout_for(size_t size, TransformUse use)
{
    const size_t blocks = (size + BLOCK_LIMBS - 1) / BLOCK_LIMBS;
    const size_t count = power_of_two_from(size_max(blocks, 2));
    const size_t step = size_max(count / TRUNCATION_STEPS, 1);
    const size_t used = (blocks + step - 1) & ~(step - 1);
    if (use == TRANSFORM_OFTEN)
        return (Layout){count, used, PRIME_COUNT * used, used + count, PRIME_COUNT * count / 2};
    return (Layout){count, used, use == TRANSFORM_ONCE ? count : 0, used + count, count / 2};
}

/* Returns the layout's size. It is below 2^30, even for the longest transform. */
static size_t bytes_of(Layout layout)
{
    return ALIGNMENT + (layout.factor_blocks + layout.work_blocks) * sizeof(Block) +
           layout.roots * sizeof(Factor);
}

bool transform_fits(const Heap *heap, size_t size, TransformUse use)
{
    return size <= LONGEST_TRANSFORM && bytes_of(layout_for(size, use)) <= memory_room(heap) / 2;
}

static Block *factor_array(const Transform *transform, size_t prime)
{
    return transform->of_factor + (transform->use == TRANSFORM_OFTEN ? prime * transform->used : 0);
}

/* Makes the constants for a prime, and the factor's transform if that has a place of its own. */
static void prepare_prime(Transform *transform, size_t prime)
{
    Field *const field = &transform->fields[prime];
    const size_t count = transform->count;
    const size_t first_root = transform->use == TRANSFORM_OFTEN ? prime * count / 2 : 0;
    field->clock = transform->heap->clock;
    prepare_field(field, &PRIMES[prime], transform->roots + first_root, count);
    if (transform->use != TRANSFORM_SQUARE)
        transform->kernel.forward(field, factor_array(transform, prime), count, transform->used,
                                  transform->factor);
}

void transform_open(Transform *transform, Heap *heap, TransformKernel kernel, size_t size,
                    Limbs factor, TransformUse use)
{
    assert(factor.size <= size && size <= LONGEST_TRANSFORM);
    static const char *const use_names[] = {[TRANSFORM_SQUARE] = "transform of a square",
                                            [TRANSFORM_ONCE] = "transform",
                                            [TRANSFORM_OFTEN] = "kept transform"};
    const Layout layout = layout_for(size, use);
    note_fast_path(heap->clock, use_names[use]);
    note_fast_path(heap->clock, kernel.name);
    if (layout.used < layout.count)
        note_fast_path(heap->clock, "truncated transform");
    uint8_t *const memory = memory_alloc(heap, bytes_of(layout));
    Block *const arrays = (Block *)(memory + (0 - (uintptr_t)memory) % ALIGNMENT);
    *transform = (Transform){
        .heap = heap,
        .kernel = kernel,
        .use = use,
        .factor = factor,
        .count = layout.count,
        .used = layout.used,
        .memory = memory,
        .memory_size = bytes_of(layout),
        .of_factor = arrays,
        .work = arrays + layout.factor_blocks,
        .roots = (Factor *)(arrays + layout.factor_blocks + layout.work_blocks),
    };
    for (size_t prime = 0; use == TRANSFORM_OFTEN && prime < PRIME_COUNT; prime++)
        prepare_prime(transform, prime);
}

void transform_close(Transform *transform)
{
    memory_free(transform->heap, transform->memory, transform->memory_size);
}

/* Leaves in `data` the coefficients of a * factor modulo a prime, scaled as find_digits expects. */
static void find_residues(Transform *transform, size_t prime, Block *data, Limbs a)
{
    if (transform->use != TRANSFORM_OFTEN)
        prepare_prime(transform, prime);
    const Field *const field = &transform->fields[prime];
    const Block *other = transform->use == TRANSFORM_SQUARE ? data : factor_array(transform, prime);
    transform->kernel.forward(field, data, transform->count, transform->used, a);
    transform->kernel.multiply(field, data, other, transform->count, transform->used);
}

/* Each coefficient of the product is found as three digits, and equals d0 + p0 (d1 + p1 d2). An
 * array of such digits, one to a word, can be read as a long number. So applying that same formula
 * to the three arrays does all the carrying.
 *
 * The first digits wait in the product's own space. That may end in the middle of a block, so a
 * copy of that last block is kept in `first_tail`. */
DoubleLimb transform_multiply(Transform *transform, Limb *product, size_t size, Limbs a)
{
    assert(a.size <= size && size <= transform->used * BLOCK_LIMBS);
    const size_t whole = size / BLOCK_LIMBS, partial = size % BLOCK_LIMBS != 0;
    Block *const second = transform->work, *const third = second + transform->used;
    Block first_tail = {{0}};
    const Block *const earlier[] = {(const Block *)product, second};
    const Block *const earlier_tails[] = {&first_tail, second + whole};
    for (size_t prime = 0; prime < PRIME_COUNT; prime++) {
        const Field *const field = &transform->fields[prime];
        Block *const data = prime < 2 ? second : third;
        find_residues(transform, prime, data, a);
        transform->kernel.find_digits(field, data, whole, earlier, prime);
        transform->kernel.find_digits(field, data + whole, partial, earlier_tails, prime);
        if (prime == 0) {
            limbs_copy_polling(field->clock, product, size, (Limbs){(const Limb *)data, size});
            memcpy(&first_tail, data + whole, partial * sizeof first_tail);
        }
    }
    limbs_poll(transform->heap, 2 * size);
    Limb *const upper = (Limb *)second;
    const Limb upper_carry =
        limbs_add_scaled(upper, (Limbs){(const Limb *)third, size}, PRIMES[1].value);
    return (DoubleLimb)upper_carry * PRIMES[0].value +
           limbs_add_scaled(product, (Limbs){upper, size}, PRIMES[0].value);
}
