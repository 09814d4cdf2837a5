/* Follows a program's calls, blocks and raises at compile time, until the trace has to end. Each
 * function here that returns an operation gives the next to compile, or NULL once it has ended. */
#include "lang/x7/trace/recorder.h"

#include "lang/x7/instructions/table.h"

enum {
    /* Every try in a row can double the paths through a tree. Past this many traces, a side trace
     * ends as soon as it can, so that the paths join again in another tree. */
    BUSHY_TREE = 200,
    MOST_GUARDS_OF_AN_INSTRUCTION = 4, /* That can fail one after the other. */
    MOST_STEPS_OF_AN_INSTRUCTION = 4,
};

void take_shadow_snapshot(const TraceCompiler *c, ShadowFrame *frame)
{
    frame->has_snapshot = true;
    frame->snapshot = c->shadow;
    frame->term_count = c->term_count;
}

ShadowFrame *push_frame(TraceCompiler *c, const Op *opener, bool has_snapshot)
{
    assert(c->frame_count < MOST_SHADOW_FRAMES);
    ShadowFrame *frame = &c->frames[c->frame_count++];
    *frame = (ShadowFrame){opener, .entry = U_PUSH_FRAME};
    if (has_snapshot)
        take_shadow_snapshot(c, frame);
    return frame;
}

/* ---- Exits ---- */

const Op *emit_exit(TraceCompiler *c, MicroCode code, const Op *op)
{
    assert(c->steps <= MOST_TRACE_STEPS);
    emit(c, (MicroOp){(uint8_t)code, .number = (uint16_t)c->steps, .op = op});
    return NULL;
}

const Op *leave_trace(TraceCompiler *c, MicroCode code, const Op *op)
{
    materialize(c);
    return emit_exit(c, code, op);
}

/* ---- Raises ---- */

/* What the block has made is dead. It is released at once, so that a list it edited goes back to
 * being the only version. */
static void rewind_shadow(TraceCompiler *c, const ShadowFrame *frame)
{
    c->shadow = frame->snapshot;
    release_terms(c, frame->term_count);
    for (Term *term = c->terms; term < c->terms + frame->term_count; term++)
        if (term->forced && term->forced >= c->terms + frame->term_count)
            term->forced = NULL;
}

static const Op *raise_for_real(TraceCompiler *c, const Op *op)
{
    if (!emit_guard(c, U_WOULD_REWIND, 0, NULL, NULL))
        return leave_trace(c, U_STEP, op);
    release_terms(c, 0);
    c->steps++;
    return emit_exit(c, U_RAISE, op);
}

static const Op *compile_raise(TraceCompiler *c, const Op *op)
{
    size_t depth = c->frame_count;
    while (depth > 0 && !is_one_of(c->frames[depth - 1].opener, "sqe!WCwMZm"))
        depth--;
    const ShadowFrame *catcher = depth > 0 ? &c->frames[depth - 1] : NULL;
    if (!catcher)
        return raise_for_real(c, op);
    if (catcher->opener->symbol == 'm')
        return leave_trace(c, U_STEP, op);

    const Op *opener = catcher->opener;
    c->steps += opener->symbol == 'e' ? 2 : 1;
    c->frame_count = depth - 1;
    if (opener->symbol == '!')
        c->shadow.height -= op->symbol == 'r' ? 0 : 2; /* It has taken its operands. */
    else
        rewind_shadow(c, catcher);

    if (is_one_of(opener, "MZ"))
        emit(c, (MicroOp){U_SKIP});
    if (is_one_of(opener, "CwMZ"))
        return leave_for_pass(c, opener);
    if (opener->symbol == 'W' && catcher->is_real)
        emit(c, (MicroOp){U_POP_FRAME});
    return opener + opener->operand;
}

/* ---- Opening a block ---- */

Term *entry_to_hold(TraceCompiler *c)
{
    if (!need_entries(c, 1) || top_entry(c, 1)->kind == TERM_VIEW)
        return NULL;
    return forced_if_edit(c, top_entry(c, 1));
}

static const Op *compile_opener(TraceCompiler *c, const Op *op)
{
    if (is_one_of(op, "TWECwMZ"))
        return compile_loop(c, op);
    Term *held = op->symbol == '_' ? entry_to_hold(c) : NULL;
    if (!held && !is_one_of(op, "sqe!ml"))
        return leave_trace(c, U_STEP, op);
    c->shadow.height -= held != NULL;
    push_frame(c, op, is_one_of(op, "sqel"))->held = held;
    c->steps += 2;
    return op + (op->symbol == 'l' ? op->operand : 1);
}

/* ---- Ending a block ---- */

/* A real snapshot can be committed before the shadow is made real: those changes then fall to the
 * enclosing snapshot, as they would have by the commit. */
void end_shadow_try(TraceCompiler *c)
{
    if (c->frame_count > 0)
        c->frame_count--;
    else
        emit(c, (MicroOp){U_COMMIT});
}

static const Op *end_holding(TraceCompiler *c, const Op *end, ShadowFrame *frame)
{
    if (frame->held) {
        push_term(c, frame->held);
        c->frame_count--;
        return end + (end->symbol == 'l' ? end->operand : 1);
    }
    Term *held = entry_to_hold(c);
    if (!held)
        return leave_trace(c, U_STEP, end);
    frame->held = held;
    frame->has_snapshot = false;
    c->shadow = frame->snapshot;
    c->steps++;
    return end + end->operand;
}

static const Op *compile_end(TraceCompiler *c, const Op *end)
{
    ShadowFrame *frame = top_frame(c);
    if (is_one_of(end, "TWECwMZ"))
        return compile_pass_end(c, end);
    if (frame && is_one_of(end, "_l"))
        return end_holding(c, end, frame);
    if (!is_one_of(end, "sqem"))
        return leave_trace(c, U_STEP, end);
    if (frame || end->symbol != 'm')
        end_shadow_try(c);
    if (!frame)
        emit(c, (MicroOp){U_POP_FRAME});
    return end + (end->symbol == 'e' ? end->operand : 1);
}

/* ---- Calls ---- */

/* A line is compiled in line, unless that would unroll a recursion. */
static const Op *compile_call(TraceCompiler *c, const Op *call)
{
    const Op *line = call + call->operand;
    bool recurses =
        line == c->route->anchor->op || (call->kind == OP_TAIL_CALL && c->frame_count == 0);
    for (size_t i = 0; i < c->frame_count; i++) {
        const Op *opener = c->frames[i].opener;
        recurses |= opener->kind == OP_CALL && opener + opener->operand == line;
    }
    if (call->kind == OP_CALL)
        push_frame(c, call, false);
    c->steps++;
    return recurses ? leave_trace(c, U_JUMP, line) : line;
}

static const Op *compile_return(TraceCompiler *c, const Op *op)
{
    return c->frame_count > 0 ? c->frames[--c->frame_count].opener + 1
                              : leave_trace(c, U_RETURN, op);
}

/* ---- The whole trace ---- */

static const Op *compile_perform(TraceCompiler *c, const Op *op)
{
    if (is_counting_loop(op))
        return compile_loop(c, op);
    const size_t taken = compile_instruction(c, op);
    c->steps += taken;
    if (taken > 0)
        return op + taken;
    return c->failure == FAILURE_RAISED ? compile_raise(c, op) : leave_trace(c, U_STEP, op);
}

static bool is_branching_too_much(const TraceCompiler *c)
{
    const Route *route = c->route;
    return route->turn_count > 0 && c->turns_taken == route->turn_count &&
           (route->anchor->trace_count > BUSHY_TREE ||
            route->turn_count + MOST_GUARDS_OF_AN_INSTRUCTION >= MOST_TURNS);
}

static bool has_room(const TraceCompiler *c)
{
    return c->shadow.height >= 2 && c->shadow.height < SHADOW_ENTRIES &&
           c->variable_count < SHADOW_VARIABLES && c->frame_count < MOST_SHADOW_FRAMES &&
           c->edit_count < MOST_EDITS && c->group_count < MOST_GROUPS &&
           c->path_count < MOST_BODY_OPS && c->term_count < MOST_BODY_TERMS &&
           c->steps + MOST_STEPS_OF_AN_INSTRUCTION <= MOST_TRACE_STEPS && !is_branching_too_much(c);
}

static const Op *compile_op(TraceCompiler *c, const Op *op)
{
    if (!has_room(c))
        return leave_trace(c, U_JUMP, op);
    switch ((OpKind)op->kind) {
    case OP_PERFORM:
        return compile_perform(c, op);
    case OP_OPEN:
        return compile_opener(c, op);
    case OP_END:
        return compile_end(c, op);
    case OP_RETURN:
        return compile_return(c, op);
    default:
        return compile_call(c, op);
    }
}

void compiler_open(TraceCompiler *c, X7Machine *m, Value *registers, uint32_t *set_since)
{
    c->machine = m;
    c->registers = registers;
    c->constant_count = 0;
    c->set_since = set_since;
}

size_t compile_trace(TraceCompiler *c, const Route *route, MicroOp *code)
{
    c->route = route;
    c->code = code;
    c->turns_taken = c->count = c->path_count = c->steps = 0;
    c->term_count = c->edit_count = c->group_count = c->variable_count = c->frame_count = 0;
    c->next_temporary = FIRST_TEMPORARY;
    c->initial = (Shadow){.height = REAL_ENTRIES};
    for (size_t i = 0; i < REAL_ENTRIES; i++)
        c->initial.stack[i] = new_term(c, (Term){.kind = TERM_REGISTER, .reg = new_temporary(c)});
    c->shadow = c->initial;

    const Op *op = route->anchor->op;
    if (route->starts_pass)
        op = compile_pass_start(c, op);
    while (op)
        op = compile_op(c, op);
    assert(c->turns_taken == route->turn_count);
    clock_poll(c->machine->heap->clock, c->path_count * 16);
    return c->count;
}
