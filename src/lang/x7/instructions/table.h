/* The one table of instructions, which feeds the parser, the engine and the unwinding of raises. */
#ifndef X7_INSTRUCTIONS_H
#define X7_INSTRUCTIONS_H

#include "lang/x7/machine.h"

/* Does an instruction that has no block. Returns false if it has raised. */
typedef bool Perform(X7Machine *m, const Op *op);

/* Returns the operation to go on with, or NULL if it has raised. Its frame is then gone. */
typedef const Op *Advance(X7Machine *m, const Op *op);

typedef struct Block {
    Perform *enter;   /* Takes the operands, and pushes the frame. */
    Advance *advance; /* Given the opener, between passes: begins the next, or leaves the frame. */
    Advance *end;     /* Given the end of a pass. */
    Advance *recover; /* Given the opener, when a pass has raised. NULL unless passes are tries. */
    void (*abandon)(
        X7Machine *m); /* Leaves the top frame as a raise passes; NULL if it just pops. */
    bool has_second_block, second_has_end;
} Block;

typedef struct Definition {
    Perform *perform;
    int32_t argument;   /* The operand of its operations. */
    const Block *block; /* In place of both. */
} Definition;

/* The rows are the instructions' characters, and these, which no character selects. */
enum {
    SYMBOL_SMALL = 128,
    SYMBOL_CONSTANT,
    SYMBOL_CALL,
    SYMBOL_REVERSE,
    SYMBOL_MODULO,
    SYMBOL_COUNT,
};

extern const Definition INSTRUCTIONS[SYMBOL_COUNT];

/* The row of a character in this dialect, or 0 if it is no instruction. */
uint8_t x7_symbol_of(Character character, Dialect dialect);

/* The argument of a comparison: the orders that pass. */
enum {
    IF_LESS = 1,
    IF_EQUAL = 2,
    IF_GREATER = 4,
};

/* The order is negative, zero or positive. */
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
