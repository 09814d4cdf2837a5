/* Makes the exit of a trace: the IR that takes the real machine from the state at the root to the
 * state that the recorder's snapshot describes.
 *
 * An exit is a parallel assignment. After  ;a;b:a:b  each variable must get the other's old value,
 * and storing either one may free a list from which a register has borrowed. So the exit is planned
 * first, and emitted afterwards. Each value that the plan needs is copied before the plan starts,
 * unless its register owns it, or it is a small integer whose register is still intact by then.
 *
 * A try that is still open needs a real checkpoint. So the plan goes in stages: from the root to
 * the snapshot of the outermost open try, where it takes a checkpoint; from there to the snapshot
 * of the next; and at last to the present one. */
#include "lang/x7/trace/recorder.h"

#include <string.h>

typedef struct Plan {
    Recorder *r;
    IrOp *ops;
    size_t count;
    bool is_exit; /* If not, it only forces an edit, and the terms' registers stay in use. */

    /* The variables that it has stored in so far. */
    Register written[SNAPSHOT_VARIABLES * (MOST_INLINED_FRAMES + 1)];
    size_t written_count;
    bool has_stored_small; /* The last of those got a small integer. */

    /* The entries that it pops from the real stack, whose references are free to be taken. */
    const Term *popped[REAL_ENTRIES];
    size_t popped_count;
} Plan;

static void plan_insert(Plan *plan, size_t index, IrOp op)
{
    assert(plan->count < MOST_TRACE_OPS);
    memmove(plan->ops + index + 1, plan->ops + index, (plan->count++ - index) * sizeof op);
    plan->ops[index] = op;
}

static void plan_op(Plan *plan, IrOp op)
{
    plan_insert(plan, plan->count, op);
}

/* The operation that was planned last, if it has this code, and else NULL. */
static IrOp *last_if(const Plan *plan, IrCode code)
{
    IrOp *last = plan->count > 0 ? &plan->ops[plan->count - 1] : NULL;
    return last && last->code == code ? last : NULL;
}

static void carry_out(const Plan *plan)
{
    for (size_t i = 0; i < plan->count; i++)
        emit(plan->r, plan->ops[i]);
}

/* Emits a copy of the register, and returns it. At an exit, two in a row become one operation.
 * Anywhere else a replay would not know whether they had. */
static Register copy_register(const Plan *plan, Register reg)
{
    Recorder *r = plan->r;
    const Register copy = new_temporary(r);
    IrOp *last = r->trace->op_count > 0 ? &r->trace->ops[r->trace->op_count - 1] : NULL;
    if (plan->is_exit && last && last->code == IR_COPY && last->result + 1 == copy &&
        last->result != reg) {
        last->code = IR_COPY_TWO;
        last->b = reg;
    } else {
        emit(r, (IrOp){IR_COPY, .result = copy, .a = reg});
    }
    return copy;
}

/* Returns a register whose value the plan's next operation may take. */
static Register take(Plan *plan, Term *term)
{
    if (term->is_owned && plan->is_exit) {
        term->is_owned = false;
        return term->reg;
    }
    for (size_t i = 0; i < plan->popped_count; i++) {
        if (plan->popped[i] == term) {
            plan->popped[i] = plan->popped[--plan->popped_count];
            return term->reg;
        }
    }
    bool is_intact = term->is_small;
    for (size_t i = 0; i < plan->written_count; i++)
        is_intact &= plan->written[i] != term->reg;
    return is_intact ? term->reg : copy_register(plan, term->reg);
}

/* The term in whose register the value is. Anything but a register has been forced by now. */
static Term *as_made(Term *term)
{
    return term->forced ? term->forced : term;
}

/* ---- Groups ---- */

static bool is_unmade_group(const Term *term)
{
    return term->kind == TERM_GROUP && !term->forced;
}

/* Makes a group, after the groups within it. Each is made once, so that copies share its memory. */
static void force_group(Recorder *r, Term *group)
{
    while (is_unmade_group(group)) {
        Term *inner = group;
        while (is_unmade_group(inner->a) || is_unmade_group(inner->b))
            inner = is_unmade_group(inner->a) ? inner->a : inner->b;
        inner->forced =
            emit_new_value(r, IR_TUPLE, KIND_GROUP, as_made(inner->a), as_made(inner->b));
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
    for (; chain.start != present && is_pending_edit(chain.start);
         chain.start = chain.start->root) {
        assert(chain.length < LONGEST_EDIT_CHAIN);
        chain.edits[chain.length++] = chain.start;
    }
    return chain;
}

/* Plans one edit of the value on which the operation `at` puts the cursor. `is_there` says
 * whether the cursor is on it already, and is updated. */
static void plan_edit(Plan *plan, const Term *edit, IrOp at, bool *is_there)
{
    const Path *path = &edit->path;
    const PathStep *last = path->length > 0 ? &path->steps[path->length - 1] : NULL;
    const bool is_by_index =
        edit->code == IR_REMOVE_ITEM || (edit->code == IR_WRITE && last && !last->is_into_pair);
    const size_t inward = path->length - is_by_index; /* How often the cursor moves. */
    const Register index = is_by_index && last ? take(plan, last->index) : 0;
    const Register value = edit->b ? take(plan, edit->b) : index;
    const IrCode code = edit->code == IR_WRITE && is_by_index ? IR_SET_ITEM : edit->code;
    if (code == IR_SET_ITEM && inward == 0 && at.code == IR_AT_VARIABLE) {
        plan_op(plan, (IrOp){IR_SET_VARIABLE_ITEM, .result = at.result, .a = index, .b = value});
        return;
    }
    if (!*is_there)
        plan_op(plan, at);
    *is_there = inward == 0;
    for (size_t i = 0; i < inward; i++) {
        const IrCode into = path->steps[i].is_into_pair ? IR_INTO_PART : IR_INTO_ITEM;
        const size_t levels = inward - i + (code != IR_WRITE && code != IR_JOIN);
        plan_op(plan, (IrOp){(uint8_t)into, (uint8_t)levels, .a = take(plan, path->steps[i].index),
                             .b = value});
    }
    plan_op(plan, (IrOp){(uint8_t)code, edit->argument, .a = index, .b = value});
}

static void plan_edits(Plan *plan, const Chain *chain, IrOp at)
{
    bool is_there = false;
    for (size_t i = chain->length; i-- > 0;)
        plan_edit(plan, chain->edits[i], at, &is_there);
}

static void force_wide(Recorder *r, Term *term)
{
    if (term->kind == TERM_WIDE && !term->forced)
        term->forced = emit_new_value(r, IR_WIDE_TO_VALUE, A_IS_WIDE, term, NULL);
}

/* Plans the making of a term that is no view, and returns the register to take it from. */
static Register plan_value(Plan *plan, Term *term)
{
    force_group(plan->r, term);
    const Chain chain = chain_to(term, NULL);
    assert(chain.start != NULL);
    force_wide(plan->r, chain.start);
    const Register reg = take(plan, as_made(chain.start));
    plan_edits(plan, &chain, (IrOp){IR_AT_REGISTER, .result = reg});
    return reg;
}

Term *force(Recorder *r, Term *term)
{
    force_wide(r, term);
    if (is_pending_edit(term)) {
        Plan plan = {r, r->plan};
        const Register reg = plan_value(&plan, term);
        carry_out(&plan);
        term->forced = known_owned(r, register_term(r, reg));
    }
    return term->kind == TERM_GROUP ? term : as_made(term);
}

/* ---- The stack ---- */

/* Plans to push a register. Up to three pushes in a row become one operation. */
static void plan_push_register(Plan *plan, Register reg)
{
    IrOp *one = last_if(plan, IR_PUSH), *two = last_if(plan, IR_PUSH_TWO);
    if (one) {
        one->code = IR_PUSH_TWO;
        one->b = reg;
    } else if (two) {
        two->code = IR_PUSH_THREE;
        two->c = reg;
    } else {
        plan_op(plan, (IrOp){IR_PUSH, .a = reg});
    }
}

static void plan_push(Plan *plan, Term *term)
{
    const bool is_view = term->kind == TERM_VIEW;
    const Register reg = plan_value(plan, is_view ? term->root : term);
    for (size_t i = 0; is_view && i < term->path.length; i++) {
        const PathStep *step = &term->path.steps[i];
        plan_op(plan,
                (IrOp){IR_NARROW, step->is_into_pair, .result = reg, .a = take(plan, step->index)});
    }
    if (term->kind == TERM_GROUP)
        plan_op(plan, (IrOp){IR_PUSH_GROUP, .a = reg});
    else
        plan_push_register(plan, reg);
    if (is_view && term->spread)
        plan_op(plan, (IrOp){IR_SPREAD, .op = term->spread});
}

/* How many entries at the bottom the two stacks have in common. */
static size_t entries_kept(const Snapshot *from, const Snapshot *to)
{
    size_t kept = 0;
    while (kept < size_min(from->height, to->height) && from->stack[kept] == to->stack[kept])
        kept++;
    return kept;
}

static bool is_push(const IrOp *op)
{
    return op->code == IR_PUSH || op->code == IR_PUSH_TWO || op->code == IR_PUSH_THREE;
}

/* Pops the entries that differ, and pushes the new ones. In the first stage a popped entry is in
 * the register that peeked at it, so its reference can move on to a new entry. A list on the stack
 * then stays unshared, and is edited in place. */
static void plan_stack(Plan *plan, const Snapshot *from, const Snapshot *to)
{
    const size_t kept = entries_kept(from, to), start = plan->count;
    const uint8_t removed = (uint8_t)(from->height - kept);
    size_t references = 0;
    for (size_t i = kept; i < from->height; i++) {
        references += !from->stack[i]->is_small;
        if (!from->stack[i]->is_small && from == &plan->r->initial)
            plan->popped[plan->popped_count++] = from->stack[i];
    }
    const size_t movable = plan->popped_count;
    for (size_t i = kept; i < to->height; i++)
        plan_push(plan, to->stack[i]);

    if (references > 0 && plan->popped_count == movable) {
        plan_insert(plan, start, (IrOp){IR_DROP, removed});
    } else if (plan->popped_count == 0 && start < plan->count && is_push(&plan->ops[start])) {
        plan->ops[start].argument = removed;
    } else if (removed > 0) {
        for (size_t i = 0; i < plan->popped_count; i++)
            plan_insert(plan, start, (IrOp){IR_RELEASE, .a = plan->popped[i]->reg});
        plan_insert(plan, start, (IrOp){IR_POP, removed});
    }
    plan->popped_count = 0;
}

/* ---- The variables ---- */

/* If the term is the variable's present value with some edits, plans those and returns true. */
static bool plan_in_place(Plan *plan, Term *term, const Term *present, Register variable)
{
    const Chain chain = chain_to(term, present);
    if (chain.start == present)
        plan_edits(plan, &chain, (IrOp){IR_AT_VARIABLE, .result = variable});
    return chain.start == present;
}

static bool is_part(IrCode code)
{
    return code == IR_ITEM || code == IR_PART || code == IR_UNBOX;
}

/* Whether the term's value stays alive all through the exit, with no copy: it is a constant, a
 * focus, or a variable that the exit leaves alone, or else a part of one of those. */
static bool outlives_exit(const Recorder *r, const Term *term)
{
    while (term->kind == TERM_REGISTER && !term->is_owned && term->a && is_part(term->code))
        term = term->a;
    if (term->kind != TERM_REGISTER)
        return false;
    if (term->reg < FIRST_TEMPORARY)
        return r->closing_count == 0;
    for (size_t i = 0; i < r->variable_count; i++) {
        bool stays = term == r->initial.variables[i] && term == r->now.variables[i];
        for (size_t j = 0; j < r->frame_count; j++)
            stays &= !r->frames[j].has_snapshot || term == r->frames[j].snapshot.variables[i];
        if (stays)
            return true;
    }
    return is_constant(term);
}

/* Two stores in a row become one operation. A small integer suits either kind of store. */
static void plan_store(Plan *plan, Register variable, Term *term)
{
    const bool shares = !term->is_small && outlives_exit(plan->r, term);
    const Register value = shares ? term->reg : plan_value(plan, term);
    IrOp *first = last_if(plan, IR_SHARE);
    if (!first || !(shares || term->is_small))
        first = !shares || plan->has_stored_small ? last_if(plan, IR_STORE) : NULL;
    if (first) {
        first->code = shares || first->code == IR_SHARE ? IR_SHARE_TWO : IR_STORE_TWO;
        first->b = value;
        first->c = variable;
    } else {
        plan_op(plan, (IrOp){shares ? IR_SHARE : IR_STORE, .result = variable, .a = value});
    }
    plan->has_stored_small = term->is_small;
    plan->written[plan->written_count++] = variable;
}

/* Edits come before stores, as an index is often a variable that is about to change. */
static void plan_variables(Plan *plan, const Snapshot *from, const Snapshot *to)
{
    const Recorder *r = plan->r;
    bool is_done[SNAPSHOT_VARIABLES] = {false};
    for (size_t i = 0; i < r->variable_count; i++)
        is_done[i] =
            plan_in_place(plan, to->variables[i], from->variables[i], r->initial.variables[i]->reg);
    for (size_t i = 0; i < r->variable_count; i++)
        if (!is_done[i])
            plan_store(plan, r->initial.variables[i]->reg, to->variables[i]);
}

/* ---- The whole exit ---- */

/* Counts a use of each edit that leads to the term, and forces the first that has had one. */
static void note_use(Recorder *r, Term *term, const Term *present)
{
    const Chain chain = chain_to(term->kind == TERM_VIEW ? term->root : term, present);
    for (size_t i = 0; i < chain.length; i++) {
        if (chain.edits[i]->uses++ > 0) {
            force(r, chain.edits[i]);
            return;
        }
    }
}

/* An edit that goes to two places is forced, so that it is made once and they share the result. */
static void force_shared_edits(Recorder *r, const Snapshot *from, const Snapshot *to)
{
    for (size_t i = entries_kept(from, to); i < to->height; i++)
        note_use(r, to->stack[i], NULL);
    for (size_t i = 0; i < r->variable_count; i++)
        note_use(r, to->variables[i], from->variables[i]);
}

/* The snapshot at which a stage ends before frame i, or NULL. The present one follows the last. */
static const Snapshot *stage_end(const Recorder *r, size_t i)
{
    if (i == r->frame_count)
        return &r->now;
    return r->frames[i].has_snapshot ? &r->frames[i].snapshot : NULL;
}

static void plan_frame(Plan *plan, const InlinedFrame *frame)
{
    if (frame->is_real) {
        if (frame->has_snapshot)
            plan_op(plan, (IrOp){IR_CHECKPOINT});
    } else if (frame->held) {
        const IrCode code = frame->entry == IR_PUSH_FRAME ? IR_HOLD : frame->entry;
        const Register held = plan_value(plan, frame->held);
        plan_op(plan,
                (IrOp){(uint8_t)code, (uint8_t)frame->passes, .a = held, .op = frame->opener});
    } else {
        plan_op(plan,
                (IrOp){frame->has_snapshot ? IR_OPEN_TRY : IR_PUSH_FRAME, .op = frame->opener});
    }
}

/* A real checkpoint can be committed before the state is brought up to date. The changes then fall
 * to the enclosing checkpoint, as they would have by the commit. */
void begin_exit(Recorder *r)
{
    for (size_t i = 0; i < r->fused_count; i++)
        emit(r, (IrOp){IR_PAY_PASSES, .a = r->fused_passes[i]});
    for (size_t i = 0; i < r->closing_count; i++)
        emit(r, (IrOp){(uint8_t)r->closings[i]});
}

void restore_snapshot(Recorder *r)
{
    const Snapshot *from = &r->initial, *to;
    for (size_t i = 0; i <= r->frame_count; i++) {
        if ((to = stage_end(r, i)) != NULL) {
            force_shared_edits(r, from, to);
            from = to;
        }
    }

    Plan plan = {r, r->plan, .is_exit = true};
    from = &r->initial;
    for (size_t i = 0; i <= r->frame_count; i++) {
        if ((to = stage_end(r, i)) != NULL) {
            plan_stack(&plan, from, to);
            plan_variables(&plan, from, to);
            from = to;
        }
        if (i < r->frame_count)
            plan_frame(&plan, &r->frames[i]);
    }
    release_all_terms(r);
    begin_exit(r);
    carry_out(&plan);
}
