/* The parts of the trace compiler, which trace.h introduces.
 *
 * The compiler keeps a shadow of the stack and the variables, which holds terms in place of values.
 * After  ;a 2n 5$ d  the shadow stack holds one term twice: "the register a, with element 2 set to
 * 5". No code has been made for that edit yet. If it is next stored in `a`, the exit makes it in
 * place. If it is read first, it is forced: made at once, as a new version of the list.
 *
 * An instruction leaves the shadow alone until all its guards have passed. So wherever one fails,
 * the shadow describes the state just before that instruction, but for the groups that it would
 * dissolve in any case. */
#ifndef X7_TRACE_COMPILER_H
#define X7_TRACE_COMPILER_H

#include "lang/x7/trace/divider.h"
#include "lang/x7/trace/trace.h"

/* A trace ends before it would pass any of these. Together they keep its exit, which has to make
 * all that the shadows describe, within MOST_MICRO_OPS and the temporary registers. */
enum {
    REAL_ENTRIES = 8, /* How far down the real stack a trace may reach. */
    SHADOW_ENTRIES = 20,
    SHADOW_VARIABLES = 16,
    MOST_SHADOW_FRAMES = 6,
    MOST_PATH_STEPS = 3,
    MOST_GROUPS = 40,
    MOST_GROUP_MEMBERS = 8,
    MOST_EDITS = 24,
    LONGEST_EDIT_CHAIN = 4,
    MOST_BODY_OPS = 200,
    MOST_BODY_TERMS = 300,
    MOST_TERMS = MOST_BODY_TERMS + 100,
};

typedef struct Term Term;

/* The way from a value to one focus in it. */
typedef struct Path {
    size_t length;
    struct PathStep {
        const Op *op; /* n, h or t */
        Term *index;  /* For h and t, the constant 0 or 1. */
    } steps[MOST_PATH_STEPS];
} Path;

typedef enum TermKind {
    TERM_REGISTER,
    TERM_VIEW,  /* One focus, at the end of a path into `root`. */
    TERM_EDIT,  /* `root`, changed at the end of a path. */
    TERM_GROUP, /* What & has joined. It is only made if it lasts until the exit. */
} TermKind;

struct Term {
    TermKind kind;

    Register reg;
    bool is_ready; /* A real stack entry has been peeked at; a variable is known to be set. */
    bool is_small, is_plain;
    bool is_owned;    /* The register holds a reference, which the exit stores or releases. */
    bool is_reusable; /* It is the result of this operation, which need not be done again. */
    MicroCode code;   /* For an edit: U_WRITE, U_ADD_ITEM or U_REMOVE_ITEM. */
    uint8_t argument;
    Term *a, *b; /* For an edit, b is the new value, if there is one. */

    Term *root;
    Path path;
    Term *focus;      /* Of a view; NULL until it is needed, if that would force the root. */
    const Op *spread; /* The j that has then moved the focus to all of its elements, or NULL. */
    Term *forced;     /* The register that holds an edit's result or a group, or NULL. */
    unsigned uses;    /* Of an edit, by the exit. */

    size_t member_count; /* Of a group, whose a and b are registers or groups. */
};

typedef struct Shadow {
    Term *stack[SHADOW_ENTRIES]; /* At the start, the top REAL_ENTRIES of the real one. */
    size_t height;
    Term *variables[SHADOW_VARIABLES]; /* Those that the trace has met, in that order. */
} Shadow;

/* A call or block that has been entered only at compile time. */
typedef struct ShadowFrame {
    const Op *opener;
    bool is_real; /* The frame of a loop exists. Only the snapshot for its pass does not. */
    bool has_snapshot;
    Shadow snapshot;
    size_t term_count; /* When the snapshot was taken. */
    Term *held;        /* By _ or l; the count or list of a loop; or NULL. */
    MicroCode entry;   /* What makes the frame real. */
    size_t passes;     /* Of a loop: how many this trace has begun. */
} ShadowFrame;

typedef struct TraceCompiler {
    X7Machine *machine;
    Value *registers;
    size_t constant_count;
    Divider dividers[FIRST_VARIABLE - FIRST_CONSTANT]; /* For each constant that is a divisor. */
    uint32_t *set_since; /* For each variable, the first trace to know it set for good, or 0. */

    const Route *route;
    size_t turns_taken;
    Failure failure; /* Of the guard that last failed. */
    MicroOp *code;
    size_t count;      /* Of the operations in the new trace, */
    size_t path_count; /* and on the whole way from the root. */
    size_t steps;
    Register next_temporary;

    Term terms[MOST_TERMS];
    size_t term_count, edit_count, group_count;
    Shadow initial, shadow;
    size_t variable_count;
    ShadowFrame frames[MOST_SHADOW_FRAMES];
    size_t frame_count;

    MicroOp plan[MOST_MICRO_OPS]; /* For the exit. */
} TraceCompiler;

/* ---- control.c. A returned operation is the next to compile, or NULL at the end. ---- */

static inline bool is_one_of(const Op *op, const char *symbols)
{
    return find_character(symbols, op->symbol) != NULL;
}

/* Whether the operation is the first of `iE`. */
static inline bool is_counting_loop(const Op *op)
{
    return op->symbol == 'i' && op[1].kind == OP_OPEN && op[1].symbol == 'E';
}

void compiler_open(TraceCompiler *c, X7Machine *m, Value *registers, uint32_t *set_since);

/* Writes the trace at the end of the route, and returns how many operations it has. */
size_t compile_trace(TraceCompiler *c, const Route *route, MicroOp *code);

static inline ShadowFrame *top_frame(TraceCompiler *c)
{
    return c->frame_count > 0 ? &c->frames[c->frame_count - 1] : NULL;
}

ShadowFrame *push_frame(TraceCompiler *c, const Op *opener, bool has_snapshot);
void take_shadow_snapshot(const TraceCompiler *c, ShadowFrame *frame);
void end_shadow_try(TraceCompiler *c);

/* The top entry as a register or a group, for a frame to hold; or NULL. */
Term *entry_to_hold(TraceCompiler *c);

/* Both end the trace. The second makes the shadow real first. */
const Op *emit_exit(TraceCompiler *c, MicroCode code, const Op *op);
const Op *leave_trace(TraceCompiler *c, MicroCode code, const Op *op);

/* ---- loops.c ---- */

/* The operation opens a loop, or is the first of `iE`. */
const Op *compile_loop(TraceCompiler *c, const Op *op);

/* The first is for a trace that starts a pass of a real loop. */
const Op *compile_pass_start(TraceCompiler *c, const Op *opener);
const Op *compile_pass_end(TraceCompiler *c, const Op *end);

/* Ends the trace with the exit to the loop's next pass. */
const Op *leave_for_pass(TraceCompiler *c, const Op *opener);

/* ---- terms.c. A function that returns false or NULL has set `failure`. ---- */

void emit(TraceCompiler *c, MicroOp op);
Register new_temporary(TraceCompiler *c);
Term *new_term(TraceCompiler *c, Term term);
Term *register_term(TraceCompiler *c, Register reg);
Term *constant_term(TraceCompiler *c, Value value);

/* Emits an operation that cannot fail, and whose result has a reference of its own. */
Term *new_owned(TraceCompiler *c, MicroCode code, unsigned argument, Term *a, Term *b);

/* Whether the term's register has its value already, at compile time. */
static inline bool is_constant(const Term *term)
{
    return term->reg >= FIRST_CONSTANT && term->reg < FIRST_VARIABLE;
}

/* The term's value if it is a small constant, which is never negative; else -1. */
static inline intptr_t known_natural(const TraceCompiler *c, const Term *term)
{
    return is_constant(term) && is_small(c->registers[term->reg])
               ? small_of(c->registers[term->reg])
               : -1;
}

/* Ends the use of the terms from this one on, and releases what they own. */
void release_terms(TraceCompiler *c, size_t first);

/* Leaves the instruction to the plain interpreter. */
bool give_up(TraceCompiler *c);

/* An operand that the operation lacks is NULL. The second returns the result. */
bool emit_guard(TraceCompiler *c, MicroCode code, unsigned argument, Term *a, Term *b);
Term *emit_computation(TraceCompiler *c, MicroCode code, unsigned argument, Term *a, Term *b);

/* Each makes sure of that many entries on the shadow stack. The second dissolves groups until they
 * are single values, as state_expose does. */
bool need_entries(TraceCompiler *c, size_t count);
bool need_values(TraceCompiler *c, size_t count);

/* Counting from 1. */
static inline Term *top_entry(const TraceCompiler *c, size_t depth)
{
    return c->shadow.stack[c->shadow.height - depth];
}

static inline void push_term(TraceCompiler *c, Term *term)
{
    assert(c->shadow.height < SHADOW_ENTRIES);
    c->shadow.stack[c->shadow.height++] = term;
}

/* The variable's place in the shadow. */
Term **shadow_variable(TraceCompiler *c, size_t variable);
bool need_set(TraceCompiler *c, Term *variable);

/* A register with the term's value, or with a view's one focus. The second is for no view. */
Term *focus_register(TraceCompiler *c, Term *term);
Term *plain_register(TraceCompiler *c, Term *term);

/* ---- values.c ---- */

/* Compiles a literal or an instruction with no block, and perhaps the next one with it. Returns
 * how many it took, or 0 if a guard failed. */
size_t compile_instruction(TraceCompiler *c, const Op *op);

/* ---- exit.c ---- */

/* The register with the edit's result, for which it emits the code if need be. */
Term *force_edit(TraceCompiler *c, Term *edit);

static inline Term *forced_if_edit(TraceCompiler *c, Term *term)
{
    return term->kind == TERM_EDIT ? force_edit(c, term) : term;
}

/* Emits code that gives the real machine the shadow's stack, variables and frames. */
void materialize(TraceCompiler *c);

#endif
