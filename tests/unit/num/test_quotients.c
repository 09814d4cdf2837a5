/* Each method of dividing, on both sides of its threshold. A dividend is made from a known quotient
 * and remainder, and where it is quick, long division must find those too. */
#include "num/divide.h"
#include "num/thresholds.h"
#include "support/operands.h"

enum {
    MOST_LIMBS = 1 << 17
};

static Operands operands;
static Limb dividend[MOST_LIMBS], divisor[MOST_LIMBS], quotient[MOST_LIMBS], rest[MOST_LIMBS];
static Limb found_quotient[MOST_LIMBS], found_rest[MOST_LIMBS];

static void assert_same_limbs(Limbs found, Limbs expected)
{
    assert_int_equal(limbs_compare(limbs_trim(found), limbs_trim(expected)), 0);
}

TEST(division_by_a_limb_agrees_with_division_of_double_limbs)
{
    operands = operands_start(1);
    for (size_t round = 0; round < 20000; round++) {
        const Limbs a = operand_limbs(&operands, dividend, round % 50, operand_shape(&operands));
        Limb by = operand_limbs(&operands, divisor, 1, operand_shape(&operands)).at[0];
        by >>= random_below(&operands.random, round % 3 ? 6 : LIMB_BITS);
        by += by == 0;
        Limb remainder = 0;
        for (size_t i = a.size; i-- > 0;) {
            quotient[i] = (Limb)(limb_join(remainder, a.at[i]) / by);
            remainder = (Limb)(limb_join(remainder, a.at[i]) % by);
        }
        assert_true(limbs_modulo_limb(operands.heap->clock, a, by) == remainder);
        assert_true(limbs_divide_by_limb(operands.heap->clock, found_quotient, a, by) == remainder);
        assert_same_limbs((Limbs){found_quotient, a.size}, (Limbs){quotient, a.size});

        dividend[a.size] = limbs_scale(dividend, (Limbs){quotient, a.size}, by);
        limbs_divide_exactly_by_limb(operands.heap->clock, dividend, (Limbs){dividend, a.size + 1},
                                     by);
        assert_same_limbs((Limbs){dividend, a.size + 1}, (Limbs){quotient, a.size});
    }
}

typedef struct Division {
    Limbs a, b, quotient, remainder;
} Division;

/* A remainder of 0 or b - 1 puts the dividend right beside a multiple, where estimates fail. */
static Division make_division(size_t count, size_t size, Shape shape, size_t variant)
{
    const Limbs b = operand_limbs(&operands, divisor, size, shape);
    const Shape other = variant < 2 ? SHAPE_ALL_ONES : operand_shape(&operands);
    const Limbs q = operand_limbs(&operands, quotient, count, other);
    if (variant % 3 == 0) {
        limbs_copy(rest, size, b);
        limbs_decrement(rest, size, 1);
    } else {
        const size_t rest_size = variant % 3 == 1 ? 0 : size - 1;
        limbs_copy(rest, size, operand_limbs(&operands, rest, rest_size, SHAPE_RANDOM));
    }
    limbs_multiply(operands.heap, dividend, q, b);
    limbs_increase(dividend, count + size, (Limbs){rest, size});
    return (Division){{dividend, count + size}, b, q, {rest, size}};
}

static void check_long_division(Division division)
{
    static Limb shifted[MOST_LIMBS];
    const size_t size = division.b.size, count = division.a.size - size + 1;
    const unsigned shift = normalizing_shift(division.b.at[size - 1]);
    limbs_shift_left(shifted, division.b, shift);
    found_rest[division.a.size] = limbs_shift_left(found_rest, division.a, shift);
    schoolbook_divide(found_quotient, found_rest, count, normal_divisor((Limbs){shifted, size}));
    limbs_shift_right(found_rest, (Limbs){found_rest, size}, shift);
    assert_same_limbs((Limbs){found_quotient, count}, division.quotient);
    assert_same_limbs((Limbs){found_rest, size}, division.remainder);
}

/* With the true fraction f, from remainder * B / b, the guess is from 0 to ROUGH_ERROR above. */
static void check_rough_division(Division division)
{
    const size_t size = division.b.size, count = division.a.size - size + 2;
    Limb fraction[2];
    found_rest[0] = 0;
    limbs_copy(found_rest + 1, size, division.remainder);
    limbs_divide(operands.heap, fraction, found_rest, (Limbs){found_rest, size + 1}, division.b);

    limbs_divide_roughly(operands.heap, found_quotient, division.a, division.b);
    assert_false(limbs_decrement(found_quotient, count, fraction[0]));
    assert_true(found_quotient[0] <= ROUGH_ERROR);
    assert_same_limbs((Limbs){found_quotient + 1, count - 1}, division.quotient);
}

static void check_sizes(size_t count, size_t size)
{
    const bool is_quick = count * size < 4000000;
    for (size_t round = 0; round < (is_quick ? 4 * (size_t)SHAPE_COUNT : 3); round++) {
        const Division division = make_division(count, size, (Shape)(round % SHAPE_COUNT),
                                                is_quick ? round / SHAPE_COUNT : round);
        limbs_divide(operands.heap, found_quotient, found_rest, division.a, division.b);
        assert_same_limbs((Limbs){found_quotient, count + 1}, division.quotient);
        assert_same_limbs((Limbs){found_rest, size}, division.remainder);
        check_rough_division(division);
        if (is_quick)
            check_long_division(division);
        assert_int_equal(operands.heap->used, 0);
    }
}

TEST(short_divisions_agree_around_the_rough_and_recursive_thresholds)
{
    operands = operands_start(2);
    const size_t sizes[] = {4, ROUGH_DIVISION_THRESHOLD / 2, ROUGH_DIVISION_THRESHOLD,
                            RECURSIVE_DIVISION_THRESHOLD, 2 * (size_t)RECURSIVE_DIVISION_THRESHOLD};
    for (size_t i = 0; i < 4 * COUNT_OF(sizes); i++)
        for (size_t j = 0; j < 4 * COUNT_OF(sizes); j++)
            check_sizes(sizes[i / 4] + i % 4 - 3, sizes[j / 4] + j % 4 - 2);
}

TEST(lopsided_divisions_agree_however_they_are_cut)
{
    operands = operands_start(3);
    const size_t shorter[] = {2, 3, RECURSIVE_DIVISION_THRESHOLD - 1, 70};
    const size_t longer[] = {1022, 1023, 1024, 2100};
    for (size_t i = 0; i < COUNT_OF(shorter); i++) {
        for (size_t j = 0; j < COUNT_OF(longer); j++) {
            check_sizes(longer[j], shorter[i]);
            check_sizes(shorter[i] - 1, longer[j]);
        }
    }
}

TEST(divisions_agree_on_both_sides_of_the_reciprocals_threshold)
{
    operands = operands_start(4);
    const size_t least = transform_kernel().threshold, side = NEWTON_DIVISION_FACTOR * least;
    assert_true(reciprocal_pays(operands.heap, side, side));
    assert_false(reciprocal_pays(operands.heap, side - 1, side - 1));
    check_sizes(side - 2, side - 1);
    check_sizes(side - 1, side);
    check_sizes(side + 2, side);
    check_sizes(side, 2 * side);
    check_sizes(NEWTON_DIVISION_FACTOR * side, least - 1);
    check_sizes(NEWTON_DIVISION_FACTOR * side, least);
}

static Limbs normal_operand(size_t size, Shape shape)
{
    const Limbs b = operand_limbs(&operands, divisor, size, shape);
    limbs_shift_left(divisor, b, normalizing_shift(divisor[size - 1]));
    return b;
}

/* d x < B^2n < d (x + 2). */
TEST(a_reciprocal_is_less_than_two_below_the_true_one)
{
    operands = operands_start(5);
    for (size_t size = 2; size < 1500; size += size < 3 * (size_t)NEWTON_STEP_THRESHOLD ? 1 : 97) {
        for (Shape shape = SHAPE_RANDOM; shape < SHAPE_COUNT; shape++) {
            const Limbs d = normal_operand(size, shape);
            limbs_reciprocal(operands.heap, quotient, d);
            schoolbook_multiply(dividend, (Limbs){quotient, size + 1}, d);
            assert_int_equal(dividend[2 * size], 0);
            limbs_increase(dividend, 2 * size + 1, d);
            limbs_increase(dividend, 2 * size + 1, d);
            assert_int_equal(dividend[2 * size], 1);
        }
    }
    assert_int_equal(operands.heap->used, 0);
}

/* Short blocks and short divisors make the rare estimates common. */
TEST(barretts_method_corrects_its_estimates_in_blocks_of_any_size)
{
    operands = operands_start(6);
    for (size_t round = 0; round < 20000; round++) {
        const size_t size = 2 + round % 7, count = 1 + random_below(&operands.random, 12);
        Division division = make_division(count, size, operand_shape(&operands), round % 6);
        const unsigned shift = normalizing_shift(divisor[size - 1]);
        limbs_shift_left(divisor, division.b, shift);
        limbs_shift_left(dividend, division.a, shift);
        limbs_shift_left(rest, division.remainder, shift);

        Reciprocal reciprocal;
        reciprocal_open(&reciprocal, operands.heap, division.b,
                        2 + random_below(&operands.random, size - 1));
        reciprocal_divide(&reciprocal, found_quotient, dividend, count);
        reciprocal_close(&reciprocal);
        assert_same_limbs((Limbs){found_quotient, count}, division.quotient);
        assert_same_limbs((Limbs){dividend, size}, division.remainder);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(division_by_a_limb_agrees_with_division_of_double_limbs),
        cmocka_unit_test(short_divisions_agree_around_the_rough_and_recursive_thresholds),
        cmocka_unit_test(lopsided_divisions_agree_however_they_are_cut),
        cmocka_unit_test(divisions_agree_on_both_sides_of_the_reciprocals_threshold),
        cmocka_unit_test(a_reciprocal_is_less_than_two_below_the_true_one),
        cmocka_unit_test(barretts_method_corrects_its_estimates_in_blocks_of_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
