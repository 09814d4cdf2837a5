/* Seeded property tests of big integers and rationals. Operands are mostly made of extreme limbs,
 * as only those reach the rare branches of long division and of carrying. */
#include "esorun/rational.h"
#include "num/magnitude.h"
#include "support/fixture.h"
#include "support/random.h"

static Run *run;
static Random seeded;

static void start(uint64_t seed)
{
    run = fresh_run();
    memory_audit(&run->heap, 0);
    seeded = (Random){seed};
}

static BigInt random_integer(size_t most_limbs)
{
    static const Limb extremes[] = {0, 1, LIMB_MAX, LIMB_MAX - 1, LIMB_MAX / 2, LIMB_MAX / 2 + 1};
    const size_t size = random_below(&seeded, most_limbs + 1);
    const size_t kinds = COUNT_OF(extremes) + (size_t)(1 << random_below(&seeded, 8)) - 1;
    Magnitude *magnitude = magnitude_new(&run->heap, size);
    for (size_t i = 0; i < size; i++) {
        const size_t kind = random_below(&seeded, kinds);
        magnitude->limbs[i] =
            kind < COUNT_OF(extremes) ? extremes[kind] : (Limb)random_bits(&seeded);
    }
    BigInt number = {0};
    bigint_adopt(&run->heap, &number, magnitude, size, random_below(&seeded, 2));
    return number;
}

static size_t size_for_round(int round)
{
    return round % 50 == 0 ? 400 : round % 5 == 0 ? 40 : 4;
}

static void assert_same(const BigInt *a, const BigInt *b)
{
    assert_int_equal(bigint_compare(a, b), 0);
    assert_int_equal(bigint_is_small(a), bigint_is_small(b));
}

/* Frees the numbers, which must be all that the round has left. */
static void end_round(BigInt *const *numbers)
{
    for (; *numbers; numbers++)
        bigint_free(&run->heap, *numbers);
    assert_int_equal(run->heap.used, 0);
}

static const int64_t PRIME = 1000000007;

/* The number modulo PRIME, by other means than the code under test. */
static int64_t residue(const BigInt *number)
{
    SmallLimbs room;
    const Limbs limbs = bigint_limbs(number, &room);
    int64_t rest = 0;
    for (size_t i = limbs.size; i-- > 0;)
        for (int shift = LIMB_BITS - 16; shift >= 0; shift -= 16)
            rest = (rest * 65536 + (int64_t)(limbs.at[i] >> shift & 0xFFFF)) % PRIME;
    return bigint_sign(number) < 0 ? (PRIME - rest) % PRIME : rest;
}

TEST(sums_and_products_agree_with_their_residues)
{
    start(1);
    for (int round = 0; round < 10000; round++) {
        BigInt a = random_integer(size_for_round(round)), b = random_integer(size_for_round(round));
        BigInt c = {0};
        bigint_add(&run->heap, &c, &a, &b);
        assert_int_equal(residue(&c), (residue(&a) + residue(&b)) % PRIME);
        assert_int_equal(bigint_compare(&c, &a), bigint_sign(&b));
        bigint_subtract(&run->heap, &c, &c, &b);
        assert_same(&c, &a);
        bigint_multiply(&run->heap, &c, &c, &b);
        assert_int_equal(residue(&c), residue(&a) * residue(&b) % PRIME);
        assert_true(bigint_low_bits(&c) == bigint_low_bits(&a) * bigint_low_bits(&b));
        end_round((BigInt *[]){&a, &b, &c, NULL});
    }
}

static void assert_divides(const BigInt *a, const BigInt *b, Rounding rounding)
{
    BigInt quotient = {0}, remainder = {0}, bound = {0};
    bigint_divide(&run->heap, &quotient, &remainder, a, b, rounding);
    bigint_divide(&run->heap, NULL, &bound, a, b, rounding);
    assert_same(&bound, &remainder);
    const int sign = bigint_sign(&remainder);
    assert_true(sign == 0 || sign == bigint_sign(rounding == ROUND_DOWN ? b : a));
    bigint_multiply(&run->heap, &quotient, &quotient, b);
    bigint_add(&run->heap, &quotient, &quotient, &remainder);
    assert_same(&quotient, a);
    (sign == bigint_sign(b) ? bigint_copy : bigint_negate)(&run->heap, &bound, b);
    assert_true(sign == 0 || bigint_compare(&bound, &remainder) == sign);
    bigint_free(&run->heap, &quotient);
    bigint_free(&run->heap, &remainder);
    bigint_free(&run->heap, &bound);
}

TEST(division_leaves_a_smaller_remainder_of_the_right_sign)
{
    start(2);
    for (int round = 0; round < 30000; round++) {
        const size_t size = size_for_round(round);
        BigInt a = random_integer(2 * size), b = random_integer(round % 4 ? size : 1),
               nudge = random_integer(1);
        if (round % 3 == 0) {
            /* Just beside a multiple is where an estimate is too large. */
            bigint_multiply(&run->heap, &a, &a, &b);
            bigint_add(&run->heap, &a, &a, &nudge);
        }
        if (bigint_sign(&b) != 0)
            assert_divides(&a, &b, round % 7 < 3 ? ROUND_DOWN : ROUND_TOWARD_ZERO);
        end_round((BigInt *[]){&a, &b, &nudge, NULL});
    }
}

/* With a quotient of all 1 bits, the top of the dividend equals the top of the divisor, and a block
 * of the recursive division overflows. */
TEST(division_copes_with_the_largest_quotient)
{
    start(7);
    for (int round = 0; round < 200; round++) {
        BigInt b = random_integer(300), a = {0}, one = bigint_of(bigint_sign(&b));
        const size_t size = 1 + random_below(&seeded, 400);
        Magnitude *power = magnitude_new(&run->heap, size);
        for (size_t i = 0; i < size; i++)
            power->limbs[i] = i + 1 == size;
        bigint_adopt(&run->heap, &a, power, size, false);
        bigint_multiply(&run->heap, &a, &a, &b);
        bigint_subtract(&run->heap, &a, &a, &one);
        if (bigint_sign(&b) != 0)
            assert_divides(&a, &b, ROUND_TOWARD_ZERO);
        end_round((BigInt *[]){&a, &b, NULL});
    }
}

TEST(the_gcd_is_the_one_that_euclid_finds)
{
    start(3);
    for (int round = 0; round < 3000; round++) {
        const size_t size = round % 20 == 0 ? 30 : 4;
        BigInt a = random_integer(size), b = random_integer(size), common = random_integer(3);
        bigint_multiply(&run->heap, &a, &a, &common);
        bigint_multiply(&run->heap, &b, &b, &common);
        bigint_gcd(&run->heap, &common, &a, &b);
        while (bigint_sign(&b) != 0) {
            const BigInt divisor = b;
            bigint_divide(&run->heap, NULL, &a, &a, &b, ROUND_TOWARD_ZERO);
            b = a;
            a = divisor;
        }
        if (bigint_sign(&a) < 0)
            bigint_negate(&run->heap, &a, &a);
        assert_same(&common, &a);
        end_round((BigInt *[]){&a, &b, &common, NULL});
    }
}

TEST(decimal_digits_spell_the_number_and_read_back)
{
    start(4);
    for (int round = 0; round < 3000; round++) {
        BigInt number = random_integer(size_for_round(round)), again = {0};
        if (bigint_sign(&number) < 0)
            bigint_negate(&run->heap, &number, &number);
        const Text digits = bigint_digits(&run->heap, &number);
        int64_t rest = 0;
        for (size_t i = 0; i < digits.length; i++)
            rest = (rest * 10 + digits.bytes[i] - '0') % PRIME;
        assert_int_equal(rest, residue(&number));
        assert_true(digits.length == 1 || digits.bytes[0] != '0');
        bigint_parse(&run->heap, &again, digits);
        assert_same(&again, &number);
        memory_free_text(&run->heap, digits);
        end_round((BigInt *[]){&number, &again, NULL});
    }
}

TEST(the_edges_of_64_bits_are_exact)
{
    start(5);
    BigInt number = bigint_of(INT64_MIN);
    const BigInt minus_one = bigint_of(-1);
    bigint_divide(&run->heap, &number, NULL, &number, &minus_one, ROUND_DOWN);
    bigint_print(&run->out, &number);
    assert_string_equal(take_output(&run->out), "9223372036854775808");
    assert_true(bigint_saturate(&number) == UINT64_C(1) << 63);
    bigint_negate(&run->heap, &number, &number);
    assert_true(bigint_is_small(&number) && number.small == INT64_MIN);

    bigint_power_of_ten(&run->heap, &number, 30);
    assert_true(bigint_saturate(&number) == UINT64_MAX);
    bigint_negate(&run->heap, &number, &number);
    bigint_print_brief(&run->out, &number, 31);
    bigint_print_brief(&run->out, &number, 30);
    assert_string_equal(take_output(&run->out),
                        "-1000000000000000000000000000000-{about 31 digits}");
}

static Rational random_fraction(void)
{
    const bool tiny = random_below(&seeded, 2);
    Rational fraction = rational_of(0), divisor = rational_of(0);
    fraction.numerator =
        tiny ? bigint_of((int64_t)random_below(&seeded, 60) - 30) : random_integer(3);
    divisor.numerator = tiny ? bigint_of((int64_t)random_below(&seeded, 30)) : random_integer(2);
    if (bigint_sign(&divisor.numerator) != 0)
        rational_divide(&run->heap, &fraction, &fraction, &divisor);
    rational_free(&run->heap, &divisor);
    return fraction;
}

static void assert_lowest_terms(const Rational *fraction)
{
    BigInt common = {0};
    bigint_gcd(&run->heap, &common, &fraction->numerator, &fraction->denominator);
    assert_true(bigint_is_small(&common) && common.small == 1);
    assert_int_equal(bigint_sign(&fraction->denominator), 1);
}

TEST(fractions_stay_in_lowest_terms_and_operations_undo_each_other)
{
    start(6);
    for (int round = 0; round < 10000; round++) {
        Rational a = random_fraction(), b = random_fraction(), c = rational_of(0);
        rational_add(&run->heap, &c, &a, &b);
        assert_lowest_terms(&c);
        assert_int_equal(rational_compare(&run->heap, &c, &a), bigint_sign(&b.numerator));
        rational_subtract(&run->heap, &c, &c, &b);
        assert_same(&c.numerator, &a.numerator);
        rational_multiply(&run->heap, &c, &c, &b);
        assert_lowest_terms(&c);
        if (bigint_sign(&b.numerator) != 0) {
            rational_divide(&run->heap, &c, &c, &b);
            assert_same(&c.numerator, &a.numerator);
            assert_same(&c.denominator, &a.denominator);
        }
        end_round((BigInt *[]){&a.numerator, &a.denominator, &b.numerator, &b.denominator,
                               &c.numerator, &c.denominator, NULL});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sums_and_products_agree_with_their_residues),
        cmocka_unit_test(division_leaves_a_smaller_remainder_of_the_right_sign),
        cmocka_unit_test(division_copes_with_the_largest_quotient),
        cmocka_unit_test(the_gcd_is_the_one_that_euclid_finds),
        cmocka_unit_test(decimal_digits_spell_the_number_and_read_back),
        cmocka_unit_test(the_edges_of_64_bits_are_exact),
        cmocka_unit_test(fractions_stay_in_lowest_terms_and_operations_undo_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
