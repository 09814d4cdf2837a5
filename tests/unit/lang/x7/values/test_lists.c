/* x7's lists against plain arrays. Both engines share the lists, so comparing those cannot test
 * them. */
#include "support/expect.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/x7_heap.h"

#include "lang/x7/values/list.h"

#include <string.h>

enum {
    VERSIONS = 6,
    LONGEST = 6000,
};

/* A list, and what it should hold. A negative number stands for a box with its opposite. */
typedef struct Version {
    Value list;
    int items[2 * LONGEST + 2];
    size_t length;
} Version;

static Value value_for(Heap *heap, int number)
{
    return number >= 0 ? small_value(number)
                       : tuple_new(heap, KIND_BOX, small_value(-number), NO_VALUE);
}

static void check_item(Heap *heap, const Version *version, size_t index)
{
    const Value item = list_item(heap, version->list, index);
    assert_true(height_of(item) < height_of(version->list));
    assert_int_equal(is_small(item) ? small_of(item) : -small_of(tuple_of(item)->parts[0]),
                     version->items[index]);
}

static void start_version(Heap *heap, Version *version, size_t length)
{
    Buffer *buffer = buffer_new(heap, length);
    for (size_t i = 0; i < length; i++)
        buffer_add(buffer, value_for(heap, version->items[i] = (int)i));
    version->list = list_adopt(heap, buffer);
    version->length = length;
}

/* Replaces some items of the array by others. */
static void splice(Version *version, size_t at, size_t removed, const int *added, size_t count)
{
    memmove(version->items + at + count, version->items + at + removed,
            (version->length - at - removed) * sizeof(int));
    for (size_t i = 0; i < count; i++)
        version->items[at + i] = added[i];
    version->length += count - removed;
}

typedef enum Change {
    PUSH_BACK,
    PUSH_FRONT,
    POP_BACK,
    POP_FRONT,
    SET,
    READ,
    CHANGE_COUNT,
} Change;

static void change(Heap *heap, Random *random, Version *version, Change kind, int item)
{
    if (kind <= PUSH_FRONT && version->length < LONGEST) {
        list_push(heap, &version->list, kind == PUSH_BACK ? SIDE_BACK : SIDE_FRONT,
                  value_for(heap, item));
        splice(version, kind == PUSH_BACK ? version->length : 0, 0, &item, 1);
    } else if (version->length == 0) {
        return;
    } else if (kind == SET || kind == READ) {
        const size_t index = random_below(random, version->length);
        if (kind == SET)
            list_set(heap, &version->list, index, value_for(heap, version->items[index] = item));
        check_item(heap, version, index);
    } else {
        const size_t index = kind == POP_FRONT ? 0 : version->length - 1;
        list_remove(heap, &version->list, index);
        splice(version, index, 1, NULL, 0);
    }
}

static void change_a_stretch(Heap *heap, Random *random, Version *version, const Version *other)
{
    const size_t at = random_below(random, version->length / (1 + random_below(random, 40)) + 1);
    if (version != other && version->length + other->length < LONGEST && random_below(random, 2)) {
        const Value added = value_retain(other->list);
        const bool at_back = random_below(random, 2);
        version->list =
            at_back ? list_join(heap, version->list, added) : list_join(heap, added, version->list);
        splice(version, at_back ? version->length : 0, 0, other->items, other->length);
    } else if (at < version->length && random_below(random, 2)) {
        list_remove(heap, &version->list, at);
        splice(version, at, 1, NULL, 0);
    } else {
        const size_t count = version->length - at - (at < version->length);
        list_slice(heap, &version->list, at, count);
        splice(version, 0, at, NULL, 0);
        version->length = count;
    }
}

static void share(Heap *heap, Version *version, const Version *other)
{
    value_retain(other->list);
    value_release(heap, version->list);
    version->list = other->list;
    version->length = other->length;
    memmove(version->items, other->items, other->length * sizeof(int));
}

/* Changes come in bursts, of two kinds at a time, so that a list also drifts, as a queue does. */
static void play(Heap *heap, Random *random, Version *versions)
{
    Version *version = &versions[random_below(random, VERSIONS)];
    const Version *other = &versions[random_below(random, VERSIONS)];
    const size_t choice = random_below(random, 20);
    if (choice < 7) {
        share(heap, version, other);
    } else if (choice == 7) {
        change_a_stretch(heap, random, version, other);
    } else {
        const Change kinds[] = {(Change)random_below(random, CHANGE_COUNT),
                                (Change)random_below(random, CHANGE_COUNT)};
        const bool stays_shared = random_below(random, 4) == 0;
        for (size_t left = choice == 8 ? random_below(random, 600) : choice % 4; left > 0; left--) {
            const int item = (int)random_below(random, 1000) - 2;
            const Value before = stays_shared ? value_retain(version->list) : NO_VALUE;
            change(heap, random, version, kinds[left % 2], item);
            value_release(heap, before);
        }
    }
    assert_int_equal(list_length(version->list), version->length);
}

static void check_heap(const Version *versions)
{
    Value roots[VERSIONS];
    for (size_t i = 0; i < VERSIONS; i++)
        roots[i] = versions[i].list;
    const char *fault = x7_values_fault((Values){roots, VERSIONS});
    if (fault)
        fail_msg("%s", fault);
}

TEST(every_version_of_a_list_keeps_its_own_elements_and_is_freed)
{
    static Version versions[VERSIONS];
    static const size_t lengths[] = {0, 7, 28, 40, 250, 260, 4100};
    Random random = {9};
    for (size_t round = 0; round < 60; round++) {
        Heap *heap = &fresh_run()->heap;
        heap->has_cells = round % 3 == 0;
        for (size_t i = 0; i < VERSIONS; i++)
            start_version(heap, &versions[i], lengths[(round + i / 5) % COUNT_OF(lengths)]);
        for (int turn = 0; turn < 1000; turn++) {
            play(heap, &random, versions);
            if (turn % 8 == 0)
                check_heap(versions);
        }
        for (size_t i = 0; i < VERSIONS; i++) {
            for (size_t index = 0; index < versions[i].length; index++)
                check_item(heap, &versions[i], index);
            value_release(heap, versions[i].list);
        }
        assert_true(heap->has_cells || heap->used == 0);
    }
}

TEST(a_list_may_hold_its_own_older_versions)
{
    static const Expectation rows[] = {
        {"99i 50Td0nfB$`0n@b1n@", "1\n"},
        {"99iMB`:a 50T;a;aB.:a`;ac ;a148n@bc", "149 148\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_loop_of_updates_runs_in_constant_memory)
{
    static const char *const programs[] = {
        "500i:a W;a7n1+:a",              /* No one else holds the list. */
        "500i:a;a:b W;a7n1+:a",          /* A variable holds the first version. */
        "500i:a W;a:b;a7n1+:a;b7n@p",    /* The last but one is read. */
        "500i:a sW;a7n1+:a",             /* A try holds the first version. */
        "500i:a Ws;a7n1+:ar",            /* Each update is rewound. */
        "500i sW0nX1.",                  /* A queue. */
        "500i:a W;a0nX1.;a0nX2.:ap",     /* A queue that forks. */
        "50i0*50+i:g sW;g7n7n1+:g",      /* Two levels down. */
        "2000iMB`:a;a:b W;a7n2000iB$:a", /* Each update displaces a large value. */
    };
    /* Each makes some 40,000 updates, which would not fit if each left 16 bytes behind. */
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        const Expectation row = {programs[i], "", STATUS_LIMIT, "--max-steps",
                                 .options = "--max-steps 500000 --max-memory 500K"};
        expect_all("x7", &row, 1);
    }
}

TEST(a_kept_version_costs_no_copy)
{
    /* 3,000 copies of the list would take 480 MB. */
    static const Expectation rows[] = {
        {"20000i:a[3000iE:i;a;in0$d:aB.`0fEb2999n@+", "8994001\n", .options = "--max-memory 20M"},
    };
    EXPECT_ALL("x7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_version_of_a_list_keeps_its_own_elements_and_is_freed),
        cmocka_unit_test(a_list_may_hold_its_own_older_versions),
        cmocka_unit_test(a_loop_of_updates_runs_in_constant_memory),
        cmocka_unit_test(a_kept_version_costs_no_copy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
