/* Reads lists that have pending edits, without forcing those ("store-to-load forwarding").
 *
 * Forcing an edit makes a new version of the list, which costs far more than the edit that the exit
 * would make in place. But after  ;a;in7$:a  an element  ;a;jn@  is either the 7 or what it was
 * before, and one guard on i and j tells which:
 *
 *     unequal ;j ;i        if this fails, a side trace goes on with the constant 7
 *     t14 = item ;a ;j
 *
 * Adding an element at the back, and removing one, are seen through in the same way. So a list that
 * is used as a stack is never copied. */
#include "lang/x7/trace/recorder.h"

/* What a pending edit does to the list itself, as opposed to something inside it. */
typedef enum Effect {
    EFFECT_OTHER,   /* There is no pending edit, or it has to be forced. */
    EFFECT_SETS,    /* It replaces the element at its index. */
    EFFECT_WITHIN,  /* It changes something within the element at its index. */
    EFFECT_REMOVES, /* It removes the element at its index. */
    EFFECT_APPENDS, /* It adds an element at the back. */
} Effect;

static Effect effect_of(const Term *edit)
{
    if (!is_pending_edit(edit))
        return EFFECT_OTHER;
    if (edit->path.length == 0)
        return edit->code == IR_ADD_ITEM && edit->argument == SIDE_BACK ? EFFECT_APPENDS
                                                                        : EFFECT_OTHER;
    if (edit->path.steps[0].is_into_pair)
        return EFFECT_OTHER;
    if (edit->path.length == 1 && edit->code == IR_WRITE)
        return EFFECT_SETS;
    return edit->path.length == 1 && edit->code == IR_REMOVE_ITEM ? EFFECT_REMOVES : EFFECT_WITHIN;
}

static Term *index_of_edit(const Term *edit)
{
    return edit->path.steps[0].index;
}

Term *with_same_length(Term *list)
{
    while (effect_of(list) == EFFECT_SETS || effect_of(list) == EFFECT_WITHIN)
        list = list->root;
    return list;
}

/* Returns the small integer plus a constant. */
static Term *plus(Recorder *r, Term *number, intptr_t constant)
{
    if (!number || constant == 0)
        return number;
    Term *amount = constant_term(r, small_value(constant > 0 ? constant : -constant));
    return record_small_arithmetic(r, constant > 0 ? ARITHMETIC_ADD : ARITHMETIC_SUBTRACT, number,
                                   amount);
}

Term *record_length(Recorder *r, Term *list)
{
    intptr_t added = 0;
    for (; effect_of(list) != EFFECT_OTHER; list = list->root)
        added += (effect_of(list) == EFFECT_APPENDS) - (effect_of(list) == EFFECT_REMOVES);
    return plus(r, known_small(emit_computation(r, IR_LENGTH, 0, force(r, list), NULL)), added);
}

/* How an index stands to the place of an edit. */
typedef enum Relation {
    RELATION_UNKNOWN, /* The index is no small integer, or the trace cannot go on. */
    RELATION_HOLDS,
    RELATION_FAILS,
} Relation;

/* Finds whether `index < place` or `index != place`, with a guard unless the answer is known. */
static Relation relate(Recorder *r, IrCode comparison, Term *index, Term *place)
{
    if (!place)
        return RELATION_UNKNOWN;
    const Offset from = offset_of(r, index), to = offset_of(r, place);
    const bool are_related = from.base == to.base;
    const intptr_t a = are_related ? from.by : known_integer(r, index);
    const intptr_t b = are_related ? to.by : known_integer(r, place);
    if (are_related || (a >= 0 && b >= 0))
        return (comparison == IR_LESS ? a < b : a != b) ? RELATION_HOLDS : RELATION_FAILS;
    if (emit_guard(r, comparison, 0, index, place))
        return RELATION_HOLDS;
    return may_try_again(r) ? RELATION_UNKNOWN : RELATION_FAILS;
}

Term *record_item(Recorder *r, Term *list, Term *index)
{
    for (Effect effect; (effect = effect_of(list)) != EFFECT_OTHER; list = list->root) {
        Term *place = effect == EFFECT_APPENDS ? record_length(r, list->root) : index_of_edit(list);
        const Relation elsewhere =
            relate(r, effect == EFFECT_REMOVES ? IR_LESS : IR_UNEQUAL, index, place);
        if (elsewhere == RELATION_UNKNOWN)
            return NULL;
        known_small(index);
        if (elsewhere == RELATION_HOLDS)
            continue;
        if (effect == EFFECT_WITHIN)
            break;
        if (effect != EFFECT_REMOVES)
            return list->b;
        if ((index = plus(r, index, 1)) == NULL)
            return NULL;
    }
    list = force(r, list);
    Term *item = emit_computation(r, IR_ITEM, 0, list, index);
    return list->holds_only_small ? known_small(item) : item;
}

bool is_last_index(const Recorder *r, Term *index, Term *length)
{
    const Offset at = offset_of(r, index), end = offset_of(r, length);
    return at.base == end.base && at.by + 1 == end.by;
}

bool has_lost_its_last(Recorder *r, const Term *list)
{
    Term *length = effect_of(list) == EFFECT_REMOVES ? record_length(r, list->root) : NULL;
    return length && is_last_index(r, index_of_edit(list), length);
}

bool need_only_small(Recorder *r, Term *list)
{
    for (; is_pending_edit(list); list = list->root) {
        const bool adds = list->path.length == 0 && list->code == IR_ADD_ITEM;
        const Effect effect = effect_of(list);
        if (!adds && effect != EFFECT_SETS && effect != EFFECT_REMOVES)
            return cannot_record(r);
        if (list->b && !need_small(r, list->b))
            return false;
    }
    list = force(r, list);
    list->holds_only_small = list->holds_only_small || emit_guard(r, IR_HOLDS_SMALL, 0, list, NULL);
    return list->holds_only_small;
}
