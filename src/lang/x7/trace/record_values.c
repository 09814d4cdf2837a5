/* Compiles the instructions that have no block. Each is compiled for its commonest operands: small
 * integers, and views with one focus. A guard lets no real view or group pass for one of those. */
#include "lang/x7/trace/recorder.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/values/number.h"

/* Ends an instruction, unless its result is NULL. */
static bool replace(TraceCompiler *c, size_t taken, Term *result)
{
    if (!result)
        return false;
    c->shadow.height -= taken;
    push_term(c, result);
    return true;
}

static Term *as_small(Term *term)
{
    if (term)
        term->is_small = term->is_plain = true;
    return term;
}

static Term *as_owned(Term *term)
{
    if (term)
        term->is_owned = true;
    return term;
}

static bool is_one_focus(const Term *term)
{
    return term->kind == TERM_VIEW && !term->spread;
}

/* ---- Edits ---- */

static bool is_pending_edit(const Term *term)
{
    return term->kind == TERM_EDIT && !term->forced;
}

/* An edit at the focus of a view, or of a whole value. */
static Term *new_edit(TraceCompiler *c, Term *place, MicroCode code, unsigned argument, Term *value)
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
        force_edit(c, edit.root);
    c->edit_count++;
    return new_term(c, edit);
}

/* What an instruction that computes on its lower operand gives, if the result is not NULL. */
static Term *written_into(TraceCompiler *c, Term *operand, Term *result)
{
    return result && operand->kind == TERM_VIEW ? new_edit(c, operand, U_WRITE, 0, result) : result;
}

/* ---- The stack ---- */

/* An edit that went two ways would have to be made twice. */
static bool compile_copy(TraceCompiler *c, size_t depth)
{
    if (!need_entries(c, depth))
        return false;
    Term *entry = top_entry(c, depth);
    if (entry->kind == TERM_EDIT)
        force_edit(c, entry);
    push_term(c, entry);
    return true;
}

static bool compile_flip(TraceCompiler *c)
{
    Term *upper = top_entry(c, 1), *lower = top_entry(c, 2);
    replace(c, 2, upper);
    push_term(c, lower);
    return true;
}

static size_t members_of(const Term *entry)
{
    return entry->kind == TERM_GROUP ? entry->member_count : 1;
}

static bool compile_join(TraceCompiler *c)
{
    Term *lower = top_entry(c, 2), *upper = top_entry(c, 1);
    const size_t count = members_of(lower) + members_of(upper);
    if (lower->kind == TERM_VIEW || upper->kind == TERM_VIEW || count > MOST_GROUP_MEMBERS)
        return give_up(c);
    Term group = {TERM_GROUP, .member_count = count};
    group.a = forced_if_edit(c, lower);
    group.b = forced_if_edit(c, upper);
    c->group_count++;
    return replace(c, 2, new_term(c, group));
}

static bool compile_load(TraceCompiler *c, size_t variable)
{
    Term *value = *shadow_variable(c, variable);
    return need_set(c, value) && replace(c, 0, value);
}

static bool compile_store(TraceCompiler *c, size_t variable)
{
    if (top_entry(c, 1)->kind == TERM_VIEW)
        return give_up(c);
    *shadow_variable(c, variable) = top_entry(c, 1);
    c->shadow.height--;
    return true;
}

/* ---- Numbers ---- */

static bool focus_registers(TraceCompiler *c, Term **a, Term **b)
{
    *a = focus_register(c, top_entry(c, 2));
    *b = *a ? focus_register(c, top_entry(c, 1)) : NULL;
    return *b != NULL;
}

/* Strength reduction: no division is needed where the divisor is a constant. */
static Term *small_result(TraceCompiler *c, MicroCode code, Term *a, Term *b)
{
    const bool is_quotient = code == U_QUOTIENT;
    const intptr_t divisor = known_natural(c, b);
    if ((!is_quotient && code != U_REMAINDER) || divisor <= 1)
        return emit_computation(c, code, 0, a, b);
    if ((divisor & (divisor - 1)) == 0)
        return emit_computation(c, is_quotient ? U_SHIFT : U_MASK,
                                trailing_zeros((uint64_t)divisor), a, b);
    c->dividers[b->reg - FIRST_CONSTANT] = divider_of((uint64_t)divisor);
    return emit_computation(c, is_quotient ? U_QUOTIENT_BY : U_REMAINDER_BY, 0, a, b);
}

static bool compile_arithmetic(TraceCompiler *c, Arithmetic operation)
{
    static const MicroCode CODES[] = {
        [ARITHMETIC_ADD] = U_ADD,           [ARITHMETIC_SUBTRACT] = U_SUBTRACT,
        [ARITHMETIC_MULTIPLY] = U_MULTIPLY, [ARITHMETIC_DIVIDE] = U_DIVIDE,
        [ARITHMETIC_QUOTIENT] = U_QUOTIENT, [ARITHMETIC_REMAINDER] = U_REMAINDER,
        [ARITHMETIC_MODULO] = U_MODULO,
    };
    Term *a, *b;
    if (!focus_registers(c, &a, &b))
        return false;
    Term *result = as_small(small_result(c, CODES[operation], a, b));
    if (result) {
        as_small(a);
        as_small(b);
    } else {
        result = as_owned(emit_computation(c, U_ARITHMETIC, operation, a, b));
    }
    return replace(c, 2, written_into(c, top_entry(c, 2), result));
}

static bool compile_negate(TraceCompiler *c)
{
    Term *zero = constant_term(c, small_value(0));
    Term *a = focus_register(c, top_entry(c, 1));
    Term *result = a ? as_small(emit_computation(c, U_SUBTRACT, 0, zero, a)) : NULL;
    return replace(c, 1, written_into(c, top_entry(c, 1), result));
}

static bool compile_round(TraceCompiler *c)
{
    Term *a = focus_register(c, top_entry(c, 1));
    return a && (a->is_small || emit_guard(c, U_IS_SMALL, 0, a, NULL)) &&
           replace(c, 1, written_into(c, top_entry(c, 1), as_small(a)));
}

static bool compare_small(TraceCompiler *c, int32_t passing, Term *a, Term *b)
{
    const bool swaps = (passing & (IF_LESS | IF_GREATER)) == IF_GREATER;
    const MicroCode code = passing == IF_EQUAL                 ? U_EQUAL
                           : passing == (IF_LESS | IF_GREATER) ? U_UNEQUAL
                           : passing & IF_EQUAL                ? U_AT_MOST
                                                               : U_LESS;
    const bool passes = emit_guard(c, code, 0, swaps ? b : a, swaps ? a : b);
    if (passes || c->failure == FAILURE_RAISED) {
        as_small(a);
        as_small(b);
    }
    return passes;
}

static bool compile_compare(TraceCompiler *c, int32_t passing)
{
    Term *a = top_entry(c, 2), *b;
    bool passes;
    if (a->kind == TERM_VIEW && a->spread) {
        b = focus_register(c, top_entry(c, 1));
        passes = b && emit_guard(c, U_COMPARE_EACH, (unsigned)passing, a->focus, b);
    } else {
        passes =
            focus_registers(c, &a, &b) &&
            (compare_small(c, passing, a, b) ||
             (c->failure == FAILURE_UNUSUAL && emit_guard(c, U_COMPARE, (unsigned)passing, a, b)));
    }
    if (passes)
        c->shadow.height -= 2;
    return passes;
}

/* ---- Building values ---- */

/* A register with the focus of a view, or else with a plain value. */
static Term *operand_as_is(TraceCompiler *c, Term *term)
{
    return term->kind == TERM_VIEW ? focus_register(c, term) : plain_register(c, term);
}

static bool compile_tuple(TraceCompiler *c, Kind kind, size_t count)
{
    Term *a = operand_as_is(c, top_entry(c, count));
    Term *b = a && count == 2 ? operand_as_is(c, top_entry(c, 1)) : a;
    return b && replace(c, count,
                        written_into(c, top_entry(c, count), new_owned(c, U_TUPLE, kind, a, b)));
}

static bool compile_unbox(TraceCompiler *c)
{
    Term *box = focus_register(c, top_entry(c, 1));
    return box &&
           replace(c, 1,
                   written_into(c, top_entry(c, 1), emit_computation(c, U_UNBOX, 0, box, NULL)));
}

static bool compile_iota(TraceCompiler *c)
{
    Term *count = focus_register(c, top_entry(c, 1));
    Term *list = count ? as_owned(emit_computation(c, U_IOTA, 0, count, NULL)) : NULL;
    return replace(c, 1, written_into(c, top_entry(c, 1), list));
}

static bool compile_enlist(TraceCompiler *c)
{
    Term *item = operand_as_is(c, top_entry(c, 1));
    return item && replace(c, 1, new_owned(c, U_LIST, 1, item, NULL));
}

static bool compile_concatenate(TraceCompiler *c)
{
    Term *lower = top_entry(c, 2), *a, *b;
    if (!focus_registers(c, &a, &b))
        return false;
    if (a->is_small && b->is_small)
        return replace(c, 2, written_into(c, lower, new_owned(c, U_LIST, 2, a, b)));
    if (!a->is_small && emit_guard(c, U_CAN_HOLD, 0, a, b))
        return replace(c, 2, new_edit(c, lower, U_ADD_ITEM, SIDE_BACK, b));
    if (lower->kind == TERM_VIEW || top_entry(c, 1)->kind == TERM_VIEW)
        return give_up(c);
    return (a->is_small || emit_guard(c, U_IS_NO_LIST, 0, a, NULL)) &&
           emit_guard(c, U_CAN_HOLD, 0, b, a) &&
           replace(c, 2, new_edit(c, top_entry(c, 1), U_ADD_ITEM, SIDE_FRONT, a));
}

/* ---- Views ---- */

/* A view with the same focus as the term, which may be a whole value. */
static Term view_like(Term *term)
{
    return term->kind == TERM_VIEW ? *term : (Term){TERM_VIEW, .root = term};
}

static bool can_go_deeper(TraceCompiler *c, const Term *term)
{
    return term->kind != TERM_VIEW || term->path.length < MOST_PATH_STEPS || give_up(c);
}

static Term *deeper_view(TraceCompiler *c, Term *outer, const Op *op, Term *index, Term *focus)
{
    Term view = view_like(outer);
    view.path.steps[view.path.length++] = (struct PathStep){op, index};
    view.focus = focus;
    return new_term(c, view);
}

static bool only_sets_an_element(const Term *edit)
{
    return edit->code == U_WRITE && edit->path.length == 1 && edit->path.steps[0].op->symbol == 'n';
}

/* Setting an element leaves the length alone, so an index can be checked on the list as it was. */
static Term *index_into(TraceCompiler *c, const Op *op)
{
    Term *outer = top_entry(c, 2), *original = outer;
    while (is_pending_edit(original) && only_sets_an_element(original))
        original = original->root;
    Term *list = can_go_deeper(c, outer) ? focus_register(c, original) : NULL;
    if (!list || (top_entry(c, 1)->kind == TERM_VIEW && !give_up(c)))
        return NULL;
    Term *index = focus_register(c, top_entry(c, 1));
    Term *item = emit_computation(c, U_ITEM, 0, list, index);
    return item ? deeper_view(c, outer, op, as_small(index), original == outer ? item : NULL)
                : NULL;
}

/* The view's last step is an index. */
static Term *without_focus(TraceCompiler *c, Term *view)
{
    const Term *item = focus_register(c, view);
    return item && emit_guard(c, U_CAN_REMOVE, 0, item->a, item->b)
               ? new_edit(c, view, U_REMOVE_ITEM, 0, NULL)
               : NULL;
}

/* `u]` gives a list less one element. */
static bool compile_all_but(TraceCompiler *c, const Op *op)
{
    if (top_entry(c, 2)->kind == TERM_VIEW)
        return give_up(c);
    Term *view = index_into(c, op);
    return view && replace(c, 2, without_focus(c, view));
}

static bool compile_part(TraceCompiler *c, const Op *op)
{
    Term *outer = top_entry(c, 1);
    if (!can_go_deeper(c, outer))
        return false;
    Term *index = constant_term(c, small_value(op->operand));
    Term *pair = focus_register(c, outer);
    Term *part = pair ? emit_computation(c, U_PART, (unsigned)op->operand, pair, NULL) : NULL;
    return part && replace(c, 1, deeper_view(c, outer, op, index, part));
}

static Term *length_of_focus(TraceCompiler *c, Term **list)
{
    *list = focus_register(c, top_entry(c, 1));
    return *list ? as_small(emit_computation(c, U_LENGTH, 0, *list, NULL)) : NULL;
}

static bool compile_spread(TraceCompiler *c, const Op *op)
{
    Term view = view_like(top_entry(c, 1));
    view.spread = op;
    return length_of_focus(c, &view.focus) && replace(c, 1, new_term(c, view));
}

static bool compile_count(TraceCompiler *c)
{
    Term *list;
    return replace(c, 1, length_of_focus(c, &list));
}

static bool compile_only(TraceCompiler *c)
{
    Term *view = top_entry(c, 1);
    return is_one_focus(view) ? replace(c, 1, focus_register(c, view)) : give_up(c);
}

static bool compile_set(TraceCompiler *c)
{
    Term *view = top_entry(c, 2);
    if (!is_one_focus(view))
        return give_up(c);
    return replace(c, 2, written_into(c, view, plain_register(c, top_entry(c, 1))));
}

static bool compile_delete(TraceCompiler *c)
{
    Term *view = top_entry(c, 1);
    if (!is_one_focus(view) || view->path.steps[view->path.length - 1].op->symbol != 'n')
        return give_up(c);
    return replace(c, 1, without_focus(c, view));
}

static bool compile_single(TraceCompiler *c, const Op *op)
{
    const Definition *definition = &INSTRUCTIONS[op->symbol];
    if (definition->perform == x7_arithmetic)
        return need_values(c, 2) && compile_arithmetic(c, (Arithmetic)op->operand);
    if (definition->perform == x7_compare)
        return need_values(c, 2) && compile_compare(c, op->operand);
    switch (op->symbol) {
    case SYMBOL_SMALL:
        return replace(c, 0, constant_term(c, op->operand));
    case SYMBOL_CONSTANT:
        return replace(c, 0, constant_term(c, c->machine->code.constants.at[op->operand]));
    case '[':
        return replace(c, 0, new_owned(c, U_LIST, 0, NULL, NULL));
    case ';':
        return compile_load(c, (size_t)op->operand);
    case ':':
        return need_values(c, 1) && compile_store(c, (size_t)op->operand);
    case 'd':
    case '^':
        return compile_copy(c, (size_t)op->operand);
    case 'f':
        return need_entries(c, 2) && compile_flip(c);
    case '&':
        return need_entries(c, 2) && compile_join(c);
    case 'p':
        return need_values(c, 1) && c->shadow.height-- > 0;
    case 'r':
        c->failure = FAILURE_RAISED;
        return false;
    case 'N':
        return need_values(c, 1) && compile_negate(c);
    case 'J':
    case 'K':
        return need_values(c, 1) && compile_round(c);
    case 'B':
        return need_values(c, 1) && compile_tuple(c, KIND_BOX, 1);
    case ',':
        return need_values(c, 2) && compile_tuple(c, KIND_PAIR, 2);
    case 'i':
        return need_values(c, 1) && compile_iota(c);
    case 'b':
        return need_values(c, 1) && compile_unbox(c);
    case ']':
        return need_values(c, 1) && compile_enlist(c);
    case '.':
        return need_values(c, 2) && compile_concatenate(c);
    case 'n':
        return need_values(c, 2) && replace(c, 2, index_into(c, op));
    case 'h':
    case 't':
        return need_values(c, 1) && compile_part(c, op);
    case 'j':
        return need_values(c, 1) && compile_spread(c, op);
    case 'c':
        return need_values(c, 1) && compile_count(c);
    case '@':
        return need_values(c, 1) && compile_only(c);
    case '$':
        return need_values(c, 2) && compile_set(c);
    case 'X':
        return need_values(c, 1) && compile_delete(c);
    default:
        return give_up(c);
    }
}

size_t compile_instruction(TraceCompiler *c, const Op *op)
{
    if (op->symbol == 'u' && op[1].symbol == ']')
        return need_values(c, 2) && compile_all_but(c, op) ? 2 : 0;
    return compile_single(c, op) ? 1 : 0;
}
