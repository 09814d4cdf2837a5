#include "support/fixture.h"

#include <string.h>

TEST(a_freed_cell_is_used_again)
{
    Run *run = fresh_run();
    run->heap.has_cells = true;
    uint8_t *first = memory_alloc(&run->heap, 20);
    assert_ptr_not_equal(memory_alloc(&run->heap, 20), first);
    memory_free(&run->heap, first, 20);
    assert_ptr_equal(memory_alloc(&run->heap, 24), first);
}

TEST(resizing_keeps_the_contents)
{
    static const size_t sizes[] = {6, 200, 5000, 900000, 300, 6};
    Run *run = fresh_run();
    run->heap.has_cells = true;
    char *block = memcpy(memory_resize(&run->heap, NULL, 0, 6), "hello", 6);
    for (size_t i = 1; i < COUNT_OF(sizes); i++) {
        block = memory_resize(&run->heap, block, sizes[i - 1], sizes[i]);
        assert_string_equal(block, "hello");
    }
}

TEST(use_and_peak_are_counted)
{
    Run *run = fresh_run();
    uint8_t *first = memory_alloc(&run->heap, 10000), *second = memory_alloc(&run->heap, 20000);
    memory_free(&run->heap, first, 10000);
    assert_in_range(run->heap.used, 20000, 20100);
    memory_free(&run->heap, second, 20000);
    assert_int_equal(run->heap.used, 0);
    assert_in_range(run->heap.peak, 30000, 30200);
}

static void fill_an_array(void *run)
{
    uint32_t *items = NULL;
    for (size_t count = 1, capacity = 0;; count++)
        MEMORY_RESERVE(&((Run *)run)->heap, items, capacity, count);
}

TEST(an_array_can_grow_right_up_to_the_limit)
{
    Run *run = fresh_run();
    run->heap.limit = 1500000;
    assert_stops(run, fill_an_array, STATUS_LIMIT, "--max-memory");
    assert_in_range(run->heap.peak, 1499000, 1500000);
}

static void ask_for_too_much(void *run)
{
    memory_size(&((Run *)run)->heap, 8, UINT64_MAX / 4, 8);
}

TEST(a_size_that_overflows_ends_the_run)
{
    Run *run = fresh_run();
    run->heap.limit = SIZE_MAX;
    assert_stops(run, ask_for_too_much, STATUS_LIMIT, "out of memory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_freed_cell_is_used_again),
        cmocka_unit_test(resizing_keeps_the_contents),
        cmocka_unit_test(use_and_peak_are_counted),
        cmocka_unit_test(an_array_can_grow_right_up_to_the_limit),
        cmocka_unit_test(a_size_that_overflows_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
