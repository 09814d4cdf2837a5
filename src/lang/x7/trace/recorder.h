/* The recorder, which turns a stretch of the program into IR. trace.h introduces it.
 *
 * It runs the program on terms in place of values ("abstract interpretation"). A term says how to
 * get a value: most are just a register. A snapshot is the stack and the variables as terms. It
 * says what the plain interpreter's state would be at one point of the trace, so that an exit there
 * can make the real state match.
 *
 * Some terms stand for work that has been put off. After  ;a 2n 5$  the top of the snapshot's stack
 * is "the register a, with element 2 set to 5", and no IR has been emitted for that edit yet. If it
 * is next stored in `a`, the exit makes the edit in place. If it is read first, it is forced: it is
 * made at once, as a new version of the list.
 *
 * An instruction leaves the snapshot alone until all its guards have passed. So wherever one fails,
 * the snapshot describes the state just before that instruction. The one difference is that groups
 * may already be dissolved, which the instruction would do anyway.
 *
 * No snapshot is kept for a guard. To record a side trace, the recorder starts again at the root,
 * emits nothing, and lets the guards on the way fail that lead to it ("replay"). So it must decide
 * alike each time: until the replay is over, nothing may depend on the state of the run. */
#ifndef X7_TRACE_RECORDER_H
#define X7_TRACE_RECORDER_H

#include "lang/x7/instructions/table.h"
#include "lang/x7/trace/divider.h"
#include "lang/x7/trace/tree.h"
#include "lang/x7/values/number.h"

/* A trace ends before it would pass any of these limits. Together they keep its exit, which has to
 * make all that the snapshots describe, within MOST_TRACE_OPS and the temporary registers. */
enum {
    REAL_ENTRIES = 12, /* How far down the real stack a trace may reach. */
    SNAPSHOT_ENTRIES = 32,
    SNAPSHOT_VARIABLES = 16,
    MOST_INLINED_FRAMES = 7,
    MOST_CLOSED_FRAMES = 8,
    MOST_FUSED_LOOPS = 4,
    MOST_PATH_STEPS = 3,
    MOST_GROUPS = 40,
    MOST_GROUP_MEMBERS = 8,
    MOST_EDITS = 24,
    LONGEST_EDIT_CHAIN = 8,
    MOST_BODY_OPS = 200,
    MOST_BODY_TERMS = 300,
    MOST_TERMS = MOST_BODY_TERMS + 200 + MOST_WIDE_REGISTERS,
    MOST_SIDE_EXITS = 96, /* On the way from a root to one of its side traces. */
};

typedef struct Term Term;

/* One step from a value to a part of it. */
typedef struct PathStep {
    bool is_into_pair; /* By h or t. If not, it is into a list, by n. */
    Term *index;       /* For a pair, the constant 0 or 1. */
} PathStep;

/* The way from a value to one focus in it. */
typedef struct Path {
    size_t length;
    PathStep steps[MOST_PATH_STEPS];
} Path;

typedef enum TermKind {
    TERM_REGISTER, /* The value in `reg`. */
    TERM_WIDE,     /* The integer in the wide register `reg`, which is not yet a value. */
    TERM_VIEW,     /* A view of `root` with one focus, which is in `a` at the end of `path`. */
    TERM_EDIT,     /* `root`, changed by `code` at the end of `path`. The new value is `b`. */
    TERM_GROUP,    /* What & has joined: `a` and `b`, which are registers or groups. */
} TermKind;

struct Term {
    TermKind kind;
    Register reg;

    /* What is known of it at this point of the trace. */
    bool is_ready;         /* A real stack entry has been peeked at, or a variable is set. */
    bool is_small;         /* It is a small integer. */
    bool seems_unusual;    /* It is likely to be a list, a fraction or a long number. */
    bool is_plain;         /* It is no view. */
    bool holds_only_small; /* It is a list, and each element is a small integer. */
    bool is_owned;         /* Its register has a reference, which must be released or taken. */
    bool is_reusable; /* The operation below has it as its result, so need not be done again. */
    bool is_live;     /* Used by release_dead_terms. */

    /* The operation that made it, or for an edit the one that will. */
    IrCode code;
    uint8_t argument;
    Term *a, *b;

    Term *root;
    Path path;
    Term *focus;            /* A view's focus. It is NULL if that has not had to be read. */
    const Op *spread;       /* The j that then moved a view's focus to all its elements, or NULL. */
    Term *forced;           /* The register that holds an edit, group or wide integer, once made. */
    Term *earlier_constant; /* For a constant: the one that was met before it, or NULL. */
    unsigned uses;          /* How often the exit needs an edit. */
    size_t member_count;    /* How many values a group has. */
};

typedef struct Snapshot {
    Term *stack[SNAPSHOT_ENTRIES]; /* At the root, the top REAL_ENTRIES of the real stack. */
    size_t height;
    Term *variables[SNAPSHOT_VARIABLES]; /* Those that the trace has met, in that order. */
} Snapshot;

/* A call or a block that has been entered only by the recorder. If it is still open at the exit,
 * the exit gives it a real frame. */
typedef struct InlinedFrame {
    const Op *opener;
    bool is_real;      /* It is a pass of a loop whose frame exists, but has no checkpoint yet. */
    bool has_snapshot; /* It is a try, and a raise goes back to the snapshot below. */
    Snapshot snapshot;
    size_t term_count; /* How many terms there were when the snapshot was taken. */
    Term *held;        /* What a _ or l holds, the count or list of a loop, or NULL. */
    IrCode entry;      /* The operation that makes the frame real. */
    size_t passes;     /* How many passes of a loop this trace has begun. */
} InlinedFrame;

/* A guard that fails on the way from the root of a tree to one of its side traces. */
typedef struct SideExit {
    size_t position; /* How many operations come before it on that way. */
    Failure failure;
    uint32_t trace_number; /* That of the trace which has the guard. */
} SideExit;

enum {
    BRANCH_COUNTERS = 4096
};

typedef struct Recorder {
    /* ---- What lasts from one trace to the next ---- */
    X7Machine *machine;
    Value *registers;
    size_t constant_count;
    Divider dividers[FIRST_VARIABLE - FIRST_CONSTANT]; /* For each constant that is a divisor. */
    /* For each variable, the number of the first trace that found that it can never be unset again,
     * or 0. */
    uint32_t *set_since;
    uint8_t branch_copies[BRANCH_COUNTERS]; /* How often each try has been recorded, by a hash. */

    /* ---- The trace in hand ---- */
    Trace *trace;
    SideExit side_exits[MOST_SIDE_EXITS]; /* Those that lead to it, from the root on. */
    size_t side_exit_count, side_exits_taken;
    Failure failure;       /* How the last guard failed. */
    size_t path_length;    /* How many operations there are on the whole way from the root. */
    size_t steps;          /* How many steps of the program those stand for. */
    const Op *first_op;    /* The operation of the program at which the trace starts. */
    const char *why_ended; /* For the log, if the trace was cut short; else NULL. */
    Register next_temporary, next_wide;

    Term terms[MOST_TERMS];
    size_t term_count, edit_count, group_count;
    Term *last_constant;
    Term *owners[MOST_TERMS]; /* The terms that are owned, or once were. */
    size_t owner_count;
    Snapshot initial; /* The state at the root. */
    Snapshot now;     /* The state before the instruction in hand. */
    size_t variable_count;
    InlinedFrame frames[MOST_INLINED_FRAMES];
    size_t frame_count;

    /* The real frames whose blocks have ended in this trace, innermost first, as the operations
     * with which the exit will close them. */
    IrCode closings[MOST_CLOSED_FRAMES];
    size_t closing_count;

    /* For each ZIP or FOLD, a register with its number of passes. `steps` leaves those out. */
    Register fused_passes[MOST_FUSED_LOOPS];
    size_t fused_count;

    IrOp plan[MOST_TRACE_OPS]; /* Where exit.c drafts the exit. */
} Recorder;

/* A function below that returns an operation of the program gives the next one to record, or NULL
 * once it has ended the trace. One that returns false or a NULL term has met a failing guard, or
 * something that it cannot record, and has set `failure`. */

/* ---- record.c ---- */

/* Readies a recorder. `set_since` has a zero for each variable. */
void recorder_open(Recorder *r, X7Machine *m, Value *registers, uint32_t *set_since);

/* Forgets the constants and the counts, when the traces that used them are gone. */
void recorder_reset(Recorder *r);

/* Writes the operations of a trace whose tree, parent, guard, failure and number are set. */
void record_trace(Recorder *r, Trace *trace);

/* The most steps that the trace can have taken so far. */
static inline size_t most_steps(const Recorder *r)
{
    return r->steps + r->fused_count * MOST_FUSED_PASSES * STEPS_OF_A_FUSED_PASS;
}

/* Whether the operation is the first of `iE` or `iM`, which count without making the list. */
static inline bool is_counting_loop(const Op *op)
{
    return op->symbol == 'i' && op[1].kind == OP_OPEN &&
           (op[1].symbol == 'E' || op[1].symbol == 'M');
}

/* The innermost inlined frame, or NULL. */
static inline InlinedFrame *top_frame(Recorder *r)
{
    return r->frame_count > 0 ? &r->frames[r->frame_count - 1] : NULL;
}

/* Whether an inlined try is open, to which ending the trace here would give a real checkpoint. */
bool is_within_inlined_try(const Recorder *r);

/* Enters a call or a block, at record time only. */
InlinedFrame *push_frame(Recorder *r, const Op *opener);

/* Makes the present snapshot the one to which a raise in this frame goes back. */
void take_snapshot(const Recorder *r, InlinedFrame *frame);

/* Has the exit close the innermost real frame, or end its checkpoint, by this operation. */
void close_real_frame(Recorder *r, IrCode code);

/* The top entry as a register or a group, for a frame to hold. It is NULL for a view. */
Term *entry_to_hold(Recorder *r);

/* Emits the last operation of the trace. The real state must be up to date by then. */
const Op *emit_last(Recorder *r, IrCode code, const Op *op);

/* Ends the trace: brings the real state up to date, and emits that last operation. */
const Op *end_trace(Recorder *r, IrCode code, const Op *op);

/* Ends the trace, and leaves the operation to the plain interpreter. */
const Op *leave_to_interpreter(Recorder *r, const Op *op);

/* ---- record_loops.c ---- */

/* Records an operation that opens a loop, or is the first of `iE` or `iM`. */
const Op *record_loop(Recorder *r, const Op *op);

/* Records the start of a tree that begins a pass of a real loop. */
const Op *record_pass_start(Recorder *r, const Op *opener);

/* Records the end of a loop's block. */
const Op *record_pass_end(Recorder *r, const Op *end);

/* Records what a C, w, M or Z does once it has caught a raise and rewound. */
const Op *record_failed_pass(Recorder *r, const Op *opener);

/* ---- record_values.c and record_numbers.c ---- */

/* Records a literal or an instruction with no block, and perhaps the next one with it. Returns how
 * many it took, or 0 if a guard failed. */
size_t record_instruction(Recorder *r, const Op *op);

/* Returns the result of the operation on two operands, which are no groups. */
Term *record_arithmetic(Recorder *r, Arithmetic operation, Term *lower, Term *upper);

/* The same for two registers, with a guard that they and the result are small integers. */
Term *record_small_arithmetic(Recorder *r, Arithmetic operation, Term *a, Term *b);

/* A small integer as another term plus a constant. */
typedef struct Offset {
    Term *base;
    intptr_t by;
} Offset;

/* Returns how the number was computed. If not by adding a constant, it is its own base. */
Offset offset_of(const Recorder *r, Term *number);

/* Guards that two registers are in one of the passing orders. */
bool record_comparison(Recorder *r, int32_t passing, Term *a, Term *b);

/* ---- record_lists.c. A list here is a register, or an edit that need not be forced. ---- */

/* Returns the length of the list. */
Term *record_length(Recorder *r, Term *list);

/* Returns an element of the list. The index is a register. */
Term *record_item(Recorder *r, Term *list, Term *index);

/* Returns the list as it was before any pending edits that leave its length alone. */
Term *with_same_length(Term *list);

/* Whether it is known, while recording, that the index is the last for a list of this length. */
bool is_last_index(const Recorder *r, Term *index, Term *length);

/* Whether the list is a pending edit that has removed the last element of another. */
bool has_lost_its_last(Recorder *r, const Term *list);

/* Guards that the term is a list of small integers only. */
bool need_only_small(Recorder *r, Term *list);

/* ---- terms.c ---- */

/* Whether the recorder is still on its way to the guard from which the new trace starts. */
static inline bool is_replaying(const Recorder *r)
{
    return r->side_exits_taken < r->side_exit_count;
}

/* Adds an operation to the trace. */
void emit(Recorder *r, IrOp op);

/* Emits a guard, and returns whether it passes. An operand that it lacks is NULL. */
bool emit_guard(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b);

/* Emits a guard that has a result, unless an earlier one has computed the same. */
Term *emit_computation(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b);

/* The same, for an operation whose fields the caller has filled in from these terms. */
Term *emit_remembered(Recorder *r, IrOp op, Term *a, Term *b);

/* Emits a guard whose result goes to a wide register. */
Term *emit_wide(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b);

/* Emits an operation that cannot fail, and whose result is owned. */
Term *emit_new_value(Recorder *r, IrCode code, unsigned argument, Term *a, Term *b);

/* Says that the instruction in hand cannot be recorded with these operands. Returns false. */
bool cannot_record(Recorder *r);

/* Whether the last failure leaves room to try another operation, as it was no raise. */
static inline bool may_try_again(const Recorder *r)
{
    return r->failure == FAILURE_UNUSUAL;
}

Register new_temporary(Recorder *r);
Term *new_term(Recorder *r, Term term);
Term *register_term(Recorder *r, Register reg);
Term *constant_term(Recorder *r, Value value);

/* Notes that the term, if there is one, is a small integer. Returns it. */
Term *known_small(Term *term);

/* Guards that a register holds a small integer, unless that is known. */
bool need_small(Recorder *r, Term *term);

/* Notes that the term, if there is one, is owned. Returns it. */
Term *known_owned(Recorder *r, Term *term);

/* Whether the term's register has its value already, while recording. */
static inline bool is_constant(const Term *term)
{
    return term->kind == TERM_REGISTER && is_constant_register(term->reg);
}

/* The term's value if it is a small constant, and else -1. */
static inline intptr_t known_integer(const Recorder *r, const Term *term)
{
    return is_constant(term) && term->is_small ? small_of(r->registers[term->reg]) : -1;
}

/* Releases what is owned by the terms that no snapshot or frame leads to any more. */
void release_dead_terms(Recorder *r);

/* Releases all that is still owned. */
void release_all_terms(Recorder *r);

/* Makes sure that the snapshot's stack has that many entries, 1 or 2. They may be groups. */
bool need_entries(Recorder *r, size_t count);

/* The same, but it dissolves groups until those entries are single values. */
bool need_values(Recorder *r, size_t count);

/* An entry of the snapshot's stack. The top one has depth 1. */
static inline Term *top_entry(const Recorder *r, size_t depth)
{
    return r->now.stack[r->now.height - depth];
}

static inline void push_term(Recorder *r, Term *term)
{
    assert(r->now.height < SNAPSHOT_ENTRIES);
    r->now.stack[r->now.height++] = term;
}

/* The variable's place in the snapshot. */
Term **variable_slot(Recorder *r, size_t variable);

/* Makes sure that a term which was read from a variable has a value. */
bool need_set(Recorder *r, Term *variable);

/* Returns a register that holds the term's value. If the term is a TERM_VIEW, it holds the view's
 * one focus. */
Term *focus_register(Recorder *r, Term *term);

/* Returns a register that holds the term's value, and guards that this is no view. */
Term *plain_register(Recorder *r, Term *term);

static inline bool is_pending_edit(const Term *term)
{
    return term->kind == TERM_EDIT && !term->forced;
}

/* ---- exit.c ---- */

/* Returns the register that holds an edit or a wide integer, and emits the IR that makes it if that
 * has not been done. Any other term is returned as it is. */
Term *force(Recorder *r, Term *term);

/* Emits what every exit starts with, even one that raises: it pays for the passes of fused loops,
 * and closes the real frames whose blocks have ended. */
void begin_exit(Recorder *r);

/* Emits the IR that gives the real machine the recorder's stack, variables and frames. */
void restore_snapshot(Recorder *r);

#endif
