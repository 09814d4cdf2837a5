/* The optimiser: it compiles hot code to trace trees for a register machine.
 *
 * Most of what a plain x7 loop does is never seen: values pushed only to be popped, views built
 * only to be ended, snapshots taken only to be committed. The compiler runs a stretch of code on
 * symbols in place of values ("abstract interpretation"), so all that happens at compile time. What
 * is left is a trace: straight-line code that computes in registers, and changes the real state
 * only at its exit. A pass of  W ;k;N< ;s;kn0$:s ;k2+:k  becomes
 *
 *     LESS k, N                guard: small integers, in that order
 *     t0 = ITEM s, k           guard: a list, and an index into it
 *     t1 = ADD k, 2            guard: the sum is small
 *     SET_VARIABLE_ITEM s, k, 0
 *     STORE k, t1
 *     AGAIN_WHILE              pays for 14 steps, and starts again
 *
 * A guard tests what the code after it assumes. The first time that one fails, a side trace is
 * compiled for that case, and linked to it; so traces form a tree. If the failure is a raise that a
 * try within the trace catches, there is nothing to rewind, as nothing has changed yet: the try is
 * just a branch. For any other failure, the side trace brings the real state to where the plain
 * interpreter would be, and leaves the instruction to it.
 *
 * A trace starts only with fuel for its longest path, so a step limit is always reached by the
 * plain interpreter. Registers borrow their values, except where an operation says otherwise. */
#ifndef X7_TRACE_H
#define X7_TRACE_H

#include "esorun/dispatch.h"
#include "lang/x7/machine.h"

/* In the comments, r is the result, a and b are the operands, and n is the argument. */
#define X7_MICRO_CODES(CODE)                                                                       \
    CODE(U_CONSTANT) /* for when the registers of constants are all taken */                       \
    /* Guards. */                                                                                  \
    CODE(U_PEEK)     /* r = entry n from the top, which is no group */                             \
    CODE(U_PEEK_TWO) /* the same, and the next register = the entry above it */                    \
    CODE(U_IS_SET)                                                                                 \
    CODE(U_IS_PLAIN)                                                                               \
    CODE(U_IS_SMALL)                                                                               \
    CODE(U_IS_COUNT) /* natural; if n, a list that long would fit the memory */                    \
    CODE(U_IS_NO_LIST)                                                                             \
    CODE(U_CAN_HOLD)     /* `.` would add b to the list a as one element */                        \
    CODE(U_CAN_REMOVE)   /* taking element b out of a copies no long list */                       \
    CODE(U_WOULD_REWIND) /* a real try would catch a raise, with nothing to see it first */        \
    CODE(U_ADD)                                                                                    \
    CODE(U_SUBTRACT)                                                                               \
    CODE(U_MULTIPLY)                                                                               \
    CODE(U_DIVIDE)                                                                                 \
    CODE(U_QUOTIENT)                                                                               \
    CODE(U_REMAINDER)                                                                              \
    CODE(U_MODULO)                                                                                 \
    CODE(U_SHIFT)       /* the quotient by 2 to the n */                                           \
    CODE(U_MASK)        /* the remainder by that */                                                \
    CODE(U_QUOTIENT_BY) /* These two are by any other constant above 1, which has a Divider. */    \
    CODE(U_REMAINDER_BY)                                                                           \
    CODE(U_ARITHMETIC) /* n, on other numbers or on lists; r gets a reference of its own */        \
    CODE(U_IOTA)       /* of a short list; r gets a reference of its own */                        \
    CODE(U_LESS)                                                                                   \
    CODE(U_AT_MOST)                                                                                \
    CODE(U_EQUAL)                                                                                  \
    CODE(U_UNEQUAL)                                                                                \
    CODE(U_COMPARE)      /* any two plain values; n is the orders that pass */                     \
    CODE(U_COMPARE_EACH) /* each element of a with b */                                            \
    CODE(U_ITEM)                                                                                   \
    CODE(U_LENGTH)                                                                                 \
    CODE(U_PART) /* part n of a pair */                                                            \
    CODE(U_UNBOX)                                                                                  \
    CODE(U_COLLECT) /* adds a to the results of the M or Z on top */                               \
    /* These give r a reference of its own. */                                                     \
    CODE(U_COPY)                                                                                   \
    CODE(U_TUPLE) /* of kind n */                                                                  \
    CODE(U_LIST)  /* of the first n operands */                                                    \
    /* The state. A value that is stored is taken. */                                              \
    CODE(U_RELEASE)                                                                                \
    CODE(U_DROP) /* n entries */                                                                   \
    CODE(U_PUSH)                                                                                   \
    CODE(U_PUSH_GROUP)                                                                             \
    CODE(U_PUT)   /* in place of entry n from the top */                                           \
    CODE(U_STORE) /* in the variable r */                                                          \
    CODE(U_REDO)  /* an instruction that is paid for and cannot raise */                           \
    /* Edits: a cursor is put at a slot, moved inward, and used. */                                \
    CODE(U_AT_REGISTER)                                                                            \
    CODE(U_AT_VARIABLE)                                                                            \
    CODE(U_AT_ENTRY)                                                                               \
    CODE(U_INTO_ITEM) /* at index a; b is to lie n levels below */                                 \
    CODE(U_INTO_PART) /* the same, for part a of a pair */                                         \
    CODE(U_WRITE)                                                                                  \
    CODE(U_SET_ITEM)                                                                               \
    CODE(U_SET_VARIABLE_ITEM) /* AT_VARIABLE and SET_ITEM in one */                                \
    CODE(U_ADD_ITEM)          /* on side n */                                                      \
    CODE(U_REMOVE_ITEM)                                                                            \
    /* Frames. */                                                                                  \
    CODE(U_SNAPSHOT)                                                                               \
    CODE(U_COMMIT)                                                                                 \
    CODE(U_PUSH_FRAME) /* which holds a, if n */                                                   \
    CODE(U_POP_FRAME)                                                                              \
    CODE(U_ENTER)       /* as the plain interpreter does; a raise leaves the trace */              \
    CODE(U_ENTER_TIMES) /* These three go through a, and have begun n passes already. */           \
    CODE(U_ENTER_COUNTING)                                                                         \
    CODE(U_ENTER_LIST)                                                                             \
    CODE(U_CLOSE_LOOP)                                                                             \
    CODE(U_SELECT) /* the focus of the w on top */                                                 \
    CODE(U_SKIP)   /* the focus of the M or Z on top */                                            \
    /* Exits, which pay for the steps of the whole path. */                                        \
    CODE(U_STEP)  /* has the plain interpreter do the operation */                                 \
    CODE(U_RAISE) /* from a state that is to be rewound, and so need not be made real */           \
    CODE(U_JUMP)                                                                                   \
    CODE(U_RETURN)                                                                                 \
    CODE(U_AGAIN_WHILE) /* These go on to the next pass of a loop, or leave it. */                 \
    CODE(U_AGAIN_TIMES)                                                                            \
    CODE(U_AGAIN_FOCUS)                                                                            \
    CODE(U_AGAIN_ZIP)

typedef enum MicroCode {
    X7_MICRO_CODES(DISPATCH_ENUMERATOR)
} MicroCode;

/* An index into one array: the fixed registers below, and then the program's variables. */
typedef uint32_t Register;

enum {
    FOCUS_REGISTER, /* These two are set by the exit that begins a pass. */
    PARTNER_REGISTER,
    FIRST_TEMPORARY,
    FIRST_CONSTANT = 2048,
    FIRST_VARIABLE = FIRST_CONSTANT + 1024,
};

/* How a guard can fail. */
typedef enum Failure {
    FAILURE_UNUSUAL, /* The operands are not of the kind that it handles. */
    FAILURE_RAISED,  /* They are, and the instruction raises. */
} Failure;

typedef struct MicroOp {
    uint8_t code, argument;
    uint16_t number; /* A guard's index in its trace; the steps that an exit or U_ENTER pays for. */
    Register result, a, b;
    union {
        struct MicroOp *side_traces[2]; /* A guard's, by Failure; NULL until compiled. */
        Value constant;
        struct {
            const Op *op;
            struct MicroOp *next; /* The trace that follows an exit, once it is known. */
        };
    };
} MicroOp;

enum {
    MOST_TRACE_STEPS = 400,
    MOST_MICRO_OPS = 4096,
    MOST_TURNS = 40,
};

/* A guard that failed on the way from the root of a tree to one of its traces. */
typedef struct Turn {
    uint16_t guard; /* Its index among all the operations on that way. */
    uint16_t failure;
    uint32_t serial; /* Of the trace that it is in. */
} Turn;

/* The trees that start at one operation. */
typedef struct Anchor {
    Op *op;
    MicroOp *at_op;
    MicroOp
        *at_pass; /* For a loop's opener: starts a pass, with the frame on top and no snapshot. */
    size_t trace_count;
} Anchor;

/* All that is needed to compile a trace. The compiler keeps no state for a guard: it gets that back
 * by compiling again from the root, and taking the same turns. */
typedef struct Route {
    Anchor *anchor;
    bool starts_pass;
    uint32_t serial; /* Traces are numbered from 1, in the order in which they are compiled. */
    size_t turn_count;
    Turn turns[MOST_TURNS];
} Route;

/* Runs the machine's line, with traces wherever it is hot. */
void x7_run_optimized(X7Machine *m);

#endif
