#include "support/expect.h"

#define RAISES "", STATUS_FAILED
#define REFUSED "", STATUS_USAGE

TEST(blocks_end_where_the_grammar_says)
{
    static const Expectation rows[] = {
        /* An empty stack is an empty line. */
        {"", "\n"},
        /* A leading 0 stands alone. */
        {"007 10", "0 0 7 10\n"},
        /* Any character names a variable, a blank and a brace too. */
        {"5:é6: 7:};é; ;}", "5 6 7\n"},
        /* Blank lines can be called, and do not count at the end. */
        {"2*\n\n3;1;2;1\n \n", "12\n"},
        /* A backtick ends one block. */
        {"0 3T2T1+`5*`", "310\n"},
        /* A brace ends all of them, */
        {"0 3T2T1+}5*}", "30\n"},
        /* or those back to an opening brace. */
        {"0 2T{3T1+}5*", "90\n"},
        /* A backtick ends open braces along with its block. */
        {"0 2T{{1+`5*", "10\n"},
        /* Two misplaced backticks, which are only warned of. */
        {"e1r`2`3", "2 3\n", 0, ":1:4: warning: the first of two blocks"},
        {"1`", "1\n", 0, ":1:2: warning: this ` has no block"},
        /* Syntax errors. */
        {"1\n l2\n3", REFUSED, ":2:2: error: 'l' takes two blocks"},
        {"1 é", REFUSED, ":1:3: error: unknown instruction 'é'"},
        {";2\n ", REFUSED, "';2' calls a line"},
        {";0", REFUSED},
        {";99999999999999999999999", REFUSED},
        {":1", REFUSED, "needs the name"},
        {";\n1", REFUSED, "needs the name"},
        /* --check finds a variable that nothing sets. */
        {"1:a;a;b;b", "", 0, ":1:6: warning: the variable 'b' is never set", .options = "--check"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(numbers_are_exact)
{
    static const Expectation rows[] = {
        /* Decimals that end, and that repeat. */
        {"7 2D 7N6D 1 7D 6 3D", "3.5 -1.1(6) 0.(142857) 2\n"},
        /* Twenty places are a decimal, and twenty-one a fraction. */
        {"1 1048576D d2D", "0.00000095367431640625 1/2097152\n"},
        /* A fraction's whole part stands apart, and shares its sign. */
        {"1 23D 24 23D dN", "1/23 1+1/23 -1-1/23\n"},
        /* The same limit holds for a period. */
        {"1 99999999999999999999D d10D", "0.(00000000000000000001) 1/999999999999999999990\n"},
        /* Q rounds down, and R has the sign of a. */
        {"7N2Q 7 2NQ 7N2R 7 2NR", "-4 -4 -1 1\n"},
        /* Floor and ceiling. */
        {"7N2D dJ fK 5J", "-4 -3 5\n"},
        /* Across the edge of the small integers, both ways. */
        {"4611686018427387903 d1+ dN1- d1+N", "4611686018427387903 4611686018427387904 "
                                              "-4611686018427387905 4611686018427387904\n"},
        /* A big result may come out small. */
        {"1 70T2*` d d1-- f 3Q", "1 393530540239137101141\n"},
        /* Fractions and big numbers compare. */
        {"1 3D 1 2D< 1 70T2*` 1 3D>", "\n"},
        /* Operands that do not suit. */
        {"1 0D", RAISES, "division by zero"},
        {"1 0R", RAISES, "division by zero"},
        {"1 2D 1Q", RAISES, "expected an integer"},
        {"1B1+", RAISES, "expected a number"},
        {"1BN", RAISES},
        {"1BJ", RAISES},
        {"1Ni", RAISES},
        /* A list too long for any memory. */
        {"1 70T2*`i", "", STATUS_LIMIT, "--max-memory"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(values_join_and_compare_when_compatible)
{
    static const Expectation rows[] = {
        /* The four rules of `.`: two values, append, prepend, join. */
        {"1 2. d3. 0f. ^^. [[.", "[1,2] [0,1,2,3] [1,2,0,1,2,3] []\n"},
        /* They apply to lists of lists and of pairs too. */
        {"[1. 2i]1]. 1]2i]. 1B2,d.", "[1] [[0,1],[1]] [[1],[0,1]] [(#1,2),(#1,2)]\n"},
        /* Two appends to one list do not see each other, */
        {"2i2. d5. f6.", "[0,1,2,5] [0,1,2,6]\n"},
        /* and neither is seen once it is rewound. */
        {"2i 9f. s7f.r` 8f. s7.r` 6.", "[8,9,0,1,6]\n"},
        /* P deletes the foci for which it has no value. */
        {"3ij7,t 2iP 3id1n[P", "[(0,0),(1,1)] [0,1,2] [0,2]\n"},
        /* M deletes the foci for which its block raises. */
        {"3i0 1.nMd0>", "[1,2]\n"},
        /* A box goes with no number, inside a pair either. */
        {"2i1B.", RAISES, "not compatible"},
        {"1 2,1 2B,=", RAISES, "not compatible"},
        /* Lists and pairs are in lexicographic order, and types in theirs. */
        {"2i3i< 1]3i> 1 2,1 3,L [2i/ 2i2iG 1B1BB< 1 2,B[B<", "\n"},
        /* Every focus is compared, and one failure raises. */
        {"3ij3< 3ij3ij=", "\n"},
        {"3ij2<", RAISES, "comparison failed"},
        /* b undoes B, on each focus. */
        {"1BBb 3ijBb", "#1 [0,1,2]\n"},
        {"1b", RAISES, "expected a box"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(groups_move_whole_and_dissolve_when_taken_from)
{
    static const Expectation rows[] = {
        /* f, d and ^ move whole groups. */
        {"1 2&3f d 4^", "3 1&2 1&2 4 1&2\n"},
        /* p, + and : take one value out of a group. */
        {"1 2&3 4&&p", "1 2 3\n"},
        {"1 2&3+", "1 5\n"},
        {"1 2&:a;a;a", "1 2 2\n"},
        /* _ and l set a whole group aside. */
        {"1 2 3&_N`", "-1 2&3\n"},
        {"5 2l-}&`", "3 5&2\n"},
        /* l rewinds the variables before its first block. */
        {"1:al;a}2:a;a`", "1 2\n"},
        /* A group is one entry, which is too few for f, ^ and &. */
        {"1 2& !f` !^` !&`", "1&2\n"},
        /* So is an empty stack for d and l. */
        {"d", RAISES, "too few"},
        {"l1}", RAISES, "too few"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(tries_rewind_and_masks_pass_them)
{
    static const Expectation rows[] = {
        /* s rewinds; e runs its second block only after a raise. */
        {"1 2s+3r`e4}5`er}6", "1 2 4 6\n"},
        /* A rewind undoes an inner try that ended well, */
        {"1 2 3ss+`+r`", "1 2 3\n"},
        /* and sets variables back, or unsets them. */
        {"1:as2:as3:a`r`;a s1:br`!;b", "1\n"},
        /* ! does not rewind: a raise takes its operands, unless they are too few. */
        {"1 2!0D` !+", "1\n"},
        /* W undoes its last pass. */
        {"0Wd5<1+", "5\n"},
        /* A mask gets a raise past one try, ! included. */
        {"es1mr}2", "2\n"},
        {"!!1mr", "1\n"},
        /* ! raises if its block does not. */
        {"!1", RAISES, "did not raise"},
        /* An uncaught raise gives its place, its masks and the stack. */
        {"1 2&smmr", RAISES, ":1:8: error: uncaught raise: raised by r\n"},
        {"1 2&smmr", RAISES, "  masks left: 1\n  stack: 1&2\n"},
        /* ~ dissolves groups, and finds the first ordering that passes, or none. */
        {"1 2 3&~^^>_^^>", "3 2 1\n"},
        {"1 2&!~r", "1 2\n"},
        /* v and V write to standard error. */
        {"1 2v", "1 2\n", 0, "1 2\n"},
        {"sVmr", RAISES, ":1:4: note: raise: raised by r (masks: 1)"},
        /* T may run no pass, but takes no view. */
        {"0T1` 3i0n T", RAISES, "natural number"},
        /* A raise can leave every kind of block. */
        {"s1_r`` slr}1`` sl1}r`` s3iEr`` ss3iMmr``` ss3iCmr", "\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(views_narrow_the_focus)
{
    static const Expectation rows[] = {
        /* j goes one level in. */
        {"2ij 3iijj", "[<0>,<1>] [[],[<0>],[<0>,<1>]]\n"},
        /* n keeps by index and u drops; a second u counts only what is left. */
        {"4i1n 4i3 0.n 4i1u 4i1u0u", "[0,<1>,2,3] [<0>,1,2,<3>] [<0>,1,<2>,<3>] [0,1,<2>,<3>]\n"},
        /* n counts within each open list, and flattens a fresh view first. */
        {"4iijj1n 4ii3n1n", "[[],[0],[0,<1>],[0,<1>,2]] [[],[0],[0,1],[0,<1>,2]]\n"},
        /* h and t go into pairs, and the list around them stays open. */
        {"2ij7,h 1 2,t 2ij7,t0n", "[(<0>,7),(<1>,7)] (1,<2>) [(0,<7>),(1,7)]\n"},
        /* w filters, a plain value too. */
        {"5ijw2R0=` 1wr` 2wp`", "[<0>,1,<2>,3,<4>] 1 2\n"},
        /* A view can be stored and grouped. */
        {"3i1n:v;v;v&", "[0,<1>,2]&[0,<1>,2]\n"},
        /* Operands that do not suit. */
        {"3i3n", RAISES, "out of range"},
        {"3i1Nn", RAISES, "natural number"},
        {"1 0n", RAISES, "expected a list"},
        {"1j", RAISES, "expected a list"},
        {"2ih", RAISES, "expected a pair"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(views_are_written_and_ended)
{
    static const Expectation rows[] = {
        /* Arithmetic goes round b's foci, reaches the atoms, and writes into a view. */
        {"4i10 20.+ 3ii1+ [N 4i1nN", "[10,21,12,23] [[],[1],[1,2]] [] [0,-1,2,3]\n"},
        /* $ leaves other holders of the list alone, and checks no compatibility. */
        {"4id1n9$ 4ii3n1n[$", "[0,1,2,3] [0,9,2,3] [[],[0],[0,1],[0,[],2]]\n"},
        /* Writing through pairs. */
        {"3ij7,t1+ 3ij7,t1u0$", "[(0,8),(1,8),(2,8)] [(0,0),(1,7),(2,0)]\n"},
        /* @, ] and c, on views and on plain values. */
        {"3i1n@ 5]@ 4i1u] 3iij] 1] 3ic 4i0uc", "1 5 [0,2,3] [0,0,1] [1] 3 3\n"},
        /* X deletes the nearest list element. */
        {"4i1nX 3iX 3ij7,t1uX", "[0,2,3] [] [(1,7)]\n"},
        /* P ignores spare values, and deletes spare foci. */
        {"3i5i5+P 4i2iNP", "[5,6,7] [0,-1]\n"},
        /* E takes every focus, and C the first that passes. */
        {"3iE` 9iCd4>", "0 1 2 5\n"},
        /* M filters, and takes a view's whole value; Z stops at the shorter list. */
        {"4iMd1/d*` 2iMp2i0n` 5 6.4iZ,`", "[0,4,9] [[0,1],[0,1]] [(0,5),(1,6)]\n"},
        /* Each way in which these raise. */
        {"3iCr", RAISES, "every focus"},
        {"3iMi]e0n@0n@}", "", STATUS_FAILED, "not compatible"},
        {"3iMp", RAISES, "too few"},
        {"3i@", RAISES, "exactly one"},
        {"1@", RAISES, "expected a list"},
        {"2ij]", RAISES, "expected a list"},
        {"1 2$", RAISES, "expected a list"},
        {"1[+", RAISES, "no focus"},
        {"1 2,hMr", RAISES, "in no list"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(the_original_dialect_changes_three_letters)
{
    static const Expectation rows[] = {
        /* s indexes, u reverses, and R has the sign of b. */
        {"4i2s 4i0 1.su 7N3R 7 3NR", "[0,1,<2>,3] [1,0,2,3] 2 -2\n",
         .options = "--dialect original"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_step_is_a_literal_an_instruction_or_a_pass)
{
    static const Expectation rows[] = {
        /* Three steps before the loop, and three in each pass. */
        {"0 2T1+", "2\n", .options = "--max-steps 9"},
        {"0 2T1+", "", STATUS_LIMIT, .options = "--max-steps 8"},
        /* A pass costs a step even if its block is empty. */
        {"ssW", "", STATUS_LIMIT, .options = "--max-steps 100"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(an_uncaught_raise_shows_its_operands_and_callers)
{
    static const Expectation rows[] = {
        {"3i5n", RAISES, "\n  index 5, length 3\n"},
        {"1B2+", RAISES, "\n  operands: #1 and 2\n"},
        {"3ij@", RAISES, "\n  operand: [<0>,<1>,<2>]\n"},
        {";é", RAISES, "\n  variable: 'é'\n"},
        /* Of many foci, it is the ones that failed. */
        {"5ij3<", RAISES, "\n  operands: 3 and 3\n"},
        /* The innermost call comes first, and blocks are left out. */
        {"r\n1T;1`1\n ;2 1", RAISES, "\n  called by ;1 at 2:3, from ;2 at 3:2\n"},
        /* A recursion is counted, and a long chain cut short. */
        {"1-d0>;1 1\n9;1 1", RAISES, "by ;1 at 1:6 (8 times), from ;1 at 2:2\n"},
        {"r\n;1p\n;2p\n;3p\n;4p\n;5p\n;6p\n;7p", RAISES, "from ;6 at 7:1, from ...\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_group_is_found_wherever_it_has_been_put)
{
    static const Expectation rows[] = {
        /* Moved down the stack after a ~ has seen none there. */
        {"1 2~`3 4&f~", "1 3 4 2\n"},
        /* Brought back by a rewind, and by _. */
        {"1 2&s~`r`~", "1 2\n"},
        {"1 2&_~``~", "1 2\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_long_list_is_edited_as_a_short_one_is)
{
    static const Expectation rows[] = {
        /* Indices in any order and repeated, at both ends. */
        {"99i 98 0.1.0.u] d0n@ f c", "2 96\n"},
        {"99i 98 0.1.0.nX d0n@ f c", "2 96\n"},
        /* One at an end, and one in the middle. */
        {"99i 0 50.u] d49n@ f c", "51 97\n"},
        {"99i 0 50.nX d49n@ f c", "51 97\n"},
        /* One deleted and one set. */
        {"99i 0 50.nMd0>N` d49n@ f c", "-50 98\n"},
        /* An index into what u has left. */
        {"99i0u0u0n@", "2\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_vast_state_is_elided_and_a_large_one_is_not)
{
    static const Expectation rows[] = {
        /* A pair of pairs 60 deep, on the stack and in a variable. */
        {"1 60Td,`r", RAISES, "...}\n", .options = "--dump-state"},
        {"1 60Td,`:a r", RAISES, "...\n", .options = "--dump-state"},
        /* One number of 100,000 digits, in 100,000 places. */
        {"99999i0* 10 17Td*`$ j r", RAISES, "{about ", .options = "--dump-state"},
        {"9999i r", RAISES, ",9997,9998]}\n", .options = "--dump-state"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(printing_a_view_over_a_number_frees_what_it_takes)
{
    static const Expectation rows[] = {
        {"1wr` 100000Tv", "1\n", 0, "1\n", .options = "--max-memory 1M"},
    };
    EXPECT_ALL("x7", rows);
}

#define READ(text) .input = (text), .options = "--read-stack"

TEST(a_stack_can_be_read)
{
    static const Expectation rows[] = {
        /* White space alone is an empty stack. */
        {"", "\n", READ(" \n")},
        /* A byte-order mark, any spacing, every type, and a group. */
        {"+", "[1,[]] (#-2,0.5) 2\n", READ("\uFEFF[ 1 , [ ] ]\r\n(# -2,2/4) 1.(3) & 0.6(6)")},
        /* Input that is cut short or malformed, or is a view. */
        {"", REFUSED, "expected a value at byte 4 of the input, but found its end", READ("[1,")},
        {"", REFUSED, "above 0", READ("1/0")},
        {"", REFUSED, "'<1>]'", READ("[<1>]")},
        {"", REFUSED, READ("(1)")},
        {"", REFUSED, READ("(1,2,3)")},
        {"", REFUSED, READ("1-2")},
        {"", REFUSED, READ("1.")},
        {"", REFUSED, READ("1&")},
    };
    EXPECT_ALL("x7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_end_where_the_grammar_says),
        cmocka_unit_test(numbers_are_exact),
        cmocka_unit_test(values_join_and_compare_when_compatible),
        cmocka_unit_test(groups_move_whole_and_dissolve_when_taken_from),
        cmocka_unit_test(tries_rewind_and_masks_pass_them),
        cmocka_unit_test(views_narrow_the_focus),
        cmocka_unit_test(views_are_written_and_ended),
        cmocka_unit_test(the_original_dialect_changes_three_letters),
        cmocka_unit_test(a_step_is_a_literal_an_instruction_or_a_pass),
        cmocka_unit_test(an_uncaught_raise_shows_its_operands_and_callers),
        cmocka_unit_test(a_group_is_found_wherever_it_has_been_put),
        cmocka_unit_test(a_long_list_is_edited_as_a_short_one_is),
        cmocka_unit_test(a_vast_state_is_elided_and_a_large_one_is_not),
        cmocka_unit_test(printing_a_view_over_a_number_frees_what_it_takes),
        cmocka_unit_test(a_stack_can_be_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
