/* Instructions with a block that do not go through foci. Each keeps a frame while its block runs,
 * and a try also keeps a snapshot. */
#include "lang/x7/instructions.h"

#include "esorun/diag.h"
#include "lang/x7/number.h"

#include <inttypes.h>
#include <stdio.h>

static const Op *open_plain(Machine *m, const Op *opener)
{
    frame_push(m, opener);
    return begin_pass(m, opener, opener + 1);
}

static const Op *end_plain(Machine *m, const Op *end)
{
    m->frame_count--;
    return end + 1;
}

static const Op *leave(Machine *m, const Op *opener)
{
    m->frame_count--;
    return opener + opener->operand;
}

/* ---- Tries ---- */

static const Op *open_try(Machine *m, const Op *opener)
{
    state_take_snapshot(&m->state);
    return open_plain(m, opener);
}

static const Op *end_try(Machine *m, const Op *end)
{
    state_commit(&m->state);
    return end_plain(m, end);
}

static const Op *recover_try(Machine *m, const Op *opener)
{
    rewind_state(m);
    return leave(m, opener);
}

static void abandon_try(Machine *m)
{
    state_commit(&m->state);
    m->frame_count--;
}

const Block x7_suppress = {open_try, end_try, recover_try, abandon_try};

static const Op *end_except(Machine *m, const Op *end)
{
    end_try(m, end);
    return end + end->operand;
}

static const Op *recover_except(Machine *m, const Op *opener)
{
    return begin_pass(m, opener, recover_try(m, opener));
}

const Block x7_except = {open_try, end_except, recover_except, abandon_try,
                         .has_second_block = true};

static const Op *end_while(Machine *m, const Op *end)
{
    state_commit(&m->state);
    state_take_snapshot(&m->state);
    return begin_pass(m, frame_top(m)->opener, end + end->operand);
}

const Block x7_while = {open_try, end_while, recover_try, abandon_try};

static const Op *end_invert(Machine *m, const Op *end)
{
    end_plain(m, end);
    x7_raise(m, "the block did not raise");
    return NULL;
}

const Block x7_invert = {open_plain, end_invert, leave};

/* ---- Blocks that see a raise go by ---- */

static void add_mask(Machine *m)
{
    m->raise.masks++;
    m->frame_count--;
    run_remark(m->run, "masked");
}

const Block x7_mask = {open_plain, end_plain, NULL, add_mask};

static void show_raise(Machine *m)
{
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, "raise: %s (masks: %" PRIu64 ")", m->raise.reason,
             m->raise.masks);
    diag_note(m->run, m->raise.op->position, message);
    m->frame_count--;
}

const Block x7_show_raise = {open_plain, end_plain, NULL, show_raise};

/* ---- Times ---- */

static const Op *end_times(Machine *m, const Op *end)
{
    Frame *frame = frame_top(m);
    if (frame->count == 0)
        return end_plain(m, end);
    frame->count--;
    return begin_pass(m, frame->opener, frame->opener + 1);
}

static const Op *open_times(Machine *m, const Op *opener)
{
    if (!x7_need_values(m, 1))
        return NULL;
    const Value value = state_pop(&m->state);
    uint64_t count;
    const bool is_natural = value_is_natural(value, &count);
    value_release(m->run, value);
    if (!is_natural) {
        x7_raise(m, "expected a natural number");
        return NULL;
    }
    frame_push(m, opener)->count = count;
    return end_times(m, opener + opener->operand - 1);
}

const Block x7_times = {open_times, end_times};

/* ---- Permute ---- */

enum {
    MOST_PERMUTED = 21 /* 21! orderings are more than a count can reach. */
};

/* In the factorial number system, each digit of an ordering's number says which of the entries that
 * are left comes next. Its leading zeros leave the bottom of the stack alone. */
static size_t factorial_digits(uint64_t number, uint8_t digits[MOST_PERMUTED])
{
    size_t count = 0;
    while (number > 0) {
        digits[count] = (uint8_t)(number % (count + 1));
        number /= ++count;
    }
    return count;
}

static const Op *try_ordering(Machine *m, const Op *opener)
{
    State *state = &m->state;
    uint8_t digits[MOST_PERMUTED];
    const size_t count = factorial_digits(frame_top(m)->count++, digits);
    if (count > state_height(state)) {
        m->frame_count--;
        x7_raise(m, "every ordering raised");
        return NULL;
    }
    state_take_snapshot(state);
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

static const Op *open_permute(Machine *m, const Op *opener)
{
    state_dissolve_all(&m->state);
    frame_push(m, opener)->count = 0;
    return try_ordering(m, opener);
}

static const Op *recover_permute(Machine *m, const Op *opener)
{
    rewind_state(m);
    return try_ordering(m, opener);
}

const Block x7_permute = {open_permute, end_try, recover_permute, abandon_try};

/* ---- Blocks that hold a group aside ---- */

static const Op *open_dip(Machine *m, const Op *opener)
{
    if (!x7_need_groups(m, 1))
        return NULL;
    const Value group = state_pop(&m->state);
    frame_push(m, opener)->held = group;
    return begin_pass(m, opener, opener + 1);
}

static const Op *end_dip(Machine *m, const Op *end)
{
    state_push(&m->state, frame_top(m)->held);
    return end_plain(m, end);
}

static void abandon_held(Machine *m)
{
    if (frame_top(m)->held == NO_VALUE)
        state_commit(&m->state);
    value_release(m->run, frame_top(m)->held);
    m->frame_count--;
}

const Block x7_dip = {open_dip, end_dip, NULL, abandon_held};

static const Op *open_lift(Machine *m, const Op *opener)
{
    state_take_snapshot(&m->state);
    frame_push(m, opener)->held = NO_VALUE;
    return begin_pass(m, opener, opener + opener->operand);
}

static const Op *end_lift(Machine *m, const Op *end)
{
    Frame *frame = frame_top(m);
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

const Block x7_lift = {open_lift, end_lift, NULL, abandon_held, true, true};
