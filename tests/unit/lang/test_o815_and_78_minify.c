#include "support/expect.h"
#include "support/o815_programs.h"

#include <string.h>

static Outcome written, first, second;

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

TEST(seventy_eight_is_minified)
{
    static const Expectation rows[] = {
        {"a  b\nk h o f u c k  A note!", "abkhofu\n", MINIFY},
        /* Two runs of g stay apart, and so do a negation and a condition. */
        {"g  g c g  k c c h o fu", "g g gkchofu\n", MINIFY},
        /* Conditions go with the nothing that they govern, round the program's end too. */
        {"h j c o fu", "ofu\n", MINIFY},
        {"c o a h", "oa\n", MINIFY},
        /* The end closes a loop. */
        {"r ! ba ! o ! a !", "r!ba!o!a\n", MINIFY},
        /* A failure stays, as does running for ever. */
        {"o jfu A note", "ojfuz\n", MINIFY},
        {"f c u", "c\n", MINIFY},
        {" ", "\n", MINIFY},
    };
    EXPECT_ALL("78", rows);
}

#define ORIGINAL .options = "--minify --dialect original"

TEST(the_original_dialect_keeps_the_blanks_that_it_runs)
{
    static const Expectation rows[] = {
        {"a  a\no fuck A note", "aaofuck\n", ORIGINAL},
        /* A condition or a g acts on them, or they keep letters apart. */
        {"h  o g  g k  h o fuck", "h og g k h ofuck\n", ORIGINAL},
        {"f uck fu ck fuc k fuck", "f uckfu ckfuc kfuck\n", ORIGINAL},
        /* They make up a loop, or keep a skip from ending it. */
        {"!  ! !ho ! !o ! fuck", "! !!ho !!o!fuck\n", ORIGINAL},
        /* A final line end is not added where it would be skipped. */
        {"o h", "oh", ORIGINAL},
        /* The result must not start with a #! line. */
        {" #!o\nfuck", " #!ofuck\n", ORIGINAL},
    };
    EXPECT_ALL("78", rows);
}

/* A step becomes at most three, as @:3: does, so with thrice the limit it gets at least as far. */
static void expect_same_minified(const char *options, const char *source, const char *input)
{
    trial_run_with(&(Trial){options, source}, "--minify", &written);
    assert_int_equal(written.status, STATUS_OK);
    assert_true(written.out_length <= strlen(source) + 1);
    trial_run_with(&(Trial){options, source, input}, "--max-steps 1000", &first);
    trial_run_with(&(Trial){options, written.out, input}, "--max-steps 3000", &second);
    const bool agree = first.status == STATUS_LIMIT
                           ? second.out_length >= first.out_length
                           : second.out_length == first.out_length && second.status == first.status;
    if (!agree || memcmp(first.out, second.out, first.out_length) != 0)
        fail_msg("with %s,\n%s\ndiffers from\n%s", options, source, written.out);

    /* Nor does it end where the original would go on. */
    if (first.status == STATUS_LIMIT && second.status != STATUS_LIMIT) {
        trial_run_with(&(Trial){options, source, input}, "--max-steps 100000", &first);
        assert_int_equal(first.status, second.status);
    }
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
    expect_same_minified("-l 0815", source, NULL);
    assert_int_equal(second.out[29], '7');
}

TEST(minifying_78_changes_nothing)
{
    static const char *const pieces[] = {
        "a", "b", "ba", "g", "g ", "r",  "s", "k", "o",  "o",    "y", "h",  "j",     "kh",
        "!", "!", " ",  " ", "\n", "c ", "f", "u", "fu", "fuck", "z", "jz", "hfuck", "rb",
    };
    Random random = {2};
    for (int round = 0; round < 6000; round++) {
        char source[200];
        random_join(&random, pieces, COUNT_OF(pieces), 1 + random_below(&random, 14), source,
                    sizeof source);
        expect_same_minified(round % 2 ? "-l 78 --dialect spec" : "-l 78 --dialect original",
                             source, NULL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(o815_is_minified),
        cmocka_unit_test(seventy_eight_is_minified),
        cmocka_unit_test(the_original_dialect_keeps_the_blanks_that_it_runs),
        cmocka_unit_test(minifying_0815_changes_nothing),
        cmocka_unit_test(labels_stay_distinct_when_they_outgrow_one_letter),
        cmocka_unit_test(a_value_stays_live_along_a_chain_of_backward_jumps),
        cmocka_unit_test(minifying_78_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
