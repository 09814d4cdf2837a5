/* Seeded property tests of big integers and rationals. Operands are mostly made of extreme limbs,
 * as only those reach the rare branches of long division and of carrying. */
#include "esorun/rational.h"
#include "num/thresholds.h"
#include "support/operands.h"

static Operands operands;
static Heap *heap;

static void start(uint64_t seed)
{
    operands = operands_start(seed);
    heap = operands.heap;
}

static BigInt random_integer(size_t most_limbs)
{
    const size_t size = random_below(&operands.random, most_limbs + 1);
    const Shape shape =
        random_below(&operands.random, 2) ? SHAPE_EXTREMES : operand_shape(&operands);
    BigInt number = operand_integer(&operands, size, shape);
    if (random_below(&operands.random, 2))
        bigint_negate(heap, &number, &number);
    return number;
}

static size_t size_for_round(int round)
{
    return round % 50 == 0 ? 400 : round % 5 == 0 ? 40 : 4;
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
        bigint_add(heap, &c, &a, &b);
        assert_int_equal(residue(&c), (residue(&a) + residue(&b)) % PRIME);
        assert_int_equal(bigint_compare(&c, &a), bigint_sign(&b));
        bigint_subtract(heap, &c, &c, &b);
        assert_same_integer(&c, &a);
        bigint_multiply(heap, &c, &c, &b);
        assert_int_equal(residue(&c), residue(&a) * residue(&b) % PRIME);
        assert_true(bigint_low_bits(&c) == bigint_low_bits(&a) * bigint_low_bits(&b));
        operands_free(&operands, (BigInt *[]){&a, &b, &c, NULL});
    }
}

static void assert_divides(const BigInt *a, const BigInt *b, Rounding rounding)
{
    BigInt quotient = {0}, remainder = {0}, bound = {0};
    bigint_divide(heap, &quotient, &remainder, a, b, rounding);
    bigint_divide(heap, NULL, &bound, a, b, rounding);
    assert_same_integer(&bound, &remainder);
    bigint_divide(heap, &bound, NULL, a, b, rounding);
    assert_same_integer(&bound, &quotient);
    const int sign = bigint_sign(&remainder);
    assert_true(sign == 0 || sign == bigint_sign(rounding == ROUND_DOWN ? b : a));
    bigint_multiply(heap, &quotient, &quotient, b);
    bigint_add(heap, &quotient, &quotient, &remainder);
    assert_same_integer(&quotient, a);
    (sign == bigint_sign(b) ? bigint_copy : bigint_negate)(heap, &bound, b);
    assert_true(sign == 0 || bigint_compare(&bound, &remainder) == sign);
    bigint_free(heap, &quotient);
    bigint_free(heap, &remainder);
    bigint_free(heap, &bound);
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
            bigint_multiply(heap, &a, &a, &b);
            bigint_add(heap, &a, &a, &nudge);
        }
        if (bigint_sign(&b) != 0)
            assert_divides(&a, &b, round % 7 < 3 ? ROUND_DOWN : ROUND_TOWARD_ZERO);
        operands_free(&operands, (BigInt *[]){&a, &b, &nudge, NULL});
    }
}

TEST(an_exact_division_undoes_a_product)
{
    start(3);
    for (int round = 0; round < 10000; round++) {
        const size_t size = size_for_round(round);
        BigInt a = random_integer(size), b = random_integer(round % 4 ? size : 1), product = {0};
        if (bigint_sign(&b) != 0) {
            bigint_multiply(heap, &product, &a, &b);
            assert_divides(&product, &b, ROUND_DOWN);
            bigint_divide_exactly(heap, &product, &product, &b);
            assert_same_integer(&product, &a);
        }
        operands_free(&operands, (BigInt *[]){&a, &b, &product, NULL});
    }
}

TEST(decimal_digits_spell_the_number_and_read_back)
{
    start(4);
    for (int round = 0; round < 3000; round++) {
        BigInt number = random_integer(size_for_round(round)), again = {0};
        if (bigint_sign(&number) < 0)
            bigint_negate(heap, &number, &number);
        const Text digits = bigint_digits(heap, &number);
        int64_t rest = 0;
        for (size_t i = 0; i < digits.length; i++)
            rest = (rest * 10 + digits.bytes[i] - '0') % PRIME;
        assert_int_equal(rest, residue(&number));
        assert_true(digits.length == 1 || digits.bytes[0] != '0');
        bigint_parse(heap, &again, digits);
        assert_same_integer(&again, &number);
        memory_free_text(heap, digits);
        operands_free(&operands, (BigInt *[]){&number, &again, NULL});
    }
}

/* Horner's rule, nine digits at a time. */
static BigInt parse_plainly(Text digits)
{
    BigInt number = {0};
    for (size_t at = 0; at < digits.length;) {
        BigInt scale = bigint_of(1), group = bigint_of(0);
        for (; at < digits.length && scale.small < 1000000000; at++, scale.small *= 10)
            group.small = group.small * 10 + digits.bytes[at] - '0';
        bigint_multiply(heap, &number, &number, &scale);
        bigint_add(heap, &number, &number, &group);
    }
    return number;
}

/* All nines; a 1 and then zeros; a few digits among zeros; and any digits. */
static void check_decimal_length(size_t length)
{
    uint8_t *const bytes = memory_alloc(heap, length);
    const size_t one_in[] = {0, SIZE_MAX, length / 3 + 1, 1};
    for (size_t kind = 0; kind < COUNT_OF(one_in); kind++) {
        memset(bytes, kind == 0 ? '9' : '0', length);
        for (size_t i = 0; kind > 0 && i < length; i++)
            if (i == 0 || random_below(&operands.random, one_in[kind]) == 0)
                bytes[i] = (uint8_t)('1' + (kind > 1 ? random_below(&operands.random, 9) : 0));
        const Text text = {bytes, length};
        BigInt expected = parse_plainly(text), parsed = {0};
        bigint_parse(heap, &parsed, text);
        assert_same_integer(&parsed, &expected);
        const Text spelled = bigint_digits(heap, &expected);
        assert_true(text_equals(spelled, text));
        memory_free_text(heap, spelled);
        bigint_free(heap, &expected);
        bigint_free(heap, &parsed);
    }
    memory_free(heap, bytes, length);
    assert_int_equal(heap->used, 0);
}

TEST(decimals_agree_with_horners_rule_on_both_sides_of_each_split)
{
    start(7);
    const size_t chunk = LIMB_BITS == 64 ? 19 : 9;
    for (size_t length = 1; length < chunk * 5 * DECIMAL_SPLIT_THRESHOLD; length++)
        check_decimal_length(length);
    for (size_t parts = 1; parts <= 16; parts *= 2)
        for (size_t more = 0; more < 2; more++)
            check_decimal_length(chunk * parts * (PARSE_SPLIT_THRESHOLD - 1) + more);
}

TEST(leading_zeros_and_no_digits_at_all_add_nothing)
{
    static uint8_t zeros[9000];
    start(8);
    memset(zeros, '0', sizeof zeros);
    zeros[sizeof zeros - 1] = '5';
    BigInt number = {0};
    bigint_parse(heap, &number, (Text){zeros, sizeof zeros});
    assert_same_integer(&number, &(BigInt){5, NULL});
    bigint_parse(heap, &number, (Text){zeros, 0});
    assert_same_integer(&number, &(BigInt){0, NULL});
    assert_int_equal(heap->used, 0);
}

TEST(the_edges_of_64_bits_are_exact)
{
    start(5);
    BigInt number = bigint_of(INT64_MIN);
    const BigInt minus_one = bigint_of(-1);
    bigint_divide(heap, &number, NULL, &number, &minus_one, ROUND_DOWN);
    bigint_print(&operands.run->out, &number);
    assert_string_equal(take_output(&operands.run->out), "9223372036854775808");
    assert_true(bigint_saturate(&number) == UINT64_C(1) << 63);
    bigint_negate(heap, &number, &number);
    assert_true(bigint_is_small(&number) && number.small == INT64_MIN);

    bigint_power_of_ten(heap, &number, 30);
    assert_true(bigint_saturate(&number) == UINT64_MAX);
    bigint_negate(heap, &number, &number);
    bigint_print_brief(&operands.run->out, &number, 31);
    bigint_print_brief(&operands.run->out, &number, 30);
    assert_string_equal(take_output(&operands.run->out),
                        "-1000000000000000000000000000000-{about 31 digits}");
}

static Rational random_fraction(void)
{
    const bool tiny = random_below(&operands.random, 2);
    Rational fraction = rational_of(0), divisor = rational_of(0);
    fraction.numerator =
        tiny ? bigint_of((int64_t)random_below(&operands.random, 60) - 30) : random_integer(3);
    divisor.numerator =
        tiny ? bigint_of((int64_t)random_below(&operands.random, 30)) : random_integer(2);
    if (bigint_sign(&divisor.numerator) != 0)
        rational_divide(heap, &fraction, &fraction, &divisor);
    rational_free(heap, &divisor);
    return fraction;
}

static void assert_lowest_terms(const Rational *fraction)
{
    BigInt common = {0};
    bigint_gcd(heap, &common, &fraction->numerator, &fraction->denominator);
    assert_true(bigint_is_small(&common) && common.small == 1);
    assert_int_equal(bigint_sign(&fraction->denominator), 1);
}

TEST(fractions_stay_in_lowest_terms_and_operations_undo_each_other)
{
    start(6);
    for (int round = 0; round < 10000; round++) {
        Rational a = random_fraction(), b = random_fraction(), c = rational_of(0);
        rational_add(heap, &c, &a, &b);
        assert_lowest_terms(&c);
        assert_int_equal(rational_compare(heap, &c, &a), bigint_sign(&b.numerator));
        rational_subtract(heap, &c, &c, &b);
        assert_same_integer(&c.numerator, &a.numerator);
        rational_multiply(heap, &c, &c, &b);
        assert_lowest_terms(&c);
        if (bigint_sign(&b.numerator) != 0) {
            rational_divide(heap, &c, &c, &b);
            assert_same_integer(&c.numerator, &a.numerator);
            assert_same_integer(&c.denominator, &a.denominator);
        }
        operands_free(&operands, (BigInt *[]){&a.numerator, &a.denominator, &b.numerator,
                                              &b.denominator, &c.numerator, &c.denominator, NULL});
    }
}

TEST(the_square_of_a_fraction_is_its_product_with_a_copy)
{
    start(9);
    for (int round = 0; round < 1000; round++) {
        Rational a = random_fraction(), product = rational_of(0);
        rational_negate(heap, &product, &a);
        rational_negate(heap, &product, &product);
        rational_multiply(heap, &product, &product, &a);
        rational_multiply(heap, &a, &a, &a);
        assert_lowest_terms(&a);
        assert_int_equal(rational_compare(heap, &a, &product), 0);
        operands_free(&operands, (BigInt *[]){&a.numerator, &a.denominator, &product.numerator,
                                              &product.denominator, NULL});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sums_and_products_agree_with_their_residues),
        cmocka_unit_test(division_leaves_a_smaller_remainder_of_the_right_sign),
        cmocka_unit_test(an_exact_division_undoes_a_product),
        cmocka_unit_test(decimal_digits_spell_the_number_and_read_back),
        cmocka_unit_test(decimals_agree_with_horners_rule_on_both_sides_of_each_split),
        cmocka_unit_test(leading_zeros_and_no_digits_at_all_add_nothing),
        cmocka_unit_test(the_edges_of_64_bits_are_exact),
        cmocka_unit_test(fractions_stay_in_lowest_terms_and_operations_undo_each_other),
        cmocka_unit_test(the_square_of_a_fraction_is_its_product_with_a_copy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
