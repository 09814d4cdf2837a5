/* The memory limit and the timeout, inside one operation on long numbers. */
#include "num/transform/transform.h"
#include "support/operands.h"

static Operands operands;
static BigInt a, b, result;
static Text a_digits;

static void multiply(void *context)
{
    bigint_multiply(context, &result, &a, &b);
}

static void square(void *context)
{
    bigint_multiply(context, &result, &a, &a);
}

static void divide(void *context)
{
    bigint_divide(context, &result, NULL, &a, &b, ROUND_DOWN);
}

static void find_remainder(void *context)
{
    bigint_divide(context, NULL, &result, &a, &b, ROUND_DOWN);
}

static void find_gcd(void *context)
{
    bigint_gcd(context, &result, &a, &b);
}

static void parse(void *context)
{
    bigint_parse(context, &result, a_digits);
}

static void spell(void *context)
{
    const Text digits = bigint_digits(context, &a);
    assert_true(text_equals(digits, a_digits));
    memory_free_text(context, digits);
}

static Task *const OPERATIONS[] = {multiply, square, divide, find_remainder,
                                   find_gcd, parse,  spell};

static void start(size_t a_size, size_t b_size)
{
    operands = operands_start(a_size);
    a = operand_integer(&operands, a_size, SHAPE_RANDOM);
    b = operand_integer(&operands, b_size, SHAPE_RANDOM);
    a_digits = bigint_digits(operands.heap, &a);
    result = bigint_of(7);
}

static Ending attempt(Task *operation)
{
    return run_attempt(operands.run, operation, operands.heap);
}

static void allow_limbs(size_t count)
{
    operands.heap->limit = operands.heap->used + count * sizeof(Limb);
}

/* Five times the longer operand leaves no room for a transform of the whole. */
TEST(with_little_memory_leaner_methods_give_the_same_results)
{
    const size_t size = size_max(2 * transform_kernel().threshold, 4000);
    for (size_t round = 0; round < 2 * COUNT_OF(OPERATIONS); round++) {
        Task *const operation = OPERATIONS[round / 2];
        start(size, round % 2 ? size / 2 : size / 9);
        operation(operands.heap);
        const BigInt expected = result;
        result = bigint_of(7);
        allow_limbs(5 * size);
        assert_int_equal(attempt(operation).status, STATUS_OK);
        assert_same_integer(&result, &expected);
    }
}

TEST(scratch_space_counts_against_the_limit_and_the_result_stays_valid)
{
    for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++) {
        start(4000, 2000);
        allow_limbs(OPERATIONS[i] == multiply ? 6100 : OPERATIONS[i] == square ? 8100 : 4200);
        const Ending ending = attempt(OPERATIONS[i]);
        assert_int_equal(ending.status, STATUS_LIMIT);
        assert_contains(ending.message, "memory limit");
        assert_true(operands.heap->used <= operands.heap->limit);
        assert_same_integer(&result, &(BigInt){7, NULL});
    }
}

static double one_second_a_reading(void)
{
    static double seconds;
    return ++seconds;
}

/* The clock is read once in 16,384 units of work, and each operation has 8 times that or more. */
TEST(the_time_runs_out_inside_an_operation_and_the_result_stays_valid)
{
    const size_t b_sizes[] = {20, 200, 15000};
    for (size_t round = 0; round < COUNT_OF(OPERATIONS) * COUNT_OF(b_sizes); round++) {
        start(30000, b_sizes[round % COUNT_OF(b_sizes)]);
        clock_use_source(operands.heap->clock, one_second_a_reading);
        clock_set_timeout(operands.heap->clock, 4);
        const Ending ending = attempt(OPERATIONS[round / COUNT_OF(b_sizes)]);
        assert_int_equal(ending.status, STATUS_LIMIT);
        assert_contains(ending.message, "time limit");
        assert_same_integer(&result, &(BigInt){7, NULL});
    }
}

TEST(no_transform_is_longer_than_its_primes_allow)
{
    start(1, 1);
    operands.heap->limit = SIZE_MAX;
    assert_true(transform_fits(operands.heap, LONGEST_TRANSFORM, TRANSFORM_OFTEN));
    assert_false(transform_fits(operands.heap, LONGEST_TRANSFORM + 1, TRANSFORM_SQUARE));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_little_memory_leaner_methods_give_the_same_results),
        cmocka_unit_test(scratch_space_counts_against_the_limit_and_the_result_stays_valid),
        cmocka_unit_test(the_time_runs_out_inside_an_operation_and_the_result_stays_valid),
        cmocka_unit_test(no_transform_is_longer_than_its_primes_allow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
