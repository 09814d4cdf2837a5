#include "support/expect.h"
#include "support/minified.h"
#include "support/random.h"

#define MINIFY .options = "--minify"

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
        cmocka_unit_test(seventy_eight_is_minified),
        cmocka_unit_test(the_original_dialect_keeps_the_blanks_that_it_runs),
        cmocka_unit_test(minifying_78_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
