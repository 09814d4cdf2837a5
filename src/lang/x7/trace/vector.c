#include "lang/x7/trace/vector.h"

#include "lang/x7/values/list.h"

enum {
    /* A trace keeps all that it has made until its exit, where the plain interpreter would have
     * freed it. So one result may take only this part of the memory that is left. */
    SHARE_OF_MEMORY = 256,
};

/* Goes round the numbers of the upper operand, row by row. A list is its own only row. */
typedef struct Cycle {
    Value whole, row;
    size_t row_index, index;
} Cycle;

static bool is_row(Value value)
{
    return kind_of(value) == KIND_LIST && holds_only_small(list_of(value));
}

static bool may_be_table(Value value)
{
    return kind_of(value) == KIND_LIST && height_of(value) == 2 && list_length(value) > 0;
}

/* How many numbers a row or a table has; 0 for any other value, and if a row is empty. */
static uint64_t count_numbers(Heap *heap, Value value)
{
    if (!may_be_table(value))
        return is_row(value) ? list_length(value) : 0;
    uint64_t count = 0;
    for (size_t i = 0; i < list_length(value); i++, clock_poll(heap->clock, 1)) {
        const Value row = list_item(heap, value, i);
        if (!is_row(row) || list_length(row) == 0)
            return 0;
        count += list_length(row);
    }
    return count;
}

/* With a stride of 0, b is one number. Returns whether every result is small. */
static ALWAYS_INLINE bool apply(Arithmetic operation, Value *results, Values a, const Value *b,
                                size_t stride)
{
    Value all = small_value(0);
    for (size_t i = 0; i < a.count; i++)
        all &= results[i] = small_arithmetic(operation, a.at[i], b[i * stride]);
    return is_small(all);
}

/* The commonest operations get a loop of their own. */
static bool apply_any(Arithmetic operation, Value *results, Values a, const Value *b, size_t stride)
{
    switch (operation) {
    case ARITHMETIC_ADD:
        return apply(ARITHMETIC_ADD, results, a, b, stride);
    case ARITHMETIC_SUBTRACT:
        return apply(ARITHMETIC_SUBTRACT, results, a, b, stride);
    case ARITHMETIC_MULTIPLY:
        return apply(ARITHMETIC_MULTIPLY, results, a, b, stride);
    default:
        return apply(operation, results, a, b, stride);
    }
}

/* Computes as much of the row as the cycle's present one has numbers for. */
static bool apply_to_stretch(Heap *heap, Arithmetic operation, Value row, Cycle *cycle,
                             Buffer *results)
{
    const bool is_scalar = is_small(cycle->row);
    if (!is_scalar && cycle->index == list_length(cycle->row)) {
        cycle->index = 0;
        if (may_be_table(cycle->whole)) {
            cycle->row_index = (cycle->row_index + 1) % list_length(cycle->whole);
            cycle->row = list_item(heap, cycle->whole, cycle->row_index);
        }
    }
    list_make_arrays(heap, row, is_scalar ? row : cycle->row);

    const size_t done = results->count;
    size_t count = size_min(results->capacity - done, POLLED_STRETCH);
    if (!is_scalar)
        count = size_min(count, list_length(cycle->row) - cycle->index);
    const Value *b = is_scalar ? &cycle->row : list_of(cycle->row)->items + cycle->index;
    const bool fits = apply_any(operation, results->slots + done,
                                (Values){list_of(row)->items + done, count}, b, !is_scalar);
    results->count += (uint32_t)count;
    cycle->index += count;
    clock_poll(heap->clock, count);
    return fits;
}

static Value apply_to_row(Heap *heap, Arithmetic operation, Value row, Cycle *cycle)
{
    Buffer *results = buffer_new(heap, list_length(row));
    while (results->count < results->capacity) {
        if (!apply_to_stretch(heap, operation, row, cycle, results)) {
            buffer_discard(heap, results);
            return NO_VALUE;
        }
    }
    return list_adopt(heap, results);
}

Value vector_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b)
{
    const uint64_t count = count_numbers(heap, a);
    if (count == 0 || count > memory_room(heap) / SHARE_OF_MEMORY / sizeof(Value))
        return NO_VALUE;
    /* A longer b would cost more to prepare than the instruction may. */
    const uint64_t b_count = is_small(b) ? 1 : count_numbers(heap, b);
    if (b_count == 0 || b_count > count)
        return NO_VALUE;

    Cycle cycle = {b, may_be_table(b) ? list_item(heap, b, 0) : b};
    if (!may_be_table(a))
        return apply_to_row(heap, operation, a, &cycle);
    Buffer *rows = buffer_new(heap, list_length(a));
    while (rows->count < rows->capacity) {
        const Value row = apply_to_row(heap, operation, list_item(heap, a, rows->count), &cycle);
        if (row == NO_VALUE) {
            buffer_release(heap, rows);
            return NO_VALUE;
        }
        buffer_add(rows, row);
    }
    return list_adopt(heap, rows);
}
