/* Terms, and the operations that compute them. */
#include "lang/x7/trace/recorder.h"

enum {
    FURTHEST_SAVED_VARIABLE = 64
};

/* What comes before the last turn is in other traces already, and is only counted. */
void emit(TraceCompiler *c, MicroOp op)
{
    c->path_count++;
    if (c->turns_taken == c->route->turn_count) {
        assert(c->count < MOST_MICRO_OPS);
        c->code[c->count++] = op;
    }
}

Register new_temporary(TraceCompiler *c)
{
    assert(c->next_temporary < FIRST_CONSTANT);
    return c->next_temporary++;
}

Term *new_term(TraceCompiler *c, Term term)
{
    assert(c->term_count < MOST_TERMS);
    c->terms[c->term_count] = term;
    return &c->terms[c->term_count++];
}

Term *register_term(TraceCompiler *c, Register reg)
{
    return new_term(c, (Term){.kind = TERM_REGISTER, .reg = reg, .is_ready = true});
}

Term *new_owned(TraceCompiler *c, MicroCode code, unsigned argument, Term *a, Term *b)
{
    Term *term = register_term(c, new_temporary(c));
    term->is_plain = term->is_owned = true;
    emit(c,
         (MicroOp){(uint8_t)code, (uint8_t)argument, 0, term->reg, a ? a->reg : 0, b ? b->reg : 0});
    return term;
}

void release_terms(TraceCompiler *c, size_t first)
{
    for (Term *term = c->terms + first; term < c->terms + c->term_count; term++) {
        if (term->is_owned)
            emit(c, (MicroOp){U_RELEASE, .a = term->reg});
        term->is_owned = false;
        term->is_reusable &= term->is_small;
    }
}

bool give_up(TraceCompiler *c)
{
    c->failure = FAILURE_UNUSUAL;
    return false;
}

Term *constant_term(TraceCompiler *c, Value value)
{
    Register reg = FIRST_CONSTANT;
    while (reg < FIRST_CONSTANT + c->constant_count && c->registers[reg] != value)
        reg++;
    if (reg == FIRST_VARIABLE) {
        reg = new_temporary(c);
        emit(c, (MicroOp){U_CONSTANT, .result = reg, .constant = value});
    } else if (reg == FIRST_CONSTANT + c->constant_count) {
        c->registers[FIRST_CONSTANT + c->constant_count++] = value;
    }
    for (Term *term = c->terms; term < c->terms + c->term_count; term++)
        if (term->kind == TERM_REGISTER && term->reg == reg)
            return term;
    Term *term = register_term(c, reg);
    term->is_small = is_small(value);
    term->is_plain = true;
    return term;
}

/* ---- Guards ---- */

static bool emit_test(TraceCompiler *c, MicroOp op, const Term *a, const Term *b)
{
    const Turn *turn = &c->route->turns[c->turns_taken];
    const bool fails = c->turns_taken < c->route->turn_count && turn->guard == c->path_count;
    op.number = (uint16_t)c->count;
    op.a = a ? a->reg : 0;
    op.b = b ? b->reg : 0;
    emit(c, op);
    if (fails) {
        c->failure = (Failure)turn->failure;
        c->turns_taken++;
    }
    return !fails;
}

bool emit_guard(TraceCompiler *c, MicroCode code, unsigned argument, Term *a, Term *b)
{
    return emit_test(c, (MicroOp){(uint8_t)code, (uint8_t)argument}, a, b);
}

/* Common subexpression elimination: registers do not change before the exit, so the same operation
 * on the same terms has the same result. */
Term *emit_computation(TraceCompiler *c, MicroCode code, unsigned argument, Term *a, Term *b)
{
    for (Term *term = c->terms; term < c->terms + c->term_count; term++)
        if (term->is_reusable && term->code == code && term->argument == argument && term->a == a &&
            term->b == b)
            return term;
    const Register reg = new_temporary(c);
    if (!emit_test(c, (MicroOp){(uint8_t)code, (uint8_t)argument, .result = reg}, a, b))
        return NULL;
    return new_term(c, (Term){TERM_REGISTER, reg, .is_ready = true, .is_plain = true,
                              .is_reusable = true, .code = code, .argument = (uint8_t)argument,
                              .a = a, .b = b});
}

/* ---- The stack and the variables ---- */

static bool is_unread(const Term *term)
{
    return term->kind == TERM_REGISTER && !term->is_ready;
}

/* An entry that has not been read is still in its first place, and so are all below it. Their
 * registers are in that order too. */
bool need_entries(TraceCompiler *c, size_t count)
{
    assert(count == 1 || count == 2);
    Term *lowest = top_entry(c, count), *highest = top_entry(c, 1);
    if (!is_unread(lowest))
        return true;
    const MicroCode code = count == 2 && is_unread(highest) ? U_PEEK_TWO : U_PEEK;
    const size_t depth = REAL_ENTRIES - (c->shadow.height - count);
    if (!emit_test(c, (MicroOp){(uint8_t)code, (uint8_t)depth, .result = lowest->reg}, NULL, NULL))
        return false;
    lowest->is_ready = highest->is_ready = true;
    return true;
}

/* Puts the members of the top entry, or of the one below it, in its place. */
static bool dissolve(TraceCompiler *c, size_t depth)
{
    Term *top = top_entry(c, 1);
    Term *later[MOST_GROUP_MEMBERS] = {top_entry(c, depth)};
    if (c->shadow.height + later[0]->member_count > SHADOW_ENTRIES)
        return give_up(c);
    c->shadow.height -= depth;
    for (size_t count = 1; count > 0;) {
        Term *part = later[--count];
        if (part->kind == TERM_GROUP) {
            later[count++] = part->b;
            later[count++] = part->a;
        } else {
            push_term(c, part);
        }
    }
    if (depth == 2)
        push_term(c, top);
    return true;
}

bool need_values(TraceCompiler *c, size_t count)
{
    for (size_t depth = 1; depth <= count; depth++)
        if (top_entry(c, depth)->kind == TERM_GROUP)
            return dissolve(c, depth);
    return need_entries(c, count);
}

Term **shadow_variable(TraceCompiler *c, size_t variable)
{
    const Register reg = (Register)(FIRST_VARIABLE + variable);
    size_t i = 0;
    while (i < c->variable_count && c->initial.variables[i]->reg != reg)
        i++;
    if (i == c->variable_count) {
        assert(i < SHADOW_VARIABLES);
        Term *term = new_term(c, (Term){.kind = TERM_REGISTER, .reg = reg});
        c->initial.variables[i] = c->shadow.variables[i] = term;
        for (size_t frame = 0; frame < c->frame_count; frame++)
            c->frames[frame].snapshot.variables[i] = term;
        c->variable_count++;
    }
    return &c->shadow.variables[i];
}

/* Whether it is set, and was so before the oldest snapshot: no rewind can then unset it. */
static bool is_set_for_good(const State *state, size_t variable)
{
    if (state->saved_at[variable] == 0)
        return state->variables[variable] != NO_VALUE;
    for (size_t i = 0; i < size_min(state->saved_variable_count, FURTHEST_SAVED_VARIABLE); i++)
        if (state->saved_variables[i].variable == variable)
            return state->saved_variables[i].value != NO_VALUE;
    return false;
}

/* Compiling the way to a side trace must give the same guards as it did before, so each stretch of
 * it may use only what was known when it was first compiled. */
bool need_set(TraceCompiler *c, Term *variable)
{
    if (!is_unread(variable))
        return true;
    const Route *route = c->route;
    uint32_t *since = &c->set_since[variable->reg - FIRST_VARIABLE];
    if (*since == 0 && is_set_for_good(&c->machine->state, variable->reg - FIRST_VARIABLE))
        *since = route->serial;
    const uint32_t serial =
        c->turns_taken < route->turn_count ? route->turns[c->turns_taken].serial : route->serial;
    variable->is_ready =
        (*since != 0 && *since <= serial) || emit_guard(c, U_IS_SET, 0, variable, NULL);
    return variable->is_ready;
}

/* ---- From terms to registers ---- */

Term *focus_register(TraceCompiler *c, Term *term)
{
    assert(term->kind != TERM_GROUP);
    if (term->kind != TERM_VIEW)
        return forced_if_edit(c, term);
    if (term->spread) {
        give_up(c);
        return NULL;
    }
    if (term->focus)
        return term->focus;
    return emit_computation(c, U_ITEM, 0, force_edit(c, term->root), term->path.steps[0].index);
}

Term *plain_register(TraceCompiler *c, Term *term)
{
    if (term->kind == TERM_VIEW) {
        give_up(c);
        return NULL;
    }
    Term *value = focus_register(c, term);
    value->is_plain = value->is_plain || emit_guard(c, U_IS_PLAIN, 0, value, NULL);
    return value->is_plain ? value : NULL;
}
