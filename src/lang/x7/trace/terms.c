/* The recorder's tools: emitting IR, making terms, and reading the snapshot. */
#include "lang/x7/trace/recorder.h"

enum {
    FURTHEST_SAVED_VARIABLE = 64 /* How far is_set_for_good looks into the undo log. */
};

/* ---- Terms ---- */

Register new_temporary(Recorder *r)
{
    assert(r->next_temporary < FIRST_CONSTANT);
    return r->next_temporary++;
}

Term *new_term(Recorder *r, Term term)
{
    assert(r->term_count < MOST_TERMS);
    r->terms[r->term_count] = term;
    return &r->terms[r->term_count++];
}

Term *register_term(Recorder *r, Register reg)
{
    return new_term(r, (Term){.kind = TERM_REGISTER, .reg = reg, .is_ready = true});
}

Term *known_small(Term *term)
{
    if (term)
        term->is_small = term->is_plain = true;
    return term;
}

Term *known_owned(Recorder *r, Term *term)
{
    if (term && !term->is_owned && !term->is_small) {
        term->is_owned = term->is_plain = true;
        if (r->owner_count < MOST_OWNERS)
            r->trace->owners[r->owner_count] = (uint16_t)term->reg;
        r->owners[r->owner_count++] = term;
    }
    return term;
}

/* Returns the register of a constant, which all traces share. Once those registers are all taken,
 * the constant is loaded into a temporary. */
static Register constant_register(Recorder *r, Value value)
{
    Register reg = FIRST_CONSTANT;
    while (reg < FIRST_CONSTANT + r->constant_count && r->registers[reg] != value)
        reg++;
    if (reg == FIRST_VARIABLE) {
        reg = new_temporary(r);
        emit(r, (IrOp){IR_CONSTANT, .result = reg, .constant = value});
    } else if (reg == FIRST_CONSTANT + r->constant_count) {
        r->registers[reg] = value;
        r->dividers[r->constant_count++] = (Divider){0};
    }
    return reg;
}

Term *constant_term(Recorder *r, Value value)
{
    for (Term *term = r->last_constant; term; term = term->earlier_constant)
        if (r->registers[term->reg] == value)
            return term;
    Term *term = register_term(r, constant_register(r, value));
    if (is_constant(term)) {
        term->earlier_constant = r->last_constant;
        r->last_constant = term;
    }
    term->is_small = is_small(value);
    term->is_plain = true;
    return term;
}

/* ---- Emitting ---- */

/* During the replay, the operation is in another trace already, and is only counted. */
void emit(Recorder *r, IrOp op)
{
    r->path_length++;
    if (is_replaying(r))
        return;
    assert(r->trace->op_count < MOST_TRACE_OPS);
    op.index = (uint16_t)r->trace->op_count;
    r->trace->ops[r->trace->op_count++] = op;
}

static IrOp operation_on(IrCode code, unsigned argument, const Term *a, const Term *b)
{
    return (IrOp){(uint8_t)code, (uint8_t)argument, .a = a ? a->reg : 0, .b = b ? b->reg : 0};
}

/* Emits a guard. It passes, unless it is the next of the side exits that lead to the new trace. */
static bool emit_test(Recorder *r, IrOp op)
{
    assert(r->owner_count <= MOST_OWNERS);
    for (size_t i = 0; i < r->owner_count; i++)
        op.guard.owners |= (uint32_t)r->owners[i]->is_owned << i;
    const SideExit *exit = &r->side_exits[r->side_exits_taken];
    const bool fails = is_replaying(r) && exit->position == r->path_length;
    emit(r, op);
    if (fails) {
        r->failure = exit->failure;
        r->side_exits_taken++;
    }
    return !fails;
}

bool emit_guard(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b)
{
    return emit_test(r, operation_on(code, argument, a, b));
}

/* This is common subexpression elimination. No register changes before the exit, so the same
 * operation on the same terms has the same result. */
Term *emit_remembered(Recorder *r, IrOp op, Term *a, Term *b)
{
    Term *first = a ? a : r->terms; /* A result comes after its operands. */
    for (Term *term = b && b > first ? b : first; term < r->terms + r->term_count; term++)
        if (term->is_reusable && term->code == op.code && term->argument == op.argument &&
            term->a == a && term->b == b)
            return term;
    if (!is_small_comparison(op.code))
        op.result = new_temporary(r);
    if (!emit_test(r, op))
        return NULL;
    return new_term(r, (Term){TERM_REGISTER, op.result, .is_ready = true, .is_plain = true,
                              .is_reusable = true, .code = op.code, .argument = op.argument, .a = a,
                              .b = b});
}

Term *emit_computation(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b)
{
    return emit_remembered(r, operation_on(code, argument, a, b), a, b);
}

bool need_small(Recorder *r, Term *term)
{
    return (term->is_small || emit_guard(r, IR_IS_SMALL, 0, term, NULL)) && known_small(term);
}

Term *emit_wide(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b)
{
    assert(r->next_wide < MOST_WIDE_REGISTERS);
    IrOp op = operation_on(code, argument, a, b);
    op.result = r->next_wide++;
    return emit_test(r, op) ? new_term(r, (Term){TERM_WIDE, op.result, .is_plain = true}) : NULL;
}

Term *emit_new_value(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b)
{
    IrOp op = operation_on(code, argument, a, b);
    op.result = new_temporary(r);
    emit(r, op);
    return known_owned(r, register_term(r, op.result));
}

bool cannot_record(Recorder *r)
{
    r->failure = FAILURE_UNUSUAL;
    return false;
}

/* ---- Releasing each owned value at its last use ---- */

static void mark(Term *term)
{
    if (term)
        term->is_live = true;
}

static void mark_snapshot(const Recorder *r, const Snapshot *snapshot)
{
    for (size_t i = 0; i < snapshot->height; i++)
        mark(snapshot->stack[i]);
    for (size_t i = 0; i < r->variable_count; i++)
        mark(snapshot->variables[i]);
}

/* Marks what a live term is made of. A register needs only the value that it borrows from. */
static void mark_parts(const Term *term)
{
    if (term->kind == TERM_REGISTER) {
        if (!term->is_owned && !term->is_small)
            mark(term->a);
        return;
    }
    Term *const parts[] = {term->a, term->b, term->root, term->focus, term->forced};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        mark(parts[i]);
    for (size_t i = 0; i < term->path.length; i++)
        mark(term->path.steps[i].index);
}

/* This is the mark phase of a garbage collector. A term is made of earlier terms only, so one pass
 * from the last to the first is enough. The exception, `forced`, has no parts of its own. */
static void mark_live_terms(Recorder *r)
{
    for (size_t i = 0; i < r->term_count; i++)
        r->terms[i].is_live = false;
    mark_snapshot(r, &r->now);
    for (size_t i = 0; i < r->frame_count; i++) {
        mark(r->frames[i].held);
        if (r->frames[i].has_snapshot)
            mark_snapshot(r, &r->frames[i].snapshot);
    }
    for (size_t i = r->term_count; i-- > 0;)
        if (r->terms[i].is_live)
            mark_parts(&r->terms[i]);
}

static void release_term(Recorder *r, Term *term)
{
    if (!term->is_small) {
        emit(r, (IrOp){IR_RELEASE, .a = term->reg});
        term->is_reusable = false;
    }
    term->is_owned = false;
}

void release_dead_terms(Recorder *r)
{
    size_t first = 0;
    while (first < r->owner_count && !r->owners[first]->is_owned)
        first++;
    if (first < r->owner_count)
        mark_live_terms(r);
    for (size_t i = first; i < r->owner_count; i++)
        if (r->owners[i]->is_owned && !r->owners[i]->is_live)
            release_term(r, r->owners[i]);
}

void release_all_terms(Recorder *r)
{
    for (size_t i = 0; i < r->owner_count; i++)
        if (r->owners[i]->is_owned)
            release_term(r, r->owners[i]);
}

/* ---- The stack ---- */

static bool is_unread(const Term *term)
{
    return term->kind == TERM_REGISTER && !term->is_ready;
}

/* An entry that has not been read is still in its first place, and so are all below it. Their
 * registers are in that order too. */
bool need_entries(Recorder *r, size_t count)
{
    assert(count == 1 || count == 2);
    Term *lowest = top_entry(r, count), *highest = top_entry(r, 1);
    if (!is_unread(lowest))
        return true;
    const IrCode code = count == 2 && is_unread(highest) ? IR_PEEK_TWO : IR_PEEK;
    const size_t depth = REAL_ENTRIES - (r->now.height - count);
    if (!emit_test(r, (IrOp){(uint8_t)code, (uint8_t)depth, .result = lowest->reg}))
        return false;
    lowest->is_ready = highest->is_ready = true;
    return true;
}

/* Puts the members of a group in its place. It is the top entry, or the one below that. */
static bool dissolve(Recorder *r, size_t depth)
{
    Term *top = top_entry(r, 1);
    Term *later[MOST_GROUP_MEMBERS] = {top_entry(r, depth)};
    if (r->now.height + later[0]->member_count > SNAPSHOT_ENTRIES)
        return cannot_record(r);
    r->now.height -= depth;
    for (size_t count = 1; count > 0;) {
        Term *part = later[--count];
        if (part->kind == TERM_GROUP) {
            later[count++] = part->b;
            later[count++] = part->a;
        } else {
            push_term(r, part);
        }
    }
    if (depth == 2)
        push_term(r, top);
    return true;
}

bool need_values(Recorder *r, size_t count)
{
    for (size_t depth = 1; depth <= count; depth++)
        if (top_entry(r, depth)->kind == TERM_GROUP)
            return dissolve(r, depth);
    return need_entries(r, count);
}

/* ---- The variables ---- */

Term **variable_slot(Recorder *r, size_t variable)
{
    const Register reg = (Register)(FIRST_VARIABLE + variable);
    size_t i = 0;
    while (i < r->variable_count && r->initial.variables[i]->reg != reg)
        i++;
    if (i == r->variable_count) {
        assert(i < SNAPSHOT_VARIABLES);
        Term *term = new_term(r, (Term){.kind = TERM_REGISTER, .reg = reg});
        r->initial.variables[i] = r->now.variables[i] = term;
        for (size_t frame = 0; frame < r->frame_count; frame++)
            r->frames[frame].snapshot.variables[i] = term;
        r->variable_count++;
    }
    return &r->now.variables[i];
}

/* Whether the variable is set, and can never be unset again. A rewind could unset it if it was set
 * after the oldest checkpoint, and under --each-line the next line of input will. */
static bool is_set_for_good(const State *state, size_t variable)
{
    if (state->run->settings.each_line)
        return false;
    if (state->saved_at[variable] == 0)
        return state->variables[variable] != NO_VALUE;
    for (size_t i = 0; i < size_min(state->saved_variable_count, FURTHEST_SAVED_VARIABLE); i++)
        if (state->saved_variables[i].variable == variable)
            return state->saved_variables[i].value != NO_VALUE;
    return false;
}

/* A variable that is set for good needs no guard. A replay must emit the same guards as before, so
 * each stretch of it uses only what was known when its own trace was recorded. */
bool need_set(Recorder *r, Term *variable)
{
    if (!is_unread(variable))
        return true;
    uint32_t *since = &r->set_since[variable->reg - FIRST_VARIABLE];
    if (*since == 0 && is_set_for_good(&r->machine->state, variable->reg - FIRST_VARIABLE))
        *since = r->trace->number;
    const uint32_t number =
        is_replaying(r) ? r->side_exits[r->side_exits_taken].trace_number : r->trace->number;
    variable->is_ready =
        (*since != 0 && *since <= number) || emit_guard(r, IR_IS_SET, 0, variable, NULL);
    return variable->is_ready;
}

/* ---- From terms to registers ---- */

Term *focus_register(Recorder *r, Term *term)
{
    assert(term->kind != TERM_GROUP);
    if (term->kind != TERM_VIEW)
        return force(r, term);
    if (term->spread) {
        cannot_record(r);
        return NULL;
    }
    return term->focus ? term->focus : record_item(r, term->root, term->path.steps[0].index);
}

Term *plain_register(Recorder *r, Term *term)
{
    if (term->kind == TERM_VIEW) {
        cannot_record(r);
        return NULL;
    }
    Term *value = force(r, term);
    value->is_plain = value->is_plain || emit_guard(r, IR_IS_PLAIN, 0, value, NULL);
    return value->is_plain ? value : NULL;
}
