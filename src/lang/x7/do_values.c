/* Instructions that compute on each focus, or on the foci of two views in step. */
#include "lang/x7/instructions.h"

#include "lang/x7/number.h"
#include "lang/x7/order.h"

/* Each gives the new value of one focus, or NO_VALUE if it has raised. A Binary takes both values,
 * so that it can reuse one that nothing else holds. */
typedef Value Unary(Machine *m, Value a, int32_t argument);
typedef Value Binary(Machine *m, Value a, Value b, int32_t argument);

typedef enum Operands {
    AS_IS,
    ATOMS,
} Operands;

static Value no_value(Machine *m, const char *reason)
{
    x7_raise(m, reason);
    return NO_VALUE;
}

static Value no_value_dropping(Machine *m, Value a, Value b, const char *reason)
{
    value_release(m->run, a);
    value_release(m->run, b);
    return no_value(m, reason);
}

static bool push_unless_raised(Machine *m, Value result)
{
    if (result != NO_VALUE)
        state_push(&m->state, result);
    return result != NO_VALUE;
}

/* Whether the top entries are single plain values that are their own foci, and so need no view. */
static ALWAYS_INLINE bool has_plain_operands(const Machine *m, size_t count, Operands operands)
{
    const Kind greatest = operands == ATOMS ? KIND_PAIR : KIND_LIST;
    const Value *top = m->state.top;
    return state_height(&m->state) >= count && kind_of(top[-1]) <= greatest &&
           kind_of(*(top - count)) <= greatest;
}

static bool pop_operands(Machine *m, View *views, size_t count, Operands operands)
{
    if (!x7_pop_views(m, views, count))
        return false;
    for (size_t i = 0; operands == ATOMS && i < count; i++)
        view_to_atoms(m->run, &views[i]);
    return count == 1 || view_foci(&views[1]).count > 0 ||
           x7_raise_dropping(m, views, count, "the upper operand has no focus");
}

/* Takes the view and the results, which stop short of its foci if one has raised. */
static bool push_results(Machine *m, const View *view, Buffer *results)
{
    if (results->end == view_foci(view).count)
        return x7_push_written(m, view, results);
    buffer_release(m->run, results);
    view_release(m->run, view);
    return false;
}

static ALWAYS_INLINE bool apply_unary(Machine *m, const Op *op, Operands operands, Unary *unary)
{
    if (has_plain_operands(m, 1, operands)) {
        const Value a = state_pop(&m->state);
        const Value result = unary(m, a, op->operand);
        value_release(m->run, a);
        return push_unless_raised(m, result);
    }
    View view;
    if (!pop_operands(m, &view, 1, operands))
        return false;
    const Values foci = view_foci(&view);
    Buffer *results = buffer_new(m->run, foci.count);
    for (size_t i = 0; i < foci.count; i++) {
        run_poll(m->run);
        const Value result = unary(m, foci.at[i], op->operand);
        if (result == NO_VALUE)
            break;
        buffer_add(results, result);
    }
    return push_results(m, &view, results);
}

static size_t next_cycling(size_t index, size_t count)
{
    return index + 1 < count ? index + 1 : 0;
}

static ALWAYS_INLINE bool apply_binary(Machine *m, const Op *op, Operands operands, Binary *binary)
{
    if (has_plain_operands(m, 2, operands)) {
        const Value b = state_pop(&m->state), a = state_pop(&m->state);
        return push_unless_raised(m, binary(m, a, b, op->operand));
    }
    View views[2];
    if (!pop_operands(m, views, 2, operands))
        return false;
    const Values a = view_foci(&views[0]), b = view_foci(&views[1]);
    Buffer *results = buffer_new(m->run, a.count);
    for (size_t i = 0, j = 0; i < a.count; i++, j = next_cycling(j, b.count)) {
        run_poll(m->run);
        const Value result = binary(m, value_retain(a.at[i]), value_retain(b.at[j]), op->operand);
        if (result == NO_VALUE)
            break;
        buffer_add(results, result);
    }
    view_release(m->run, &views[1]);
    return push_results(m, &views[0], results);
}

/* ---- One operand ---- */

static Value negate(Machine *m, Value a, int32_t argument)
{
    (void)argument;
    return kind_of(a) == KIND_NUMBER ? number_negate(m->run, a) : no_value(m, "expected a number");
}

bool x7_negate(Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, negate);
}

static Value round_number(Machine *m, Value a, int32_t direction)
{
    if (kind_of(a) != KIND_NUMBER)
        return no_value(m, "expected a number");
    return direction == TO_FLOOR ? number_floor(m->run, a) : number_ceiling(m->run, a);
}

bool x7_round(Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, round_number);
}

static Value iota(Machine *m, Value a, int32_t argument)
{
    (void)argument;
    uint64_t count;
    if (!value_is_natural(a, &count))
        return no_value(m, "expected a natural number");
    Buffer *buffer = buffer_new(m->run, count);
    for (size_t i = 0; i < count; i++) {
        run_poll(m->run);
        buffer->slots[i] = small_value((intptr_t)i);
    }
    buffer->end = (size_t)count;
    return list_adopt(m->run, buffer);
}

bool x7_iota(Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, iota);
}

static Value unbox(Machine *m, Value a, int32_t argument)
{
    (void)argument;
    return kind_of(a) == KIND_BOX ? value_retain(tuple_of(a)->parts[0])
                                  : no_value(m, "expected a box");
}

bool x7_unbox(Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, unbox);
}

static Value box(Machine *m, Value a, int32_t argument)
{
    (void)argument;
    return tuple_new(m->run, KIND_BOX, value_retain(a), NO_VALUE);
}

bool x7_box(Machine *m, const Op *op)
{
    return apply_unary(m, op, AS_IS, box);
}

/* ---- Two operands ---- */

static Value general_arithmetic(Machine *m, Value a, Value b, Arithmetic operation)
{
    if (kind_of(a) != KIND_NUMBER || kind_of(b) != KIND_NUMBER)
        return no_value_dropping(m, a, b, "expected a number");
    if (operation >= ARITHMETIC_QUOTIENT && !(value_is_integer(a) && value_is_integer(b)))
        return no_value_dropping(m, a, b, "expected an integer");
    if (operation >= ARITHMETIC_DIVIDE && b == small_value(0))
        return no_value_dropping(m, a, b, "division by zero");
    const Value result = number_arithmetic(m->run, operation, a, b);
    value_release(m->run, b);
    return result;
}

static ALWAYS_INLINE Value arithmetic(Machine *m, Value a, Value b, int32_t operation)
{
    const Value small = is_small(a & b) ? small_arithmetic((Arithmetic)operation, a, b) : NO_VALUE;
    return small != NO_VALUE ? small : general_arithmetic(m, a, b, (Arithmetic)operation);
}

bool x7_arithmetic(Machine *m, const Op *op)
{
    return apply_binary(m, op, ATOMS, arithmetic);
}

static Value pair(Machine *m, Value a, Value b, int32_t argument)
{
    (void)argument;
    return tuple_new(m->run, KIND_PAIR, a, b);
}

bool x7_pair(Machine *m, const Op *op)
{
    return apply_binary(m, op, AS_IS, pair);
}

static bool can_hold(Run *run, Value list, Value item)
{
    return kind_of(list) == KIND_LIST &&
           (list_of(list)->length == 0 || are_compatible(run, list_of(list)->items[0], item));
}

/* Takes the list and `source`, which is or holds the items. */
static Value extend(Run *run, Value list, Side side, Values items, Value source)
{
    const Value extended = list_extend(run, list, side, items);
    value_release(run, source);
    return extended;
}

static Value concatenate(Machine *m, Value a, Value b, int32_t argument)
{
    (void)argument;
    Run *run = m->run;
    if (kind_of(a) == KIND_LIST && kind_of(b) == KIND_LIST && are_compatible(run, a, b))
        return list_of(a)->length >= list_of(b)->length
                   ? extend(run, a, SIDE_BACK, list_items(b), b)
                   : extend(run, b, SIDE_FRONT, list_items(a), a);
    if (can_hold(run, a, b))
        return extend(run, a, SIDE_BACK, (Values){&b, 1}, b);
    if (can_hold(run, b, a))
        return extend(run, b, SIDE_FRONT, (Values){&a, 1}, a);
    if (!are_compatible(run, a, b))
        return no_value_dropping(m, a, b, "the values are not compatible");
    Buffer *both = buffer_new(run, 2);
    buffer_add(both, a);
    buffer_add(both, b);
    return list_adopt(run, both);
}

bool x7_concatenate(Machine *m, const Op *op)
{
    return apply_binary(m, op, AS_IS, concatenate);
}

/* Why the two fail a comparison, or NULL if they pass. */
static const char *comparison_fault(Run *run, Value a, Value b, int32_t passing)
{
    if (!are_compatible(run, a, b))
        return "the values are not compatible";
    const int order = is_small(a & b) ? (a > b) - (a < b) : value_compare(run, a, b);
    return passing & (order < 0    ? IF_LESS
                      : order == 0 ? IF_EQUAL
                                   : IF_GREATER)
               ? NULL
               : "the comparison failed";
}

bool x7_compare(Machine *m, const Op *op)
{
    if (has_plain_operands(m, 2, AS_IS)) {
        const Value b = state_pop(&m->state), a = state_pop(&m->state);
        const char *fault = comparison_fault(m->run, a, b, op->operand);
        value_release(m->run, a);
        value_release(m->run, b);
        return !fault || x7_raise(m, fault);
    }
    View views[2];
    if (!pop_operands(m, views, 2, AS_IS))
        return false;
    const Values a = view_foci(&views[0]), b = view_foci(&views[1]);
    const char *fault = NULL;
    for (size_t i = 0, j = 0; i < a.count && !fault; i++, j = next_cycling(j, b.count)) {
        run_poll(m->run);
        fault = comparison_fault(m->run, a.at[i], b.at[j], op->operand);
    }
    view_release(m->run, &views[0]);
    view_release(m->run, &views[1]);
    return !fault || x7_raise(m, fault);
}
