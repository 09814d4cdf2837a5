#include "support/fixture.h"
#include "support/random.h"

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

TEST(a_large_block_waits_to_be_used_again_but_never_above_the_peak)
{
    Heap *heap = &fresh_run()->heap;
    heap->has_cells = true;
    uint8_t *blocks[HEAP_IDLE_BLOCKS + 2];
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        blocks[i] = memory_alloc(heap, 100000 * (i + 1));
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        memory_free(heap, blocks[i], 100000 * (i + 1));
    assert_int_equal(heap->used, 0);
    assert_in_range(heap->idle_size, 1800000, 1800200);

    memory_alloc(heap, 390000); /* It takes the block of 400,000. */
    assert_in_range(heap->idle_size, 1400000, 1400200);
    memory_alloc(heap, 1000000);
    assert_in_range(heap->used + heap->idle_size, 1390000, heap->peak);
    memory_alloc(heap, 1000000);
    assert_int_equal(heap->idle_size, 0);
}

TEST(shrinking_gives_up_where_it_would_pass_the_limit)
{
    Heap *heap = &fresh_run()->heap;
    heap->has_cells = true;
    char *block = memcpy(memory_alloc(heap, 5000), "hello", 6);
    heap->limit = heap->used;
    block = memory_try_shrink(heap, block, 5000, 1000);
    assert_in_range(heap->used, 1000, 1100);
    assert_null(memory_try_shrink(heap, block, 1000, 6)); /* A cell needs a chunk. */
    heap->limit = SIZE_MAX;
    assert_string_equal(memory_try_shrink(heap, block, 1000, 6), "hello");
}

TEST(an_exempt_block_is_not_counted)
{
    Run *run = fresh_run();
    run->heap.limit = 100;
    uint8_t *block = memory_alloc_exempt(&run->heap, 10000);
    assert_non_null(block);
    memset(block, 1, 10000);
    assert_int_equal(run->heap.peak, 0);
    memory_free_exempt(&run->heap, block, 10000);
    assert_int_equal(run->heap.used, 0);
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

enum {
    LIMIT = 1 << 20,
    CELL_COUNT = 40000, /* Of 24 bytes, which nearly fills the limit. */
};

static uint8_t *cells[CELL_COUNT];

/* Fills a heap with cells, and frees all but one in every `spacing`. */
static Run *run_with_freed_cells(size_t spacing)
{
    Run *run = fresh_run();
    run->heap.has_cells = true;
    run->heap.limit = LIMIT;
    for (size_t i = 0; i < CELL_COUNT; i++)
        cells[i] = memset(memory_alloc(&run->heap, 24), (uint8_t)i, 24);
    for (size_t i = 0; i < CELL_COUNT; i++)
        if (i % spacing != 0)
            memory_free(&run->heap, cells[i], 24);
    return run;
}

static void take_most_as_one_block(void *run)
{
    memory_alloc(&((Run *)run)->heap, LIMIT * 9 / 10);
}

static void take_most_as_larger_cells(void *run)
{
    for (size_t i = 0; i < LIMIT * 8 / 10 / 40; i++)
        memset(memory_alloc(&((Run *)run)->heap, 40), 0xFF, 40);
}

TEST(freed_cells_make_room_for_a_large_block)
{
    Run *run = run_with_freed_cells(CELL_COUNT);
    assert_true(run_guard(run, take_most_as_one_block, run));
    assert_in_range(run->heap.peak, 0, LIMIT);
}

TEST(freed_cells_among_live_ones_make_room_for_another_size)
{
    Run *run = run_with_freed_cells(100);
    assert_stops(run, take_most_as_one_block, STATUS_LIMIT, "--max-memory");
    assert_true(run_guard(run, take_most_as_larger_cells, run));
    assert_stops(run, take_most_as_larger_cells, STATUS_LIMIT, "--max-memory");
    for (size_t i = 0; i < CELL_COUNT; i += 100)
        assert_true(cells[i][0] == (uint8_t)i && cells[i][23] == (uint8_t)i);
}

TEST(a_sweep_can_be_stopped_and_made_again)
{
    Run *run = run_with_freed_cells(CELL_COUNT);
    atomic_store(run->clock.request, REQUEST_STOP);
    assert_stops(run, take_most_as_one_block, STATUS_STOPPED, "stopped");
    assert_true(run_guard(run, take_most_as_one_block, run));
}

/* Each round holds about half the limit, in cells of its own sizes, and keeps a few for good. */
static void churn(void *run)
{
    Heap *heap = &((Run *)run)->heap;
    static uint8_t sizes[CELL_COUNT];
    Random random = {1};
    for (size_t round = 1; round <= 30; round++) {
        size_t count = 0;
        for (size_t held = 0; held < LIMIT / 2 && count < CELL_COUNT; held += sizes[count++] + 7U) {
            sizes[count] = (uint8_t)(1 + 8 * (round - 1) + random_below(&random, 16));
            cells[count] = memset(memory_alloc(heap, sizes[count]), (uint8_t)count, sizes[count]);
        }
        while (count-- > 0) {
            assert_true(cells[count][0] == (uint8_t)count);
            assert_true(cells[count][sizes[count] - 1] == (uint8_t)count);
            if (random_below(&random, 200) > 0)
                memory_free(heap, cells[count], sizes[count]);
        }
    }
}

TEST(sweeps_never_give_out_a_cell_twice)
{
    Run *run = fresh_run();
    run->heap.has_cells = true;
    run->heap.limit = LIMIT;
    assert_true(run_guard(run, churn, run));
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
        cmocka_unit_test(a_large_block_waits_to_be_used_again_but_never_above_the_peak),
        cmocka_unit_test(shrinking_gives_up_where_it_would_pass_the_limit),
        cmocka_unit_test(an_exempt_block_is_not_counted),
        cmocka_unit_test(an_array_can_grow_right_up_to_the_limit),
        cmocka_unit_test(freed_cells_make_room_for_a_large_block),
        cmocka_unit_test(freed_cells_among_live_ones_make_room_for_another_size),
        cmocka_unit_test(a_sweep_can_be_stopped_and_made_again),
        cmocka_unit_test(sweeps_never_give_out_a_cell_twice),
        cmocka_unit_test(a_size_that_overflows_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
