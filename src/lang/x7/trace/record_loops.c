/* Compiles the start of a loop, and the end of each pass.
 *
 * A loop usually ends the trace: it gets a real frame, and its passes have a tree of their own. For
 * a short loop that would cost more than the passes do, so the first few are compiled one after the
 * other, under a shadow frame ("loop peeling"). With a variable n,  ;n iE ;s+:s  starts
 *
 *     LESS 0, n        if this fails, a side trace goes on after the loop
 *     t0 = ADD 0, s
 *     LESS 1, n
 *     t1 = ADD 1, t0
 *     ...
 *
 * and only if the loop outlasts those passes is its frame made real, with the number of the next. A
 * constant count needs no guard. The passes of a W are strung together in its own tree too ("loop
 * unrolling"), which keeps its values in registers from one to the next. */
#include "lang/x7/trace/recorder.h"

enum {
    MOST_UNROLLED_PASSES = 8,
    MOST_UNROLLED_OPS = 160,  /* Of the program, in all those passes together. */
    MOST_UNROLLED_BLOCKS = 4, /* Likewise. Any but a _ can double the paths. */
};

static MicroCode exit_to_pass(const Op *opener)
{
    switch (opener->symbol) {
    case 'W':
        return U_AGAIN_WHILE;
    case 'T':
        return U_AGAIN_TIMES;
    case 'Z':
        return U_AGAIN_ZIP;
    default:
        return U_AGAIN_FOCUS;
    }
}

const Op *leave_for_pass(TraceCompiler *c, const Op *opener)
{
    return leave_trace(c, exit_to_pass(opener), opener);
}

/* ---- Passes in line ---- */

/* Whether the trace should take in the loop's next pass. An edit that a later pass reads would be
 * forced, where an exit makes it in place. And unless the count is known, each pass is one more way
 * out of the loop, so it may have no other branches. */
static bool is_worth_unrolling(const TraceCompiler *c, const ShadowFrame *frame)
{
    const Op *opener = frame->opener;
    const intptr_t count = frame->held ? known_natural(c, frame->held) : -1;
    const size_t passes = count >= 0 ? (size_t)count : frame->passes + 1;
    if (opener->symbol == 'C' || c->edit_count > 0 || passes > MOST_UNROLLED_PASSES ||
        passes * (size_t)opener->operand > MOST_UNROLLED_OPS)
        return false;
    size_t blocks = 0;
    for (const Op *op = opener + 1; op < opener + opener->operand; op++) {
        if (op->kind == OP_CALL || op->kind == OP_TAIL_CALL)
            return false;
        blocks += op->kind == OP_OPEN && op->symbol != '_';
    }
    return passes * blocks <= (count >= 0 ? MOST_UNROLLED_BLOCKS : 0);
}

/* The focus of the next pass of a T or E, or NULL on the path where there is none. */
static Term *next_focus(TraceCompiler *c, const ShadowFrame *frame)
{
    Term *index = constant_term(c, small_value((intptr_t)frame->passes));
    if (frame->entry == U_ENTER_LIST)
        return emit_computation(c, U_ITEM, 0, frame->held, index);
    const intptr_t count = known_natural(c, frame->held);
    if (count >= 0)
        return frame->passes < (size_t)count ? index : NULL;
    return emit_guard(c, U_LESS, 0, index, frame->held) ? index : NULL;
}

/* The top shadow frame is that of a W, T, E or C, between two passes. */
static const Op *next_pass(TraceCompiler *c)
{
    ShadowFrame *frame = top_frame(c);
    const Op *opener = frame->opener;
    frame->has_snapshot = false;
    if (!is_worth_unrolling(c, frame))
        return leave_for_pass(c, opener);
    if (opener->symbol == 'W') {
        take_shadow_snapshot(c, frame);
    } else {
        Term *focus = next_focus(c, frame);
        if (!focus) {
            c->frame_count--;
            return opener + opener->operand;
        }
        if (opener->symbol != 'T')
            push_term(c, focus);
    }
    frame->passes++;
    c->steps++;
    return opener + 1;
}

/* ---- Entering ---- */

static Term *top_register(TraceCompiler *c)
{
    return need_values(c, 1) && top_entry(c, 1)->kind == TERM_REGISTER ? top_entry(c, 1) : NULL;
}

/* Pops the count or list that the loop goes through. */
static const Op *open_over_top(TraceCompiler *c, const Op *opener, MicroCode entry)
{
    Term *held = c->shadow.stack[--c->shadow.height];
    ShadowFrame *frame = push_frame(c, opener, false);
    frame->held = held;
    frame->entry = entry;
    c->steps += entry == U_ENTER_COUNTING ? 2 : 1;
    return next_pass(c);
}

static bool is_surely_a_short_count(const TraceCompiler *c, const Term *count)
{
    const intptr_t known = known_natural(c, count);
    return known >= 0 && known <= MOST_UNROLLED_PASSES;
}

/* For T, and for `iE`, which needs no list. */
static const Op *open_counted(TraceCompiler *c, const Op *op)
{
    const bool is_times = op->symbol == 'T';
    Term *count = top_register(c);
    if (!count ||
        !(is_surely_a_short_count(c, count) || emit_guard(c, U_IS_COUNT, !is_times, count, NULL)))
        return leave_trace(c, U_STEP, op);
    count->is_small = true;
    return is_times ? open_over_top(c, op, U_ENTER_TIMES)
                    : open_over_top(c, op + 1, U_ENTER_COUNTING);
}

const Op *compile_loop(TraceCompiler *c, const Op *op)
{
    if (is_one_of(op, "Ti"))
        return open_counted(c, op);
    Term *list = is_one_of(op, "EC") ? top_register(c) : NULL;
    if (list && !is_constant(list) && emit_computation(c, U_LENGTH, 0, list, NULL))
        return open_over_top(c, op, U_ENTER_LIST);
    c->steps++;
    if (op->symbol == 'W') {
        push_frame(c, op, false);
        return next_pass(c);
    }
    leave_trace(c, U_ENTER, op);
    c->steps = 0;
    return emit_exit(c, exit_to_pass(op), op);
}

/* ---- Starting and ending a pass ---- */

static void push_focus(TraceCompiler *c, Register reg)
{
    Term *focus = register_term(c, reg);
    focus->is_plain = true;
    push_term(c, focus);
}

const Op *compile_pass_start(TraceCompiler *c, const Op *opener)
{
    if (!is_one_of(opener, "TE")) {
        ShadowFrame *frame = push_frame(c, opener, true);
        frame->is_real = true;
        frame->passes = 1;
    }
    if (!is_one_of(opener, "TW"))
        push_focus(c, FOCUS_REGISTER);
    if (opener->symbol == 'Z')
        push_focus(c, PARTNER_REGISTER);
    c->steps++;
    return opener + 1;
}

const Op *compile_pass_end(TraceCompiler *c, const Op *end)
{
    if (is_one_of(end, "TEW") && top_frame(c))
        return next_pass(c);
    if (is_one_of(end, "MZ")) {
        Term *result = need_values(c, 1) ? entry_to_hold(c) : NULL;
        if (!result || !emit_guard(c, U_COLLECT, 0, result, NULL))
            return leave_trace(c, U_STEP, end);
        c->shadow.height--;
    }
    if (!is_one_of(end, "TE"))
        end_shadow_try(c);
    if (end->symbol == 'w')
        emit(c, (MicroOp){U_SELECT});
    if (end->symbol != 'C')
        return leave_for_pass(c, opener_of(end));
    materialize(c);
    emit(c, (MicroOp){U_CLOSE_LOOP});
    return emit_exit(c, U_JUMP, end + 1);
}
