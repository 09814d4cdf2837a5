/* Records the instructions that have no block. Each is recorded for its commonest operands: plain
 * values, and views with one focus. A guard lets no other view or group pass for one of those.
 *
 * Each function here finds its operands on top of the snapshot's stack. It returns the term that is
 * to replace them, or NULL if a guard has failed. */
#include "lang/x7/trace/recorder.h"

static Term *refuse(Recorder *r)
{
    cannot_record(r);
    return NULL;
}

static bool is_one_focus(const Term *term)
{
    return term->kind == TERM_VIEW && !term->spread;
}

/* ---- Edits ---- */

/* Makes an edit at the focus of a view, or of a whole value. `value` is NULL for a removal. */
static Term *new_edit(Recorder *r, Term *place, IrCode code, unsigned argument, Term *value)
{
    Term edit = {TERM_EDIT, .code = code, .argument = (uint8_t)argument, .b = value, .root = place};
    if (place->kind == TERM_VIEW) {
        edit.root = place->root;
        edit.path = place->path;
    }
    size_t chain = 1;
    for (const Term *before = edit.root; is_pending_edit(before); before = before->root)
        chain++;
    if (chain > LONGEST_EDIT_CHAIN)
        force(r, edit.root);
    r->edit_count++;
    return new_term(r, edit);
}

/* What an instruction gives that has computed a result, which may be NULL, from its lower operand.
 * If that operand is a view, the result is written into its focus. */
static Term *written_into(Recorder *r, Term *operand, Term *result)
{
    if (!result || operand->kind != TERM_VIEW)
        return result;
    return new_edit(r, operand, IR_WRITE, 0, force(r, result));
}

/* ---- Numbers ---- */

static Term *record_negate(Recorder *r)
{
    Term *minus_one = constant_term(r, small_value(-1));
    return written_into(r, top_entry(r, 1),
                        record_arithmetic(r, ARITHMETIC_MULTIPLY, top_entry(r, 1), minus_one));
}

/* Rounding leaves a small integer as it is. */
static Term *record_round(Recorder *r)
{
    Term *a = focus_register(r, top_entry(r, 1));
    if (!a || !need_small(r, a))
        return NULL;
    return written_into(r, top_entry(r, 1), a);
}

static bool record_compare(Recorder *r, int32_t passing)
{
    Term *lower = top_entry(r, 2);
    const bool is_spread = lower->kind == TERM_VIEW && lower->spread;
    Term *a = is_spread ? lower->focus : focus_register(r, lower);
    Term *b = a ? focus_register(r, top_entry(r, 1)) : NULL;
    return b && (is_spread ? emit_guard(r, IR_COMPARE_EACH, (unsigned)passing, a, b)
                           : record_comparison(r, passing, a, b));
}

/* ---- Building values ---- */

/* A register with the focus of a view, or else with a plain value. */
static Term *operand_as_is(Recorder *r, Term *term)
{
    return term->kind == TERM_VIEW ? focus_register(r, term) : plain_register(r, term);
}

static Term *record_box(Recorder *r)
{
    Term *content = operand_as_is(r, top_entry(r, 1));
    return content ? written_into(r, top_entry(r, 1), emit_new_value(r, IR_BOX, 0, content, NULL))
                   : NULL;
}

static Term *record_pair(Recorder *r)
{
    Term *a = operand_as_is(r, top_entry(r, 2));
    Term *b = a ? operand_as_is(r, top_entry(r, 1)) : NULL;
    return b ? written_into(r, top_entry(r, 2), emit_new_value(r, IR_TUPLE, KIND_PAIR, a, b))
             : NULL;
}

static Term *record_unbox(Recorder *r)
{
    Term *box = focus_register(r, top_entry(r, 1));
    return box ? written_into(r, top_entry(r, 1), emit_computation(r, IR_UNBOX, 0, box, NULL))
               : NULL;
}

static Term *record_iota(Recorder *r)
{
    Term *count = focus_register(r, top_entry(r, 1));
    Term *list = count ? known_owned(r, emit_computation(r, IR_IOTA, 0, count, NULL)) : NULL;
    if (list)
        list->holds_only_small = list->seems_unusual = true;
    return written_into(r, top_entry(r, 1), list);
}

/* Makes a list of those of a and b that are not NULL. */
static Term *new_list(Recorder *r, Term *a, Term *b)
{
    Term *list = emit_new_value(r, IR_LIST, b ? 2 : a != NULL, a, b);
    list->seems_unusual = true;
    list->holds_only_small = (!a || a->is_small) && (!b || b->is_small);
    return list;
}

static Term *record_enlist(Recorder *r)
{
    Term *item = operand_as_is(r, top_entry(r, 1));
    return item ? new_list(r, item, NULL) : NULL;
}

/* Adds a small integer to a list of them. To pop a stack and then push on it is to set its top. */
static Term *append_small(Recorder *r, Term *list, Term *item)
{
    if (!has_lost_its_last(r, list))
        return new_edit(r, list, IR_ADD_ITEM, SIDE_BACK, item);
    Term top = {TERM_VIEW, .root = list->root, .path = list->path};
    return new_edit(r, &top, IR_WRITE, 0, item);
}

/* Records `.`, which has several meanings. Each guard that fails leads on to the next. */
static Term *record_concatenate(Recorder *r)
{
    Term *lower = top_entry(r, 2), *upper = top_entry(r, 1);
    if ((is_pending_edit(lower) || lower->holds_only_small) && upper->kind == TERM_REGISTER &&
        need_only_small(r, lower) && need_small(r, upper))
        return append_small(r, lower, upper);
    Term *a = focus_register(r, lower);
    Term *b = a ? focus_register(r, upper) : NULL;
    if (!b)
        return NULL;
    if (a->is_small && b->is_small)
        return written_into(r, lower, new_list(r, a, b));
    if (!a->is_small && emit_guard(r, IR_CAN_HOLD, 0, a, b))
        return new_edit(r, lower, IR_ADD_ITEM, SIDE_BACK, b);
    if (!a->is_small && !b->is_small && emit_guard(r, IR_CAN_JOIN, 0, a, b))
        return new_edit(r, lower, IR_JOIN, 0, b);
    if (lower->kind == TERM_VIEW || upper->kind == TERM_VIEW)
        return refuse(r);
    if (!a->is_small && !emit_guard(r, IR_IS_NO_LIST, 0, a, NULL))
        return NULL;
    if (!b->is_small && emit_guard(r, IR_CAN_HOLD, 0, b, a))
        return new_edit(r, upper, IR_ADD_ITEM, SIDE_FRONT, a);
    return need_small(r, a) && need_small(r, b) ? new_list(r, a, b) : NULL;
}

/* ---- Narrowing the focus ---- */

/* A view with the same focus as the term, which may be a whole value. */
static Term view_like(Term *term)
{
    return term->kind == TERM_VIEW ? *term : (Term){TERM_VIEW, .root = term};
}

static bool can_go_deeper(Recorder *r, const Term *term)
{
    return term->kind != TERM_VIEW || term->path.length < MOST_PATH_STEPS || cannot_record(r);
}

static Term *deeper_view(Recorder *r, Term *outer, Term *container, PathStep step, Term *focus)
{
    Term view = view_like(outer);
    view.path.steps[view.path.length++] = step;
    view.a = container;
    view.focus = focus;
    return new_term(r, view);
}

/* The focus of a view as a register, or any other term as it is. */
static Term *focus_or_whole(Recorder *r, Term *term)
{
    return term->kind == TERM_VIEW ? focus_register(r, term) : term;
}

/* Records n. Many views are only written to. So where pending edits leave the length alone, the
 * index is checked against the list as it was before them, and the focus is left to be read later.
 */
static Term *record_index(Recorder *r)
{
    Term *outer = top_entry(r, 2);
    Term *list = can_go_deeper(r, outer) ? focus_or_whole(r, outer) : NULL;
    if (!list)
        return NULL;
    if (top_entry(r, 1)->kind == TERM_VIEW)
        return refuse(r);
    Term *index = force(r, top_entry(r, 1)), *checked = with_same_length(list);
    Term *item = record_item(r, checked, index);
    if (!item)
        return NULL;
    return deeper_view(r, outer, list, (PathStep){false, known_small(index)},
                       checked == list ? item : NULL);
}

/* Records h, for part 0, or t, for part 1. */
static Term *record_part(Recorder *r, int32_t part)
{
    Term *outer = top_entry(r, 1);
    Term *pair = can_go_deeper(r, outer) ? focus_register(r, outer) : NULL;
    Term *focus = pair ? emit_computation(r, IR_PART, (unsigned)part, pair, NULL) : NULL;
    return focus ? deeper_view(r, outer, pair,
                               (PathStep){true, constant_term(r, small_value(part))}, focus)
                 : NULL;
}

static Term *length_of(Recorder *r, Term *list)
{
    return list ? record_length(r, list) : NULL;
}

static Term *record_spread(Recorder *r, const Op *op)
{
    Term view = view_like(top_entry(r, 1));
    view.spread = op;
    view.focus = focus_register(r, top_entry(r, 1));
    return length_of(r, view.focus) ? new_term(r, view) : NULL;
}

/* ---- Ending a view ---- */

/* Records @. A view that was made before the trace began is a real one, in a register. */
static Term *record_only(Recorder *r)
{
    Term *view = top_entry(r, 1);
    if (view->kind == TERM_REGISTER && !view->is_plain)
        return emit_computation(r, IR_FOCUS, 0, view, NULL);
    return is_one_focus(view) ? focus_register(r, view) : refuse(r);
}

/* Records $. */
static Term *record_set(Recorder *r)
{
    Term *view = top_entry(r, 2);
    const bool may_be_real_view = view->kind == TERM_REGISTER && !view->is_plain;
    if (!may_be_real_view && !is_one_focus(view))
        return refuse(r);
    Term *value = plain_register(r, top_entry(r, 1));
    if (value && may_be_real_view)
        return known_owned(r, emit_computation(r, IR_SET_FOCUS, 0, view, value));
    return written_into(r, view, value);
}

/* Removes the focus of a view whose last step is into a list. */
static Term *without_focus(Recorder *r, Term *view)
{
    Term *length = record_length(r, view->a),
         *index = view->path.steps[view->path.length - 1].index;
    if (!length)
        return NULL;
    const bool is_at_an_end = known_integer(r, index) == 0 || is_last_index(r, index, length);
    return is_at_an_end || emit_guard(r, IR_CAN_REMOVE, 0, length, index)
               ? new_edit(r, view, IR_REMOVE_ITEM, 0, NULL)
               : NULL;
}

/* Records X. */
static Term *record_delete(Recorder *r)
{
    Term *view = top_entry(r, 1);
    if (!is_one_focus(view) || view->path.steps[view->path.length - 1].is_into_pair)
        return refuse(r);
    return without_focus(r, view);
}

/* Records `u]`, which gives a list less one element. */
static Term *record_all_but(Recorder *r)
{
    Term *view = top_entry(r, 2)->kind == TERM_VIEW ? refuse(r) : record_index(r);
    return view ? without_focus(r, view) : NULL;
}

/* ---- The stack ---- */

static size_t members_of(const Term *entry)
{
    return entry->kind == TERM_GROUP ? entry->member_count : 1;
}

/* Records &. */
static Term *record_join(Recorder *r)
{
    Term *lower = top_entry(r, 2), *upper = top_entry(r, 1);
    const size_t count = members_of(lower) + members_of(upper);
    if (lower->kind == TERM_VIEW || upper->kind == TERM_VIEW || count > MOST_GROUP_MEMBERS)
        return refuse(r);
    Term group = {TERM_GROUP, .member_count = count};
    group.a = force(r, lower);
    group.b = force(r, upper);
    r->group_count++;
    return new_term(r, group);
}

static Term *record_load(Recorder *r, size_t variable)
{
    Term *value = *variable_slot(r, variable);
    return need_set(r, value) ? value : NULL;
}

/* ---- Choosing among these ---- */

/* Records an instruction that replaces its operands by one result. */
static Term *record_result(Recorder *r, const Op *op)
{
    if (INSTRUCTIONS[op->symbol].perform == x7_arithmetic)
        return written_into(
            r, top_entry(r, 2),
            record_arithmetic(r, (Arithmetic)op->operand, top_entry(r, 2), top_entry(r, 1)));
    switch (op->symbol) {
    case SYMBOL_SMALL:
        return constant_term(r, op->operand);
    case SYMBOL_CONSTANT:
        return constant_term(r, r->machine->code.constants.at[op->operand]);
    case '[':
        return new_list(r, NULL, NULL);
    case ';':
        return record_load(r, (size_t)op->operand);
    case '&':
        return record_join(r);
    case 'N':
        return record_negate(r);
    case 'J':
    case 'K':
        return record_round(r);
    case 'B':
        return record_box(r);
    case ',':
        return record_pair(r);
    case 'i':
        return record_iota(r);
    case 'b':
        return record_unbox(r);
    case ']':
        return record_enlist(r);
    case '.':
        return record_concatenate(r);
    case 'n':
        return record_index(r);
    case 'h':
    case 't':
        return record_part(r, op->operand);
    case 'j':
        return record_spread(r, op);
    case 'c':
        return length_of(r, focus_or_whole(r, top_entry(r, 1)));
    case '@':
        return record_only(r);
    case '$':
        return record_set(r);
    case 'X':
        return record_delete(r);
    default:
        return refuse(r);
    }
}

/* Pops an instruction's operands, and pushes its result, unless that is NULL. */
static bool replace_operands(Recorder *r, const Op *op, Term *result)
{
    if (result) {
        r->now.height -= INSTRUCTIONS[op->symbol].operands;
        push_term(r, result);
    }
    return result != NULL;
}

/* Records one instruction, whose operands are on the snapshot's stack. */
static bool record_single(Recorder *r, const Op *op)
{
    Term *const top = top_entry(r, 1), *const below = top_entry(r, 2);
    if (INSTRUCTIONS[op->symbol].perform == x7_compare) {
        const bool passes = record_compare(r, op->operand);
        r->now.height -= passes ? 2 : 0;
        return passes;
    }
    switch (op->symbol) {
    case 'r':
        r->failure = FAILURE_RAISED;
        return false;
    case 'd':
    case '^':
        push_term(r, op->symbol == 'd' ? top : below);
        return true;
    case 'f':
        replace_operands(r, op, top);
        push_term(r, below);
        return true;
    case ':':
        if (top->kind == TERM_VIEW)
            return cannot_record(r);
        *variable_slot(r, (size_t)op->operand) = top;
        r->now.height--;
        return true;
    case 'p':
        r->now.height--;
        return true;
    default:
        return replace_operands(r, op, record_result(r, op));
    }
}

size_t record_instruction(Recorder *r, const Op *op)
{
    if (has_trait(op, TRAIT_UNTRACED))
        return cannot_record(r);
    if (op->symbol == ':' && op[1].symbol == ':' && !need_entries(r, 2))
        return 0; /* A line often starts by naming its arguments. One guard reads two of them. */
    const size_t operands = INSTRUCTIONS[op->symbol].operands;
    if (operands > 0 &&
        !(has_trait(op, TRAIT_TAKES_GROUPS) ? need_entries(r, operands) : need_values(r, operands)))
        return 0;
    if (op->symbol == 'u' && op[1].symbol == ']')
        return replace_operands(r, op, record_all_but(r)) ? 2 : 0;
    return record_single(r, op) ? 1 : 0;
}
