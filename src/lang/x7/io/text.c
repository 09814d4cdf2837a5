#include "lang/x7/io/text.h"

#include "esorun/lexer.h"
#include "lang/x7/io/print.h"
#include "lang/x7/values/view.h"

enum {
    VALUE_BUDGET = 60
};

void x7_read_text(State *state)
{
    Run *run = state->run;
    const Text text = input_rest_as_utf8(&run->in);
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !utf8_is_continuation(text.bytes[i]);
    List *list = list_new(&run->heap, count, 1);
    Value *codes = list->items;
    if (count == text.length && count <= POLLED_STRETCH) {
        note_fast_path(&run->clock, "ASCII read as text");
        for (size_t i = 0; i < count; i++)
            codes[i] = small_value(text.bytes[i]);
    } else {
        for (Lexer lexer = lexer_over(run, text); !lexer_at_end(&lexer);)
            *codes++ = small_value(lexer_next(&lexer));
    }
    memory_free_text(&run->heap, text);
    state_push(state, (Value)list);
}

/* ---- A depth-first walk through lists and groups ---- */

typedef struct Cursor {
    Value container;
    size_t next;
} Cursor;

typedef struct TextWalk {
    const State *state;
    size_t next_entry; /* Of the stack. */
    Cursor *path;
    size_t depth, capacity;
} TextWalk;

static bool is_sequence(Value value)
{
    return kind_of(value) == KIND_LIST || kind_of(value) == KIND_GROUP;
}

/* Makes the parts of this list or group the next values of the walk. */
static void walk_into(TextWalk *walk, Value container)
{
    MEMORY_RESERVE(&walk->state->run->heap, walk->path, walk->capacity, walk->depth + 1);
    walk->path[walk->depth++] = (Cursor){container, 0};
}

static Value whole_value(Value entry)
{
    return kind_of(entry) == KIND_VIEW ? ((const BoxedView *)entry)->view.whole : entry;
}

/* The next value, which is borrowed; or NO_VALUE at the top of the stack. */
static Value walk_next(TextWalk *walk)
{
    run_poll(walk->state->run);
    for (; walk->depth > 0; walk->depth--) {
        Cursor *cursor = &walk->path[walk->depth - 1];
        if (cursor->next < value_part_count(cursor->container))
            return whole_value(
                value_part(&walk->state->run->heap, cursor->container, cursor->next++));
    }
    return walk->next_entry < state_height(walk->state)
               ? whole_value(walk->state->base[walk->next_entry++])
               : NO_VALUE;
}

static void walk_free(const TextWalk *walk)
{
    memory_free(&walk->state->run->heap, walk->path, walk->capacity * sizeof *walk->path);
}

/* ---- A set of objects, by open addressing ---- */

typedef struct ObjectSet {
    Value *slots; /* 0 where there is none. Their number is a power of 2. */
    size_t count, capacity;
} ObjectSet;

/* Returns the slot that holds the object, or the empty one where it belongs. */
static Value *slot_for(const ObjectSet *set, Value object)
{
    size_t i = (size_t)((uint64_t)object * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    for (;; i++) {
        Value *slot = &set->slots[i & (set->capacity - 1)];
        if (*slot == 0 || *slot == object)
            return slot;
    }
}

static void set_free(Heap *heap, const ObjectSet *set)
{
    if (set->slots)
        memory_free(heap, set->slots, set->capacity * sizeof *set->slots);
}

static void set_grow(Heap *heap, ObjectSet *set)
{
    const ObjectSet old = *set;
    set->capacity = size_max(old.capacity * 2, 16);
    set->slots = memory_alloc_zeroed(heap, memory_size(heap, 0, set->capacity, sizeof(Value)));
    for (size_t i = 0; i < old.capacity; i++, clock_poll(heap->clock, 1))
        if (old.slots[i] != 0)
            *slot_for(set, old.slots[i]) = old.slots[i];
    set_free(heap, &old);
}

/* Returns whether the object is new. */
static bool set_add(Heap *heap, ObjectSet *set, Value object)
{
    if (set->count * 2 >= set->capacity)
        set_grow(heap, set);
    Value *slot = slot_for(set, object);
    if (*slot == object)
        return false;
    *slot = object;
    set->count++;
    return true;
}

/* ---- Printing ---- */

/* Returns the first value that is no character, or NO_VALUE. It looks into each list only once, as
 * lists are shared: sixty that each hold the one before it twice make 2^60 characters. */
static Value find_unprintable(const State *state)
{
    Heap *heap = &state->run->heap;
    TextWalk walk = {.state = state};
    ObjectSet seen = {0};
    Value value;
    while ((value = walk_next(&walk)) != NO_VALUE) {
        if (is_small(value) ? !is_scalar(small_of(value)) : !is_sequence(value))
            break;
        if (is_sequence(value) && set_add(heap, &seen, value))
            walk_into(&walk, value);
    }
    set_free(heap, &seen);
    walk_free(&walk);
    return value;
}

static _Noreturn void refuse_to_print(Run *run, Value value)
{
    uint8_t buffer[MESSAGE_SIZE];
    Output output = output_to_memory(&run->heap, buffer, sizeof buffer);
    print_entry(&output, value, VALUE_BUDGET);
    const Text shown = output_contents(&output);
    run_add_note(run, "a character is an integer from 0 to 55295, or from 57344 to 1114111");
    run_stop(run, STATUS_FAILED, NO_POSITION,
             "--print-text: the stack holds %.*s, which is no character", (int)shown.length,
             shown.bytes);
}

/* Prints the usual result, a stack of one list of ASCII, with no walk. Returns false, with nothing
 * printed, for any other stack, or if the output's buffer has no room for it. */
static bool print_ascii_list(const State *state)
{
    if (state_height(state) != 1 || kind_of(whole_value(state->base[0])) != KIND_LIST)
        return false;
    const List *list = list_of(whole_value(state->base[0]));
    const size_t length = list->length;
    Output *output = &state->run->out;
    if (list->readable != length || length > (size_t)(output->end - output->next) ||
        output->escapes != ESCAPE_NOTHING)
        return false;
    uint8_t *bytes = output->next;
    for (size_t i = 0; i < length; i++) {
        const Value item = list->items[i];
        if (!is_small(item) || (uintptr_t)small_of(item) >= 0x80)
            return false;
        bytes[i] = (uint8_t)small_of(item);
    }
    note_fast_path(&state->run->clock, "ASCII printed as text");
    output->next += length;
    clock_poll(&state->run->clock, length);
    return true;
}

void x7_print_text(const State *state)
{
    if (print_ascii_list(state))
        return;
    Value value = find_unprintable(state);
    if (value != NO_VALUE)
        refuse_to_print(state->run, value);
    TextWalk walk = {.state = state};
    while ((value = walk_next(&walk)) != NO_VALUE) {
        if (is_small(value))
            output_character(&state->run->out, small_of(value));
        else
            walk_into(&walk, value);
    }
    walk_free(&walk);
}
