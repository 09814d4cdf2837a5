/* x7's machine and its plain interpreter. The machine holds the code (code.h), the stack and the
 * variables (state.h), a frame for each block or call that is open, and the raise in progress.
 *
 * Each operation is run by the function that its row in instructions/table.h names. A function that
 * fails records the raise with x7_raise, and returns false or NULL. x7_unwind then finds the try
 * that catches it. */
#ifndef X7_MACHINE_H
#define X7_MACHINE_H

#include "esorun/inspect.h"
#include "esorun/trace_log.h"
#include "lang/x7/code.h"
#include "lang/x7/state.h"
#include "lang/x7/values/view.h"

/* A call or a block that has been entered. */
typedef struct ControlFrame {
    const Op *opener;
    union {
        uint64_t count;    /* T: the passes not yet begun. ~: the number of the next ordering. */
        Value held;        /* _ and l: the group to push, or NO_VALUE while l runs its B. */
        struct Loop *loop; /* E, C, w, M and Z: see instructions/loop.h. */
    };
} ControlFrame;

/* The second block of an `e`, while it runs. That block needs no frame, so it is recorded only in
 * an observed run, for the debugger to show it and step over it. */
typedef struct Handler {
    const Op *opener;
    size_t frames_below; /* How many frames were open when it started. */
} Handler;

/* A raise that has not been caught yet. Programs raise all the time, so no message is made of it
 * unless it has to be printed. */
typedef struct Raise {
    const Op *op; /* The operation that raised. */
    const char *reason;
    uint64_t masks;    /* How many tries it will go past uncaught. Each `m` adds one. */
    Value operands[2]; /* What caused it, or NO_VALUE. They are released when it is caught. */
} Raise;

/* A reason for a raise, whose message shows the operands as an index and a length. */
extern const char INDEX_OUT_OF_RANGE[];

/* A reason for a raise, whose message may suggest an option that reads the input. */
extern const char TOO_FEW_VALUES[];

typedef struct X7Machine {
    Run *run;
    Heap *heap;
    State state;
    ControlFrame *frames;
    size_t frame_count, frame_capacity;
    Handler *handlers;
    size_t handler_count, handler_capacity;
    Raise raise;
    const Op *op;       /* The operation that is being run, for raises and for the tools. */
    bool passing;       /* The next step is a pass through a block of that operation. */
    bool ignores_input; /* No option or argument gives the program input. False in the REPL. */
    Bytecode code;
    size_t start;        /* The index of the first operation of the line to run. */
    CatchLog *catch_log; /* NULL unless the run is profiled. */

    /* The optimiser's own. */
    struct TraceCache *cache; /* NULL until it has found hot code. */
    size_t watched_count;     /* How many operations have been given their first heat. */
    TraceCounts trace_counts;

    struct KernelCache *kernel_cache; /* NULL until a loop has been offered to a kernel. */
    uint64_t kernel_elements;         /* How many elements and passes kernels have done. */
} X7Machine;

/* Returns a machine with no code. x7_add_lines gives it some. */
X7Machine *x7_new(Run *run);

void x7_free(X7Machine *m);

/* Empties the stack and unsets the variables, so that the program can run again. */
void x7_reset(X7Machine *m);

/* Adds the source from this position on, and makes its last line the one to run. */
void x7_add_lines(X7Machine *m, Position start, Lines lines);

/* Runs that line, one operation at a time. An uncaught raise stops the run. */
void x7_run(X7Machine *m);

/* The plain interpreter: does one operation, and returns the next, or NULL at the end. */
const Op *x7_step(X7Machine *m, const Op *op);

/* Runs at least this operation, and stops before the next one at which a trace may start: one whose
 * heat is HEAT_COLD or more. Returns that one, or NULL at the program's end. */
const Op *x7_run_until_watched(X7Machine *m, const Op *op);

/* Records a raise of the operation in hand, and takes the operands. It returns false, for the
 * caller to pass on. */
static inline bool x7_raise_on(X7Machine *m, const char *reason, Value a, Value b)
{
    m->raise = (Raise){m->op, reason, 0, {a, b}};
    return false;
}

/* Records a raise that has no operands to show, and returns false. */
static inline bool x7_raise(X7Machine *m, const char *reason)
{
    return x7_raise_on(m, reason, NO_VALUE, NO_VALUE);
}

/* Records a raise whose operands are one or two views, which it takes. Returns false. */
bool x7_raise_on_views(X7Machine *m, const View *views, size_t count, const char *reason);

/* Leaves frames until a try catches the raise, and returns where to go on. If none catches it, the
 * run fails. */
const Op *x7_unwind(X7Machine *m);

static inline ControlFrame *frame_top(const X7Machine *m)
{
    return &m->frames[m->frame_count - 1];
}

/* Pushes a frame for a call or an opener, and returns it. The caller sets the rest of it. */
static inline ControlFrame *frame_push(X7Machine *m, const Op *opener)
{
    MEMORY_RESERVE(m->heap, m->frames, m->frame_capacity, m->frame_count + 1);
    m->frames[m->frame_count++].opener = opener;
    return frame_top(m);
}

/* Pays for one pass through a block of this opener, and returns the block's start. */
static inline const Op *begin_pass(X7Machine *m, const Op *opener, const Op *start)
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

/* Rewinds to the newest checkpoint. */
static inline void rewind_state(X7Machine *m)
{
    state_rewind(&m->state);
    if (UNLIKELY(run_is_observed(m->run)))
        run_remark(m->run, "rewound");
}

/* ---- Operands. Each of these returns false if it has raised. ---- */

/* Raises unless the stack has that many entries, each of which may be a group. */
static inline bool x7_need_groups(X7Machine *m, size_t count)
{
    return state_height(&m->state) >= count || x7_raise(m, TOO_FEW_VALUES);
}

/* Dissolves groups until the top 1 or 2 entries are single values. Raises if there are too few. */
static inline bool x7_need_values(X7Machine *m, size_t count)
{
    return state_expose(&m->state, count) || x7_raise(m, TOO_FEW_VALUES);
}

/* Pops that many views, 1 or 2, with the lower operand first. */
static inline bool x7_pop_views(X7Machine *m, View *views, size_t count)
{
    if (!x7_need_values(m, count))
        return false;
    while (count-- > 0)
        view_open(m->heap, &views[count], state_pop(&m->state));
    return true;
}

/* Pops 1 or 2 views, and moves the focus of each into its lists unless it is already deeper than
 * `depth`. The language calls that drilling: see view_drill. */
bool x7_pop_drilled(X7Machine *m, View *views, size_t count, Depth depth);

/* Pushes the view's whole value, with these values in place of its foci. It takes both. A focus
 * that gets no value is deleted, which raises unless it lies in a list. */
bool x7_push_written(X7Machine *m, const View *view, Buffer *values);

#endif
