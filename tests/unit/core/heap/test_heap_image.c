#include "esorun/heap_image.h"
#include "support/fixture.h"

#include <string.h>

/* A cell, a large block, and one large enough to be kept idle when it is freed. */
static const size_t SIZES[] = {24, 3000, 200000};

static uint8_t *filled_block(Heap *heap, size_t size, int byte)
{
    return memset(memory_alloc(heap, size), byte, size);
}

TEST(each_block_comes_back_at_its_address_whatever_was_done_to_it)
{
    Heap *heap = &fresh_run()->heap;
    uint8_t *blocks[3][COUNT_OF(SIZES)];
    for (size_t i = 0; i < COUNT_OF(SIZES); i++)
        for (size_t kind = 0; kind < 3; kind++)
            blocks[kind][i] = filled_block(heap, SIZES[i], 7);
    memory_free(heap, filled_block(heap, SIZES[2], 1), SIZES[2]);
    const size_t used = heap->used;
    assert_true(heap_image_take(heap));

    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
            memory_free(heap, blocks[0][i], SIZES[i]);
            uint8_t *grown = memory_resize(heap, blocks[1][i], SIZES[i], 5 * SIZES[i]);
            uint8_t *shrunk = memory_try_shrink(heap, blocks[2][i], SIZES[i], SIZES[i] / 3);
            assert_int_equal(grown[SIZES[i] - 1] + shrunk[SIZES[i] / 3 - 1], 14);
            memset(grown, 8, 5 * SIZES[i]);
            filled_block(heap, SIZES[i], 9);
        }
        memory_free_all(heap);
        heap_image_restore(heap);
        assert_int_equal(heap->used, used);
        for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
            filled_block(heap, SIZES[i], 9);
            for (size_t kind = 0; kind < 3; kind++)
                assert_int_equal(blocks[kind][i][0] + blocks[kind][i][SIZES[i] - 1], 14);
        }
    }
    memory_free_all(heap);
    heap_image_drop(heap);
}

TEST(a_new_image_replaces_the_old_and_dropping_it_leaves_the_heap_as_it_is)
{
    Heap *heap = &fresh_run()->heap;
    uint8_t *freed = filled_block(heap, SIZES[1], 1), *kept = filled_block(heap, SIZES[1], 2);
    assert_true(heap_image_take(heap));
    memory_free(heap, freed, SIZES[1]);
    kept[0] = 3;
    assert_true(heap_image_take(heap));
    memory_free_all(heap);
    heap_image_restore(heap);
    heap_image_drop(heap);
    assert_int_equal(kept[0], 3);
    assert_null(heap->image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_block_comes_back_at_its_address_whatever_was_done_to_it),
        cmocka_unit_test(a_new_image_replaces_the_old_and_dropping_it_leaves_the_heap_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
