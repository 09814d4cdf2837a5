/* The running program: its state, the blocks and calls that it is within, and its raise. */
#ifndef X7_MACHINE_H
#define X7_MACHINE_H

#include "esorun/language.h"
#include "lang/x7/code.h"
#include "lang/x7/state.h"
#include "lang/x7/view.h"

/* A call or a block that has been entered. */
typedef struct Frame {
    const Op *opener;
    union {
        uint64_t count;    /* T: the passes left after this one. ~: the number of the ordering. */
        Value held;        /* _ and l: the group to push, or NO_VALUE while l runs its B. */
        struct Loop *loop; /* An instruction that goes through foci. */
    };
} Frame;

/* A raise is ordinary control flow, so it is only a few words until something prints it. */
typedef struct Raise {
    const Op *op;
    const char *reason;
    uint64_t masks;
} Raise;

struct Machine {
    Run *run;
    State state;
    Frame *frames;
    size_t frame_count, frame_capacity;
    Raise raise;
    const Op *op; /* The operation in hand, whenever the engine calls out. */
    bool passing; /* The next step is a pass through a block of that operation. */
    Code code;
};

/* Runs the last line. An uncaught raise stops the run. */
void x7_run(Machine *m);

/* Records a raise of the operation in hand. It returns false, for the caller to pass on. */
static inline bool x7_raise(Machine *m, const char *reason)
{
    m->raise = (Raise){m->op, reason, 0};
    return false;
}

/* Leaves frames until one catches the raise, and returns where to go on. */
const Op *x7_unwind(Machine *m);

static inline Frame *frame_top(const Machine *m)
{
    return &m->frames[m->frame_count - 1];
}

static inline Frame *frame_push(Machine *m, const Op *opener)
{
    MEMORY_RESERVE(&m->run->heap, m->frames, m->frame_capacity, m->frame_count + 1);
    m->frames[m->frame_count++].opener = opener;
    return frame_top(m);
}

/* Pays for one pass through a block of this opener, and returns the block's start. */
static inline const Op *begin_pass(Machine *m, const Op *opener, const Op *start)
{
    if (UNLIKELY(m->run->fuel == 0)) {
        m->op = opener;
        m->passing = true;
        run_refuel(m->run);
        m->passing = false;
    }
    m->run->fuel--;
    return start;
}

/* Rewinds to the newest snapshot. */
static inline void rewind_state(Machine *m)
{
    state_rewind(&m->state);
    if (UNLIKELY(run_is_observed(m->run)))
        run_remark(m->run, "rewound");
}

/* ---- Operands. Each of these returns false if it has raised. ---- */

static inline bool x7_need_groups(Machine *m, size_t count)
{
    return state_height(&m->state) >= count || x7_raise(m, "too few values on the stack");
}

static inline bool x7_need_values(Machine *m, size_t count)
{
    return state_expose(&m->state, count) || x7_raise(m, "too few values on the stack");
}

/* Pops that many views, 1 or 2, with the lower operand first. */
static inline bool x7_pop_views(Machine *m, View *views, size_t count)
{
    if (!x7_need_values(m, count))
        return false;
    while (count-- > 0)
        view_open(m->run, &views[count], state_pop(&m->state));
    return true;
}

/* Releases the views, and raises. */
bool x7_raise_dropping(Machine *m, const View *views, size_t count, const char *reason);

/* Pops views and drills each to the depth. */
bool x7_pop_drilled(Machine *m, View *views, size_t count, Depth depth);

/* Takes the view and the values, and pushes the result of view_write. */
bool x7_push_written(Machine *m, const View *view, Buffer *values);

#endif
