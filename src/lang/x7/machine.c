#include "lang/x7/machine.h"

#include "lang/x7/instructions/table.h"

X7Machine *x7_new(Run *run)
{
    X7Machine *m = memory_alloc(&run->heap, sizeof *m);
    *m = (X7Machine){.run = run, .heap = &run->heap, .state = state_new(run)};
    x7_raise(m, NULL);
    return m;
}

void x7_add_lines(X7Machine *m, Position start, Lines lines)
{
    if (m->watched_count > m->code.count) /* The REPL has dropped a line that it has run. */
        m->watched_count = m->code.count;
    m->start = x7_parse(m->run, &m->code, start, lines);
    m->op = &m->code.ops[m->start];
    state_add_variables(&m->state, m->code.variable_count);
}

/* Leaves every block and call, and releases what they and the raise hold. */
static void abandon_run(X7Machine *m)
{
    while (m->frame_count > 0) {
        const Block *block = INSTRUCTIONS[frame_top(m)->opener->symbol].block;
        /* m and V hold nothing to release, and their `abandon` would act on a raise. */
        if (block && block->abandon && block != &x7_mask && block != &x7_show_raise)
            block->abandon(m);
        else
            m->frame_count--;
    }
    value_release(m->heap, m->raise.operands[0]);
    value_release(m->heap, m->raise.operands[1]);
}

static void free_frames(X7Machine *m)
{
    memory_free(m->heap, m->frames, m->frame_capacity * sizeof *m->frames);
    memory_free(m->heap, m->handlers, m->handler_capacity * sizeof *m->handlers);
    m->frames = NULL;
    m->handlers = NULL;
    m->frame_capacity = m->handler_capacity = 0;
}

void x7_reset(X7Machine *m)
{
    abandon_run(m);
    m->op = &m->code.ops[m->start];
    x7_raise(m, NULL);
    m->handler_count = 0;
    if (m->frame_capacity + m->handler_capacity > MOST_KEPT_ROOM)
        free_frames(m);
    state_reset(&m->state);
}

void x7_free(X7Machine *m)
{
    abandon_run(m);
    state_free(&m->state);
    bytecode_free(m->heap, &m->code);
    free_frames(m);
    memory_free(m->heap, m, sizeof *m);
}

/* ---- The plain interpreter ---- */

/* Runs one operation, and returns the next, or NULL at the program's end. The end of a block or a
 * line is no step, so it costs no fuel. */
static ALWAYS_INLINE const Op *step(X7Machine *m, const Op *op)
{
    const Definition *definition = &INSTRUCTIONS[op->symbol];
    const Op *next = NULL;
    m->op = op;
    switch ((OpKind)op->kind) {
    case OP_PERFORM:
        run_step(m->run);
        next = definition->perform(m, op) ? op + 1 : NULL;
        break;
    case OP_OPEN:
        run_step(m->run);
        next = definition->block->enter(m, op) ? definition->block->advance(m, op) : NULL;
        break;
    case OP_END:
        next = definition->block->end(m, op);
        break;
    case OP_CALL:
    case OP_TAIL_CALL:
        run_step(m->run);
        if (op->kind == OP_CALL)
            frame_push(m, op);
        return op + op->operand;
    case OP_RETURN:
        return m->frame_count > 0 ? m->frames[--m->frame_count].opener + 1 : NULL;
    }
    return LIKELY(next) ? next : x7_unwind(m);
}

const Op *x7_step(X7Machine *m, const Op *op)
{
    return step(m, op);
}

NEVER_INLINE const Op *x7_run_until_watched(X7Machine *m, const Op *op)
{
    do
        op = step(m, op);
    while (op && op->heat < HEAT_COLD);
    return op;
}

/* Forgets the handlers that do not enclose the next operation. */
static void leave_handlers(X7Machine *m, const Op *op)
{
    for (; m->handler_count > 0; m->handler_count--) {
        const Handler *handler = &m->handlers[m->handler_count - 1];
        const Op *first_end = handler->opener + handler->opener->operand - 1;
        const bool is_within = op > first_end && op < first_end + first_end->operand;
        if (handler->frames_below < m->frame_count ||
            (handler->frames_below == m->frame_count && is_within))
            return;
    }
}

/* Only an observed run has handlers, so any other stays in the first loop, which is faster. */
void x7_run(X7Machine *m)
{
    const Op *op = &m->code.ops[m->start];
    while (op && !run_is_observed(m->run))
        op = x7_run_until_watched(m, op);
    for (; op; op = step(m, op))
        if (UNLIKELY(m->handler_count > 0))
            leave_handlers(m, op);
}

/* ---- Operands ---- */

bool x7_raise_on_views(X7Machine *m, const View *views, size_t count, const char *reason)
{
    const Value lower = view_close(m->heap, &views[0]);
    return x7_raise_on(m, reason, lower, count == 2 ? view_close(m->heap, &views[1]) : NO_VALUE);
}

bool x7_pop_drilled(X7Machine *m, View *views, size_t count, Depth depth)
{
    if (!x7_pop_views(m, views, count))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!view_drill(m->heap, &views[i], depth))
            return x7_raise_on_views(m, views, count, "expected a list");
    return true;
}

bool x7_push_written(X7Machine *m, const View *view, Buffer *values)
{
    const Value result = view_write(m->heap, view, values);
    if (result == NO_VALUE)
        return x7_raise(m, "a deleted focus is in no list");
    state_push(&m->state, result);
    return true;
}
