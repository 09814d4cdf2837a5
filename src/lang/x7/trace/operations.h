/* The work of the IR operations that take more than a line or two. Only run.c includes this. */
#ifndef X7_TRACE_OPERATIONS_H
#define X7_TRACE_OPERATIONS_H

#include "esorun/wide.h"
#include "lang/x7/kernels/kernels.h"
#include "lang/x7/trace/recorder.h"
#include "lang/x7/values/list_versions.h"
#include "lang/x7/values/one_focus.h"
#include "lang/x7/values/order.h"

/* The body of a trace makes each result anew, while the real state still holds the operands. So it
 * makes only small values. The plain interpreter does better on larger ones, as it can free or
 * reuse an operand's memory. */
enum {
    LONGEST_NUMBER_BITS = 1000,
    LONGEST_NEW_LIST = 64,
    MOST_NEW_NUMBERS = 256, /* In all the rows of a new list of lists. */
};

/* Whether the value is an object of this kind. It may be NO_VALUE. */
static ALWAYS_INLINE bool is_kind(Value value, Kind kind)
{
    return is_object(value) && object_of(value)->kind == kind;
}

/* Whether the value is a number, a box or a pair. */
static ALWAYS_INLINE bool is_atom(Value value)
{
    return kind_of(value) < KIND_LIST;
}

static ALWAYS_INLINE bool is_short_list(Value value)
{
    return is_kind(value, KIND_LIST) && list_length(value) <= LONGEST_NEW_LIST;
}

/* Puts the value in the slot, which takes it, and releases what was there. */
static ALWAYS_INLINE void overwrite(Heap *heap, Value *slot, Value value)
{
    const Value old = *slot;
    *slot = value;
    if (UNLIKELY(is_object(old))) /* Most are small integers, which should then take no jump. */
        value_release(heap, old);
}

/* Does what value_retain does, and takes no jump for a small integer. */
static ALWAYS_INLINE Value shared(Value value)
{
    return UNLIKELY(is_object(value)) ? value_retain(value) : value;
}

/* Stores the value, which it takes, in the variable that is this register. */
static ALWAYS_INLINE void store(X7Machine *m, Value *registers, Register variable, Value value)
{
    state_claim_variable(&m->state, (size_t)variable - FIRST_VARIABLE);
    overwrite(m->heap, &registers[variable], value);
}

/* ---- Numbers ---- */

/* The quotient of a small natural number by the constant that is the operation's b. */
static ALWAYS_INLINE intptr_t quotient_by(const Divider *dividers, const IrOp *op, Value natural)
{
    return (intptr_t)divider_quotient(&dividers[op->b - FIRST_CONSTANT],
                                      (uint64_t)small_of(natural));
}

/* Returns whether the value is a natural number that fits a Wide, and if so stores it. */
static ALWAYS_INLINE bool widen(Value value, Wide *wide)
{
    if (LIKELY(is_small(value))) {
        *wide = (uintptr_t)small_of(value);
        return value > 0;
    }
    const Number *number = (const Number *)value;
    Wide large = 0;
    const bool fits = is_kind(value, KIND_NUMBER) && rational_is_integer(&number->rational) &&
                      bigint_to_wide(&number->rational.numerator, &large);
    *wide = large;
    return fits;
}

/* Gets both operands of an operation on wide integers. Returns false if one does not fit. */
static ALWAYS_INLINE bool get_wide_operands(const IrOp *op, const Value *registers,
                                            const Wide *wides, Wide *a, Wide *b)
{
    if (op->argument & A_IS_WIDE)
        *a = wides[op->a];
    else if (!widen(registers[op->a], a))
        return false;
    if (!(op->argument & B_IS_WIDE))
        return widen(registers[op->b], b);
    *b = wides[op->b];
    return true;
}

static inline Value value_of_wide(Heap *heap, Wide wide)
{
    if (wide <= SMALL_MAX)
        return small_value((intptr_t)wide);
    Rational rational = rational_of(0);
    rational.numerator = bigint_of_wide(heap, wide);
    return number_new(heap, rational);
}

static inline bool is_short_number(Value value)
{
    return is_small(value) ||
           (kind_of(value) == KIND_NUMBER && number_bits(value) <= LONGEST_NUMBER_BITS);
}

/* The result for short numbers or short lists, or NO_VALUE if the operands are any others. */
static inline Value any_arithmetic(X7Machine *m, Arithmetic operation, Value a, Value b)
{
    if (is_short_list(a) && kernel_suits_arithmetic(m->heap, operation, a, b, MOST_NEW_NUMBERS))
        return kernel_arithmetic(m, operation, value_retain(a), b);
    if (!is_short_number(a) || !is_short_number(b) || arithmetic_fault(operation, a, b))
        return NO_VALUE;
    return number_arithmetic(m->heap, operation, value_retain(a), b);
}

/* ---- Comparing ---- */

static inline bool values_pass(Heap *heap, Value a, Value b, int32_t passing)
{
    return are_compatible(heap, a, b) && order_passes(value_compare(heap, a, b), passing);
}

/* Whether the list's items can be read at once, and are all small integers. */
static ALWAYS_INLINE bool is_array_of_small(const List *list)
{
    return list->readable == list->length && holds_only_small(list);
}

/* Whether each element of such a list passes the comparison with b, which is small too. */
static inline bool elements_pass(X7Machine *m, const List *list, Value b, int32_t passing)
{
    _Static_assert(IF_LESS == 1 && IF_EQUAL == 2 && IF_GREATER == 4, "the order selects a bit");
    size_t i =
        list->length > LONGEST_NEW_LIST
            ? kernel_count_passing(m, (Values){list->items, list->length}, (Values){&b, 1}, passing)
            : 0;
    while (i < list->length && passing >> ((list->items[i] >= b) + (list->items[i] > b)) & 1)
        i++;
    const bool passes = i == list->length;
    clock_poll(m->heap->clock, i);
    return passes;
}

/* ---- Loops whose block is one arithmetic instruction ---- */

static ALWAYS_INLINE bool is_fusable(Value list)
{
    return is_kind(list, KIND_LIST) && list_length(list) <= MOST_FUSED_PASSES &&
           is_array_of_small(list_of(list));
}

/* Returns the list of upper[i] OPERATION lower[i], or NO_VALUE if one of those is not small. */
static inline Value zip(Heap *heap, Arithmetic operation, const List *lower, const List *upper)
{
    const size_t count = size_min(lower->length, upper->length);
    List *results = list_new(heap, count, 1);
    Value all = small_value(0);
    for (size_t i = 0; i < count; i++)
        all &= results->items[i] = small_arithmetic(operation, upper->items[i], lower->items[i]);
    if (is_small(all))
        return (Value)results;
    value_release(heap, (Value)results);
    return NO_VALUE;
}

/* Applies the operation to the total and each element in turn. Returns NO_VALUE if a result is not
 * small. */
static inline Value fold(Arithmetic operation, Value total, const List *list)
{
    for (size_t i = 0; i < list->length && total != NO_VALUE; i++)
        total = small_arithmetic(operation, total, list->items[i]);
    return total;
}

/* ---- Lists ---- */

/* Whether `.` would join the two, and not add one of them to the other as an element. */
static inline bool would_join(Heap *heap, Value a, Value b)
{
    return is_kind(a, KIND_LIST) && is_kind(b, KIND_LIST) &&
           ((holds_only_small(list_of(a)) && holds_only_small(list_of(b))) ||
            are_compatible(heap, a, b));
}

/* Whether `.` would add the item to the list as one element. */
static ALWAYS_INLINE bool would_add_as_item(Heap *heap, Value list, Value item)
{
    if (!is_kind(list, KIND_LIST))
        return false;
    if (is_small(item) && holds_only_small(list_of(list)))
        return true;
    return is_plain(item) && !would_join(heap, list, item) && list_can_hold(heap, list, item);
}

/* The height of a container in which the value lies that many levels down. */
static ALWAYS_INLINE uint32_t height_over(Value value, unsigned levels)
{
    return height_of(value) < MAX_HEIGHT - levels ? height_of(value) + levels : MAX_HEIGHT;
}

static NEVER_INLINE void set_any_item(Heap *heap, Value *list, size_t index, Value item)
{
    list_set(heap, list, index, item);
}

/* Takes the item. Two common cases make no call: a small integer goes into a list that nothing else
 * holds, or into one whose old version only a checkpoint holds, which needs the edit logged. */
static ALWAYS_INLINE void set_item(Heap *heap, Value *list, Value index, Value item)
{
    List *old = list_of(*list);
    const size_t i = (size_t)small_of(index);
    const bool is_easy = LIKELY(is_small(item)) && LIKELY(old->object.references == 1);
    if (is_easy && LIKELY(old->object.form <= LIST_ARRAY)) {
        overwrite(heap, &old->items[i], item);
    } else if (is_easy && is_ready_to_log(version_of(old), EDIT_SET)) {
        version_set_small(version_of(old), (uint32_t)i, item);
    } else {
        set_any_item(heap, list, i, item);
    }
}

/* Takes a short list, and adds its elements to the end of the list in the slot. */
static inline void append_all(Heap *heap, Value *list, Value back)
{
    for (size_t i = 0; i < list_length(back); i++)
        list_push(heap, list, SIDE_BACK, value_retain(list_item(heap, back, i)));
    value_release(heap, back);
}

/* ---- Frames and the stack ---- */

/* Whether a raise would be caught by a try that rewinds, with nothing to see it on the way. The top
 * frames, which are about to be closed, are skipped. */
static inline bool would_rewind(const X7Machine *m, size_t skipped)
{
    for (size_t depth = m->frame_count - skipped; depth > 0; depth--)
        if (has_trait(m->frames[depth - 1].opener, TRAIT_REWINDS | TRAIT_SEES_RAISES))
            return has_trait(m->frames[depth - 1].opener, TRAIT_REWINDS);
    return false;
}

/* Adds a result to those of an M or a Z. Returns false, and adds nothing, if it is a view or is
 * not compatible with the first. */
static ALWAYS_INLINE bool collect(Heap *heap, Loop *loop, Value result)
{
    if (UNLIKELY(!is_small(result & loop->first_result))) {
        if (!is_plain(result))
            return false;
        if (loop->first_result == NO_VALUE)
            loop->first_result = result;
        else if (!are_compatible(heap, loop->first_result, result))
            return false;
        value_retain(result);
    }
    buffer_add(loop->results, result);
    return true;
}

/* Pops entries without releasing them, and returns the room for `pushed` new ones. */
static ALWAYS_INLINE Value *replace_top(State *state, size_t popped, size_t pushed)
{
    Value *room = state->top - popped;
    if (UNLIKELY(room < state->barrier))
        state_lower_barrier(state, room);
    if (UNLIKELY((size_t)(state->limit - room) < pushed)) {
        state->top = room;
        state_grow(state, pushed);
        room = state->top;
    }
    state->top = room + pushed;
    return room;
}

#endif
