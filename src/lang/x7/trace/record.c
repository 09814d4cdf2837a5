/* The recorder's main loop. It follows the program's calls, blocks and raises until the trace has
 * to end. */
#include "lang/x7/trace/recorder.h"

#include <string.h>

enum {
    /* What one instruction can add to a trace, at most. The trace ends while there is room. */
    SIDE_EXITS_OF_AN_INSTRUCTION = 8 + 2 * LONGEST_EDIT_CHAIN,
    STEPS_OF_AN_INSTRUCTION = 4,
    OWNERS_OF_AN_INSTRUCTION = 6,

    /* Past this many traces in a tree, a new side trace ends as soon as it can. */
    BUSHY_TREE = 200,

    /* How often one try may be recorded: see has_too_many_copies. */
    MOST_COPIES = 6,
    MOST_COPIES_WITHIN_A_TRY = 48,

    /* How often a line may be open at once in a trace. Inlining a recursion once saves the call to
     * each leaf, and in a recursion that branches, half of all calls are to leaves. */
    MOST_NESTED_CALLS = 2,
};

/* ---- Frames ---- */

void take_snapshot(const Recorder *r, InlinedFrame *frame)
{
    frame->has_snapshot = true;
    frame->snapshot = r->now;
    frame->term_count = r->term_count;
}

InlinedFrame *push_frame(Recorder *r, const Op *opener)
{
    assert(r->frame_count < MOST_INLINED_FRAMES);
    InlinedFrame *frame = &r->frames[r->frame_count++];
    *frame = (InlinedFrame){opener, .entry = IR_PUSH_FRAME};
    return frame;
}

bool is_within_inlined_try(const Recorder *r)
{
    for (size_t i = 0; i < r->frame_count; i++)
        if (r->frames[i].has_snapshot)
            return true;
    return false;
}

void close_real_frame(Recorder *r, IrCode code)
{
    assert(r->closing_count < MOST_CLOSED_FRAMES);
    r->closings[r->closing_count++] = code;
}

/* ---- Ending the trace ---- */

const Op *emit_last(Recorder *r, IrCode code, const Op *op)
{
    assert(most_steps(r) <= MOST_TRACE_STEPS);
    if (r->machine->run->settings.shows_traces) {
        emit(r, (IrOp){IR_COUNT, .steps = (uint32_t)r->steps});
        r->path_length--; /* The log must not change what the optimiser decides. */
    }
    emit(r, (IrOp){(uint8_t)code, .steps = (uint32_t)r->steps, .op = op});
    return NULL;
}

const Op *end_trace(Recorder *r, IrCode code, const Op *op)
{
    restore_snapshot(r);
    return emit_last(r, code, op);
}

const Op *leave_to_interpreter(Recorder *r, const Op *op)
{
    r->why_ended = "no trace does this instruction on such operands";
    return end_trace(r, IR_INTERPRET, op);
}

/* Ends the trace, so that another starts at the operation. */
static const Op *cut_short(Recorder *r, const Op *op, const char *why)
{
    r->why_ended = why;
    return end_trace(r, IR_JUMP, op);
}

/* ---- Raises ---- */

/* Goes back to a try's snapshot. What the block has forced is forgotten, and so will be released at
 * once: a list that it edited then goes back to being the only version. */
static void rewind_snapshot(Recorder *r, const InlinedFrame *frame)
{
    r->now = frame->snapshot;
    for (Term *term = r->terms; term < r->terms + frame->term_count; term++)
        if (term->forced && term->forced >= r->terms + frame->term_count)
            term->forced = NULL;
}

/* Records a raise that no inlined frame catches. If a real try is going to rewind, nothing that the
 * trace has computed matters. */
static const Op *record_real_raise(Recorder *r, const Op *op)
{
    if (!emit_guard(r, IR_WOULD_REWIND, (unsigned)r->closing_count, NULL, NULL))
        return leave_to_interpreter(r, op);
    release_all_terms(r);
    begin_exit(r);
    r->steps += op->kind != OP_END;
    return emit_last(r, IR_RAISE, op);
}

/* The innermost inlined frame that catches a raise or changes it, or NULL. A raise at the end of a
 * block is not caught by that block's own frame. */
static const InlinedFrame *find_catcher(const Recorder *r, const Op *op)
{
    for (size_t depth = r->frame_count - (op->kind == OP_END); depth > 0; depth--)
        if (has_trait(r->frames[depth - 1].opener, TRAIT_REWINDS | TRAIT_SEES_RAISES))
            return &r->frames[depth - 1];
    return NULL;
}

/* Records that an instruction raises, or the end of an inlined `!`, which is no step. */
static const Op *record_raise(Recorder *r, const Op *op)
{
    const InlinedFrame *catcher = find_catcher(r, op);
    if (!catcher)
        return record_real_raise(r, op);
    const Op *opener = catcher->opener;
    if (opener->symbol == 'm')
        return leave_to_interpreter(r, op);

    r->steps += op->kind != OP_END;
    r->steps += opener->symbol == 'e'; /* The pass through its second block. */
    r->frame_count = (size_t)(catcher - r->frames);
    if (has_trait(opener, TRAIT_REWINDS))
        rewind_snapshot(r, catcher);
    else
        r->now.height -= INSTRUCTIONS[op->symbol].operands;

    if (INSTRUCTIONS[opener->symbol].foci > 0)
        return record_failed_pass(r, opener);
    if (catcher->is_real)
        close_real_frame(r, IR_POP_FRAME);
    return opener + opener->operand;
}

/* ---- Opening a block ---- */

/* Counts one more copy of a try, and returns whether it has too many.
 *
 * Each path through a tree has its own copy of the code after the last branch ("tail duplication"),
 * so n tries in a row could make 2^n traces. To bound that, a trace ends before a try that has been
 * recorded often enough, and the paths meet again in the tree that starts there. Ending within
 * another try costs more, as that try then needs a real checkpoint, so there the limit is higher.
 * Copies are counted apart for each chain of inlined frames that leads to the try. */
static bool has_too_many_copies(Recorder *r, const Op *opener)
{
    const Op *ops = r->machine->code.ops;
    size_t hash = (size_t)(opener - ops);
    for (const InlinedFrame *frame = r->frames; frame < r->frames + r->frame_count; frame++)
        hash = (hash * 61 + (size_t)(frame->opener - ops)) * 9 + frame->passes;
    const size_t limit = is_within_inlined_try(r) ? MOST_COPIES_WITHIN_A_TRY : MOST_COPIES;
    uint8_t *copies = &r->branch_copies[hash % BRANCH_COUNTERS];
    if (*copies >= limit)
        return true;
    ++*copies;
    return false;
}

Term *entry_to_hold(Recorder *r)
{
    if (!need_entries(r, 1) || top_entry(r, 1)->kind == TERM_VIEW)
        return NULL;
    return force(r, top_entry(r, 1));
}

/* Whether the recorder can follow the instruction's block. Only its traits say what a block does,
 * so one that has none is left to the plain interpreter. */
static bool is_traced_block(const Op *op)
{
    return INSTRUCTIONS[op->symbol].traits != 0 && !has_trait(op, TRAIT_UNTRACED);
}

static const Op *record_opener(Recorder *r, const Op *op)
{
    if (!is_traced_block(op))
        return leave_to_interpreter(r, op);
    if (has_trait(op, TRAIT_LOOPS))
        return record_loop(r, op);
    if (has_trait(op, TRAIT_REWINDS) && r->steps > 0 && !is_replaying(r) &&
        has_too_many_copies(r, op))
        return cut_short(r, op, "too many paths lead to this try, so they meet again here");

    Term *held = NULL;
    if (op->symbol == '_') {
        if ((held = entry_to_hold(r)) == NULL)
            return leave_to_interpreter(r, op);
        r->now.height--;
    }
    InlinedFrame *frame = push_frame(r, op);
    frame->held = held;
    if (has_trait(op, TRAIT_REWINDS) || op->symbol == 'l')
        take_snapshot(r, frame);
    r->steps += 2; /* The instruction, and the pass through its block. */
    return op + (op->symbol == 'l' ? op->operand : 1);
}

/* ---- Ending a block ---- */

/* Records the end of the block that an l runs first: its result is held, and the rest rewound. */
static const Op *hold_and_rewind(Recorder *r, const Op *end, InlinedFrame *frame)
{
    Term *held = entry_to_hold(r);
    if (!held)
        return leave_to_interpreter(r, end);
    frame->held = held;
    frame->has_snapshot = false;
    r->now = frame->snapshot;
    r->steps++;
    return end + end->operand;
}

/* Records the end of a block of a _ or an l. */
static const Op *record_holder_end(Recorder *r, const Op *end)
{
    InlinedFrame *frame = top_frame(r);
    if (frame && !frame->held)
        return hold_and_rewind(r, end, frame);
    Term *held =
        frame ? frame->held : emit_computation(r, IR_HELD, (unsigned)r->closing_count, NULL, NULL);
    if (!held)
        return leave_to_interpreter(r, end);
    if (frame) {
        r->frame_count--;
    } else {
        held->is_plain = false; /* It may be a view. */
        close_real_frame(r, IR_UNHOLD);
    }
    push_term(r, held);
    return end + (end->symbol == 'l' ? end->operand : 1);
}

static const Op *record_end(Recorder *r, const Op *end)
{
    if (end->symbol == '!' && top_frame(r))
        return record_raise(r, end);
    if (!is_traced_block(end) || end->symbol == '!')
        return leave_to_interpreter(r, end);
    if (has_trait(end, TRAIT_LOOPS))
        return record_pass_end(r, end);
    if (has_trait(end, TRAIT_HOLDS))
        return record_holder_end(r, end);
    if (top_frame(r))
        r->frame_count--;
    else
        close_real_frame(r, has_trait(end, TRAIT_REWINDS) ? IR_CLOSE_TRY : IR_POP_FRAME);
    return end + (end->symbol == 'e' ? end->operand : 1);
}

/* ---- Calls ---- */

/* How often the line is open: as the root of the tree, or by an inlined call. */
static size_t times_open(const Recorder *r, const Op *line)
{
    size_t count = line == r->trace->tree->op;
    for (size_t i = 0; i < r->frame_count; i++) {
        const Op *opener = r->frames[i].opener;
        count += opener->kind == OP_CALL && opener + opener->operand == line;
    }
    return count;
}

/* A line is inlined, unless that would unroll a recursion too far. A tail call has no frame, so
 * there is no telling how often it has been followed: it ends the trace where it can. */
static const Op *record_call(Recorder *r, const Op *call)
{
    const Op *line = call + call->operand;
    r->steps++;
    if (call->kind == OP_TAIL_CALL)
        return r->frame_count == 0 || times_open(r, line) > 0 ? end_trace(r, IR_JUMP, line) : line;
    if (times_open(r, line) >= MOST_NESTED_CALLS)
        return end_trace(r, IR_CALL, call);
    push_frame(r, call);
    return line;
}

static const Op *record_return(Recorder *r, const Op *op)
{
    return r->frame_count > 0 ? r->frames[--r->frame_count].opener + 1
                              : end_trace(r, IR_RETURN, op);
}

/* ---- Other instructions ---- */

/* Whether the term is a list on the real stack, to which `.` is yet to add something. */
static bool is_growing_real_entry(const Term *term)
{
    bool grows = false;
    for (; is_pending_edit(term); term = term->root)
        grows |= term->path.length == 0;
    return grows && term->kind == TERM_REGISTER && term->reg >= FIRST_TEMPORARY &&
           term->reg < FIRST_TEMPORARY + REAL_ENTRIES;
}

/* Whether the instruction would force such an edit. The real stack still holds the old list, so
 * forcing might copy it, where the plain interpreter and an exit both add to it in place. Within a
 * try, the old list has to be kept in any case. */
static bool would_copy_needlessly(const Recorder *r, const Op *op)
{
    if (has_trait(op, TRAIT_ONLY_MOVES) || is_within_inlined_try(r))
        return false;
    for (size_t depth = 1; depth <= INSTRUCTIONS[op->symbol].operands; depth++)
        if (is_growing_real_entry(top_entry(r, depth)))
            return true;
    return false;
}

static const Op *record_perform(Recorder *r, const Op *op)
{
    if (is_counting_loop(op))
        return record_loop(r, op);
    if (would_copy_needlessly(r, op))
        return cut_short(r, op, "a list on the stack must grow in place before it is read");
    const size_t taken = record_instruction(r, op);
    r->steps += taken;
    if (taken > 0)
        return op + taken;
    return r->failure == FAILURE_RAISED ? record_raise(r, op) : leave_to_interpreter(r, op);
}

/* ---- The whole trace ---- */

/* Why the trace cannot take another instruction, or NULL if it can. */
static const char *reason_to_end(const Recorder *r)
{
    if (r->now.height < 2 || r->now.height == SNAPSHOT_ENTRIES)
        return "it reaches too far up or down the stack";
    if (r->variable_count == SNAPSHOT_VARIABLES)
        return "it uses too many variables";
    if (r->frame_count == MOST_INLINED_FRAMES || r->closing_count + 2 > MOST_CLOSED_FRAMES)
        return "it has too many calls and blocks";
    if (r->edit_count >= MOST_EDITS || r->group_count >= MOST_GROUPS ||
        r->owner_count + OWNERS_OF_AN_INSTRUCTION > MOST_OWNERS ||
        r->next_wide == MOST_WIDE_REGISTERS)
        return "it makes too many values";
    if (r->path_length >= MOST_BODY_OPS || r->term_count >= MOST_BODY_TERMS ||
        most_steps(r) + STEPS_OF_AN_INSTRUCTION > MOST_TRACE_STEPS)
        return "it is too long";
    if (r->side_exit_count > 0 && !is_replaying(r) &&
        (r->trace->tree->trace_count > BUSHY_TREE ||
         r->side_exit_count + SIDE_EXITS_OF_AN_INSTRUCTION >= MOST_SIDE_EXITS))
        return "its tree has too many side traces";
    return NULL;
}

static const Op *record_op(Recorder *r, const Op *op)
{
    if (is_replaying(r))
        r->first_op = op;
    release_dead_terms(r);
    const char *why = reason_to_end(r);
    if (why)
        return cut_short(r, op, why);
    switch ((OpKind)op->kind) {
    case OP_PERFORM:
        return record_perform(r, op);
    case OP_OPEN:
        return record_opener(r, op);
    case OP_END:
        return record_end(r, op);
    case OP_RETURN:
        return record_return(r, op);
    default:
        return record_call(r, op);
    }
}

/* Lists the side exits that lead from the root to the trace. */
static void find_side_exits(Recorder *r, const Trace *trace)
{
    size_t count = 0, position = 0;
    for (const Trace *side = trace; side->parent; side = side->parent) {
        count++;
        position += side->guard + 1U;
    }
    assert(count < MOST_SIDE_EXITS);
    r->side_exit_count = count;
    r->side_exits_taken = 0;
    for (const Trace *side = trace; side->parent; side = side->parent) {
        r->side_exits[--count] = (SideExit){position - 1, side->failure, side->parent->number};
        position -= side->guard + 1U;
    }
}

/* Puts the recorder at the root of the trace's tree. */
static void start_at_root(Recorder *r, Trace *trace)
{
    r->trace = trace;
    r->first_op = trace->tree->op;
    r->why_ended = NULL;
    r->last_constant = NULL;
    r->path_length = r->steps = r->term_count = r->edit_count = r->group_count = 0;
    r->owner_count = r->variable_count = r->frame_count = r->closing_count = 0;
    r->next_temporary = FIRST_TEMPORARY;
    r->next_wide = 0;
    r->fused_count = 0;
    r->initial = (Snapshot){.height = REAL_ENTRIES};
    for (size_t i = 0; i < REAL_ENTRIES; i++)
        r->initial.stack[i] = new_term(r, (Term){.kind = TERM_REGISTER, .reg = new_temporary(r)});
    r->now = r->initial;
}

void record_trace(Recorder *r, Trace *trace)
{
    find_side_exits(r, trace);
    start_at_root(r, trace);
    const Op *op = trace->tree->op;
    if (trace->tree->starts_pass)
        op = record_pass_start(r, op);
    while (op)
        op = record_op(r, op);
    assert(!is_replaying(r));
}

void recorder_reset(Recorder *r)
{
    r->constant_count = 0;
    memset(r->branch_copies, 0, sizeof r->branch_copies);
}

void recorder_open(Recorder *r, X7Machine *m, Value *registers, uint32_t *set_since)
{
    r->machine = m;
    r->registers = registers;
    r->set_since = set_since;
    recorder_reset(r);
}
