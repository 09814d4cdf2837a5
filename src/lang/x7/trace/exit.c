/* From the shadow to the real machine.
 *
 * An exit is a parallel assignment: after  ;a;b:a:b  each variable must get the other's old value,
 * and storing either may free a list from which a register has borrowed. So the exit is planned
 * first. A value that the plan needs is copied beforehand, with a reference, unless it is a small
 * integer in a register that is still intact by then.
 *
 * A try that is still open needs its snapshot. So the plan goes from the real state to the shadow
 * that the outermost try saw, takes a snapshot, goes on to the next, and so to the present one. */
#include "lang/x7/trace/recorder.h"

typedef struct Plan {
    TraceCompiler *c;
    size_t count;
    bool is_exit; /* If not, it only forces an edit, and the terms' registers stay in use. */
    Register written[SHADOW_VARIABLES * (MOST_SHADOW_FRAMES + 1)];
    size_t written_count;
} Plan;

static void plan_op(Plan *plan, MicroOp op)
{
    assert(plan->count < MOST_MICRO_OPS);
    plan->c->plan[plan->count++] = op;
}

static void carry_out(const Plan *plan)
{
    for (size_t i = 0; i < plan->count; i++)
        emit(plan->c, plan->c->plan[i]);
}

static Register copy_of(TraceCompiler *c, const Term *term)
{
    const Register copy = new_temporary(c);
    emit(c, (MicroOp){U_COPY, .result = copy, .a = term->reg});
    return copy;
}

/* A register whose value the plan's next operation may take. */
static Register take(Plan *plan, Term *term)
{
    if (term->is_owned && plan->is_exit) {
        term->is_owned = false;
        return term->reg;
    }
    bool is_intact = term->is_small;
    for (size_t i = 0; i < plan->written_count; i++)
        is_intact &= plan->written[i] != term->reg;
    return is_intact ? term->reg : copy_of(plan->c, term);
}

/* The term in whose register the value is: an edit or a group has been forced by now. */
static Term *as_made(Term *term)
{
    return term->forced ? term->forced : term;
}

/* ---- Groups ---- */

static bool is_unmade_group(const Term *term)
{
    return term->kind == TERM_GROUP && !term->forced;
}

/* Makes the groups within it first. Each is made once, so that its copies share its memory. */
static void force_group(TraceCompiler *c, Term *group)
{
    while (is_unmade_group(group)) {
        Term *inner = group;
        while (is_unmade_group(inner->a) || is_unmade_group(inner->b))
            inner = is_unmade_group(inner->a) ? inner->a : inner->b;
        inner->forced = new_owned(c, U_TUPLE, KIND_GROUP, as_made(inner->a), as_made(inner->b));
    }
}

/* ---- Edits ---- */

/* The edits that lead to a term from one that is already made, last first. */
typedef struct Chain {
    Term *start;
    Term *edits[LONGEST_EDIT_CHAIN];
    size_t length;
} Chain;

/* `present` is what the destination holds already, or NULL. */
static Chain chain_to(Term *term, const Term *present)
{
    Chain chain = {term};
    for (; chain.start != present && chain.start->kind == TERM_EDIT && !chain.start->forced;
         chain.start = chain.start->root) {
        assert(chain.length < LONGEST_EDIT_CHAIN);
        chain.edits[chain.length++] = chain.start;
    }
    return chain;
}

/* Plans one edit of the value in the slot that `at` names. */
static void plan_edit(Plan *plan, const Term *edit, MicroOp at)
{
    const Path *path = &edit->path;
    const struct PathStep *last = path->length > 0 ? &path->steps[path->length - 1] : NULL;
    const bool is_by_index =
        edit->code == U_REMOVE_ITEM || (edit->code == U_WRITE && last && last->op->symbol == 'n');
    const size_t inward = path->length - is_by_index;
    const Register index = is_by_index && last ? take(plan, last->index) : 0;
    const Register value = edit->b ? take(plan, edit->b) : index;
    const MicroCode code = edit->code == U_WRITE && is_by_index ? U_SET_ITEM : edit->code;
    if (code == U_SET_ITEM && inward == 0 && at.code == U_AT_VARIABLE) {
        plan_op(plan, (MicroOp){U_SET_VARIABLE_ITEM, .result = at.result, .a = index, .b = value});
        return;
    }
    plan_op(plan, at);
    for (size_t i = 0; i < inward; i++) {
        const MicroCode into = path->steps[i].op->symbol == 'n' ? U_INTO_ITEM : U_INTO_PART;
        const size_t levels = inward - i + (code != U_WRITE);
        plan_op(plan, (MicroOp){(uint8_t)into, (uint8_t)levels,
                                .a = take(plan, path->steps[i].index), .b = value});
    }
    plan_op(plan, (MicroOp){(uint8_t)code, edit->argument, .a = index, .b = value});
}

static void plan_edits(Plan *plan, const Chain *chain, MicroOp at)
{
    for (size_t i = chain->length; i-- > 0;)
        plan_edit(plan, chain->edits[i], at);
}

/* Plans the making of a term that is no view, and returns the register to take it from. */
static Register plan_value(Plan *plan, Term *term)
{
    force_group(plan->c, term);
    const Chain chain = chain_to(term, NULL);
    const Register reg = take(plan, as_made(chain.start));
    plan_edits(plan, &chain, (MicroOp){U_AT_REGISTER, .result = reg});
    return reg;
}

Term *force_edit(TraceCompiler *c, Term *edit)
{
    if (!edit->forced) {
        Plan plan = {c};
        Term *result = register_term(c, plan_value(&plan, edit));
        result->is_plain = result->is_owned = true;
        carry_out(&plan);
        edit->forced = result;
    }
    return edit->forced;
}

/* Where the term is the slot's present value with some edits, plans those, and returns true. */
static bool plan_in_place(Plan *plan, Term *term, const Term *present, MicroOp at)
{
    const Chain chain = chain_to(term, present);
    if (chain.start == present)
        plan_edits(plan, &chain, at);
    return chain.start == present;
}

/* ---- From one shadow to the next ---- */

/* A view is built by the instructions that would have built it. */
static void plan_push(Plan *plan, Term *term)
{
    const bool is_view = term->kind == TERM_VIEW;
    plan_op(plan, (MicroOp){term->kind == TERM_GROUP ? U_PUSH_GROUP : U_PUSH,
                            .a = plan_value(plan, is_view ? term->root : term)});
    for (size_t i = 0; is_view && i < term->path.length; i++) {
        const struct PathStep *step = &term->path.steps[i];
        if (step->op->symbol == 'n')
            plan_op(plan, (MicroOp){U_PUSH, .a = take(plan, step->index)});
        plan_op(plan, (MicroOp){U_REDO, .op = step->op});
    }
    if (is_view && term->spread)
        plan_op(plan, (MicroOp){U_REDO, .op = term->spread});
}

static bool must_be_pushed(const Term *term)
{
    return term->kind == TERM_VIEW || term->kind == TERM_GROUP;
}

/* How many entries stay where they are, whether or not they are replaced. */
static size_t entries_kept(const Shadow *from, const Shadow *to)
{
    size_t kept = 0;
    while (kept < size_min(from->height, to->height) &&
           (from->stack[kept] == to->stack[kept] || !must_be_pushed(to->stack[kept])))
        kept++;
    return kept;
}

static void plan_stack(Plan *plan, const Shadow *from, const Shadow *to)
{
    const size_t kept = entries_kept(from, to);
    if (kept < from->height)
        plan_op(plan, (MicroOp){U_DROP, (uint8_t)(from->height - kept)});
    for (size_t i = 0; i < kept; i++) {
        const uint8_t depth = (uint8_t)(kept - i);
        if (!plan_in_place(plan, to->stack[i], from->stack[i], (MicroOp){U_AT_ENTRY, depth}))
            plan_op(plan, (MicroOp){U_PUT, depth, .a = plan_value(plan, to->stack[i])});
    }
    for (size_t i = kept; i < to->height; i++)
        plan_push(plan, to->stack[i]);
}

/* Edits come before stores, as an index is often a variable that is about to change. */
static void plan_variables(Plan *plan, const Shadow *from, const Shadow *to)
{
    const TraceCompiler *c = plan->c;
    bool is_done[SHADOW_VARIABLES] = {false};
    for (size_t i = 0; i < c->variable_count; i++) {
        const MicroOp at = {U_AT_VARIABLE, .result = c->initial.variables[i]->reg};
        is_done[i] = plan_in_place(plan, to->variables[i], from->variables[i], at);
    }
    for (size_t i = 0; i < c->variable_count; i++) {
        if (is_done[i])
            continue;
        const Register variable = c->initial.variables[i]->reg;
        plan_op(plan,
                (MicroOp){U_STORE, .result = variable, .a = plan_value(plan, to->variables[i])});
        plan->written[plan->written_count++] = variable;
    }
}

/* ---- The whole exit ---- */

static void note_use(TraceCompiler *c, Term *term, const Term *present)
{
    if (term == present)
        return;
    const Chain chain =
        term->kind == TERM_VIEW ? chain_to(term->root, NULL) : chain_to(term, present);
    for (size_t i = 0; i < chain.length; i++) {
        if (chain.edits[i]->uses++ > 0) {
            force_edit(c, chain.edits[i]);
            return;
        }
    }
}

/* An edit that goes to two places is forced, so that it is made once and they share the result. */
static void force_shared_edits(TraceCompiler *c, const Shadow *from, const Shadow *to)
{
    const size_t kept = entries_kept(from, to);
    for (size_t i = 0; i < to->height; i++)
        note_use(c, to->stack[i], i < kept ? from->stack[i] : NULL);
    for (size_t i = 0; i < c->variable_count; i++)
        note_use(c, to->variables[i], from->variables[i]);
}

/* The shadow at which the plan stops for frame i, or NULL. The present one follows the last. */
static const Shadow *stop_for(const TraceCompiler *c, size_t i)
{
    if (i == c->frame_count)
        return &c->shadow;
    return c->frames[i].has_snapshot ? &c->frames[i].snapshot : NULL;
}

static void plan_frame(Plan *plan, const ShadowFrame *frame)
{
    if (frame->has_snapshot)
        plan_op(plan, (MicroOp){U_SNAPSHOT});
    if (frame->is_real)
        return;
    const size_t argument = frame->entry == U_PUSH_FRAME ? frame->held != NULL : frame->passes;
    plan_op(plan,
            (MicroOp){(uint8_t)frame->entry, (uint8_t)argument,
                      .a = frame->held ? plan_value(plan, frame->held) : 0, .op = frame->opener});
}

void materialize(TraceCompiler *c)
{
    const Shadow *from = &c->initial, *to;
    for (size_t i = 0; i <= c->frame_count; i++) {
        if ((to = stop_for(c, i)) != NULL) {
            force_shared_edits(c, from, to);
            from = to;
        }
    }

    Plan plan = {c, .is_exit = true};
    from = &c->initial;
    for (size_t i = 0; i <= c->frame_count; i++) {
        if ((to = stop_for(c, i)) != NULL) {
            plan_stack(&plan, from, to);
            plan_variables(&plan, from, to);
            from = to;
        }
        if (i < c->frame_count)
            plan_frame(&plan, &c->frames[i]);
    }
    release_terms(c, 0);
    carry_out(&plan);
}
