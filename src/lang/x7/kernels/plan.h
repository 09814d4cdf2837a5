/* A plan does the block of a loop for a whole strip of foci at once. Each value that the block
 * computes is a "column": a strip with one lane for each pass.
 *
 * The lanes cannot branch apart, so a comparison does not raise. It makes a mask of the lanes that
 * go on, and the end of a try picks, lane by lane, the new values or the old ones. This is
 * "if-conversion". The block of  0 ;a E e d2R0= 3*} p1` +  becomes
 *
 *     r     = ARITHMETIC  focus R 2
 *     even  = COMPARE     r = 0
 *     t     = ARITHMETIC  focus * 3
 *     odd   = SELECT      even ? off : on
 *     term  = SELECT      even ? t : 1
 *     total = ARITHMETIC  entry + term
 *
 * Each mask also knows how many steps a lane takes under it, so counting its lanes gives the exact
 * step count.
 *
 * What one pass leaves for the next, in a stack entry or a variable, is a "slot". Lanes cannot wait
 * for each other, so a plan allows only the roles below. */
#ifndef X7_PLAN_H
#define X7_PLAN_H

#include "lang/x7/code.h"

enum {
    STACK_SLOTS = 4, /* How many entries below the focus a block may use. */
    VARIABLE_SLOTS = 8,
    SLOTS = STACK_SLOTS + VARIABLE_SLOTS,
    MOST_COLUMNS = 96,
};

typedef uint8_t Column;

/* Column i below SLOTS holds what slot i had before the pass. These follow, and then the results of
 * the plan's operations. */
enum {
    FOCUS_COLUMN = SLOTS,
    PARTNER_COLUMN, /* For Z: the focus of the lower operand. */
    FIRST_RESULT,
    ALL_LANES = FIRST_RESULT, /* The first operation makes the mask of every lane. */
};

typedef enum SlotRole {
    SLOT_UNCHANGED,
    SLOT_WRITTEN, /* A variable that is set before it is read. It gets the last lane's value. */
    SLOT_SUM,     /* It is only added to. Each lane starts from 0, and the lanes are summed. */
    SLOT_RUNNING, /* It is a sum whose partial totals the block reads: see LANE_RUNNING_SUM. */
    /* It changes only in a try, as a maximum does. The lanes guess that it stays as it is, and a
     * strip ends with the first lane that changes it. */
    SLOT_GUESSED,
} SlotRole;

typedef struct Slot {
    SlotRole role;
    bool is_read;     /* The block may use what it held before the pass. */
    bool is_list;     /* It is used only as the list of a LANE_ITEM. */
    Column output;    /* What it holds after the pass. */
    int32_t variable; /* For a slot from STACK_SLOTS on. The others are the stack's top entries. */
} Slot;

typedef enum LaneCode {
    LANE_CONSTANT,   /* The result is the operation's `constant`. */
    LANE_UNUSED,     /* Nothing needs the result. */
    LANE_SAME,       /* The result is a. */
    LANE_ARITHMETIC, /* The result is a OPERATION b, where `argument` is the Arithmetic. */
    LANE_COMPARE,    /* The result is on where `mask` is, and a and b pass comparison `argument`. */
    LANE_SELECT,     /* The result is a where `mask` is on, and else b. */
    LANE_ITEM,       /* The result is element b of the list a. */
    LANE_RUNNING_SUM, /* The result is slot a, plus b in this lane and in all before it. */
} LaneCode;

/* An operand that an operation does not use is ALL_LANES. */
typedef struct LaneOp {
    uint8_t code, argument;
    Column a, b, mask;
    Value constant;
} LaneOp;

typedef struct Plan {
    LaneOp ops[MOST_COLUMNS];      /* By the column that each makes, from FIRST_RESULT on. */
    bool is_uniform[MOST_COLUMNS]; /* The column has the same value in every lane. */
    uint16_t steps[MOST_COLUMNS];  /* For a mask: what each of its lanes that is on must pay. */
    size_t column_count;
    Slot slots[SLOTS];
    size_t depth; /* How many stack entries the block uses. The top one is slot STACK_SLOTS - 1. */
    size_t slot_end; /* The slots in use are those from STACK_SLOTS - depth up to this one. */
    Column passed;   /* The mask of the lanes whose pass does not raise. */
    Column result;   /* For M and Z: what each pass gives, or NO_VALUE. */
} Plan;

/* Makes a plan for the block of an E, C, w, M or Z, or returns false if there can be none. */
bool plan_block(Plan *plan, const Bytecode *code, const Op *opener);

/* Writes the plan to the log of --show-traces. */
void plan_log(Run *run, const Plan *plan, const Bytecode *code, const Op *opener);

#endif
