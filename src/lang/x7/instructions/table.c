#include "lang/x7/instructions/table.h"

#include "lang/x7/values/number.h"

const Definition INSTRUCTIONS[SYMBOL_COUNT] = {
    [SYMBOL_SMALL] = {x7_push_small},
    [SYMBOL_CONSTANT] = {x7_push_constant},
    [';'] = {x7_load},
    [':'] = {x7_store},

    /* Raises. */
    ['r'] = {x7_always_raise},
    ['e'] = {.block = &x7_except},
    ['s'] = {.block = &x7_suppress},
    ['q'] = {.block = &x7_suppress},
    ['!'] = {.block = &x7_invert},
    ['m'] = {.block = &x7_mask},
    ['W'] = {.block = &x7_while},
    ['T'] = {.block = &x7_times},
    ['~'] = {.block = &x7_permute},
    ['v'] = {x7_show_stack},
    ['V'] = {.block = &x7_show_raise},

    /* The stack. */
    ['d'] = {x7_copy_group, 1},
    ['^'] = {x7_copy_group, 2},
    ['f'] = {x7_flip},
    ['&'] = {x7_join_groups},
    ['p'] = {x7_drop},
    ['_'] = {.block = &x7_dip},
    ['l'] = {.block = &x7_lift},

    /* Values. */
    ['N'] = {x7_negate},
    ['J'] = {x7_round, TO_FLOOR},
    ['K'] = {x7_round, TO_CEILING},
    ['i'] = {x7_iota},
    ['b'] = {x7_unbox},
    ['B'] = {x7_box},
    ['+'] = {x7_arithmetic, ARITHMETIC_ADD},
    ['-'] = {x7_arithmetic, ARITHMETIC_SUBTRACT},
    ['*'] = {x7_arithmetic, ARITHMETIC_MULTIPLY},
    ['D'] = {x7_arithmetic, ARITHMETIC_DIVIDE},
    ['Q'] = {x7_arithmetic, ARITHMETIC_QUOTIENT},
    ['R'] = {x7_arithmetic, ARITHMETIC_REMAINDER},
    [','] = {x7_pair},
    ['.'] = {x7_concatenate},
    ['<'] = {x7_compare, IF_LESS},
    ['L'] = {x7_compare, IF_LESS | IF_EQUAL},
    ['='] = {x7_compare, IF_EQUAL},
    ['/'] = {x7_compare, IF_LESS | IF_GREATER},
    ['G'] = {x7_compare, IF_GREATER | IF_EQUAL},
    ['>'] = {x7_compare, IF_GREATER},
    ['['] = {x7_empty_list},

    /* Narrowing the focus. */
    ['j'] = {x7_flatten},
    ['h'] = {x7_enter_pairs, 0},
    ['t'] = {x7_enter_pairs, 1},
    ['n'] = {x7_index, KEEP_INDEXED},
    ['u'] = {x7_index, DROP_INDEXED},
    ['w'] = {.block = &x7_where},

    /* Ending a view. */
    ['@'] = {x7_only},
    [']'] = {x7_enlist},
    ['c'] = {x7_count},
    ['E'] = {.block = &x7_each},
    ['C'] = {.block = &x7_choose},
    ['X'] = {x7_delete},
    ['$'] = {x7_set},
    ['P'] = {x7_paste},
    ['M'] = {.block = &x7_map},
    ['Z'] = {.block = &x7_zip},

    /* Only in --dialect original. */
    [SYMBOL_REVERSE] = {x7_reverse},
    [SYMBOL_MODULO] = {x7_arithmetic, ARITHMETIC_MODULO},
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
