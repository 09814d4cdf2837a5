/* Arithmetic and comparisons on many small integers at once. A "row" is a list of small integers,
 * and a "table" is a list of rows. */
#include "lang/x7/kernels/kernels.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/kernels/lanes.h"

enum {
    FEWEST_LANES = 12 /* For fewer, a plain loop is faster than measuring the operands. */
};

/* The upper operand's numbers, which are used in turn and then start again. */
typedef struct Cycle {
    Values numbers;
    size_t next;
} Cycle;

/* Repeats a short cycle in `room`, if `count` numbers are wanted, so that strips can be long. */
static Cycle lengthen(Cycle cycle, size_t count, Value room[STRIP])
{
    const size_t period = cycle.numbers.count;
    if (period == 1 || period > STRIP / 4 || count < 4 * period)
        return cycle;
    const size_t length = size_min(STRIP, count) / period * period;
    for (size_t i = 0; i < length; i++)
        room[i] = i < period ? cycle.numbers.at[i] : room[i - period];
    return (Cycle){{room, length}, cycle.next};
}

/* Takes the next numbers of the cycle for up to `*count` lanes, and sets how many it has taken. */
static Operand next_strip(Cycle *cycle, size_t *count)
{
    const Operand operand = {cycle->numbers.at + cycle->next, cycle->numbers.count == 1};
    *count = size_min(*count, STRIP);
    if (!operand.is_single) {
        *count = size_min(*count, cycle->numbers.count - cycle->next);
        cycle->next = cycle->next + *count < cycle->numbers.count ? cycle->next + *count : 0;
    }
    return operand;
}

/* Computes one strip, and returns whether all its results are small. */
static ALWAYS_INLINE bool apply_to_strip(Heap *heap, Arithmetic operation, Value *out,
                                         const Value *a, Operand b, size_t count)
{
    if (count >= FEWEST_LANES && best_lanes()->arithmetic(operation, out, a, b, count))
        return true;
    bool are_small = true;
    for (size_t i = lanes_checked_arithmetic(operation, out, a, b, count); i < count; i++) {
        const Value upper = b.at[b.is_single ? 0 : i];
        const Value small = small_arithmetic(operation, a[i], upper);
        out[i] = small != NO_VALUE ? small : number_arithmetic(heap, operation, a[i], upper);
        are_small &= is_small(out[i]);
    }
    return are_small;
}

/* Computes the result for each of a's numbers, and returns whether they are all small. */
static bool apply_cycling(Heap *heap, Arithmetic operation, Value *out, Values a, Cycle cycle)
{
    Value room[STRIP];
    cycle = lengthen(cycle, a.count, room);
    bool are_small = true;
    for (size_t done = 0, count; done < a.count; done += count) {
        count = a.count - done;
        const Operand b = next_strip(&cycle, &count);
        are_small &= apply_to_strip(heap, operation, out + done, a.at + done, b, count);
        clock_poll(heap->clock, count);
    }
    return are_small;
}

/* Whether the operation raises if one of these numbers is its upper operand. */
static bool has_zero_divisor(Heap *heap, Arithmetic operation, Values numbers)
{
    const Value zero = small_value(0);
    for (size_t done = 0; operation >= ARITHMETIC_DIVIDE && done < numbers.count; done += STRIP) {
        const size_t count = size_min(STRIP, numbers.count - done);
        if (best_lanes()->count_passing(numbers.at + done, (Operand){&zero, true},
                                        IF_LESS | IF_GREATER, count) < count)
            return true;
        clock_poll(heap->clock, count);
    }
    return false;
}

/* ---- Rows and tables, with no view ---- */

static bool is_row(Value value)
{
    return kind_of(value) == KIND_LIST && holds_only_small(list_of(value));
}

static Values items_of(Heap *heap, Value list)
{
    if (UNLIKELY(list_of(list)->readable == 0))
        list_make_arrays(heap, list, list);
    return (Values){list_of(list)->items, list_length(list)};
}

/* How many numbers a row or a table has; 0 for any other value, and if a row is empty. */
static ALWAYS_INLINE uint64_t count_numbers(Heap *heap, Value value)
{
    if (kind_of(value) != KIND_LIST || height_of(value) > 2)
        return 0;
    if (is_row(value))
        return list_length(value);
    uint64_t count = 0;
    for (size_t i = 0; i < list_length(value); i++, clock_poll(heap->clock, 1)) {
        const Value row = list_item(heap, value, i);
        if (!is_row(row) || list_length(row) == 0)
            return 0;
        count += list_length(row);
    }
    return count;
}

bool kernel_suits_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b, uint64_t most)
{
    const uint64_t count = count_numbers(heap, a);
    if (count == 0 || count > most)
        return false;
    if (is_small(b))
        return operation < ARITHMETIC_DIVIDE || b != small_value(0);
    /* A longer b could cost more to prepare than the whole instruction should. */
    const uint64_t b_count = count_numbers(heap, b);
    if (b_count == 0 || b_count > count)
        return false;
    if (operation < ARITHMETIC_DIVIDE)
        return true;
    if (is_row(b))
        return !has_zero_divisor(heap, operation, items_of(heap, b));
    for (size_t i = 0; i < list_length(b); i++)
        if (has_zero_divisor(heap, operation, items_of(heap, list_item(heap, b, i))))
            return false;
    return true;
}

/* A place in the upper operand, which is a small integer, a row or a table. */
typedef struct Cursor {
    Value table; /* NO_VALUE for the first two. */
    Value row;   /* The present row, or the small integer. */
    size_t row_index, next;
} Cursor;

/* Computes the results for the row's numbers from `first` on, up to the end of the cursor's row if
 * that is in a table. Returns how many those are. */
static size_t apply_to_stretch(Heap *heap, Arithmetic operation, List *result, Value row,
                               size_t first, Cursor *b)
{
    const Value upper = is_small(b->row) ? row : b->row;
    if (UNLIKELY(list_of(row)->readable == 0 || list_of(upper)->readable == 0))
        list_make_arrays(heap, row, upper);
    const Values numbers = is_small(b->row) ? (Values){&b->row, 1} : items_of(heap, b->row);
    size_t count = list_length(row) - first;
    if (b->table != NO_VALUE)
        count = size_min(count, numbers.count - b->next);
    if (!apply_cycling(heap, operation, result->items + first,
                       (Values){list_of(row)->items + first, count}, (Cycle){numbers, b->next}))
        result->object.height = 2;

    b->next = (b->next + count) % numbers.count;
    if (b->table != NO_VALUE && b->next == 0) {
        b->row_index = (b->row_index + 1) % list_length(b->table);
        b->row = list_item(heap, b->table, b->row_index);
    }
    return count;
}

/* Returns the list in which to put the results for a row: the row itself if it is our own. */
static List *result_for(X7Machine *m, Value row)
{
    m->kernel_elements += list_length(row);
    return list_is_own(list_of(row)) ? list_of(row) : list_new(m->heap, list_length(row), 1);
}

static Value finish_row(Heap *heap, Value row, const List *result)
{
    if ((Value)result != row)
        value_release(heap, row);
    return (Value)result;
}

/* Takes the row, and returns the row of results. */
static Value apply_to_row(X7Machine *m, Arithmetic operation, Value row, Cursor *b)
{
    List *result = result_for(m, row);
    for (size_t done = 0; done < result->length;)
        done += apply_to_stretch(m->heap, operation, result, row, done, b);
    return finish_row(m->heap, row, result);
}

/* The same, for a row that is one readable strip, and an operand to match. */
static Value apply_to_short_row(X7Machine *m, Arithmetic operation, Value row, Operand b)
{
    List *result = result_for(m, row);
    if (!apply_to_strip(m->heap, operation, result->items, list_of(row)->items, b, result->length))
        result->object.height = 2;
    clock_poll(m->heap->clock, result->length);
    return finish_row(m->heap, row, result);
}

/* Takes the table, and returns the table of results. */
static Value apply_to_table(X7Machine *m, Arithmetic operation, Value table, Cursor *b)
{
    if (!list_is_own(list_of(table))) {
        const Value shared = table;
        table = list_copy(m->heap, items_of(m->heap, shared));
        value_release(m->heap, shared);
    }
    List *rows = list_of(table);
    for (size_t i = 0; i < rows->length; i++) {
        rows->items[i] = apply_to_row(m, operation, rows->items[i], b);
        rows->object.height = height_holding(rows->object.height, rows->items[i]);
    }
    return table;
}

Value kernel_arithmetic(X7Machine *m, Arithmetic operation, Value a, Value b)
{
    const size_t readable = list_of(a)->readable;
    if (is_row(a) && readable > 0 && readable <= STRIP) {
        if (is_small(b))
            return apply_to_short_row(m, operation, a, (Operand){&b, true});
        if (is_row(b) && list_of(b)->readable == readable)
            return apply_to_short_row(m, operation, a, (Operand){list_of(b)->items, false});
    }
    const bool is_table = !is_small(b) && !is_row(b);
    Cursor cursor = {is_table ? b : NO_VALUE, is_table ? list_item(m->heap, b, 0) : b};
    return is_row(a) ? apply_to_row(m, operation, a, &cursor)
                     : apply_to_table(m, operation, a, &cursor);
}

/* ---- The foci of views ---- */

/* Returns the view's first foci, at most `most`, if they are all small; else `at` is NULL. */
static Values small_foci(const View *view, size_t most)
{
    const Values foci = {view_foci(view), size_min(view_count(view), most)};
    return foci.at && are_all_small(foci) ? foci : (Values){NULL, 0};
}

void kernel_arithmetic_on_foci(X7Machine *m, Arithmetic operation, const View *a, const View *b,
                               Buffer *results)
{
    view_expect_reads(m->heap, a, view_count(a));
    view_expect_reads(m->heap, b, view_count(a));
    const Values lower = small_foci(a, SIZE_MAX), upper = small_foci(b, lower.count);
    if (lower.count == 0 || upper.count == 0 || has_zero_divisor(m->heap, operation, upper))
        return;
    apply_cycling(m->heap, operation, results->slots, lower, (Cycle){upper, 0});
    results->count = (uint32_t)lower.count;
    m->kernel_elements += lower.count;
}

/* A comparison may fail at once, so nothing is looked at before its strip is reached. */
size_t kernel_count_passing(X7Machine *m, Values a, Values b, int32_t passing)
{
    if (a.count < FEWEST_LANES || !a.at || !b.at)
        return 0;
    Value room[STRIP];
    Cycle cycle = lengthen((Cycle){b, 0}, a.count, room);
    size_t done = 0;
    for (size_t count = 0, passed = 0; passed == count && done < a.count; done += passed) {
        count = size_min(a.count - done, FEWEST_LANES + done);
        const Operand operand = next_strip(&cycle, &count);
        if (!are_all_small((Values){a.at + done, count}) ||
            !are_all_small((Values){operand.at, operand.is_single ? 1 : count}))
            break;
        passed = best_lanes()->count_passing(a.at + done, operand, passing, count);
        clock_poll(m->heap->clock, count);
    }
    m->kernel_elements += done;
    return done;
}
