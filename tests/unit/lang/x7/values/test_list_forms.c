/* Each form of a list, and each short cut between them, is really taken, and costs what it should.
 * These tests look at forms, addresses and bytes, and never at time. */
#include "support/expect.h"
#include "support/fixture.h"
#include "support/x7_heap.h"

#include "lang/x7/values/list_versions.h"

enum {
    LONG = 10000,
    LONG_BYTES = LONG * sizeof(Value),
};

/* A heap whose count of bytes is exact. */
static Heap *exact_heap(void)
{
    Heap *heap = &fresh_run()->heap;
    memory_audit(heap, 0);
    return heap;
}

static ListForm form(Value list)
{
    return (ListForm)object_of(list)->form;
}

static void assert_item(Heap *heap, Value list, size_t index, intptr_t expected)
{
    assert_int_equal(list_item(heap, list, index), small_value(expected));
}

TEST(a_short_list_is_one_cell_that_is_changed_in_place)
{
    Heap *heap = &fresh_run()->heap;
    heap->has_cells = true;
    Value list = list_of_naturals(heap, 3);
    const Value address = list;
    assert_int_equal(form(list), LIST_SHORT);
    list_set(heap, &list, 1, small_value(7));
    list_remove(heap, &list, 0);
    list_push(heap, &list, SIDE_BACK, small_value(8));
    assert_int_equal(list, address);
    assert_item(heap, list, 0, 7);
    value_release(heap, list);
    assert_int_equal(list_of_naturals(heap, 3), address);
}

TEST(a_rewound_edit_hands_the_buffer_back_at_once)
{
    Heap *heap = exact_heap();
    const Value old = list_of_naturals(heap, LONG);
    const size_t used = heap->used;
    Value edited = value_retain(old);
    list_set(heap, &edited, 5, small_value(0));
    list_push(heap, &edited, SIDE_FRONT, small_value(0));
    assert_int_equal(form(old), LIST_DIFF);
    assert_int_equal(form(edited), LIST_HEAD);

    /* A read through so few edits leaves both as they are. */
    assert_item(heap, old, 5, 5);
    assert_item(heap, old, 6, 6);
    assert_int_equal(form(edited), LIST_HEAD);

    value_release(heap, edited);
    assert_int_equal(form(old), LIST_ARRAY);
    assert_int_equal(heap->used, used);
    assert_item(heap, old, 5, 5);
}

TEST(versions_that_only_grow_are_windows_on_one_buffer)
{
    static Value versions[500];
    Heap *heap = exact_heap();
    versions[0] = list_of_naturals(heap, 100);
    for (size_t i = 1; i < COUNT_OF(versions); i++) {
        versions[i] = value_retain(versions[i - 1]);
        list_push(heap, &versions[i], i % 2 ? SIDE_BACK : SIDE_FRONT, small_value(-1));
    }
    assert_null(x7_values_fault((Values){versions, COUNT_OF(versions)}));
    for (size_t i = 0; i + 1 < COUNT_OF(versions); i++) {
        assert_item(heap, versions[i], i / 2 + 99, 99);
        assert_int_equal(form(versions[i]), LIST_WINDOW);
    }

    /* A window that no one holds leaves its chain. */
    for (size_t i = 1; i + 1 < COUNT_OF(versions); i++)
        value_release(heap, versions[i]);
    assert_int_equal((Value)version_of(list_of(versions[0]))->newer, versions[499]);
}

TEST(a_long_log_gives_way_to_a_copy_while_it_is_still_light)
{
    Heap *heap = exact_heap();
    const Value old = list_of_naturals(heap, LONG);
    Value edited = value_retain(old);
    for (size_t i = 0; i < LONG; i++)
        list_set(heap, &edited, i, small_value(0));
    assert_int_equal(form(old), LIST_ARRAY);
    assert_int_equal(form(edited), LIST_ARRAY);
    assert_in_range(heap->peak, 0, 2 * LONG_BYTES + LONG_BYTES / 8);
    assert_item(heap, old, 77, 77);
}

TEST(versions_that_fork_share_a_base_until_a_copy_pays)
{
    Heap *heap = exact_heap();
    Value lists[3] = {list_of_naturals(heap, LONG)};
    const Value *items = list_of(lists[0])->items;
    for (size_t i = 1; i < COUNT_OF(lists); i++) {
        lists[i] = value_retain(lists[0]);
        list_set(heap, &lists[i], i, small_value(0));
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        assert_int_equal(form(lists[i]), LIST_OVERLAY);
    assert_in_range(heap->peak, 0, LONG_BYTES + LONG_BYTES / 8);

    for (size_t i = 2; i < LONG; i++)
        assert_item(heap, lists[1], i, (intptr_t)i);
    assert_int_equal(form(lists[1]), LIST_ARRAY);

    /* The last user of the base takes it over, and needs no copy. */
    value_release(heap, lists[0]);
    for (size_t i = 0; i < 20; i++)
        assert_item(heap, lists[2], 2, 0);
    assert_int_equal(form(lists[2]), LIST_ARRAY);
    assert_ptr_equal(list_of(lists[2])->items, items);
    assert_null(x7_values_fault((Values){lists + 1, 2}));
}

static size_t capacity_of(Value list)
{
    return version_of(list_of(list))->buffer->capacity;
}

TEST(an_array_keeps_little_room_unless_it_grows_and_shrinks_by_turns)
{
    Heap *heap = exact_heap();
    Value list = list_of_naturals(heap, LONG);
    for (size_t length = LONG; length > 100; length--) {
        list_remove(heap, &list, length % 2 ? 0 : length - 1);
        assert_in_range(capacity_of(list), 0, length + length / 32 + 1);
    }
    size_t resizes = 0;
    for (size_t i = 0; i < LONG; i++) {
        const size_t capacity = capacity_of(list);
        if (i / 20 % 2)
            list_remove(heap, &list, list_length(list) - 1);
        else
            list_push(heap, &list, SIDE_BACK, small_value(0));
        resizes += capacity_of(list) != capacity;
    }
    assert_in_range(resizes, 1, 30);
}

TEST(a_list_is_joined_onto_an_array_in_place)
{
    Heap *heap = exact_heap();
    const Value list = list_of_naturals(heap, LONG);
    assert_int_equal(list_join(heap, list, list_of_naturals(heap, LONG / 2)), list);
    assert_int_equal(list_join(heap, list_of_naturals(heap, LONG / 2), list), list);
    assert_item(heap, list, LONG / 2 + 7, 7);
    assert_int_equal(capacity_of(list), 2 * LONG);
}

/* Each limit is a little more than the program needs on a 64-bit machine. The test's heap adds 24
 * bytes to each block. */
TEST(lists_cost_what_they_hold)
{
    static const Expectation rows[] = {
        {"20000iM]`c", "20000\n", .options = "--max-memory 1650K"},
        {"2000iMp60i59T0nX``c", "2000\n", .options = "--max-memory 350K"},
        {"200iMp1000i900T0nX``c", "200\n", .options = "--max-memory 230K"},
        {"100iMp1000i q1f.1.r``c", "100\n", .options = "--max-memory 850K"},
        {"1000iMp100iM10<1``c", "1000\n", .options = "--max-memory 200K"},
        {"100000i:a ;a0n1 2D$:b ;bc", "100000\n", .options = "--max-memory 850K"},
        {"100i:a 2000iM100R:i;a;in0$`c", "2000\n", .options = "--max-memory 1100K"},
        {"100000i 1000i100*n0$ 5nX 5i.c", "100004\n", .options = "--max-memory 900K"},
        /* The large values that these edits displace are not kept for the sake of b. */
        {"20000iM]B`:a;a:b 99Ts;a7n20000iB$:a``;bc", "20000\n", .options = "--max-memory 5M"},
        {"100000i 10000i10*n0$c", "100000\n", .options = "--max-memory 2700K"},
    };
    EXPECT_ALL("x7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_list_is_one_cell_that_is_changed_in_place),
        cmocka_unit_test(a_rewound_edit_hands_the_buffer_back_at_once),
        cmocka_unit_test(versions_that_only_grow_are_windows_on_one_buffer),
        cmocka_unit_test(a_long_log_gives_way_to_a_copy_while_it_is_still_light),
        cmocka_unit_test(versions_that_fork_share_a_base_until_a_copy_pays),
        cmocka_unit_test(an_array_keeps_little_room_unless_it_grows_and_shrinks_by_turns),
        cmocka_unit_test(a_list_is_joined_onto_an_array_in_place),
        cmocka_unit_test(lists_cost_what_they_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
