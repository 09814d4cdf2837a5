#include "support/expect.h"

#define RAISES "", STATUS_FAILED
#define REFUSED "", STATUS_USAGE

TEST(blocks_end_where_the_grammar_says)
{
    static const Expectation rows[] = {
        {"", "\n"},
        {"007 10", "0 0 7 10\n"},
        {"5:é6: 7:};é; ;}", "5 6 7\n"},
        {"2*\n\n3;1;2;1\n \n", "12\n"},
        {"0 3T2T1+`5*`", "310\n"},
        {"0 3T2T1+}5*}", "30\n"},
        {"0 2T{3T1+}5*", "90\n"},
        {"0 2T{{1+`5*", "10\n"},
        {"e1r`2`3", "2 3\n", 0, ":1:4: warning: the first of two blocks"},
        {"1`", "1\n", 0, ":1:2: warning: this ` has no block"},
        {"1\n l2\n3", REFUSED, ":2:2: error: 'l' takes two blocks"},
        {"1 é", REFUSED, ":1:3: error: unknown instruction 'é'"},
        {";2\n ", REFUSED, "';2' calls a line"},
        {";0", REFUSED},
        {";99999999999999999999999", REFUSED},
        {":1", REFUSED, "needs the name"},
        {";\n1", REFUSED, "needs the name"},
        {"1:a;a;b;b", "", 0, ":1:6: warning: the variable 'b' is never set", .options = "--check"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(numbers_are_exact)
{
    static const Expectation rows[] = {
        {"7 2D 7N6D 1 7D 6 3D", "3.5 -1.1(6) 0.(142857) 2\n"},
        {"1 1048576D d2D", "0.00000095367431640625 1/2097152\n"},
        {"1 23D 24 23D dN", "1/23 1+1/23 -1-1/23\n"},
        {"1 99999999999999999999D d10D", "0.(00000000000000000001) 1/999999999999999999990\n"},
        {"7N2Q 7 2NQ 7N2R 7 2NR", "-4 -4 -1 1\n"},
        {"7N2D dJ fK 5J", "-4 -3 5\n"},
        {"4611686018427387903 d1+ dN1- d1+N", "4611686018427387903 4611686018427387904 "
                                              "-4611686018427387905 4611686018427387904\n"},
        {"1 70T2*` d d1-- f 3Q", "1 393530540239137101141\n"},
        {"1 3D 1 2D< 1 70T2*` 1 3D>", "\n"},
        {"1 0D", RAISES, "division by zero"},
        {"1 0R", RAISES, "division by zero"},
        {"1 2D 1Q", RAISES, "expected an integer"},
        {"1B1+", RAISES, "expected a number"},
        {"1BN", RAISES},
        {"1BJ", RAISES},
        {"1Ni", RAISES},
        {"1 70T2*`i", "", STATUS_LIMIT, "--max-memory"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(values_join_and_compare_when_compatible)
{
    static const Expectation rows[] = {
        {"1 2. d3. 0f. ^^. [[.", "[1,2] [0,1,2,3] [1,2,0,1,2,3] []\n"},
        {"[1. 2i]1]. 1]2i]. 1B2,d.", "[1] [[0,1],[1]] [[1],[0,1]] [(#1,2),(#1,2)]\n"},
        {"2i2. d5. f6.", "[0,1,2,5] [0,1,2,6]\n"},
        {"2i 9f. s7f.r` 8f. s7.r` 6.", "[8,9,0,1,6]\n"},
        {"3ij7,t 2iP 3id1n[P", "[(0,0),(1,1)] [0,1,2] [0,2]\n"},
        {"3i0 1.nMd0>", "[1,2]\n"},
        {"2i1B.", RAISES, "not compatible"},
        {"1 2,1 2B,=", RAISES, "not compatible"},
        {"2i3i< 1]3i> 1 2,1 3,L [2i/ 2i2iG 1B1BB< 1 2,B[B<", "\n"},
        {"3ij3< 3ij3ij=", "\n"},
        {"3ij2<", RAISES, "comparison failed"},
        {"1BBb 3ijBb", "#1 [0,1,2]\n"},
        {"1b", RAISES, "expected a box"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(groups_move_whole_and_dissolve_when_taken_from)
{
    static const Expectation rows[] = {
        {"1 2&3f d 4^", "3 1&2 1&2 4 1&2\n"},
        {"1 2&3 4&&p", "1 2 3\n"},
        {"1 2&3+", "1 5\n"},
        {"1 2&:a;a;a", "1 2 2\n"},
        {"1 2 3&_N`", "-1 2&3\n"},
        {"5 2l-}&`", "3 5&2\n"},
        {"1:al;a}2:a;a`", "1 2\n"},
        {"1 2& !f` !^` !&`", "1&2\n"},
        {"d", RAISES, "too few"},
        {"l1}", RAISES, "too few"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(tries_rewind_and_masks_pass_them)
{
    static const Expectation rows[] = {
        {"1 2s+3r`e4}5`er}6", "1 2 4 6\n"},
        {"1 2 3ss+`+r`", "1 2 3\n"},
        {"1:as2:as3:a`r`;a s1:br`!;b", "1\n"},
        {"1 2!0D` !+", "1\n"},
        {"0Wd5<1+", "5\n"},
        {"es1mr}2", "2\n"},
        {"!!1mr", "1\n"},
        {"!1", RAISES, "did not raise"},
        {"1 2&smmr", RAISES, ":1:8: error: uncaught raise: raised by r\n"},
        {"1 2&smmr", RAISES, "  masks left: 1\n  stack: 1&2\n"},
        {"1 2 3&~^^>_^^>", "3 2 1\n"},
        {"1 2&!~r", "1 2\n"},
        {"1 2v", "1 2\n", 0, "1 2\n"},
        {"sVmr", RAISES, ":1:4: note: raise: raised by r (masks: 1)"},
        {"0T1` 3i0n T", RAISES, "natural number"},
        {"s1_r`` slr}1`` sl1}r`` s3iEr`` ss3iMmr``` ss3iCmr", "\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(views_narrow_the_focus)
{
    static const Expectation rows[] = {
        {"2ij 3iijj", "[<0>,<1>] [[],[<0>],[<0>,<1>]]\n"},
        {"4i1n 4i3 0.n 4i1u 4i1u0u", "[0,<1>,2,3] [<0>,1,2,<3>] [<0>,1,<2>,<3>] [0,1,<2>,<3>]\n"},
        {"4iijj1n 4ii3n1n", "[[],[0],[0,<1>],[0,<1>,2]] [[],[0],[0,1],[0,<1>,2]]\n"},
        {"2ij7,h 1 2,t 2ij7,t0n", "[(<0>,7),(<1>,7)] (1,<2>) [(0,<7>),(1,7)]\n"},
        {"5ijw2R0=` 1wr` 2wp`", "[<0>,1,<2>,3,<4>] 1 2\n"},
        {"3i1n:v;v;v&", "[0,<1>,2]&[0,<1>,2]\n"},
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
        {"4i10 20.+ 3ii1+ [N 4i1nN", "[10,21,12,23] [[],[1],[1,2]] [] [0,-1,2,3]\n"},
        {"4id1n9$ 4ii3n1n[$", "[0,1,2,3] [0,9,2,3] [[],[0],[0,1],[0,[],2]]\n"},
        {"3ij7,t1+ 3ij7,t1u0$", "[(0,8),(1,8),(2,8)] [(0,0),(1,7),(2,0)]\n"},
        {"3i1n@ 5]@ 4i1u] 3iij] 1] 3ic 4i0uc", "1 5 [0,2,3] [0,0,1] [1] 3 3\n"},
        {"4i1nX 3iX 3ij7,t1uX", "[0,2,3] [] [(1,7)]\n"},
        {"3i5i5+P 4i2iNP", "[5,6,7] [0,-1]\n"},
        {"3iE` 9iCd4>", "0 1 2 5\n"},
        {"4iMd1/d*` 2iMp2i0n` 5 6.4iZ,`", "[0,4,9] [[0,1],[0,1]] [(0,5),(1,6)]\n"},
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
        {"4i2s 4i0 1.su 7N3R 7 3NR", "[0,1,<2>,3] [1,0,2,3] 2 -2\n",
         .options = "--dialect original"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_step_is_a_literal_an_instruction_or_a_pass)
{
    static const Expectation rows[] = {
        {"0 2T1+", "2\n", .options = "--max-steps 9"},
        {"0 2T1+", "", STATUS_LIMIT, .options = "--max-steps 8"},
        {"ssW", "", STATUS_LIMIT, .options = "--max-steps 100"},
    };
    EXPECT_ALL("x7", rows);
}

#define READ(text) .input = (text), .options = "--read-stack"

TEST(a_stack_can_be_read)
{
    static const Expectation rows[] = {
        {"", "\n", READ(" \n")},
        {"+", "[1,[]] (#-2,0.5) 2\n", READ("\uFEFF[ 1 , [ ] ]\r\n(# -2,2/4) 1.(3) & 0.6(6)")},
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
        cmocka_unit_test(a_stack_can_be_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
