/* Each method of multiplying against long multiplication, on both sides of its threshold; and the
 * rows of long multiplication against arithmetic on double limbs. */
#include "num/carry_chains.h"
#include "num/multiply.h"
#include "num/schoolbook.h"
#include "num/thresholds.h"
#include "support/operands.h"

enum {
    MOST_LIMBS = 1 << 16,
    GUARD = 0x5A, /* Fills a result's space, and one limb more, beforehand. */
};

static Operands operands;
static Limb a_space[MOST_LIMBS], b_space[MOST_LIMBS];
static Limb expected[2 * MOST_LIMBS + 1], actual[2 * MOST_LIMBS + 1];

static void guard_results(size_t size)
{
    memset(expected, GUARD, (size + 1) * sizeof(Limb));
    memset(actual, GUARD, (size + 1) * sizeof(Limb));
}

static void assert_results_agree(size_t size)
{
    assert_memory_equal(actual, expected, (size + 1) * sizeof(Limb));
}

static Limb reference_row(RowKind kind, Limb *result, Limbs a, Limb factor)
{
    Limb carry = 0;
    for (size_t i = 0; i < a.size; i++) {
        const DoubleLimb term = (DoubleLimb)a.at[i] * factor + carry;
        const Limb old = kind == ROW_STORE ? 0 : result[i];
        const DoubleLimb total = kind == ROW_SUBTRACT ? old - term : old + term;
        result[i] = (Limb)total;
        carry = kind == ROW_SUBTRACT ? 0 - limb_high(total) : limb_high(total);
    }
    return carry;
}

TEST(rows_carry_as_double_limbs_do_at_every_length)
{
    operands = operands_start(1);
    for (size_t round = 0; round < 6000; round++) {
        const size_t size = round % 20;
        const RowKind kind = (RowKind)(round % 3);
        const Limbs a = operand_limbs(&operands, a_space, size, operand_shape(&operands));
        const Limbs old = operand_limbs(&operands, b_space, size + 1, operand_shape(&operands));
        Limb factor;
        operand_limbs(&operands, &factor, 1, operand_shape(&operands));
        limbs_copy(expected, old.size, old);
        const Limb carry = reference_row(kind, expected, a, factor);

        limbs_copy(actual, old.size, old);
        assert_true(product_row(kind, actual, a, factor) == carry);
        assert_results_agree(size);
        limbs_copy(actual, old.size, old);
        assert_true(row_in_c(kind, actual, a, factor) == carry);
        assert_results_agree(size);

        const bool subtract = kind == ROW_SUBTRACT;
        limbs_copy(expected, old.size, old);
        assert_true(sum_row(subtract, actual, old.at, a.at, size) ==
                    reference_row(subtract ? ROW_SUBTRACT : ROW_ADD, expected, a, 1));
        assert_results_agree(size);
    }
}

static void expect_product(Limbs a, Limbs b)
{
    guard_results(a.size + b.size);
    schoolbook_multiply(expected, a, b);
}

static void check_product(Limbs a, Limbs b)
{
    expect_product(a, b);
    limbs_multiply(operands.heap, actual, a, b);
    assert_results_agree(a.size + b.size);
    assert_int_equal(operands.heap->used, 0);
}

/* Every shape, where that is quick; and else the first three, which are the hardest. */
static void check_sizes(size_t a_size, size_t b_size)
{
    const Shape end = a_size * b_size < 1000000 ? SHAPE_COUNT : SHAPE_EXTREMES;
    for (Shape shape = SHAPE_RANDOM; shape < end; shape++) {
        const Limbs a = operand_limbs(&operands, a_space, a_size, shape);
        check_product(a, operand_limbs(&operands, b_space, b_size, shape));
        if (end == SHAPE_COUNT)
            check_product(operand_limbs(&operands, b_space, b_size, operand_shape(&operands)), a);
        if (a_size == b_size)
            check_product(a, a);
    }
}

TEST(short_products_and_squares_of_every_size_agree_with_long_multiplication)
{
    operands = operands_start(2);
    for (size_t a_size = 1; a_size <= 2 * (size_t)KARATSUBA_SQUARE_THRESHOLD + 2; a_size++)
        for (size_t b_size = 1; b_size <= a_size; b_size++)
            check_sizes(a_size, b_size);
}

TEST(products_agree_on_both_sides_of_the_transforms_threshold)
{
    operands = operands_start(3);
    const size_t threshold = transform_kernel().threshold;
    for (size_t less = 0; less < 2; less++) {
        check_sizes(threshold - less, threshold - less);
        check_sizes(threshold / 3 * 4 - less, threshold / 3 * 4 - less);
        check_sizes(threshold / 3 * 5 - less, threshold / 3);
        check_sizes(threshold * 2, threshold / 3 - less);
    }
}

TEST(lopsided_products_agree_however_they_are_cut)
{
    operands = operands_start(4);
    const size_t shorter[] = {2, KARATSUBA_THRESHOLD - 1, KARATSUBA_THRESHOLD, 64, 65, 200};
    const size_t longer[] = {259, 260, 447, 448, 449, 1024, 1025, 2049, 4999};
    for (size_t i = 0; i < COUNT_OF(shorter); i++)
        for (size_t j = 0; j < COUNT_OF(longer); j++)
            check_sizes(longer[j], shorter[i]);
    check_sizes(transform_kernel().threshold * 5, transform_kernel().threshold / 2);
}

TEST(zero_limbs_at_either_end_are_allowed)
{
    operands = operands_start(5);
    const Limbs b = operand_limbs(&operands, b_space, 70, SHAPE_ROUND);
    for (size_t size = 0; size <= 60; size++) {
        limbs_clear(a_space, 60);
        operand_limbs(&operands, a_space, size, SHAPE_ROUND);
        check_product((Limbs){a_space, 60}, b);
    }
}

static void check_transform(TransformKernel kernel, size_t size, TransformUse use, Shape shape)
{
    const size_t b_size =
        use == TRANSFORM_SQUARE ? size / 2 : 1 + random_below(&operands.random, size - 1);
    const Limbs b = operand_limbs(&operands, b_space, b_size, shape);
    Transform transform;
    transform_open(&transform, operands.heap, kernel, size, b, use);
    for (size_t left = use == TRANSFORM_OFTEN ? 2 : 1; left > 0; left--) {
        const Limbs a =
            use == TRANSFORM_SQUARE
                ? b
                : operand_limbs(&operands, a_space, (size - b_size - 1) / left + 1, shape);
        expect_product(a, b);
        assert_true(transform_multiply(&transform, actual, a.size + b.size, a) == 0);
        assert_results_agree(a.size + b.size);
    }
    transform_close(&transform);
    assert_int_equal(operands.heap->used, 0);
}

/* The sizes truncate the transform in every way, and the last ones outgrow a cached node. */
TEST(every_kernel_agrees_with_long_multiplication_at_every_truncation)
{
    operands = operands_start(6);
    const TransformKernel kernels[] = {transform_plain_kernel(), transform_kernel()};
    for (size_t size = 2; size < 1400 * (size_t)BLOCK_LIMBS; size += size < 600 ? 1 : size / 8)
        for (size_t i = 0; i < COUNT_OF(kernels); i++)
            for (TransformUse use = TRANSFORM_SQUARE; use <= TRANSFORM_OFTEN; use++)
                check_transform(kernels[i], size, use, (Shape)((size + use) % SHAPE_EXTREMES));
}

/* (B^n - 1)^2 = (B^n - 2) B^n + 1, whose coefficients are the largest that there can be. */
TEST(a_long_square_of_all_ones_has_its_closed_form)
{
    operands = operands_start(7);
    const size_t sizes[] = {MOST_LIMBS, MOST_LIMBS / 2 + 1, MOST_LIMBS / 4 * 3 + 5};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const Limbs a = operand_limbs(&operands, a_space, sizes[i], SHAPE_ALL_ONES);
        guard_results(2 * a.size);
        limbs_copy(expected, a.size, (Limbs){&(Limb){1}, 1});
        limbs_copy(expected + a.size, a.size, a);
        expected[a.size]--;
        limbs_multiply(operands.heap, actual, a, a);
        assert_results_agree(2 * a.size);
    }
}

static void check_difference(Multiplier *multiplier, Limbs a, Limbs offset, bool negative)
{
    const size_t size = a.size + multiplier->factor.size, kept = multiplier->factor.size + 1;
    limbs_multiply(operands.heap, actual, a, multiplier->factor);
    limbs_clear(expected, kept);
    if ((negative ? limbs_decrease : limbs_increase)(actual, size, offset))
        return; /* The rest would not be a natural number of its size. */
    (negative ? limbs_decrease : limbs_increase)(expected, kept, offset);
    multiplier_subtract(multiplier, actual, a);
    assert_memory_equal(actual, expected, kept * sizeof(Limb));
}

TEST(a_small_difference_of_either_sign_is_found_from_a_wrapped_product)
{
    static Limb offset[MOST_LIMBS];
    operands = operands_start(8);
    const size_t power = power_of_two_from(transform_kernel().threshold);
    const size_t sizes[] = {5, power - 1, power, power / 2 * 3};
    size_t wrapped = 0;
    for (size_t round = 0; round < COUNT_OF(sizes) * SHAPE_COUNT; round++) {
        const size_t size = sizes[round / SHAPE_COUNT];
        const Shape shape = (Shape)(round % SHAPE_COUNT);
        Multiplier multiplier;
        multiplier_open_to_subtract(&multiplier, operands.heap,
                                    operand_limbs(&operands, b_space, size, shape), size);
        wrapped += multiplier.wrap_size > 0;
        for (size_t way = 0; way < 6; way++)
            check_difference(&multiplier,
                             operand_limbs(&operands, a_space, way < 5 ? size : 1, shape),
                             operand_limbs(&operands, offset, way / 2 * size / 2, shape), way % 2);
        multiplier_close(&multiplier);
    }
    assert_int_equal(wrapped, 2 * SHAPE_COUNT);
}

/* (2^d - 1)(1 + 2^d + 2^2d + ...) is all ones. Where that just passes the wrap, adding the carry
 * back in at the bottom carries out of the top once more. */
TEST(a_wrapped_product_of_all_ones_carries_round_twice)
{
    operands = operands_start(9);
    const size_t size = power_of_two_from(transform_kernel().threshold);
    for (size_t d = 200; d < 400; d++) {
        limbs_clear(a_space, size);
        limbs_clear(b_space, size + 1);
        for (size_t bit = 0; bit < d; bit++)
            a_space[bit / LIMB_BITS] |= (Limb)1 << bit % LIMB_BITS;
        for (size_t bit = 0; bit <= size * LIMB_BITS; bit += d)
            b_space[bit / LIMB_BITS] |= (Limb)1 << bit % LIMB_BITS;
        const Limbs factor = limbs_trim((Limbs){b_space, size + 1});
        if (factor.size >= size)
            continue;
        Multiplier multiplier;
        multiplier_open_to_subtract(&multiplier, operands.heap, factor, factor.size);
        assert_int_equal(multiplier.wrap_size, size);
        check_difference(&multiplier, (Limbs){a_space, factor.size}, (Limbs){a_space, 1}, d % 2);
        multiplier_close(&multiplier);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_carry_as_double_limbs_do_at_every_length),
        cmocka_unit_test(short_products_and_squares_of_every_size_agree_with_long_multiplication),
        cmocka_unit_test(products_agree_on_both_sides_of_the_transforms_threshold),
        cmocka_unit_test(lopsided_products_agree_however_they_are_cut),
        cmocka_unit_test(zero_limbs_at_either_end_are_allowed),
        cmocka_unit_test(every_kernel_agrees_with_long_multiplication_at_every_truncation),
        cmocka_unit_test(a_long_square_of_all_ones_has_its_closed_form),
        cmocka_unit_test(a_small_difference_of_either_sign_is_found_from_a_wrapped_product),
        cmocka_unit_test(a_wrapped_product_of_all_ones_carries_round_twice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
