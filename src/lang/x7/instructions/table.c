#include "lang/x7/instructions/table.h"

#include "lang/x7/values/number.h"

const Definition INSTRUCTIONS[SYMBOL_COUNT] = {
    [SYMBOL_SMALL] = {x7_push_small},
    [SYMBOL_CONSTANT] = {x7_push_constant},
    [';'] = {x7_load},
    [':'] = {x7_store, .operands = 1, .traits = TRAIT_ONLY_MOVES},

    /* Raises. */
    ['r'] = {x7_always_raise},
    ['e'] = {.block = &x7_except, .traits = TRAIT_REWINDS},
    ['s'] = {.block = &x7_suppress, .traits = TRAIT_REWINDS},
    ['q'] = {.block = &x7_suppress, .traits = TRAIT_REWINDS},
    ['!'] = {.block = &x7_invert, .traits = TRAIT_SEES_RAISES},
    ['m'] = {.block = &x7_mask, .traits = TRAIT_SEES_RAISES},
    ['W'] = {.block = &x7_while, .traits = TRAIT_LOOPS | TRAIT_REWINDS},
    ['T'] = {.block = &x7_times, .traits = TRAIT_LOOPS},
    ['~'] = {.block = &x7_permute, .traits = TRAIT_UNTRACED | TRAIT_REWINDS},
    ['v'] = {x7_show_stack, .traits = TRAIT_UNTRACED},
    ['V'] = {.block = &x7_show_raise, .traits = TRAIT_UNTRACED | TRAIT_SEES_RAISES},

    /* The stack. */
    ['d'] = {x7_copy_group, 1, .operands = 1, .traits = TRAIT_TAKES_GROUPS},
    ['^'] = {x7_copy_group, 2, .operands = 2, .traits = TRAIT_TAKES_GROUPS},
    ['f'] = {x7_flip, .operands = 2, .traits = TRAIT_TAKES_GROUPS | TRAIT_ONLY_MOVES},
    ['&'] = {x7_join_groups, .operands = 2, .traits = TRAIT_TAKES_GROUPS},
    ['p'] = {x7_drop, .operands = 1, .traits = TRAIT_ONLY_MOVES},
    ['_'] = {.block = &x7_dip, .traits = TRAIT_HOLDS},
    ['l'] = {.block = &x7_lift, .traits = TRAIT_HOLDS},

    /* Values. */
    ['N'] = {x7_negate, .operands = 1},
    ['J'] = {x7_round, TO_FLOOR, .operands = 1},
    ['K'] = {x7_round, TO_CEILING, .operands = 1},
    ['i'] = {x7_iota, .operands = 1},
    ['b'] = {x7_unbox, .operands = 1},
    ['B'] = {x7_box, .operands = 1},
    ['+'] = {x7_arithmetic, ARITHMETIC_ADD, .operands = 2},
    ['-'] = {x7_arithmetic, ARITHMETIC_SUBTRACT, .operands = 2},
    ['*'] = {x7_arithmetic, ARITHMETIC_MULTIPLY, .operands = 2},
    ['D'] = {x7_arithmetic, ARITHMETIC_DIVIDE, .operands = 2},
    ['Q'] = {x7_arithmetic, ARITHMETIC_QUOTIENT, .operands = 2},
    ['R'] = {x7_arithmetic, ARITHMETIC_REMAINDER, .operands = 2},
    [','] = {x7_pair, .operands = 2},
    ['.'] = {x7_concatenate, .operands = 2},
    ['<'] = {x7_compare, IF_LESS, .operands = 2},
    ['L'] = {x7_compare, IF_LESS | IF_EQUAL, .operands = 2},
    ['='] = {x7_compare, IF_EQUAL, .operands = 2},
    ['/'] = {x7_compare, IF_LESS | IF_GREATER, .operands = 2},
    ['G'] = {x7_compare, IF_GREATER | IF_EQUAL, .operands = 2},
    ['>'] = {x7_compare, IF_GREATER, .operands = 2},
    ['['] = {x7_empty_list},

    /* Narrowing the focus. */
    ['j'] = {x7_flatten, .operands = 1},
    ['h'] = {x7_enter_pairs, 0, .operands = 1},
    ['t'] = {x7_enter_pairs, 1, .operands = 1},
    ['n'] = {x7_index, KEEP_INDEXED, .operands = 2},
    ['u'] = {x7_index, DROP_INDEXED, .operands = 2},
    ['w'] = {.block = &x7_where, .foci = 1, .traits = TRAIT_LOOPS | TRAIT_REWINDS},

    /* Ending a view. */
    ['@'] = {x7_only, .operands = 1},
    [']'] = {x7_enlist, .operands = 1},
    ['c'] = {x7_count, .operands = 1},
    ['E'] = {.block = &x7_each, .foci = 1, .traits = TRAIT_LOOPS},
    ['C'] = {.block = &x7_choose, .foci = 1, .traits = TRAIT_LOOPS | TRAIT_REWINDS},
    ['X'] = {x7_delete, .operands = 1},
    ['$'] = {x7_set, .operands = 2},
    ['P'] = {x7_paste, .operands = 2, .traits = TRAIT_UNTRACED},
    ['M'] = {.block = &x7_map, .foci = 1, .traits = TRAIT_LOOPS | TRAIT_REWINDS | TRAIT_COLLECTS},
    ['Z'] = {.block = &x7_zip, .foci = 2, .traits = TRAIT_LOOPS | TRAIT_REWINDS | TRAIT_COLLECTS},

    /* Only in --dialect original. */
    [SYMBOL_REVERSE] = {x7_reverse, .operands = 1, .traits = TRAIT_UNTRACED},
    [SYMBOL_MODULO] = {x7_arithmetic, ARITHMETIC_MODULO, .operands = 2},
};

/* All that --dialect original changes: three letters have the first interpreter's meanings. */
static const uint8_t ORIGINAL_LETTERS[128] = {
    ['s'] = 'n', ['u'] = SYMBOL_REVERSE, ['R'] = SYMBOL_MODULO};

uint8_t x7_symbol_of(Character character, Dialect dialect)
{
    if (character < 0 || character >= 128)
        return 0;
    if (dialect == DIALECT_ORIGINAL && ORIGINAL_LETTERS[character])
        return ORIGINAL_LETTERS[character];
    const Definition *definition = &INSTRUCTIONS[character];
    return definition->perform || definition->block ? (uint8_t)character : 0;
}
