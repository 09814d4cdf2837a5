/* The instructions with a block that do not go through foci. Each keeps a frame while its block
 * runs, and a try also keeps a checkpoint. table.h says when the functions of a Block are
 * called. */
#include "lang/x7/instructions/table.h"

#include "esorun/diag.h"
#include "lang/x7/values/number.h"

#include <inttypes.h>
#include <stdio.h>

/* Enters a block that takes no operand. */
static bool enter_plain(X7Machine *m, const Op *opener)
{
    frame_push(m, opener);
    return true;
}

static const Op *pass_plain(X7Machine *m, const Op *opener)
{
    return begin_pass(m, opener, opener + 1);
}

static const Op *end_plain(X7Machine *m, const Op *end)
{
    m->frame_count--;
    return end + 1;
}

/* Pops the frame, and goes on after the block. */
static const Op *leave(X7Machine *m, const Op *opener)
{
    m->frame_count--;
    return opener + opener->operand;
}

/* ---- The tries: s and q, e, W, and ! ---- */

static const Op *pass_try(X7Machine *m, const Op *opener)
{
    state_take_checkpoint(&m->state);
    return pass_plain(m, opener);
}

static const Op *end_try(X7Machine *m, const Op *end)
{
    state_commit(&m->state);
    return end_plain(m, end);
}

static const Op *recover_try(X7Machine *m, const Op *opener)
{
    rewind_state(m);
    return leave(m, opener);
}

/* Leaves a try without rewinding, as a masked raise does. */
static void abandon_try(X7Machine *m)
{
    state_commit(&m->state);
    m->frame_count--;
}

const Block x7_suppress = {enter_plain, pass_try, end_try, recover_try, abandon_try};

static const Op *end_except(X7Machine *m, const Op *end)
{
    end_try(m, end);
    return end + end->operand;
}

/* Rewinds the first block of an e, and starts the second. */
static const Op *recover_except(X7Machine *m, const Op *opener)
{
    const Op *second_block = recover_try(m, opener);
    if (UNLIKELY(run_is_observed(m->run))) {
        MEMORY_RESERVE(m->heap, m->handlers, m->handler_capacity, m->handler_count + 1);
        m->handlers[m->handler_count++] = (Handler){opener, m->frame_count};
    }
    return begin_pass(m, opener, second_block);
}

const Block x7_except = {enter_plain,    pass_try,    end_except,
                         recover_except, abandon_try, .has_second_block = true};

static const Op *end_while(X7Machine *m, const Op *end)
{
    state_commit(&m->state);
    return pass_try(m, opener_of(end));
}

const Block x7_while = {enter_plain, pass_try, end_while, recover_try, abandon_try};

static const Op *end_invert(X7Machine *m, const Op *end)
{
    end_plain(m, end);
    x7_raise(m, "the block did not raise");
    return NULL;
}

const Block x7_invert = {enter_plain, pass_plain, end_invert, leave};

/* ---- m and V, which act on a raise but do not catch it ---- */

static void add_mask(X7Machine *m)
{
    m->raise.masks++;
    m->frame_count--;
    run_remark(m->run, "masked");
}

const Block x7_mask = {enter_plain, pass_plain, end_plain, NULL, add_mask};

static void show_raise(X7Machine *m)
{
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, "raise: %s (masks: %" PRIu64 ")", m->raise.reason,
             m->raise.masks);
    diag_note(m->run, m->raise.op->position, message);
    m->frame_count--;
}

const Block x7_show_raise = {enter_plain, pass_plain, end_plain, NULL, show_raise};

/* ---- T, times ---- */

static bool enter_times(X7Machine *m, const Op *opener)
{
    if (!x7_need_values(m, 1))
        return false;
    const Value value = state_pop(&m->state);
    uint64_t count;
    if (!value_is_natural(value, &count))
        return x7_raise_on(m, "expected a natural number", value, NO_VALUE);
    value_release(m->heap, value);
    frame_push(m, opener)->count = count;
    return true;
}

static const Op *advance_times(X7Machine *m, const Op *opener)
{
    if (frame_top(m)->count == 0)
        return leave(m, opener);
    frame_top(m)->count--;
    return pass_plain(m, opener);
}

static const Op *end_times(X7Machine *m, const Op *end)
{
    return advance_times(m, opener_of(end));
}

const Block x7_times = {enter_times, advance_times, end_times};

/* ---- ~, permute ---- */

enum {
    MOST_PERMUTED = 21 /* 21! orderings are more than a count can reach. */
};

/* Writes an ordering's number in the factorial number system, lowest digit first, and returns how
 * many digits it has. Each digit says which of the remaining entries comes next (a Lehmer code).
 * Only that many entries at the top of the stack move. */
static size_t factorial_digits(uint64_t number, uint8_t digits[MOST_PERMUTED])
{
    size_t count = 0;
    while (number > 0) {
        digits[count] = (uint8_t)(number % (count + 1));
        number /= ++count;
    }
    return count;
}

/* Puts the stack in its next ordering, and starts a pass; or raises if there is none left. */
static const Op *try_ordering(X7Machine *m, const Op *opener)
{
    State *state = &m->state;
    uint8_t digits[MOST_PERMUTED];
    const size_t count = factorial_digits(frame_top(m)->count++, digits);
    if (count > state_height(state)) {
        m->frame_count--;
        x7_raise(m, "every ordering raised");
        return NULL;
    }
    state_take_checkpoint(state);
    state_claim(state, count);
    for (size_t left = count; left > 0; left--) {
        Value *place = state->top - left;
        const Value chosen = place[digits[left - 1]];
        for (size_t i = digits[left - 1]; i > 0; i--)
            place[i] = place[i - 1];
        *place = chosen;
    }
    return begin_pass(m, opener, opener + 1);
}

static bool enter_permute(X7Machine *m, const Op *opener)
{
    state_dissolve_all(&m->state);
    frame_push(m, opener)->count = 0;
    return true;
}

static const Op *recover_permute(X7Machine *m, const Op *opener)
{
    rewind_state(m);
    return try_ordering(m, opener);
}

const Block x7_permute = {enter_permute, try_ordering, end_try, recover_permute, abandon_try};

/* ---- _ and l, dip and lift, which hold a group aside ---- */

static bool enter_dip(X7Machine *m, const Op *opener)
{
    if (!x7_need_groups(m, 1))
        return false;
    const Value group = state_pop(&m->state);
    frame_push(m, opener)->held = group;
    return true;
}

static const Op *end_dip(X7Machine *m, const Op *end)
{
    state_push_entry(&m->state, frame_top(m)->held);
    return end_plain(m, end);
}

/* Leaves a _ or an l as a raise goes past. An l that holds nothing yet has a checkpoint to end. */
static void abandon_held(X7Machine *m)
{
    if (frame_top(m)->held == NO_VALUE)
        state_commit(&m->state);
    value_release(m->heap, frame_top(m)->held);
    m->frame_count--;
}

const Block x7_dip = {enter_dip, pass_plain, end_dip, NULL, abandon_held};

/* An l runs its second block first, under a checkpoint. */
static const Op *pass_lift(X7Machine *m, const Op *opener)
{
    state_take_checkpoint(&m->state);
    frame_top(m)->held = NO_VALUE;
    return begin_pass(m, opener, opener + opener->operand);
}

/* After the second block: holds its result, rewinds, and runs the first block. After the first:
 * pushes what is held. */
static const Op *end_lift(X7Machine *m, const Op *end)
{
    ControlFrame *frame = frame_top(m);
    if (frame->held != NO_VALUE) {
        end_dip(m, end);
        return end + end->operand;
    }
    if (!x7_need_groups(m, 1)) {
        end_try(m, end);
        return NULL;
    }
    frame->held = value_retain(m->state.top[-1]);
    rewind_state(m);
    return begin_pass(m, frame->opener, end + end->operand);
}

const Block x7_lift = {enter_plain, pass_lift, end_lift, NULL, abandon_held, true, true};
