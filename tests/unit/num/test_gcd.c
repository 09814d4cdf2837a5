/* Lehmer's method and the half-gcd against Euclid's algorithm, on both sides of each threshold. */
#include "num/half_gcd.h"
#include "num/thresholds.h"
#include "support/operands.h"

static Operands operands;

static void check_gcd(const BigInt *a, const BigInt *b, const BigInt *expected)
{
    BigInt found = {0};
    bigint_gcd(operands.heap, &found, a, b);
    assert_same_integer(&found, expected);
    bigint_negate(operands.heap, &found, b);
    bigint_gcd(operands.heap, &found, &found, a);
    assert_same_integer(&found, expected);
    bigint_free(operands.heap, &found);
}

static BigInt euclid(const BigInt *first, const BigInt *second)
{
    BigInt a = {0}, b = {0};
    bigint_copy(operands.heap, &a, first);
    bigint_copy(operands.heap, &b, second);
    while (bigint_sign(&b) != 0) {
        const BigInt divisor = b;
        bigint_divide(operands.heap, NULL, &a, &a, &b, ROUND_TOWARD_ZERO);
        b = a;
        a = divisor;
    }
    return a;
}

static void check_against_euclid(size_t a_size, size_t b_size, size_t common_size, Shape shape)
{
    BigInt a = operand_integer(&operands, a_size, shape);
    BigInt b = operand_integer(&operands, b_size, a_size < 50 ? operand_shape(&operands) : shape);
    BigInt common = operand_integer(&operands, common_size, operand_shape(&operands));
    if (common_size > 0) {
        bigint_multiply(operands.heap, &a, &a, &common);
        bigint_multiply(operands.heap, &b, &b, &common);
    }
    BigInt expected = euclid(&a, &b);
    check_gcd(&a, &b, &expected);
    operands_free(&operands, (BigInt *[]){&a, &b, &common, &expected, NULL});
}

TEST(a_short_gcd_is_the_one_that_euclid_finds)
{
    operands = operands_start(1);
    for (int round = 0; round < 6000; round++) {
        const size_t bound = round % 20 == 0 ? 30 : 5;
        const size_t a_size = random_below(&operands.random, bound);
        const size_t b_size = random_below(&operands.random, bound);
        check_against_euclid(a_size, b_size, (size_t)round % 4, operand_shape(&operands));
    }
}

TEST(a_long_gcd_is_the_one_that_euclid_finds_on_both_sides_of_the_threshold)
{
    operands = operands_start(2);
    for (Shape shape = SHAPE_RANDOM; shape < SHAPE_COUNT; shape++) {
        check_against_euclid(GCD_THRESHOLD, GCD_THRESHOLD - 1, 0, shape);
        check_against_euclid(GCD_THRESHOLD + 7, GCD_THRESHOLD, 0, shape);
        check_against_euclid(GCD_THRESHOLD / 10, GCD_THRESHOLD / 12, GCD_THRESHOLD, shape);
    }
}

/* Runs Euclid's algorithm backwards from (a, 0), until a has this many limbs. Quotients have up to
 * `longest` limbs, or with 0 are all 1, which gives Fibonacci's numbers and the most steps. */
static void grow_pair(BigInt *a, BigInt *b, size_t size, size_t longest)
{
    while (bigint_bit_length(a) < (uint64_t)size * LIMB_BITS) {
        const bool is_long = longest > 0 && random_below(&operands.random, 8) == 0;
        BigInt term = is_long
                          ? operand_integer(&operands, 1 + random_below(&operands.random, longest),
                                            operand_shape(&operands))
                          : bigint_of(1);
        bigint_multiply(operands.heap, &term, &term, a);
        bigint_add(operands.heap, &term, &term, b);
        bigint_move(operands.heap, b, a);
        *a = term;
    }
}

TEST(the_gcd_is_found_whatever_the_quotients_are)
{
    operands = operands_start(3);
    const size_t longest[] = {
        0, 1, 3, 20, HALF_GCD_THRESHOLD / 2, HALF_GCD_THRESHOLD, GCD_THRESHOLD};
    for (size_t i = 0; i < COUNT_OF(longest); i++) {
        BigInt common = operand_integer(&operands, 1 + 40 * i, SHAPE_RANDOM), a = {0}, b = {0};
        bigint_copy(operands.heap, &a, &common);
        grow_pair(&a, &b, (2 + 2 * i) * GCD_THRESHOLD, longest[i]);
        check_gcd(&a, &b, &common);
        operands_free(&operands, (BigInt *[]){&a, &b, &common, NULL});
    }
}

static void set_integer(BigInt *number, Limbs limbs)
{
    Magnitude *magnitude = magnitude_new(operands.heap, limbs.size);
    limbs_copy(magnitude->limbs, limbs.size, limbs);
    bigint_adopt(operands.heap, number, magnitude, limbs.size, false);
}

/* The gcd that checks it is short enough to be Lehmer's. */
TEST(the_half_gcd_keeps_the_gcd_and_stops_just_above_half)
{
    operands = operands_start(4);
    for (size_t size = 3; size <= 2 * (size_t)HALF_GCD_THRESHOLD + 2; size++) {
        Limb limbs[2][2 * HALF_GCD_THRESHOLD + 3];
        Pair pair = {{limbs[0], limbs[1]}, size + 1};
        BigInt numbers[2] = {{0}}, before = {0}, after = {0};
        for (size_t i = 0; i < 2; i++)
            set_integer(&numbers[i], operand_limbs(&operands, limbs[i], pair.size,
                                                   i ? SHAPE_RANDOM : (Shape)(size % 4)));
        bigint_gcd(operands.heap, &before, &numbers[0], &numbers[1]);
        half_gcd_reduce(operands.heap, &pair, size);

        for (size_t i = 0; i < 2; i++) {
            assert_true(pair_number(&pair, i).size > size / 2 + 1);
            set_integer(&numbers[i], pair_number(&pair, i));
        }
        bigint_subtract(operands.heap, &after, &numbers[0], &numbers[1]);
        assert_true(bigint_bit_length(&after) <= (size / 2 + 2) * LIMB_BITS + 1);
        bigint_gcd(operands.heap, &after, &numbers[0], &numbers[1]);
        assert_same_integer(&after, &before);
        operands_free(&operands, (BigInt *[]){&numbers[0], &numbers[1], &before, &after, NULL});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_gcd_is_the_one_that_euclid_finds),
        cmocka_unit_test(a_long_gcd_is_the_one_that_euclid_finds_on_both_sides_of_the_threshold),
        cmocka_unit_test(the_gcd_is_found_whatever_the_quotients_are),
        cmocka_unit_test(the_half_gcd_keeps_the_gcd_and_stops_just_above_half),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
