/* The one table of instructions, which the parser, the plain interpreter, the unwinding of raises
 * and the optimiser all read. docs/contributing.md tells how to add a row. */
#ifndef X7_INSTRUCTIONS_H
#define X7_INSTRUCTIONS_H

#include "lang/x7/machine.h"

/* Does an instruction that has no block. Returns false if it has raised. */
typedef bool Perform(X7Machine *m, const Op *op);

/* Moves an instruction with a block on by one stage. Returns the operation to go on with. If it
 * raises, it removes the instruction's frame and returns NULL. */
typedef const Op *Advance(X7Machine *m, const Op *op);

/* How an instruction with a block runs. It keeps a frame from `enter` until it is left. */
typedef struct Block {
    Perform *enter;   /* Takes the operands, and pushes the frame. */
    Advance *advance; /* Given the opener, between passes: begins the next, or leaves the frame. */
    Advance *end;     /* Given the end of a pass. */
    Advance *recover; /* Given the opener, when a pass has raised. NULL unless passes are tries. */

    /* Leaves the top frame as a raise goes past it. If this is NULL, the frame is just popped. */
    void (*abandon)(X7Machine *m);

    bool has_second_block;
    bool second_has_end; /* The parser ends the second block with an OP_END too. */
} Block;

/* What the optimiser may assume about an instruction. It also assumes that every instruction costs
 * one step, and one more for each pass through a block.
 *
 * The recorder leaves a block with no traits to the plain interpreter. A new block that has any
 * needs TRAIT_UNTRACED too, until trace/record.c has code for it. */
typedef enum Trait {
    TRAIT_UNTRACED = 1 << 0,     /* It is always left to the plain interpreter. */
    TRAIT_TAKES_GROUPS = 1 << 1, /* Its operands are whole entries, so it dissolves no group. */
    TRAIT_ONLY_MOVES = 1 << 2,   /* It neither looks into its operands nor copies them. */
    TRAIT_REWINDS = 1 << 3,     /* Each pass through its first block catches a raise and rewinds. */
    TRAIT_SEES_RAISES = 1 << 4, /* It acts on a raise in its block, but does not rewind. */
    TRAIT_LOOPS = 1 << 5,       /* It may run its block many times. */
    TRAIT_COLLECTS = 1 << 6,    /* It pops a result after each pass. */
    TRAIT_HOLDS = 1 << 7,       /* It holds an entry aside, and pushes it after its block. */
} Trait;

/* A row of the table. */
typedef struct Definition {
    Perform *perform; /* NULL if it has a block. */
    int32_t argument; /* Passed to `perform` as Op.operand, so that rows can share it. */

    /* If it has no block: how many entries it needs, which is at most 2. If it has those and then
     * raises, it must have popped them. */
    uint8_t operands;

    uint8_t foci;       /* If it is a loop: how many values it pushes for each pass. */
    uint8_t traits;     /* A set of Trait. */
    const Block *block; /* NULL if it has none. */
} Definition;

/* An instruction's row is its character. These are the rows that no one character selects. */
enum {
    SYMBOL_SMALL = 128, /* A literal that fits in Op.operand. */
    SYMBOL_CONSTANT,    /* Any other literal. Op.operand is an index into Bytecode.constants. */
    SYMBOL_CALL,        /* A call. Its row is empty. */
    SYMBOL_REVERSE,     /* `u` in --dialect original. */
    SYMBOL_MODULO,      /* `R` in --dialect original. */
    SYMBOL_COUNT,       /* The number of rows. */
};

extern const Definition INSTRUCTIONS[SYMBOL_COUNT];

/* Whether the operation's instruction has any of these traits. */
static inline bool has_trait(const Op *op, unsigned traits)
{
    return (INSTRUCTIONS[op->symbol].traits & traits) != 0;
}

/* The row of a character in this dialect, or 0 if it is no instruction. */
uint8_t x7_symbol_of(Character character, Dialect dialect);

/* The argument of a comparison: the orders that pass. */
enum {
    IF_LESS = 1,
    IF_EQUAL = 2,
    IF_GREATER = 4,
};

/* Whether a comparison passes for an order that is negative, zero or positive. */
static inline bool order_passes(int order, int32_t passing)
{
    return passing & (order < 0 ? IF_LESS : order == 0 ? IF_EQUAL : IF_GREATER);
}

/* The argument of x7_round. */
enum {
    TO_FLOOR,
    TO_CEILING,
};

/* The argument of x7_index. */
enum {
    KEEP_INDEXED,
    DROP_INDEXED,
};

/* ---- What the rows name, by the file in this folder that defines it ---- */

/* stack.c */
Perform x7_push_small, x7_push_constant, x7_load, x7_store, x7_copy_group, x7_flip, x7_join_groups,
    x7_drop, x7_empty_list, x7_always_raise, x7_show_stack;

/* values.c */
Perform x7_negate, x7_round, x7_iota, x7_unbox, x7_box, x7_arithmetic, x7_pair, x7_concatenate,
    x7_compare;

/* views.c */
Perform x7_flatten, x7_enter_pairs, x7_only, x7_enlist, x7_count, x7_delete, x7_set, x7_paste,
    x7_reverse;

/* index.c */
Perform x7_index;

/* blocks.c */
extern const Block x7_except, x7_suppress, x7_invert, x7_mask, x7_while, x7_times, x7_permute,
    x7_show_raise, x7_dip, x7_lift;

/* loops.c */
extern const Block x7_each, x7_choose, x7_where, x7_map, x7_zip;

#endif
