/* Records the start of a loop, and the end of each pass.
 *
 * A loop usually ends the trace: it gets a real frame, and its passes have a tree of their own. For
 * a short loop that would cost more than the passes do, so the first few are recorded one after the
 * other, under an inlined frame ("loop peeling"). With a variable n,  ;n iE ;s+:s  starts
 *
 *     less 0 n         if this fails, a side trace goes on after the loop
 *     t10 = add 0 s
 *     less 1 n
 *     t11 = add 1 t10
 *     ...
 *
 * and only if the loop outlasts those passes is its frame made real, with the number of the next. A
 * constant count needs no guard. The passes of a W are strung together in its own tree too ("loop
 * unrolling"), which keeps its values in registers from one pass to the next. */
#include "lang/x7/trace/recorder.h"

enum {
    MOST_UNROLLED_PASSES = 8,
    MOST_UNROLLED_OPS = 160, /* Of the program, in all those passes together. */
    MOST_UNROLLED_EDITS = 4,
    MOST_UNROLLED_BLOCKS = 4, /* In all those passes. Each block but a _ can double the paths. */
};

/* The operation that starts the next pass of a loop. */
static IrCode again_code(const Op *opener)
{
    const unsigned foci = INSTRUCTIONS[opener->symbol].foci;
    if (foci == 0)
        return opener->symbol == 'W' ? IR_AGAIN_WHILE : IR_AGAIN_TIMES;
    return foci == 1 ? IR_AGAIN_FOCUS : IR_AGAIN_ZIP;
}

/* Ends the trace with an operation on the loop's own frame, and then the loop's next pass. */
static const Op *end_pass_with(Recorder *r, IrCode code, const Op *opener)
{
    restore_snapshot(r);
    emit(r, (IrOp){(uint8_t)code});
    return emit_last(r, again_code(opener), opener);
}

/* ---- Passes in line ---- */

/* Whether the operation can be part of a loop that fills a list and never reads it, such as
 * ;a;in0$:a  with its test and its counter. */
static bool only_writes(const Op *op)
{
    Perform *const perform = INSTRUCTIONS[op->symbol].perform;
    if (op->symbol == 'n')
        return op[2].symbol == '$';
    return op->kind == OP_END || op->symbol == SYMBOL_SMALL || perform == x7_compare ||
           perform == x7_arithmetic || find_character(";:$", op->symbol) != NULL;
}

/* Whether the trace should take in the loop's next pass. A read that follows an edit needs more
 * guards than the pass saves, so it is worth it only if the loop may then end in time to save a
 * checkpoint. And unless the count is known, each pass is one more way out of the loop, so it may
 * have no other branches. */
static bool is_worth_unrolling(const Recorder *r, const InlinedFrame *frame)
{
    const bool saves_checkpoint = is_within_inlined_try(r);
    const size_t most_edits = saves_checkpoint ? LONGEST_EDIT_CHAIN : MOST_UNROLLED_EDITS;
    const Op *opener = frame->opener;
    const intptr_t count = frame->held ? known_integer(r, frame->held) : -1;
    const size_t passes = count >= 0 ? (size_t)count : frame->passes + 1;
    const bool tries_foci = opener->symbol != 'W' && has_trait(opener, TRAIT_REWINDS);
    if (tries_foci || r->edit_count >= most_edits || passes > MOST_UNROLLED_PASSES ||
        passes * (size_t)opener->operand > MOST_UNROLLED_OPS)
        return false;
    size_t blocks = 0;
    for (const Op *op = opener + 1; op < opener + opener->operand; op++) {
        if (op->kind == OP_CALL || op->kind == OP_TAIL_CALL ||
            (r->edit_count > 0 && !saves_checkpoint && !only_writes(op)))
            return false;
        blocks += op->kind == OP_OPEN && op->symbol != '_';
    }
    return passes * blocks <= (count >= 0 ? MOST_UNROLLED_BLOCKS : 0);
}

/* The focus of the next pass of a T or an E, or NULL on the path where there is none. */
static Term *next_focus(Recorder *r, const InlinedFrame *frame)
{
    Term *index = constant_term(r, small_value((intptr_t)frame->passes));
    if (frame->entry == IR_ENTER_LIST)
        return emit_computation(r, IR_ITEM, 0, frame->held, index);
    const intptr_t count = known_integer(r, frame->held);
    if (count >= 0)
        return frame->passes < (size_t)count ? index : NULL;
    return emit_guard(r, IR_LESS, 0, index, frame->held) ? index : NULL;
}

/* Goes on with the loop in the top inlined frame, which is a W, T, E, C or M between two passes. */
static const Op *next_pass(Recorder *r)
{
    InlinedFrame *frame = top_frame(r);
    const Op *opener = frame->opener;
    frame->has_snapshot = false;
    if (!is_worth_unrolling(r, frame))
        return INSTRUCTIONS[opener->symbol].foci > 0 ? end_pass_with(r, IR_KERNEL, opener)
                                                     : end_trace(r, again_code(opener), opener);
    if (opener->symbol == 'W') {
        take_snapshot(r, frame);
    } else {
        Term *focus = next_focus(r, frame);
        if (!focus) {
            r->frame_count--;
            return opener + opener->operand;
        }
        if (opener->symbol != 'T')
            push_term(r, focus);
    }
    frame->passes++;
    r->steps++;
    return opener + 1;
}

/* ---- Loops as one operation ---- */

/* Whether the loop is a Z or an E whose block is one arithmetic instruction, as in `Z-` or `E+`,
 * and the trace has room for all the steps that it might take. */
static bool can_fuse(const Recorder *r, const Op *opener)
{
    return (opener->symbol == 'Z' || opener->symbol == 'E') && opener->operand == 3 &&
           INSTRUCTIONS[opener[1].symbol].perform == x7_arithmetic &&
           r->fused_count < MOST_FUSED_LOOPS &&
           most_steps(r) + 1 + (size_t)MOST_FUSED_PASSES * STEPS_OF_A_FUSED_PASS <=
               MOST_TRACE_STEPS;
}

/* Records such a loop as one operation, for short lists of small integers. The trace then goes on
 * after it, and the tries around it need no real checkpoint. */
static bool record_fused(Recorder *r, const Op *opener)
{
    if (!need_entries(r, 2))
        return false;
    Term *lower = top_entry(r, 2), *upper = top_entry(r, 1);
    if (lower->kind != TERM_REGISTER || upper->kind != TERM_REGISTER)
        return false;
    const bool zips = opener->symbol == 'Z';
    Term *result =
        emit_computation(r, zips ? IR_ZIP : IR_FOLD, (unsigned)opener[1].operand, lower, upper);
    if (!result)
        return false;
    result = zips ? known_owned(r, result) : known_small(result);
    result->holds_only_small = result->seems_unusual = zips;
    const Term *passes = record_length(r, zips ? result : upper);
    assert(passes != NULL); /* It is a list, so that guard never fails. */
    r->fused_passes[r->fused_count++] = passes->reg;
    r->now.height -= 2;
    push_term(r, result);
    r->steps++;
    return true;
}

/* ---- Entering ---- */

/* The top value if it is simply a register, and else NULL. */
static Term *top_register(Recorder *r)
{
    return need_values(r, 1) && top_entry(r, 1)->kind == TERM_REGISTER ? top_entry(r, 1) : NULL;
}

/* Opens an inlined loop over the count or the list that it pops. */
static const Op *open_over_top(Recorder *r, const Op *opener, IrCode entry)
{
    Term *held = r->now.stack[--r->now.height];
    InlinedFrame *frame = push_frame(r, opener);
    frame->held = held;
    frame->entry = entry;
    r->steps += entry == IR_ENTER_COUNTING ? 2 : 1;
    return next_pass(r);
}

static bool is_surely_a_short_count(const Recorder *r, const Term *count)
{
    const intptr_t known = known_integer(r, count);
    return known >= 0 && known <= MOST_UNROLLED_PASSES;
}

/* Opens a T, or an `iE` or `iM`, which need no list. */
static const Op *open_counted(Recorder *r, const Op *op)
{
    const bool is_times = op->symbol == 'T';
    Term *count = top_register(r);
    if (!count ||
        !(is_surely_a_short_count(r, count) || emit_guard(r, IR_IS_COUNT, !is_times, count, NULL)))
        return leave_to_interpreter(r, op);
    known_small(count);
    return is_times ? open_over_top(r, op, IR_ENTER_TIMES)
                    : open_over_top(r, op + 1, IR_ENTER_COUNTING);
}

/* Ends the trace with the plain interpreter's way of entering the loop, and then its first pass. */
static const Op *open_for_real(Recorder *r, const Op *opener)
{
    r->steps++;
    end_trace(r, IR_ENTER, opener);
    const size_t paid = r->steps;
    r->steps = 0;
    emit_last(r, again_code(opener), opener);
    r->steps = paid;
    return NULL;
}

const Op *record_loop(Recorder *r, const Op *op)
{
    if (op->symbol == 'T' || is_counting_loop(op))
        return open_counted(r, op);
    if (can_fuse(r, op) && record_fused(r, op))
        return op + op->operand;
    if (op->symbol == 'W') {
        push_frame(r, op);
        r->steps++;
        return next_pass(r);
    }
    Term *list = find_character("ECM", op->symbol) ? top_register(r) : NULL;
    if (list && emit_computation(r, IR_LENGTH, 0, list, NULL))
        return open_over_top(r, op, IR_ENTER_LIST);
    return open_for_real(r, op);
}

/* ---- Starting and ending a pass ---- */

const Op *record_pass_start(Recorder *r, const Op *opener)
{
    if (has_trait(opener, TRAIT_REWINDS)) {
        InlinedFrame *frame = push_frame(r, opener);
        take_snapshot(r, frame);
        frame->is_real = true;
        frame->passes = 1;
    }
    for (Register i = 0; i < INSTRUCTIONS[opener->symbol].foci; i++) {
        Term *focus = register_term(r, FOCUS_REGISTER + i);
        focus->is_plain = true;
        push_term(r, focus);
    }
    r->steps++;
    return opener + 1;
}

const Op *record_failed_pass(Recorder *r, const Op *opener)
{
    release_dead_terms(r);
    return has_trait(opener, TRAIT_COLLECTS) ? end_pass_with(r, IR_SKIP, opener)
                                             : end_trace(r, again_code(opener), opener);
}

/* Pops the result of a pass of an M or a Z, and adds it to the loop's. This is the one guard that
 * changes the machine when it passes, so no other guard may follow it. */
static bool collect_result(Recorder *r)
{
    Term *result = need_values(r, 1) ? entry_to_hold(r) : NULL;
    if (!result || !emit_guard(r, IR_COLLECT, (unsigned)r->closing_count, result, NULL))
        return false;
    r->now.height--;
    return true;
}

const Op *record_pass_end(Recorder *r, const Op *end)
{
    const Op *opener = opener_of(end);
    if (top_frame(r) && (opener->symbol == 'W' || !has_trait(opener, TRAIT_REWINDS)))
        return next_pass(r);
    if (has_trait(opener, TRAIT_COLLECTS) && !collect_result(r))
        return leave_to_interpreter(r, end);
    if (top_frame(r))
        r->frame_count--;
    else if (has_trait(opener, TRAIT_REWINDS))
        close_real_frame(r, IR_COMMIT);

    if (opener->symbol == 'w')
        return end_pass_with(r, IR_SELECT, opener);
    if (opener->symbol != 'C')
        return end_trace(r, again_code(opener), opener);
    close_real_frame(r, IR_CLOSE_LOOP);
    return end_trace(r, IR_JUMP, end + 1);
}
