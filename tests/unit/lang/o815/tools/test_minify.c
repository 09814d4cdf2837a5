#include "support/expect.h"
#include "support/minified.h"
#include "support/o815_programs.h"

#define MINIFY .options = "--minify"

TEST(o815_is_minified)
{
    static const Expectation rows[] = {
        /* Comments and ignored instructions go. */
        {"load <:041: ^ and ~ write $", "<:41:~$\n", MINIFY},
        /* A number takes a minus sign if that is shorter. */
        {"<:FFFFFFFFFFFFFFFE:~% <:-0:~%", "<:-2:~%<:0:~%\n", MINIFY},
        /* Short rolls are spelled out, and the least number keeps its direction. */
        {"@:1: % @:-2: % &:0: % &:00c: % @:8000000000000000: %",
         "@%&&%%&:c:%@:8000000000000000:%\n", MINIFY},
        /* A run of swaps and rotations is one permutation. */
        {"~~% xX% ~x% =x%", "=%%x=%x~%\n", MINIFY},
        /* The label with the most jumps comes first, and the last colon goes. */
        {"}:rare: ! }:often: ~ ^:often: ! ~ ^:often: ! ~ ^:rare:", "}:b:!}:a:~^:a:!~^:a:!~^:b\n",
         MINIFY},
        /* Z is known to be 0 at the start, and after a ^ that is not taken. */
        {"#:start: Is this next? }:start: %", "%\n", MINIFY},
        {"}:a: !~ ^:a: #:a: dead! %", "}:a:!~^:a:#:a\n", MINIFY},
        /* A value that is replaced unread, and whatever follows the last effect. */
        {"<:1: <:2: + ~ * % > ~", "<:2:+~*%\n", MINIFY},
        /* A read may keep X, and a division may fail. */
        {"<:1: ! ~% /", "<:1:!~%/\n", MINIFY},
        {"<:zz:", "", STATUS_USAGE, "is not a hexadecimal digit", MINIFY},
    };
    EXPECT_ALL("0815", rows);
}

TEST(minifying_0815_changes_nothing)
{
    Random random = {1};
    for (int round = 0; round < 3000; round++) {
        char source[O815_PROGRAM_SIZE], options[64];
        random_o815_program(&random, source);
        snprintf(options, sizeof options, "-l 0815 %s", random_o815_options(&random));
        expect_same_minified(options, source, O815_INPUT);
    }
}

TEST(labels_stay_distinct_when_they_outgrow_one_letter)
{
    /* Each jump skips a write of 0, unless it finds the wrong label. */
    static char source[20000];
    size_t length = (size_t)snprintf(source, sizeof source, "!~");
    for (int i = 0; i < 300; i++)
        length += (size_t)snprintf(source + length, sizeof source - length,
                                   "#:label%d:%%}:label%d:$!~", i, i);
    expect_same_minified("-l 0815 --eof zero", source, "ab");
}

TEST(a_value_stays_live_along_a_chain_of_backward_jumps)
{
    /* The 7 in Y is loaded at the far end, and is written after 30 jumps back toward the start. */
    char source[1000];
    size_t length = (size_t)snprintf(source, sizeof source, "#:far: }:0: =%% ^:end:");
    for (int i = 1; i < 30; i++)
        length +=
            (size_t)snprintf(source + length, sizeof source - length, " }:%d: $ #:%d:", i, i - 1);
    snprintf(source + length, sizeof source - length, " }:far: <:7:x #:29:");
    assert_int_equal(expect_same_minified("-l 0815", source, NULL)->out[29], '7');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(o815_is_minified),
        cmocka_unit_test(minifying_0815_changes_nothing),
        cmocka_unit_test(labels_stay_distinct_when_they_outgrow_one_letter),
        cmocka_unit_test(a_value_stays_live_along_a_chain_of_backward_jumps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
