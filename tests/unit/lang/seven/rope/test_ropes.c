/* Sections are built at random, as ropes and as flat strings side by side, and must agree. */
#include "lang/seven/frame.h"
#include "lang/seven/product.h"
#include "lang/seven/rope/normal_form.h"
#include "support/fast_paths.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/rope_checker.h"

#include <string.h>

enum {
    LONGEST = 4000,
    POOL_SIZE = 6,
};

typedef struct Twin {
    Section section;
    Command flat[3 * LONGEST + 2];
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
    static const Command choices[] = {BAR, PACIFY, BAR, 1, PACIFY, 0, COPY, BAR, PACIFY, 1, BAR};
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

/* Running passive commands, straight from their definition. Gives 0 if the result is too long. */
static size_t run_plainly(const Command *commands, size_t length, Command *result)
{
    static size_t bars[LONGEST];
    static Command section[LONGEST];
    size_t depth = 0, count = 0;
    for (size_t i = 0; i < length; i++) {
        if (count >= LONGEST)
            return 0;
        if (commands[i] == BAR) {
            bars[depth++] = count;
        } else if (commands[i] == PACIFY) {
            const size_t start = bars[--depth];
            memcpy(section, result + start, count - start);
            count = start + pacify_plainly(section, count - start, result + start);
        } else {
            result[count++] = command_partner(commands[i]);
        }
    }
    return count;
}

static void add_twin(Heap *heap, Twin *twin, const Twin *other, bool as_repeat)
{
    if (as_repeat) {
        section_seal(heap, &twin->section);
        rope_assign(heap, &twin->section.rope,
                    rope_join_as_repeat(heap, twin->section.rope, other->section.rope));
        section_add_flat(heap, &twin->section, section_tail(&other->section));
    } else {
        section_add_section(heap, &twin->section, &other->section);
    }
    memcpy(twin->flat + twin->length, other->flat, other->length);
    twin->length += other->length;
}

/* The twin is empty, and stays so if the other has no product. */
static void run_twin(Pacifier *pacifier, Twin *twin, Twin *other)
{
    section_seal(pacifier->heap, &other->section);
    if (other->length == 0 || !product_can_be_found(other->section.rope))
        return;
    twin->length = run_plainly(other->flat, other->length, twin->flat);
    if (twin->length > 0)
        twin->section.rope = product_of(pacifier, other->section.rope);
}

/* Pacifies by the normal form, and checks any claim that running the result gives the twin. */
static Rope pacify_sealed(Heap *heap, Twin *twin)
{
    static Twin pacified, run;
    section_seal(heap, &twin->section);
    const Rope rope = twin->section.rope, result = normal_form_pacify(heap, rope);
    if (twin->length > 0 && twin->length < LONGEST / 3 &&
        (rope_rebuilds_itself(rope) || rope_node(result)->product.bits == rope.bits)) {
        pacified.length = pacify_plainly(twin->flat, twin->length, pacified.flat);
        assert_int_equal(run_plainly(pacified.flat, pacified.length, run.flat), twin->length);
        assert_memory_equal(run.flat, twin->flat, twin->length);
    }
    return result;
}

static void change(Pacifier *pacifier, Random *random, Twin *twin, Twin *other)
{
    Heap *heap = pacifier->heap;
    const size_t choice = random_below(random, 12), times = random_below(random, 40);
    if (choice < 3 && twin->length + 100 < LONGEST) {
        add_commands(heap, random, twin);
    } else if (choice < 5 && twin->length * times < LONGEST) {
        repeat(heap, twin, times);
    } else if (choice < 8 && twin->length + other->length < LONGEST) {
        add_twin(heap, twin, other, choice == 7);
    } else if (choice == 8) {
        repeat(heap, twin, 0);
        run_twin(pacifier, twin, other);
    } else {
        repeat(heap, twin, 0);
        if (choice == 9)
            pacify(pacifier, &twin->section, &other->section);
        else
            twin->section.rope = pacify_sealed(heap, other);
        twin->length = pacify_plainly(other->flat, other->length, twin->flat);
    }
}

static void assert_sound(const Rope *roots, size_t count)
{
    const char *fault = ropes_fault(roots, count);
    if (fault)
        fail_msg("%s", fault);
}

static void check_pool(const Twin pool[POOL_SIZE], const Pacifier *pacifier)
{
    Rope roots[POOL_SIZE + 1] = {[POOL_SIZE] = pacifier->source};
    for (size_t i = 0; i < POOL_SIZE; i++)
        roots[i] = pool[i].section.rope;
    assert_sound(roots, COUNT_OF(roots));
}

TEST(ropes_behave_as_flat_strings_do_and_leave_nothing_behind)
{
    static Twin pool[POOL_SIZE];
    Heap *heap = &fresh_run()->heap;
    memory_audit(heap, 0);
    const size_t used = heap->used;
    Pacifier pacifier = pacifier_new(heap);
    fast_paths_watch(heap->clock);
    Random random = {77};
    for (int round = 0; round < 30000; round++) {
        const size_t index = random_below(&random, POOL_SIZE);
        const size_t other = (index + 1 + random_below(&random, POOL_SIZE - 1)) % POOL_SIZE;
        change(&pacifier, &random, &pool[index], &pool[other]);
        assert_twins_agree(heap, &pool[index]);
        check_pool(pool, &pacifier);
        if (pool[index].length >= LONGEST || random_below(&random, 10) == 0)
            repeat(heap, &pool[index], 0);
    }
    for (size_t i = 0; i < POOL_SIZE; i++)
        repeat(heap, &pool[i], 0);
    pacifier_free(&pacifier);
    assert_int_equal(heap->used, used);

    /* So all of these have been held against the definitions. */
    static const char *const shortcuts[] = {
        "scan of a period",
        "active rope shifted",
        "passive rope shifted",
        "form of a number",
        "remembered product",
        "group that rebuilds itself",
        "product known from pacifying",
    };
    for (size_t i = 0; i < COUNT_OF(shortcuts); i++)
        assert_taken(shortcuts[i]);
}

/* Adds repeats of short strings in which one bracket is common, so that long chains form. */
static void add_brackets(Heap *heap, Random *random, Twin *twin, Command common)
{
    static Twin piece;
    for (size_t level = random_below(random, 3); level < 3; level++) {
        for (size_t left = 1 + random_below(random, 4); left > 0; left--) {
            const size_t choice = random_below(random, 40);
            const Command command = choice < 22 ? common : choice < 39 ? 1 : common ^ 1;
            section_add_command(heap, &piece.section, piece.flat[piece.length++] = command);
        }
        repeat(heap, &piece, 1 + random_below(random, piece.length < 40 ? 12 : 1));
    }
    if (twin->length + piece.length < LONGEST)
        add_twin(heap, twin, &piece, false);
    repeat(heap, &piece, 0);
}

TEST(long_chains_of_brackets_cancel_in_part)
{
    static Twin twin, pacified;
    Heap *heap = &fresh_run()->heap;
    memory_audit(heap, 0);
    const size_t used = heap->used;
    Random random = {76};
    for (int round = 0; round < 10000; round++) {
        const size_t times = 2 + random_below(&random, 4);
        if (random_below(&random, 5) == 0 && twin.length * times < LONGEST)
            repeat(heap, &twin, times);
        else
            add_brackets(heap, &random, &twin, random_below(&random, 2) ? BAR : PACIFY);
        pacified.section.rope = pacify_sealed(heap, &twin);
        pacified.length = pacify_plainly(twin.flat, twin.length, pacified.flat);
        assert_twins_agree(heap, &pacified);
        assert_sound((Rope[]){twin.section.rope, pacified.section.rope}, 2);
        repeat(heap, &pacified, 0);
        if (random_below(&random, 6) == 0)
            repeat(heap, &twin, 0);
    }
    repeat(heap, &twin, 0);
    assert_int_equal(heap->used, used);
}

TEST(a_rope_added_to_its_own_repeat_lengthens_that)
{
    static const Command commands[FLAT_LENGTH] = {0};
    Heap *heap = &fresh_run()->heap;
    const Rope leaf = rope_leaf(heap, (Flat){commands, FLAT_LENGTH});
    Rope sum = rope_retain(leaf);
    for (int i = 1; i < 10; i++)
        rope_assign(heap, &sum,
                    i % 2 ? rope_join_as_repeat(heap, sum, leaf)
                          : rope_join_as_repeat(heap, leaf, sum));
    assert_int_equal(rope_node(sum)->kind, ROPE_REPEAT);
    assert_int_equal(rope_node(sum)->count.small, 10);
    assert_true(rope_left(sum).bits == leaf.bits);
}

TEST(the_product_of_a_shared_node_is_found_once)
{
    static const Command commands[FLAT_LENGTH] = {BAR, 1, PACIFY};
    Heap *heap = &fresh_run()->heap;
    Pacifier pacifier = pacifier_new(heap);
    Rope rope = rope_leaf(heap, (Flat){commands, FLAT_LENGTH});
    for (int i = 0; i < 12; i++)
        rope = rope_join(heap, rope, rope);
    fast_paths_watch(heap->clock);
    assert_int_equal(rope_length(product_of(&pacifier, rope)), (FLAT_LENGTH - 2) << 12);
    assert_int_equal(times_taken("remembered product"), 12 - 1);
}

TEST(short_strings_stay_flat)
{
    static const Command commands[] = {COPY, 1, BAR};
    Heap *heap = &fresh_run()->heap;
    const Rope leaf = rope_leaf(heap, (Flat){commands, COUNT_OF(commands)});
    const BigInt fitting = bigint_of(FLAT_LENGTH / 3), more = bigint_of(FLAT_LENGTH / 3 + 1);
    assert_int_equal(rope_node(rope_join(heap, leaf, leaf))->kind, ROPE_LEAF);
    assert_int_equal(rope_node(rope_repeat(heap, leaf, &fitting))->kind, ROPE_LEAF);
    assert_int_equal(rope_node(rope_repeat(heap, leaf, &more))->kind, ROPE_REPEAT);
}

TEST(a_stowed_section_can_be_looked_up)
{
    static SevenFrame frame;
    Heap *heap = &fresh_run()->heap;
    frame_init(heap, &frame);
    for (int64_t length = 3; length < 300; length++) {
        section_init(frame_add_bar(&frame));
        for (int64_t i = 0; i < length; i++)
            section_add_command(heap, frame.last, BAR);
    }
    assert_int_equal(frame_section_count(&frame), 300);
    assert_in_range(frame.stowed_count, 300 - WINDOW_SECTIONS, 300);
    for (size_t i = 0; i < 300; i++) {
        const Section section = frame_section(&frame, i);
        assert_int_equal(section_length(&section), i < 3 ? 0 : i);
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
        cmocka_unit_test(ropes_behave_as_flat_strings_do_and_leave_nothing_behind),
        cmocka_unit_test(long_chains_of_brackets_cancel_in_part),
        cmocka_unit_test(a_rope_added_to_its_own_repeat_lengthens_that),
        cmocka_unit_test(the_product_of_a_shared_node_is_found_once),
        cmocka_unit_test(short_strings_stay_flat),
        cmocka_unit_test(a_stowed_section_can_be_looked_up),
        cmocka_unit_test(a_deep_rope_is_freed_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
