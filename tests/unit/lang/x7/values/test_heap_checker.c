/* The heap checker must notice each kind of damage, or the tests that rely on it prove little. */
#include "support/fixture.h"
#include "support/x7_heap.h"

#include "lang/x7/values/list_versions.h"

/* Sets a field, expects the fault, and puts the field back. */
#define EXPECT_FAULT(roots, type, field, damage, fault)                                            \
    do {                                                                                           \
        type const sound = (field);                                                                \
        (field) = (damage);                                                                        \
        const char *found = x7_values_fault((Values){roots, COUNT_OF(roots)});                     \
        assert_non_null(found);                                                                    \
        assert_contains(found, fault);                                                             \
        (field) = sound;                                                                           \
        assert_null(x7_values_fault((Values){roots, COUNT_OF(roots)}));                            \
    } while (0)

TEST(damage_to_counts_and_heights_is_found)
{
    Heap *heap = &fresh_run()->heap;
    const Value list = list_of_naturals(heap, 3);
    const Value roots[] = {tuple_new(heap, KIND_PAIR, list, value_retain(list))};
    EXPECT_FAULT(roots, size_t, object_of(list)->references, 1, "count of references");
    EXPECT_FAULT(roots, size_t, object_of(list)->references, 3, "count of references");
    EXPECT_FAULT(roots, uint32_t, object_of(roots[0])->height, 1, "not lower");
    EXPECT_FAULT(roots, Value, list_of(list)->items[1], NO_VALUE, "no plain value");
    EXPECT_FAULT(roots, uint8_t, object_of(list)->capacity, 2, "outside its block");
}

TEST(damage_to_versions_is_found)
{
    Heap *heap = &fresh_run()->heap;
    Value roots[3] = {list_of_naturals(heap, 500)};
    roots[1] = value_retain(roots[0]);
    list_set(heap, &roots[1], 7, small_value(0));
    roots[2] = value_retain(roots[1]);
    list_push(heap, &roots[2], SIDE_BACK, small_value(0));
    Version *diff = version_of(list_of(roots[0])), *window = diff->newer, *head = window->newer;
    EXPECT_FAULT(roots, uint32_t, diff->list.log->edits[0].index, 500, "wrong index");
    EXPECT_FAULT(roots, uint32_t, diff->list.log->offset, 1, "longer than its log");
    EXPECT_FAULT(roots, uint32_t, diff->list.readable, 500, "readable");
    EXPECT_FAULT(roots, Value *, window->list.items, head->list.items + 2, "outside the newer");
    EXPECT_FAULT(roots, Version *, window->older, NULL, "chain is broken");
    EXPECT_FAULT(roots, uint32_t, head->list.object.height, 2, "differ in height");
    EXPECT_FAULT(roots, bool, head->list.object.is_orphan, true, "orphan is held");
    EXPECT_FAULT(roots, uint32_t, head->buffer->capacity, 500, "outside its buffer");

    list_set(heap, &roots[0], 8, small_value(0));
    EXPECT_FAULT(roots, int64_t, list_of(roots[1])->overlay->offset, -1, "neither the trie");
}

TEST(damage_to_views_is_found)
{
    Heap *heap = &fresh_run()->heap;
    View view;
    view_open(heap, &view, list_of_naturals(heap, 5));
    assert_true(view_flatten(heap, &view));
    Level *selection = selection_new(heap, &view, 2);
    selection_add(heap, selection, &view, 1);
    selection_add(heap, selection, &view, 3);
    view_narrow(heap, &view, selection);
    const Value roots[] = {view_close(heap, &view)};
    EXPECT_FAULT(roots, Value, selection->values[0], small_value(2), "not the part");
    EXPECT_FAULT(roots, uint32_t, selection->links[1].index, 1, "out of order");
    EXPECT_FAULT(roots, uint32_t, selection->links[1].index, 5, "names no part");
    EXPECT_FAULT(roots, size_t, selection->references, 2, "count of references");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damage_to_counts_and_heights_is_found),
        cmocka_unit_test(damage_to_versions_is_found),
        cmocka_unit_test(damage_to_views_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
