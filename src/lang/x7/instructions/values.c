/* Instructions that compute on each focus, or on the foci of two views in step. */
#include "lang/x7/instructions/table.h"

#include "lang/x7/kernels/kernels.h"
#include "lang/x7/values/number.h"
#include "lang/x7/values/order.h"

/* Returns the new value of one focus, which it borrows; or NO_VALUE if it has raised. */
typedef Value Unary(X7Machine *m, Value a, int32_t argument);

/* The same, for two operands. It takes both, so that it can reuse one that nothing else holds. */
typedef Value Binary(X7Machine *m, Value a, Value b, int32_t argument);

/* What an instruction does with an operand that is a list. */
typedef enum Operands {
    AS_IS, /* It takes the list as one value, as B does. */
    ATOMS, /* It works on each element that is no list, at any depth, as N does. */
} Operands;

/* Raises, takes the operands, and returns NO_VALUE. */
static Value no_value(X7Machine *m, const char *reason, Value a, Value b)
{
    x7_raise_on(m, reason, a, b);
    return NO_VALUE;
}

/* The same, for one operand, which it borrows. */
static Value wrong_operand(X7Machine *m, const char *reason, Value a)
{
    return no_value(m, reason, value_retain(a), NO_VALUE);
}

static bool push_unless_raised(X7Machine *m, Value result)
{
    if (result != NO_VALUE)
        state_push(&m->state, result);
    return result != NO_VALUE;
}

/* Whether the top entries are single plain values that are their own foci, and so need no view. */
static ALWAYS_INLINE bool has_plain_operands(const X7Machine *m, size_t count, Operands operands)
{
    const Kind greatest = operands == ATOMS ? KIND_PAIR : KIND_LIST;
    const Value *top = m->state.top;
    return state_height(&m->state) >= count && kind_of(top[-1]) <= greatest &&
           kind_of(*(top - count)) <= greatest;
}

/* Pops one or two operands as views. Returns false if it has raised. */
static bool pop_operands(X7Machine *m, View *views, size_t count, Operands operands)
{
    if (!x7_pop_views(m, views, count))
        return false;
    for (size_t i = 0; operands == ATOMS && i < count; i++)
        view_to_atoms(m->heap, &views[i]);
    return count == 1 || view_count(&views[1]) > 0 ||
           x7_raise_on_views(m, views, count, "the upper operand has no focus");
}

/* Takes the view and the results, and pushes what writing them gives. If there are fewer results
 * than foci, one has raised, and it returns false. */
static bool push_results(X7Machine *m, const View *view, Buffer *results)
{
    if (results->count == view_count(view))
        return x7_push_written(m, view, results);
    buffer_release(m->heap, results);
    view_release(m->heap, view);
    return false;
}

/* Does an instruction that computes a new value for each focus. */
static ALWAYS_INLINE bool apply_unary(X7Machine *m, const Op *op, Operands operands, Unary *unary)
{
    if (has_plain_operands(m, 1, operands)) {
        const Value a = state_pop(&m->state);
        const Value result = unary(m, a, op->operand);
        value_release(m->heap, a);
        return push_unless_raised(m, result);
    }
    View view;
    if (!pop_operands(m, &view, 1, operands))
        return false;
    const size_t count = view_count(&view);
    Buffer *results = buffer_new(m->heap, count);
    for (size_t i = 0; i < count; i++) {
        run_poll(m->run);
        const Value result = unary(m, view_focus(m->heap, &view, i), op->operand);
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

/* Does an instruction that computes a new value for each focus of its lower operand. The foci of
 * the upper one are used in turn, and start again when they run out. Only arithmetic may pass
 * ATOMS, as a kernel then takes op->operand for an Arithmetic. */
static ALWAYS_INLINE bool apply_binary(X7Machine *m, const Op *op, Operands operands,
                                       Binary *binary)
{
    if (has_plain_operands(m, 2, operands)) {
        const Value b = state_pop(&m->state), a = state_pop(&m->state);
        return push_unless_raised(m, binary(m, a, b, op->operand));
    }
    View views[2];
    if (!pop_operands(m, views, 2, operands))
        return false;
    const size_t a_count = view_count(&views[0]), b_count = view_count(&views[1]);
    Buffer *results = buffer_new(m->heap, a_count);
    if (operands == ATOMS && a_count > 1 && kernels_are_on(m))
        kernel_arithmetic_on_foci(m, (Arithmetic)op->operand, &views[0], &views[1], results);
    for (size_t j = 0; results->count < a_count; j = next_cycling(j, b_count)) {
        run_poll(m->run);
        const Value a = value_retain(view_focus(m->heap, &views[0], results->count));
        const Value b = value_retain(view_focus(m->heap, &views[1], j));
        const Value result = binary(m, a, b, op->operand);
        if (result == NO_VALUE)
            break;
        buffer_add(results, result);
    }
    view_release(m->heap, &views[1]);
    return push_results(m, &views[0], results);
}

/* Whether a kernel can compute on the list that is `depth` entries from the top, and on b. */
static bool suits_kernel(const X7Machine *m, size_t depth, Arithmetic operation, Value b)
{
    const Value a = *(m->state.top - depth);
    return kind_of(a) == KIND_LIST && kernels_are_on(m) &&
           kernel_suits_arithmetic(m->heap, operation, a, b, UINT64_MAX);
}

/* ---- One operand ---- */

static Value negate(X7Machine *m, Value a, int32_t argument)
{
    (void)argument;
    return kind_of(a) == KIND_NUMBER ? number_negate(m->heap, a)
                                     : wrong_operand(m, "expected a number", a);
}

bool x7_negate(X7Machine *m, const Op *op)
{
    const Value minus_one = small_value(-1);
    if (state_height(&m->state) < 1 || !suits_kernel(m, 1, ARITHMETIC_MULTIPLY, minus_one))
        return apply_unary(m, op, ATOMS, negate);
    const Value a = state_pop(&m->state);
    state_push(&m->state, kernel_arithmetic(m, ARITHMETIC_MULTIPLY, a, minus_one));
    return true;
}

static Value round_number(X7Machine *m, Value a, int32_t direction)
{
    if (kind_of(a) != KIND_NUMBER)
        return wrong_operand(m, "expected a number", a);
    return direction == TO_FLOOR ? number_floor(m->heap, a) : number_ceiling(m->heap, a);
}

bool x7_round(X7Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, round_number);
}

static Value iota(X7Machine *m, Value a, int32_t argument)
{
    (void)argument;
    uint64_t count;
    if (!value_is_natural(a, &count))
        return wrong_operand(m, "expected a natural number", a);
    return list_of_naturals(m->heap, count);
}

bool x7_iota(X7Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, iota);
}

static Value unbox(X7Machine *m, Value a, int32_t argument)
{
    (void)argument;
    return kind_of(a) == KIND_BOX ? value_retain(tuple_of(a)->parts[0])
                                  : wrong_operand(m, "expected a box", a);
}

bool x7_unbox(X7Machine *m, const Op *op)
{
    return apply_unary(m, op, ATOMS, unbox);
}

static Value box(X7Machine *m, Value a, int32_t argument)
{
    (void)argument;
    return tuple_new(m->heap, KIND_BOX, value_retain(a), NO_VALUE);
}

bool x7_box(X7Machine *m, const Op *op)
{
    return apply_unary(m, op, AS_IS, box);
}

/* ---- Two operands ---- */

/* Does the arithmetic when an operand or the result is no small integer. It takes both operands. */
static Value general_arithmetic(X7Machine *m, Value a, Value b, Arithmetic operation)
{
    const char *fault = arithmetic_fault(operation, a, b);
    if (fault)
        return no_value(m, fault, a, b);
    const Value result = number_arithmetic(m->heap, operation, a, b);
    value_release(m->heap, b);
    return result;
}

static ALWAYS_INLINE Value arithmetic(X7Machine *m, Value a, Value b, int32_t operation)
{
    const Value small = is_small(a & b) ? small_arithmetic((Arithmetic)operation, a, b) : NO_VALUE;
    return small != NO_VALUE ? small : general_arithmetic(m, a, b, (Arithmetic)operation);
}

bool x7_arithmetic(X7Machine *m, const Op *op)
{
    const Arithmetic operation = (Arithmetic)op->operand;
    if (state_height(&m->state) < 2 || !suits_kernel(m, 2, operation, m->state.top[-1]))
        return apply_binary(m, op, ATOMS, arithmetic);
    const Value b = state_pop(&m->state), a = state_pop(&m->state);
    state_push(&m->state, kernel_arithmetic(m, operation, a, b));
    value_release(m->heap, b);
    return true;
}

static Value pair(X7Machine *m, Value a, Value b, int32_t argument)
{
    (void)argument;
    return tuple_new(m->heap, KIND_PAIR, a, b);
}

bool x7_pair(X7Machine *m, const Op *op)
{
    return apply_binary(m, op, AS_IS, pair);
}

/* Does `.` in the first way that fits: it joins two lists, adds b to the end of a, adds a to the
 * front of b, or makes a list of the two. */
static Value concatenate(X7Machine *m, Value a, Value b, int32_t argument)
{
    (void)argument;
    Heap *heap = m->heap;
    if (kind_of(a) == KIND_LIST && kind_of(b) == KIND_LIST && are_compatible(heap, a, b))
        return list_join(heap, a, b);
    if (list_can_hold(heap, a, b)) {
        list_push(heap, &a, SIDE_BACK, b);
        return a;
    }
    if (list_can_hold(heap, b, a)) {
        list_push(heap, &b, SIDE_FRONT, a);
        return b;
    }
    if (!are_compatible(heap, a, b))
        return no_value(m, "the values are not compatible", a, b);
    Buffer *both = buffer_new(heap, 2);
    buffer_add(both, a);
    buffer_add(both, b);
    return list_adopt(heap, both);
}

bool x7_concatenate(X7Machine *m, const Op *op)
{
    return apply_binary(m, op, AS_IS, concatenate);
}

/* Raises unless the two values, which it borrows, are in one of the passing orders. */
static ALWAYS_INLINE bool compare(X7Machine *m, Value a, Value b, int32_t passing)
{
    if (!are_compatible(m->heap, a, b))
        return x7_raise_on(m, "the values are not compatible", value_retain(a), value_retain(b));
    const int order = is_small(a & b) ? (a > b) - (a < b) : value_compare(m->heap, a, b);
    return order_passes(order, passing) ||
           x7_raise_on(m, "the comparison failed", value_retain(a), value_retain(b));
}

bool x7_compare(X7Machine *m, const Op *op)
{
    View views[2];
    if (!pop_operands(m, views, 2, AS_IS))
        return false;
    const size_t a_count = view_count(&views[0]), b_count = view_count(&views[1]);
    assert(b_count > 0);
    bool passed = true;
    size_t i = a_count > 1 && kernels_are_on(m)
                   ? kernel_count_passing(m, (Values){view_foci(&views[0]), a_count},
                                          (Values){view_foci(&views[1]), b_count}, op->operand)
                   : 0;
    for (size_t j = i < b_count ? i : i % b_count; i < a_count && passed;
         i++, j = next_cycling(j, b_count)) {
        run_poll(m->run);
        passed = compare(m, view_focus(m->heap, &views[0], i), view_focus(m->heap, &views[1], j),
                         op->operand);
    }
    view_release(m->heap, &views[0]);
    view_release(m->heap, &views[1]);
    return passed;
}
