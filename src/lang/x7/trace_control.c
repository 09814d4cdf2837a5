/* Follows a program's calls, blocks and raises at compile time, until the trace has to end. Each
 * function here that returns an operation gives the next to compile, or NULL once it has ended. */
#include "lang/x7/trace_compiler.h"

#include "lang/x7/instructions.h"

enum {
    /* Every try in a row can double the paths through a tree. Past this many traces, a side trace
     * ends as soon as it can, so that the paths join again in another tree. */
    BUSHY_TREE = 200,
    MOST_GUARDS_OF_AN_INSTRUCTION = 4, /* That can fail one after the other. */
    MOST_STEPS_OF_AN_INSTRUCTION = 4,
};

static bool is_one_of(const Op *op, const char *symbols)
{
    return find_character(symbols, op->symbol) != NULL;
}

static ShadowFrame *top_frame(TraceCompiler *c)
{
    return c->frame_count > 0 ? &c->frames[c->frame_count - 1] : NULL;
}

static ShadowFrame *push_frame(TraceCompiler *c, const Op *opener, bool has_snapshot)
{
    assert(c->frame_count < MOST_SHADOW_FRAMES);
    c->frames[c->frame_count] =
        (ShadowFrame){opener, false, has_snapshot, c->shadow, c->term_count, NULL};
    return &c->frames[c->frame_count++];
}

/* ---- Exits ---- */

static const Op *emit_exit(TraceCompiler *c, MicroCode code, const Op *op)
{
    assert(c->steps <= MOST_TRACE_STEPS);
    emit(c, (MicroOp){(uint8_t)code, .number = (uint16_t)c->steps, .op = op});
    return NULL;
}

static const Op *leave(TraceCompiler *c, MicroCode code, const Op *op)
{
    materialize(c, NULL);
    return emit_exit(c, code, op);
}

/* The exit to the next pass of a loop. */
static MicroCode again(const Op *opener)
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
        return leave(c, U_STEP, op);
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
        return leave(c, U_STEP, op);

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
        return leave(c, again(opener), opener);
    if (opener->symbol == 'W')
        emit(c, (MicroOp){U_POP_FRAME});
    return opener + opener->operand;
}

/* ---- Opening a block ---- */

/* For T, and for `iE`, which needs no list. `first` is the first operation of the two. */
static const Op *open_counted(TraceCompiler *c, const Op *first, const Op *opener)
{
    Term *count =
        need_entries(c, 1) && top_entry(c, 1)->kind == TERM_REGISTER ? top_entry(c, 1) : NULL;
    if (!count || !emit_guard(c, U_IS_COUNT, first != opener, count, NULL))
        return leave(c, U_STEP, first);
    count->is_small = true;
    c->shadow.height--;
    c->steps += (size_t)(opener - first) + 1;
    const Register reg = materialize(c, count);
    emit(c, (MicroOp){first == opener ? U_ENTER_TIMES : U_ENTER_COUNTING, .a = reg, .op = opener});
    return emit_exit(c, again(opener), opener);
}

static const Op *open_loop(TraceCompiler *c, const Op *opener)
{
    c->steps++;
    leave(c, U_ENTER, opener);
    c->steps = 0;
    return emit_exit(c, again(opener), opener);
}

/* The top entry as a register, for a frame to hold; or NULL. */
static Term *entry_to_hold(TraceCompiler *c)
{
    if (!need_entries(c, 1) || top_entry(c, 1)->kind == TERM_VIEW)
        return NULL;
    return focus_register(c, top_entry(c, 1));
}

static const Op *compile_opener(TraceCompiler *c, const Op *op)
{
    if (op->symbol == 'T')
        return open_counted(c, op, op);
    if (is_one_of(op, "WECwMZ"))
        return open_loop(c, op);
    Term *held = op->symbol == '_' ? entry_to_hold(c) : NULL;
    if (!held && !is_one_of(op, "sqe!ml"))
        return leave(c, U_STEP, op);
    c->shadow.height -= held != NULL;
    push_frame(c, op, is_one_of(op, "sqel"))->held = held;
    c->steps += 2;
    return op + (op->symbol == 'l' ? op->operand : 1);
}

/* ---- Ending a block ---- */

/* A real snapshot can be committed before the shadow is made real: those changes then fall to the
 * enclosing snapshot, as they would have by the commit. */
static void end_try(TraceCompiler *c)
{
    if (c->frame_count > 0)
        c->frame_count--;
    else
        emit(c, (MicroOp){U_COMMIT});
}

static const Op *end_pass(TraceCompiler *c, const Op *end)
{
    const Op *opener = opener_of(end);
    if (is_one_of(end, "MZ")) {
        Term *result = entry_to_hold(c);
        if (!result || !emit_guard(c, U_COLLECT, 0, result, NULL))
            return leave(c, U_STEP, end);
        c->shadow.height--;
    }
    if (!is_one_of(end, "TE"))
        end_try(c);
    if (end->symbol == 'w')
        emit(c, (MicroOp){U_SELECT});
    if (end->symbol != 'C')
        return leave(c, again(opener), opener);
    materialize(c, NULL);
    emit(c, (MicroOp){U_CLOSE_LOOP});
    return emit_exit(c, U_JUMP, end + 1);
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
        return leave(c, U_STEP, end);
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
        return end_pass(c, end);
    if (frame && is_one_of(end, "_l"))
        return end_holding(c, end, frame);
    if (!is_one_of(end, "sqem"))
        return leave(c, U_STEP, end);
    if (frame || end->symbol != 'm')
        end_try(c);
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
    return recurses ? leave(c, U_JUMP, line) : line;
}

static const Op *compile_return(TraceCompiler *c, const Op *op)
{
    return c->frame_count > 0 ? c->frames[--c->frame_count].opener + 1 : leave(c, U_RETURN, op);
}

/* ---- The whole trace ---- */

static const Op *compile_perform(TraceCompiler *c, const Op *op)
{
    if (is_counting_loop(op))
        return open_counted(c, op, op + 1);
    const size_t taken = compile_instruction(c, op);
    c->steps += taken;
    if (taken > 0)
        return op + taken;
    return c->failure == FAILURE_RAISED ? compile_raise(c, op) : leave(c, U_STEP, op);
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
           c->edit_count < MOST_EDITS && c->path_count < MOST_BODY_OPS &&
           c->term_count < MOST_BODY_TERMS &&
           c->steps + MOST_STEPS_OF_AN_INSTRUCTION <= MOST_TRACE_STEPS && !is_branching_too_much(c);
}

static const Op *compile_op(TraceCompiler *c, const Op *op)
{
    if (!has_room(c))
        return leave(c, U_JUMP, op);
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

static void push_focus(TraceCompiler *c, Register reg)
{
    Term *focus = register_term(c, reg);
    focus->is_plain = true;
    push_term(c, focus);
}

static const Op *begin_shadow_pass(TraceCompiler *c, const Op *opener)
{
    if (!is_one_of(opener, "TE"))
        push_frame(c, opener, true)->is_real = true;
    if (!is_one_of(opener, "TW"))
        push_focus(c, FOCUS_REGISTER);
    if (opener->symbol == 'Z')
        push_focus(c, PARTNER_REGISTER);
    c->steps++;
    return opener + 1;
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
    c->term_count = c->edit_count = c->variable_count = c->frame_count = 0;
    c->next_temporary = FIRST_TEMPORARY;
    c->initial = (Shadow){.height = REAL_ENTRIES};
    for (size_t i = 0; i < REAL_ENTRIES; i++)
        c->initial.stack[i] = new_term(c, (Term){.kind = TERM_REGISTER, .reg = new_temporary(c)});
    c->shadow = c->initial;

    const Op *op = route->anchor->op;
    if (route->starts_pass)
        op = begin_shadow_pass(c, op);
    while (op)
        op = compile_op(c, op);
    assert(c->turns_taken == route->turn_count);
    clock_poll(c->machine->heap->clock, c->path_count * 16);
    return c->count;
}
