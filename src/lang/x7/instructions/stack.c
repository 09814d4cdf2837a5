/* Instructions that push, move or drop whole entries. */
#include "lang/x7/instructions/table.h"

#include "esorun/diag.h"
#include "lang/x7/io/print.h"

bool x7_push_small(X7Machine *m, const Op *op)
{
    state_push(&m->state, op->operand);
    return true;
}

bool x7_push_constant(X7Machine *m, const Op *op)
{
    state_push(&m->state, value_retain(m->code.constants.at[op->operand]));
    return true;
}

bool x7_empty_list(X7Machine *m, const Op *op)
{
    (void)op;
    state_push(&m->state, list_adopt(m->heap, buffer_new(m->heap, 0)));
    return true;
}

bool x7_load(X7Machine *m, const Op *op)
{
    const Value value = m->state.variables[op->operand];
    if (value == NO_VALUE)
        return x7_raise(m, "the variable is not set");
    state_push(&m->state, value_retain(value));
    return true;
}

bool x7_store(X7Machine *m, const Op *op)
{
    if (!x7_need_values(m, 1))
        return false;
    Value *variable = state_claim_variable(&m->state, (size_t)op->operand);
    const Value value = state_pop(&m->state);
    value_release(m->heap, *variable);
    *variable = value;
    return true;
}

bool x7_copy_group(X7Machine *m, const Op *op)
{
    if (!x7_need_groups(m, (size_t)op->operand))
        return false;
    state_push_entry(&m->state, value_retain(m->state.top[-op->operand]));
    return true;
}

bool x7_flip(X7Machine *m, const Op *op)
{
    (void)op;
    if (!x7_need_groups(m, 2))
        return false;
    const Value upper = state_pop(&m->state), lower = state_pop(&m->state);
    state_push_entry(&m->state, upper);
    state_push_entry(&m->state, lower);
    return true;
}

bool x7_join_groups(X7Machine *m, const Op *op)
{
    (void)op;
    if (!x7_need_groups(m, 2))
        return false;
    state_join_top(&m->state);
    return true;
}

bool x7_drop(X7Machine *m, const Op *op)
{
    (void)op;
    if (!x7_need_values(m, 1))
        return false;
    value_release(m->heap, state_pop(&m->state));
    return true;
}

bool x7_always_raise(X7Machine *m, const Op *op)
{
    (void)op;
    return x7_raise(m, "raised by r");
}

bool x7_show_stack(X7Machine *m, const Op *op)
{
    (void)op;
    Output *aside = diag_begin_aside(m->run);
    if (aside) {
        print_stack(aside, &m->state, WHOLE_STATE);
        output_byte(aside, '\n');
        diag_end_aside(m->run);
    }
    return true;
}
