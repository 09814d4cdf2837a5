/* Instructions that push, move or drop whole entries. */
#include "lang/x7/instructions.h"

#include "lang/x7/print.h"

bool x7_push_small(Machine *m, const Op *op)
{
    state_push(&m->state, op->operand);
    return true;
}

bool x7_push_constant(Machine *m, const Op *op)
{
    state_push(&m->state, value_retain(m->code.constants.at[op->operand]));
    return true;
}

bool x7_empty_list(Machine *m, const Op *op)
{
    (void)op;
    state_push(&m->state, list_adopt(m->run, buffer_new(m->run, 0)));
    return true;
}

bool x7_load(Machine *m, const Op *op)
{
    const Value value = m->state.variables[op->operand].value;
    if (value == NO_VALUE)
        return x7_raise(m, "the variable is not set");
    state_push(&m->state, value_retain(value));
    return true;
}

bool x7_store(Machine *m, const Op *op)
{
    if (!x7_need_values(m, 1))
        return false;
    state_set_variable(&m->state, &m->state.variables[op->operand], state_pop(&m->state));
    return true;
}

bool x7_copy_group(Machine *m, const Op *op)
{
    if (!x7_need_groups(m, (size_t)op->operand))
        return false;
    state_push(&m->state, value_retain(m->state.top[-op->operand]));
    return true;
}

bool x7_flip(Machine *m, const Op *op)
{
    (void)op;
    if (!x7_need_groups(m, 2))
        return false;
    const Value upper = state_pop(&m->state), lower = state_pop(&m->state);
    state_push(&m->state, upper);
    state_push(&m->state, lower);
    return true;
}

bool x7_join_groups(Machine *m, const Op *op)
{
    (void)op;
    if (!x7_need_groups(m, 2))
        return false;
    state_join_top(&m->state);
    return true;
}

bool x7_drop(Machine *m, const Op *op)
{
    (void)op;
    if (!x7_need_values(m, 1))
        return false;
    value_release(m->run, state_pop(&m->state));
    return true;
}

bool x7_always_raise(Machine *m, const Op *op)
{
    (void)op;
    return x7_raise(m, "raised by r");
}

bool x7_show_stack(Machine *m, const Op *op)
{
    (void)op;
    Output *err = run_stderr(m->run);
    print_stack(err, &m->state, WHOLE_STATE);
    output_byte(err, '\n');
    return true;
}
