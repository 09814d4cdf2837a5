#include "lang/x7/machine.h"

#include "lang/x7/instructions.h"
#include "lang/x7/print.h"

#include <inttypes.h>

enum {
    STACK_BUDGET = 100
};

bool x7_raise_dropping(Machine *m, const View *views, size_t count, const char *reason)
{
    for (size_t i = 0; i < count; i++)
        view_release(m->run, &views[i]);
    return x7_raise(m, reason);
}

bool x7_pop_drilled(Machine *m, View *views, size_t count, Depth depth)
{
    if (!x7_pop_views(m, views, count))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!view_drill(m->run, &views[i], depth))
            return x7_raise_dropping(m, views, count, "expected a list");
    return true;
}

bool x7_push_written(Machine *m, const View *view, Buffer *values)
{
    const Value result = view_write(m->run, view, values);
    if (result == NO_VALUE)
        return x7_raise(m, "a deleted focus is in no list");
    state_push(&m->state, result);
    return true;
}

static _Noreturn void fail_uncaught(Machine *m)
{
    uint8_t buffer[MESSAGE_SIZE];
    Output stack = output_to_memory(&m->run->heap, buffer, sizeof buffer);
    print_stack(&stack, &m->state, STACK_BUDGET);
    const Text shown = state_height(&m->state) > 0 ? output_contents(&stack) : text_of("empty");
    run_add_note(m->run, "masks left: %" PRIu64, m->raise.masks);
    run_add_note(m->run, "stack: %.*s", (int)shown.length, shown.bytes);
    run_stop(m->run, STATUS_FAILED, m->raise.op->position, "uncaught raise: %s", m->raise.reason);
}

static void remark_on_raise(const Machine *m)
{
    if (UNLIKELY(run_is_observed(m->run)))
        run_remark(m->run, "raised: %s", m->raise.reason);
}

const Op *x7_unwind(Machine *m)
{
    remark_on_raise(m);
    while (m->frame_count > 0) {
        run_poll(m->run);
        const Op *opener = frame_top(m)->opener;
        const Block *block = INSTRUCTIONS[opener->symbol].block;
        const bool is_try = block && block->recover;
        if (is_try && m->raise.masks == 0) {
            m->op = opener;
            const Op *next = block->recover(m, opener);
            if (next)
                return next;
            remark_on_raise(m);
            continue;
        }
        if (is_try) {
            m->raise.masks--;
            run_remark(m->run, "unmasked");
        }
        if (block && block->abandon)
            block->abandon(m);
        else
            m->frame_count--;
    }
    fail_uncaught(m);
}
