/* The vectorised loops against scalar arithmetic, on every instruction set that this machine has.
 */
#include "support/random.h"
#include "support/testing.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/kernels/lanes.h"

#include <limits.h>
#include <string.h>

enum {
    SMALL_BITS = sizeof(Value) * CHAR_BIT - 2 /* Of the largest small integer. */
};

static const Lanes *instruction_set(size_t round)
{
    return round % 2 ? best_lanes() : &PORTABLE_LANES;
}

/* Fills a strip with integers of up to that many bits, and often with the very largest of those. */
static void fill(Random *random, Value *strip, unsigned bits, bool is_signed)
{
    const uint64_t largest = (UINT64_C(1) << bits) - 1;
    for (size_t i = 0; i < STRIP; i++) {
        const intptr_t natural =
            (intptr_t)(random_below(random, 4) ? random_bits(random) & largest : largest);
        strip[i] = small_value(is_signed && random_below(random, 2) ? -1 - natural : natural);
    }
}

/* Moves each dividend to a multiple of its divisor, or next to one, where estimates go wrong. */
static void move_to_multiples(Random *random, Value *a, Operand b)
{
    for (size_t i = 0; i < STRIP; i++) {
        const intptr_t divisor = small_of(b.at[b.is_single ? 0 : i]), dividend = small_of(a[i]);
        const intptr_t near = dividend - dividend % divisor + (intptr_t)random_below(random, 3) - 1;
        a[i] = fits_small(near) ? small_value(near) : a[i];
    }
}

TEST(arithmetic_is_exact_or_declines)
{
    Random random = {1};
    size_t accepted[ARITHMETIC_MODULO + 1] = {0}, declined = 0;
    for (size_t round = 0; round < 40000; round++) {
        const Arithmetic operation = (Arithmetic)random_below(&random, COUNT_OF(accepted));
        Value a[STRIP], b[STRIP], out[STRIP];
        const Operand upper = {b, random_below(&random, 2)};
        fill(&random, a, (unsigned)random_below(&random, SMALL_BITS + 1), random_below(&random, 2));
        fill(&random, b, (unsigned)random_below(&random, SMALL_BITS + 1),
             !random_below(&random, 3));
        if (random_below(&random, 8) == 0)
            b[0] = small_value((intptr_t)1 << random_below(&random, SMALL_BITS));
        if (operation > ARITHMETIC_DIVIDE && random_below(&random, 2)) {
            for (size_t i = 0; i < STRIP; i++)
                b[i] = b[i] > 1 ? b[i] : small_value(3);
            move_to_multiples(&random, a, upper);
        }
        memcpy(out, a, sizeof out);
        const size_t count = 1 + random_below(&random, STRIP);
        const bool in_place = random_below(&random, 2);
        const bool is_done =
            instruction_set(round)->arithmetic(operation, out, in_place ? out : a, upper, count);
        accepted[operation] += is_done;
        declined += !is_done;
        for (size_t i = is_done || in_place ? 0 : count; i < STRIP; i++) {
            const Value exact = small_arithmetic(operation, a[i], b[upper.is_single ? 0 : i]);
            if (out[i] != (is_done && i < count ? exact : a[i]))
                fail_msg("operation %d is wrong in lane %zu of round %zu", operation, i, round);
        }
    }
    for (size_t operation = 0; operation < COUNT_OF(accepted); operation++)
        assert_true(operation == ARITHMETIC_DIVIDE || accepted[operation] > 1500);
    assert_true(declined > 1500);
}

TEST(comparisons_masks_and_sums_agree_with_plain_loops)
{
    Random random = {2};
    for (size_t round = 0; round < 3000; round++) {
        const Lanes *lanes = instruction_set(round);
        const int32_t passing = 1 + (int32_t)random_below(&random, 6);
        const size_t count = 1 + random_below(&random, STRIP);
        Value a[STRIP], b[STRIP], mask[STRIP], passed[STRIP], chosen[STRIP];
        fill(&random, a, round % 3 ? 3 : SMALL_BITS, true);
        fill(&random, b, round % 5 ? 7 : SMALL_BITS, true);
        for (size_t i = 0; i < STRIP; i++)
            mask[i] = random_below(&random, 4) ? LANE_ON : LANE_OFF;
        lanes->compare(passed, mask, a, b, passing, count);
        lanes->select(chosen, passed, a, b, count);

        size_t on = 0, leading = 0, leading_with_one = 0;
        uint64_t total = 0;
        for (size_t i = 0; i < count; i++) {
            const bool passes = order_passes((a[i] > b[i]) - (a[i] < b[i]), passing);
            assert_int_equal(passed[i], passes ? mask[i] : LANE_OFF);
            assert_int_equal(chosen[i], passed[i] ? a[i] : b[i]);
            on += passed[i] == LANE_ON;
            leading += leading == i && passes;
            leading_with_one +=
                leading_with_one == i && order_passes((a[i] > b[0]) - (a[i] < b[0]), passing);
            total += (uint64_t)(int64_t)small_of(a[i]);
        }
        assert_int_equal(lanes->count_on(passed, count), on);
        assert_int_equal(lanes->count_passing(a, (Operand){b, false}, passing, count), leading);
        assert_int_equal(lanes->count_passing(a, (Operand){b, true}, passing, count),
                         leading_with_one);
        const StripSum sum = lanes->sum(a, count);
        assert_int_equal(((uint64_t)sum.high << SUM_SHIFT) + (uint64_t)sum.low, total);
    }
}

TEST(the_wider_instruction_set_is_used_where_there_is_one)
{
#if HAVE_AVX2
    assert_int_equal(best_lanes() != &PORTABLE_LANES, processor_has_avx2());
#else
    assert_ptr_equal(best_lanes(), &PORTABLE_LANES);
#endif
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_is_exact_or_declines),
        cmocka_unit_test(comparisons_masks_and_sums_agree_with_plain_loops),
        cmocka_unit_test(the_wider_instruction_set_is_used_where_there_is_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
