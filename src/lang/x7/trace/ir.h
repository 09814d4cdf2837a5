/* The intermediate representation (IR) that x7's traces are made of: operations of a register
 * machine. trace.h introduces it, and run.c has a handler for each operation.
 *
 * A trace has two parts. Its body computes in registers and changes nothing else. Its exit changes
 * the real stack, variables and frames, pays for the steps, and says where to go on. Guards are
 * found only in the body, so when one fails the machine is still as the trace found it. The one
 * guard that does change it is COLLECT, when it passes, and that is always the last guard.
 *
 * A register borrows its value from the state, unless the table calls the result "owned". An owned
 * value has a reference of its own, which a later operation must release or take. */
#ifndef X7_IR_H
#define X7_IR_H

#include "esorun/dispatch.h"
#include "lang/x7/code.h"

/* Each row has an operation's name, the fields that it uses, and what it does. The fields are:
 *
 *     r        the register for the result          v  the same field, as a register to change
 *     a b c    registers with the operands          n  a small number, the argument
 *     o        an operation of the program          s  a count of steps
 *     k        a constant                           w  the same as r, for a wide register
 *     i        a small integer, stored in the field b as 2i, so that it can be added to a Value
 *
 * "Guards that X" means that the operation fails as FAILURE_UNUSUAL unless X holds. "Raises" means
 * that it fails as FAILURE_RAISED. "Small" is short for a small integer. */
/* clang-format off */
#define X7_IR_TABLE(ROW, X)                                                                        \
    /* ---- Reading the machine ---- */                                                            \
    ROW(X, CONSTANT, "rk")   /* r = k. Used only once the registers for constants run out. */      \
    ROW(X, PEEK, "rn")       /* r = stack entry n from the top. Guards that it is no group. */     \
    ROW(X, PEEK_TWO, "rn")   /* The same, and the register after r = the entry above that. */      \
    ROW(X, HELD, "rn")       /* r = what frame n from the top holds. Guards that it is a value. */ \
    /* ---- Guards with no result ---- */                                                          \
    ROW(X, IS_SET, "a")      /* Guards that the variable a has a value. */                         \
    ROW(X, IS_PLAIN, "a")    /* Guards that a is no view. */                                       \
    ROW(X, IS_SMALL, "a")    /* Guards that a is small. */                                         \
    ROW(X, IS_COUNT, "an")   /* Guards that a is natural; if n, that a list so long would fit. */  \
    ROW(X, IS_NO_LIST, "a")  /* Guards that a is a number, a box or a pair. */                     \
    ROW(X, HOLDS_SMALL, "a") /* Guards that a is a list whose elements are all small. */           \
    ROW(X, CAN_HOLD, "ab")   /* Guards that `.` would add b to the list a as one element. */       \
    ROW(X, CAN_JOIN, "ab")   /* Guards that `.` would join the list a and the short list b. */     \
    ROW(X, CAN_REMOVE, "ab") /* Guards that a list of length a is short, or that b is an end. */   \
    ROW(X, WOULD_REWIND, "n") /* Guards that a try below the top n frames would catch a raise. */  \
    /* ---- Small integers. Each guards that its operands and its result are small. ---- */        \
    ROW(X, ADD, "rab")          /* r = a + b */                                                    \
    ROW(X, SUBTRACT, "rab")     /* r = a - b */                                                    \
    ROW(X, MULTIPLY, "rab")     /* r = a * b */                                                    \
    ROW(X, DIVIDE, "rab")       /* r = a / b. This and the next three guard that b > 0. */         \
    ROW(X, QUOTIENT, "rab")     /* r = a / b, rounded down */                                      \
    ROW(X, REMAINDER, "rab")    /* r = what is left of a / b, with the sign of a */                \
    ROW(X, MODULO, "rab")       /* r = what is left of a / b, with the sign of b */                \
    ROW(X, ADD_CONSTANT, "rai") /* r = a + i */                                                    \
    ROW(X, SHIFT, "ran")        /* QUOTIENT, by 2 to the power n */                                \
    ROW(X, MASK, "rab")         /* REMAINDER, by a constant b that is a power of 2 */              \
    ROW(X, QUOTIENT_BY, "rab")  /* QUOTIENT, by any other constant b: see divider.h */             \
    ROW(X, REMAINDER_BY, "rab") /* REMAINDER, by any other constant b */                           \
    ROW(X, LESS, "ab")          /* Raises unless a < b. */                                         \
    ROW(X, AT_MOST, "ab")       /* Raises unless a <= b. */                                        \
    ROW(X, EQUAL, "ab")         /* Raises unless a = b. */                                         \
    ROW(X, UNEQUAL, "ab")       /* Raises if a = b. */                                             \
    ROW(X, SWITCH, "v")         /* Jumps past a row of those four that test v: see switch.h. */    \
    /* ---- Wide integers: see wide.h. An operand is a wide register if n has its flag. Each */    \
    /*      guards that its operands and its result are natural numbers that fit. ---- */          \
    ROW(X, WIDE_ADD, "wab")       /* w = a + b */                                                  \
    ROW(X, WIDE_MULTIPLY, "wab")  /* w = a * b */                                                  \
    ROW(X, WIDE_QUOTIENT, "wab")  /* w = a / b, rounded down */                                    \
    ROW(X, WIDE_REMAINDER, "wab") /* w = what is left of a / b */                                  \
    ROW(X, WIDE_REDUCE, "rab")    /* r = what is left of a / b. Guards that b is small. */         \
    ROW(X, WIDE_TO_VALUE, "ra")   /* r = a as a value, owned. This one is no guard. */             \
    /* ---- Other values. Each guards that its operands are of a kind that it handles. ---- */     \
    ROW(X, ARITHMETIC, "rabn") /* r = Arithmetic n of a and b, owned. Raises as that would. */     \
    ROW(X, COMPARE, "abn")     /* Raises unless the order of a and b is one that n passes. */      \
    ROW(X, COMPARE_EACH, "abn") /* The same, for each element of the list a against b. */          \
    ROW(X, IOTA, "ra")      /* r = the short list 0 ... a - 1, owned */                            \
    ROW(X, ZIP, "rabn")     /* r = a Z of two short lists whose block is Arithmetic n, owned */    \
    ROW(X, FOLD, "rabn")    /* r = a after an E of the short list b whose block is Arithmetic n */ \
    ROW(X, ITEM, "rab")     /* r = a[b]. Raises if a is no list, or if b is out of range. */       \
    ROW(X, LENGTH, "ra")    /* r = the length of a. Raises if a is no list. */                     \
    ROW(X, PART, "ran")     /* r = part n of a. Raises if a is a number or a box. */               \
    ROW(X, UNBOX, "ra")     /* r = the content of a. Raises if a is a number or a pair. */         \
    ROW(X, FOCUS, "ra")     /* r = the one focus of the view a */                                  \
    ROW(X, SET_FOCUS, "rab") /* r = the view a with b in place of its one focus, owned */          \
    ROW(X, COLLECT, "an")   /* Adds a to the results of the M or Z in frame n from the top. */     \
    /* ---- Making and releasing values. These cannot fail. ---- */                                \
    ROW(X, COPY, "ra")     /* r = a, owned */                                                      \
    ROW(X, COPY_TWO, "rab") /* The same, and the register after r = b, owned. */                   \
    ROW(X, BOX, "ra")      /* r = a box that holds a, owned */                                     \
    ROW(X, TUPLE, "rabn")  /* r = the pair or the group, as Kind n says, of a and b, owned */      \
    ROW(X, LIST, "rabn")   /* r = the list of the first n of a and b, owned */                     \
    ROW(X, RELEASE, "a")   /* Gives up the reference that a owns. */                               \
    /* ---- Editing a value in place. A cursor is put on it, is moved inward, and is used. ---- */ \
    ROW(X, AT_REGISTER, "v")   /* Puts the cursor on v, which is owned. */                         \
    ROW(X, AT_VARIABLE, "v")   /* Puts the cursor on the variable v. */                            \
    ROW(X, INTO_ITEM, "abn")   /* Moves it to element a. The value b will lie n levels below. */   \
    ROW(X, INTO_PART, "abn")   /* Moves it to part a of a pair, with b and n as above. */          \
    ROW(X, WRITE, "b")         /* Replaces the value at the cursor by b, which it takes. */        \
    ROW(X, SET_ITEM, "ab")     /* Replaces element a of the list there by b, which it takes. */    \
    ROW(X, ADD_ITEM, "bn")     /* Adds b, which it takes, on Side n of the list there. */          \
    ROW(X, JOIN, "b")          /* Adds the elements of b, which it takes, to the list there. */    \
    ROW(X, REMOVE_ITEM, "a")   /* Removes element a of the list there. */                          \
    ROW(X, SET_VARIABLE_ITEM, "vab") /* AT_VARIABLE and SET_ITEM in one operation */               \
    ROW(X, NARROW, "van")      /* Focuses v on element a, or if n on part a of a pair. */          \
    /* ---- The stack and the variables. A value that is pushed or stored is taken. ---- */        \
    ROW(X, DROP, "n")          /* Pops n entries, and releases them. */                            \
    ROW(X, POP, "n")           /* Pops n entries. The registers that peeked now own them. */       \
    ROW(X, PUSH, "an")         /* Does POP n, and pushes a. */                                     \
    ROW(X, PUSH_TWO, "abn")    /* Does POP n, and pushes a and b. */                               \
    ROW(X, PUSH_THREE, "abcn") /* Does POP n, and pushes a, b and c. */                            \
    ROW(X, PUSH_GROUP, "a")    /* Pushes a, which is a group. */                                   \
    ROW(X, SPREAD, "o")        /* Does the j at o, which is paid for and cannot raise. */          \
    ROW(X, STORE, "va")        /* Stores a in the variable v. */                                   \
    ROW(X, STORE_TWO, "vacb")  /* Stores a in the variable v, and then b in the variable c. */     \
    ROW(X, SHARE, "va")        /* STORE, but it retains a and does not take it. */                 \
    ROW(X, SHARE_TWO, "vacb")  /* STORE_TWO, but it retains both values. */                        \
    /* ---- Frames ---- */                                                                         \
    ROW(X, CHECKPOINT, "")      /* Takes a checkpoint, for a pass of the loop on top. */           \
    ROW(X, COMMIT, "")          /* Ends the newest checkpoint, and keeps the changes since. */     \
    ROW(X, OPEN_TRY, "o")       /* Takes a checkpoint, and pushes a frame for o. */                \
    ROW(X, CLOSE_TRY, "")       /* Does COMMIT, and pops a frame. */                               \
    ROW(X, PUSH_FRAME, "o")     /* Pushes a frame for o. */                                        \
    ROW(X, POP_FRAME, "")       /* Pops a frame. */                                                \
    ROW(X, HOLD, "oa")          /* Pushes a frame for the _ or l at o, which takes a. */           \
    ROW(X, UNHOLD, "")          /* Pops such a frame, and releases what it holds. */               \
    ROW(X, ENTER_TIMES, "oan")  /* Pushes a frame for a T of a passes, of which n are done. */     \
    ROW(X, ENTER_COUNTING, "oan") /* The same, for a loop over the numbers below a. */             \
    ROW(X, ENTER_LIST, "oan")   /* The same, for a loop over the list a, which it takes. */        \
    ROW(X, ENTER, "os")         /* Pays, and enters any loop as the plain interpreter does. */     \
    ROW(X, KERNEL, "")            /* Offers the next passes of the top loop to a kernel. */        \
    ROW(X, CLOSE_LOOP, "")      /* Leaves the loop on top. */                                      \
    ROW(X, SELECT, "")          /* Keeps the present focus of the w on top. */                     \
    ROW(X, SKIP, "")            /* Notes that this pass of the M or Z on top has no result. */     \
    ROW(X, PAY_PASSES, "a")     /* Pays for a passes of a ZIP or a FOLD. */                        \
    /* ---- The last operation of a trace. Each pays for the s steps since the root. ---- */       \
    ROW(X, COUNT, "s")        /* Only under --show-traces, before the next ones: counts steps. */  \
    ROW(X, JUMP, "os")        /* Goes on at o. */                                                  \
    ROW(X, CALL, "os")        /* Pushes a frame for the call o, and goes on at its line. */        \
    ROW(X, RETURN, "s")       /* Pops the frame of a call, and goes on after that call. */         \
    ROW(X, INTERPRET, "os")   /* Has the plain interpreter do o, and goes on after it. */          \
    ROW(X, RAISE, "s")        /* Raises. The state is about to be rewound, so is not updated. */   \
    ROW(X, AGAIN_WHILE, "os") /* Starts the next pass of the W at o. */                            \
    ROW(X, AGAIN_TIMES, "os") /* Starts the next pass of the T at o, or leaves the loop. */        \
    ROW(X, AGAIN_FOCUS, "os") /* The same for an E, C, w or M. It sets FOCUS_REGISTER. */          \
    ROW(X, AGAIN_ZIP, "os")   /* The same for a Z. It also sets PARTNER_REGISTER. */
/* clang-format on */

/* Applies a macro to the name of each operation, as dispatch.h wants. */
#define X7_IR_CODES(CODE) X7_IR_TABLE(X7_IR_CODE_OF_ROW, CODE)
#define X7_IR_CODE_OF_ROW(CODE, name, fields) CODE(IR_##name)

typedef enum IrCode {
    X7_IR_CODES(DISPATCH_ENUMERATOR)
} IrCode;

/* Whether the operation is one of the four that compare two small integers. */
static inline bool is_small_comparison(IrCode code)
{
    return code >= IR_LESS && code <= IR_UNEQUAL;
}

/* An index into one array of values, which is laid out as below. */
typedef uint32_t Register;

enum {
    FOCUS_REGISTER,   /* The focus of the present pass of a loop. */
    PARTNER_REGISTER, /* The second focus of a Z. */
    FIRST_TEMPORARY,  /* Each of these is written once on the way from a root to an exit. */
    FIRST_CONSTANT = 2048,
    FIRST_VARIABLE = FIRST_CONSTANT + 1024, /* The program's variables themselves, not copies. */
};

static inline bool is_constant_register(Register reg)
{
    return reg >= FIRST_CONSTANT && reg < FIRST_VARIABLE;
}

/* The flags in the argument of an operation on wide integers. */
enum {
    A_IS_WIDE = 1,
    B_IS_WIDE = 2,
};

/* How a guard can fail. */
typedef enum Failure {
    FAILURE_UNUSUAL, /* The operands are not of the kind that it handles. */
    FAILURE_RAISED,  /* It is sure that the instruction raises. */
} Failure;

/* What only a guard has. */
typedef struct Guard {
    uint32_t side_traces[2]; /* By Failure: how many bytes on its side trace starts, or 0. */
    uint32_t owners;         /* Bit i is set if Trace.owners[i] owns a value at this point. */
    uint8_t failures[2];     /* By Failure: how often it has failed with no side trace. */
} Guard;

typedef struct IrOp {
    uint8_t code; /* An IrCode. */
    uint8_t argument;
    uint16_t index; /* Its place in its trace. */
    Register result, a;
    union {
        Register b;
        uint32_t steps;
    };
    union {
        Guard guard;
        Register c;
        Value constant;
        struct {
            const Op *op;
            struct IrOp *next; /* The trace that follows this exit, once it is known. */
        };
    };
} IrOp;

enum {
    MOST_TRACE_STEPS = 400, /* On the way from the root of a tree to any of its exits. */
    MOST_TRACE_OPS = 4096,  /* In one trace. */
    MOST_OWNERS = 32,       /* Owned results before the last guard on such a way. */
    MOST_WIDE_REGISTERS = 64,
    MOST_FUSED_PASSES = 24,    /* In a ZIP or a FOLD. A kernel does better on more. */
    STEPS_OF_A_FUSED_PASS = 2, /* The pass itself, and its one instruction. */
};

#endif
