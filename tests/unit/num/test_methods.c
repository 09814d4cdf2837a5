/* Each method of multiplication, division, gcd and decimal conversion is chosen for operands of its
 * size, and gives the result of the plainest method. The sizes here are fixed, and lie well inside
 * each method's range for any build. The other files of this folder test the edges. */
#include "num/divide.h"
#include "support/fast_paths.h"
#include "support/operands.h"

static Operands operands;
static Heap *heap;
static BigInt a, b;

/* Makes random operands of these sizes, and starts to count the fast paths. */
static void start_with(size_t a_size, size_t b_size, Shape shape)
{
    operands = operands_start(a_size + b_size);
    heap = operands.heap;
    a = operand_integer(&operands, a_size, shape);
    b = operand_integer(&operands, b_size, shape);
    fast_paths_watch(heap->clock);
}

static void start(size_t a_size, size_t b_size)
{
    start_with(a_size, b_size, SHAPE_RANDOM);
}

static BigInt long_product(const BigInt *x, const BigInt *y)
{
    SmallLimbs x_room, y_room;
    const Limbs x_limbs = bigint_limbs(x, &x_room), y_limbs = bigint_limbs(y, &y_room);
    Magnitude *limbs = magnitude_new(heap, x_limbs.size + y_limbs.size);
    schoolbook_multiply(limbs->limbs, x_limbs, y_limbs);
    BigInt product = {0};
    bigint_adopt(heap, &product, limbs, limbs->capacity, false);
    return product;
}

/* ---- Multiplication ---- */

static void check_product(const BigInt *other)
{
    BigInt product = {0};
    bigint_multiply(heap, &product, &a, other);
    const BigInt expected = long_product(&a, other);
    assert_same_integer(&product, &expected);
}

TEST(a_short_square_takes_half_the_work)
{
    start(20, 20);
    check_product(&b);
    assert_int_equal(times_taken("long square") + times_taken("Karatsuba"), 0);
    check_product(&a);
    assert_int_equal(times_taken("long square"), 1);
}

TEST(middling_numbers_are_multiplied_by_karatsubas_method)
{
    start(64, 64);
    check_product(&b);
    assert_int_equal(times_taken("Karatsuba"), 1 + 3);
    check_product(&a);
    assert_int_equal(times_taken("Karatsuba square"), 1);
}

TEST(long_numbers_are_multiplied_by_the_transform)
{
    start(3000, 3000);
    check_product(&b);
    check_product(&a);
    assert_int_equal(times_taken("transform"), 1);
    assert_int_equal(times_taken("transform of a square"), 1);
    assert_int_equal(times_taken("truncated transform"), 2);
    assert_int_equal(times_taken("Karatsuba"), 0);
#if HAVE_AVX2
    assert_taken(processor_has_avx2() ? "AVX2 kernel" : "plain kernel");
#else
    assert_taken("plain kernel");
#endif
}

TEST(a_short_factor_is_transformed_once_for_all_the_pieces_of_a_long_one)
{
    start(20000, 1000);
    check_product(&b);
    assert_int_equal(times_taken("product in pieces"), 1);
    assert_int_equal(times_taken("kept transform"), 1);
    assert_int_equal(times_taken("transform"), 0);
}

TEST(zero_limbs_are_not_multiplied)
{
    start_with(3000, 3000, SHAPE_POWER_OF_TWO);
    check_product(&b);
    assert_taken("zeros of a factor");
    assert_int_equal(times_taken("transform"), 0);
}

/* ---- Division ---- */

/* Divides a by b, and checks by long multiplication that the results are the only right ones. */
static BigInt check_division(BigInt *remainder)
{
    BigInt quotient = {0};
    bigint_divide(heap, &quotient, remainder, &a, &b, ROUND_DOWN);
    BigInt sum = long_product(&quotient, &b);
    bigint_add(heap, &sum, &sum, remainder);
    assert_same_integer(&sum, &a);
    assert_true(bigint_sign(remainder) >= 0 && bigint_compare(remainder, &b) < 0);
    return quotient;
}

/* Expects one method for a whole division by a limb, and another for the remainder alone. */
static void check_division_by_limb(int64_t divisor, const char *whole, const char *remainder_alone)
{
    start(50, 1);
    b = bigint_of(divisor);
    BigInt remainder = {0}, found = {0};
    check_division(&remainder);
    assert_taken(whole);
    fast_paths_watch(heap->clock);
    bigint_divide(heap, NULL, &found, &a, &b, ROUND_DOWN);
    assert_same_integer(&found, &remainder);
    assert_taken(remainder_alone);
    assert_int_equal(times_taken(whole), 0);
}

TEST(a_long_number_is_divided_by_a_limb_without_dividing)
{
    check_division_by_limb(1000003, "reciprocal of a limb", "remainder by folding");
    check_division_by_limb(1024, "division by a shift", "remainder by a mask");
}

static void check_exact_division(size_t a_size, size_t b_size, const char *method)
{
    start(a_size, b_size);
    const BigInt product = long_product(&a, &b);
    BigInt quotient = {0};
    bigint_divide_exactly(heap, &quotient, &product, &b);
    assert_same_integer(&quotient, &a);
    assert_taken(method);
}

TEST(an_exact_division_finds_no_remainder)
{
    check_exact_division(50, 1, "Hensel");
    check_exact_division(60, 60, "rough quotient");
}

TEST(middling_numbers_are_divided_recursively)
{
    start(40, 20);
    check_division(&(BigInt){0});
    assert_int_equal(times_taken("recursive division"), 0);
    start(400, 200);
    check_division(&(BigInt){0});
    assert_taken("recursive division");
    assert_int_equal(times_taken("Barrett"), 0);
}

TEST(long_numbers_are_divided_through_a_reciprocal)
{
    static const size_t dividend_sizes[] = {12000, 20000};
    for (size_t i = 0; i < COUNT_OF(dividend_sizes); i++) {
        start(dividend_sizes[i], 6000);
        check_division(&(BigInt){0});
        assert_int_equal(times_taken("Barrett"), 1);
        assert_taken("Newton");
        assert_taken("wrapped product");
    }
}

TEST(a_quotient_alone_is_guessed_at_its_end)
{
    start(200, 100);
    const BigInt expected = check_division(&(BigInt){0});
    assert_int_equal(times_taken("rough quotient"), 0);
    BigInt quotient = {0};
    bigint_divide(heap, &quotient, NULL, &a, &b, ROUND_DOWN);
    assert_same_integer(&quotient, &expected);
    assert_int_equal(times_taken("rough quotient"), 1);
    assert_taken("guessed quotient");
}

TEST(zero_limbs_of_a_divisor_are_left_out)
{
    start_with(60, 30, SHAPE_ROUND);
    check_division(&(BigInt){0});
    assert_taken("zeros of a divisor");
}

/* ---- Greatest common divisors ---- */

/* Finds the gcd of two numbers of about this size, which have a common factor. */
static void check_gcd(size_t size)
{
    start(size, size);
    const BigInt factor = bigint_of(1155);
    BigInt x = long_product(&a, &factor), y = long_product(&b, &factor), found = {0};
    bigint_gcd(heap, &found, &x, &y);
    heap->clock->on_fast_path = NULL;
    while (bigint_sign(&y) != 0) { /* Euclid's algorithm. */
        const BigInt divisor = y;
        bigint_divide(heap, NULL, &x, &x, &y, ROUND_DOWN);
        y = x;
        x = divisor;
    }
    assert_same_integer(&found, &x);
}

TEST(a_short_gcd_takes_a_limb_at_a_time_and_ends_with_the_binary_method)
{
    check_gcd(40);
    assert_in_range(times_taken("Lehmer"), 38, 50);
    assert_int_equal(times_taken("binary gcd"), 1);
    assert_int_equal(times_taken("half-gcd"), 0);
}

TEST(a_long_gcd_halves_its_numbers)
{
    check_gcd(1000);
    assert_taken("half-gcd");
    assert_taken("recursive half-gcd");
    assert_taken("Lehmer in the half-gcd");
}

/* ---- Decimals ---- */

TEST(long_decimals_are_converted_by_halves)
{
    start(600, 1);
    const Text digits = bigint_digits(heap, &a);
    assert_in_range(times_taken("decimals split"), 5, 7);

    const BigInt ten = bigint_of(10);
    BigInt horner = {0}, parsed = {0};
    for (size_t i = 0; i < digits.length; i++) {
        bigint_multiply(heap, &horner, &horner, &ten);
        bigint_add(heap, &horner, &horner, &(BigInt){digits.bytes[i] - '0', NULL});
    }
    assert_same_integer(&horner, &a);
    bigint_parse(heap, &parsed, digits);
    assert_same_integer(&parsed, &a);
    assert_in_range(times_taken("decimals joined"), 2, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_square_takes_half_the_work),
        cmocka_unit_test(middling_numbers_are_multiplied_by_karatsubas_method),
        cmocka_unit_test(long_numbers_are_multiplied_by_the_transform),
        cmocka_unit_test(a_short_factor_is_transformed_once_for_all_the_pieces_of_a_long_one),
        cmocka_unit_test(zero_limbs_are_not_multiplied),
        cmocka_unit_test(a_long_number_is_divided_by_a_limb_without_dividing),
        cmocka_unit_test(an_exact_division_finds_no_remainder),
        cmocka_unit_test(middling_numbers_are_divided_recursively),
        cmocka_unit_test(long_numbers_are_divided_through_a_reciprocal),
        cmocka_unit_test(a_quotient_alone_is_guessed_at_its_end),
        cmocka_unit_test(zero_limbs_of_a_divisor_are_left_out),
        cmocka_unit_test(a_short_gcd_takes_a_limb_at_a_time_and_ends_with_the_binary_method),
        cmocka_unit_test(a_long_gcd_halves_its_numbers),
        cmocka_unit_test(long_decimals_are_converted_by_halves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
