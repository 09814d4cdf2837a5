/* Sections are built at random, as ropes and as flat strings side by side, and must agree. */
#include "lang/seven/pacify.h"
#include "support/fixture.h"
#include "support/random.h"

#include <string.h>

enum {
    LONGEST = 4000,
    POOL_SIZE = 6,
};

typedef struct Twin {
    Section section;
    Command flat[2 * LONGEST + 2];
    size_t length;
} Twin;

/* Pacifying, straight from its definition. */
static size_t pacify_plainly(const Command *commands, size_t length, Command *result)
{
    static size_t open[LONGEST];
    static bool passive[LONGEST + 1];
    size_t depth = 0, count = 0;
    for (size_t i = 0; i < length; i++) {
        passive[i] = commands[i] < ACTIVE;
        if (commands[i] == BAR)
            open[depth++] = i;
        else if (commands[i] == PACIFY && depth > 0 && open[depth - 1] + 1 < i)
            passive[i] = passive[open[--depth]] = true;
        else if (!passive[i])
            depth = 0;
    }
    passive[length] = false;
    for (size_t i = 0; i < length; i++) {
        if (passive[i] && (i == 0 || !passive[i - 1]))
            result[count++] = BAR;
        result[count++] = passive[i] ? commands[i] : commands[i] ^ ACTIVE;
        if (passive[i] && !passive[i + 1])
            result[count++] = PACIFY;
    }
    return count;
}

static void assert_twins_agree(Heap *heap, const Twin *twin)
{
    Stream stream = stream_new(heap);
    stream_push_section(&stream, &twin->section);
    int value = 0;
    for (size_t i = 0; i < twin->length; i++) {
        assert_int_equal(stream_take(&stream, 0), twin->flat[i]);
        value += flat_value((Flat){&twin->flat[i], 1});
    }
    assert_int_equal(stream_take(&stream, 0), END_OF_STREAM);
    stream_free(&stream);

    BigInt cached = {0};
    section_value(heap, &cached, &twin->section);
    assert_int_equal(cached.small, value);
    assert_int_equal(section_length(&twin->section), twin->length);
}

static void add_commands(Heap *heap, Random *random, Twin *twin)
{
    static const Command choices[] = {BAR, PACIFY, BAR, 1, PACIFY, 3, COPY, BAR, PACIFY};
    const size_t first = random_below(random, COUNT_OF(choices));
    const size_t kinds = 1 + random_below(random, COUNT_OF(choices) - first);
    for (size_t left = 1 + random_below(random, random_below(random, 4) ? 4 : 90); left > 0;
         left--) {
        twin->flat[twin->length] = choices[first + random_below(random, kinds)];
        section_add_command(heap, &twin->section, twin->flat[twin->length++]);
    }
}

static void repeat(Heap *heap, Twin *twin, size_t times)
{
    const BigInt count = bigint_of((int64_t)times);
    section_repeat(heap, &twin->section, &count);
    for (size_t i = 1; i < times; i++)
        memcpy(twin->flat + i * twin->length, twin->flat, twin->length);
    twin->length *= times;
}

static void change(Pacifier *pacifier, Random *random, Twin *twin, const Twin *other)
{
    Heap *heap = pacifier->heap;
    const size_t choice = random_below(random, 5), times = random_below(random, 40);
    if (choice <= 1 && twin->length + 100 < LONGEST) {
        add_commands(heap, random, twin);
    } else if (choice == 2 && twin->length * times < LONGEST) {
        repeat(heap, twin, times);
    } else if (choice == 3 && twin->length + other->length < LONGEST) {
        section_add_section(heap, &twin->section, &other->section);
        memcpy(twin->flat + twin->length, other->flat, other->length);
        twin->length += other->length;
    } else {
        repeat(heap, twin, 0);
        pacify(pacifier, &twin->section, &other->section);
        twin->length = pacify_plainly(other->flat, other->length, twin->flat);
    }
}

TEST(ropes_behave_as_flat_strings_do)
{
    static Twin pool[POOL_SIZE];
    Heap *heap = &fresh_run()->heap;
    Pacifier pacifier = pacifier_new(heap);
    Random random = {77};
    for (int round = 0; round < 20000; round++) {
        const size_t index = random_below(&random, POOL_SIZE);
        const size_t other = (index + 1 + random_below(&random, POOL_SIZE - 1)) % POOL_SIZE;
        change(&pacifier, &random, &pool[index], &pool[other]);
        assert_twins_agree(heap, &pool[index]);
        if (pool[index].length >= LONGEST || random_below(&random, 10) == 0)
            repeat(heap, &pool[index], 0);
    }
}

TEST(a_deep_rope_is_freed_whole)
{
    static const Command commands[FLAT_LENGTH] = {0};
    Heap *heap = &fresh_run()->heap;
    memory_audit(heap, 0);
    const Rope leaf = rope_leaf(heap, (Flat){commands, FLAT_LENGTH});
    Rope rope = rope_retain(leaf);
    for (int i = 0; i < 300000; i++)
        rope_assign(heap, &rope,
                    i % 3 == 0   ? rope_join(heap, rope, leaf)
                    : i % 3 == 1 ? rope_join(heap, leaf, rope)
                                 : rope_group(heap, rope));
    assert_true(rope_is_passive(rope));
    rope_release(heap, rope);
    rope_release(heap, leaf);
    assert_int_equal(heap->used, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ropes_behave_as_flat_strings_do),
        cmocka_unit_test(a_deep_rope_is_freed_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
