/* Comments in 7 and 78, and a seeded property test of all three languages that can be annotated: it
 * writes random programs both ways, and expects them to do the same. */
#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

TEST(comments_are_white_space_in_78)
{
    static const Expectation rows[] = {
        {"# Writes.\na a # adds, or not\no\nfu", "28"},
        {"#\ng# ends the run\ng o f # joins\n u", "0.4"},
        {"#\nb k # joins\n j o fu", ""},
        {"#\na # b\no fu # done", "aofu\n", .options = "--minify"},
        {"# \naofuck", "#: Unrecognized instruction\n14", .options = "--dialect original"},
        {"a # adds\nofu", "", STATUS_FAILED, "only an annotated program has comments"},
        {"# One.\na\n  z", "", STATUS_FAILED, ":3:3: error: unknown instruction 'z'"},
    };
    EXPECT_ALL("78", rows);
}

#define UNPACKED .options = "--unpack"

TEST(a_7_file_is_annotated_only_if_it_cannot_be_chance)
{
    static const Expectation rows[] = {
        {"# Six, 6.\n12 # 3\n 4#5", "124\n", UNPACKED},
        {"# Один\r\n1", "1\n", UNPACKED},
        {"```7\n# One\n1\n```", "1\n", UNPACKED},
        {"#", "10\n", UNPACKED},
        {"#\n1", "10605061\n", UNPACKED},
        {"#\n1", "1\n", .options = "--unpack --source-format text"},
        {"# a\n1", "1062014102430\n", .options = "--unpack --source-format packed"},
    };
    EXPECT_ALL("7", rows);
}

#define WARNED(source, message)                                                                    \
    {                                                                                              \
        source, "", 0, message, .options = "--check"                                               \
    }

TEST(a_7_file_that_is_almost_annotated_is_told_why_it_is_packed)
{
    static const Expectation rows[] = {
        WARNED("# Title\n12 # x\n 81", ":3:2: warning: '8' is not an octal digit"),
        WARNED("# 1 + 2\n123", "needs a word in its first line"),
        WARNED("# Title\n# 123", "needs a digit outside its comments"),
        WARNED("# Caf\xE9\n123", "must be saved as UTF-8"),
    };
    EXPECT_ALL("7", rows);
}

TEST(pack_never_writes_a_file_that_is_read_as_annotated)
{
    static Outcome digits, packed, again;
    trial_run(&(Trial){"-l 7 --source-format packed --unpack", "# word\n1"}, &digits);
    trial_run(&(Trial){"-l 7 --pack", digits.out}, &packed);
    assert_string_equal(packed.out, "# word\n1\xFF");
    trial_run(&(Trial){"-l 7 --unpack", packed.out}, &again);
    assert_string_equal(again.out, digits.out);
}

TEST(options_that_are_ignored_get_a_warning)
{
    static const Expectation rows[] = {
        {"#\n65\n # options: --print-text", "65\n", 0, ":3:4: warning: these options are ignored"},
        {"# Options: --print-text\n65", "65\n", 0, "starts with '# options:'"},
        {"# option --print-text\n65", "65\n", 0, "starts with '# options:'"},
        {"# Options are not needed.\n65\n# options: none", "65\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(explain_shows_a_comment_with_its_line_and_not_as_code)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 7 --explain", "# Two sections.\n"
                                         "7 7 1   # a comment that is too long for the columns\n"
                                         "# 2\n"
                                         "  3 6\n"},
              &outcome);
    assert_string_equal(outcome.out,
                        "line 2: 7 7 1   # a comment that is too long for the columns\n"
                        "7 7 1                     the section 13; this is the code that runs\n"
                        "  3 6\n");
}

/* ---- Random programs, written both ways ---- */

enum {
    PROGRAM_SIZE = 4096
};

typedef struct Twins {
    Random *random;
    char plain[PROGRAM_SIZE], annotated[PROGRAM_SIZE];
} Twins;

/* A piece of code as a plain program has it, and as an annotated one does if that differs. */
typedef struct Piece {
    const char *plain, *annotated;
} Piece;

static void append(char *program, const char *more)
{
    const size_t length = strlen(program);
    snprintf(program + length, PROGRAM_SIZE - length, "%s", more);
}

/* Adds random pieces to both programs, with any kind of space between them in the annotated one. */
static void add_pieces(Twins *twins, const Piece *pieces, size_t piece_count, size_t most)
{
    static const char *const gaps[] = {
        " ", " ", "\n", "\r\n\n\t", "# (a) \"7 o ;1 `\n", " #\n# é 6\n  ",
    };
    for (size_t count = random_below(twins->random, most + 1); count > 0; count--) {
        const Piece piece = pieces[random_below(twins->random, piece_count)];
        append(twins->plain, piece.plain);
        append(twins->plain, " ");
        append(twins->annotated, piece.annotated ? piece.annotated : piece.plain);
        append(twins->annotated, gaps[random_below(twins->random, COUNT_OF(gaps))]);
    }
}

static void expect_same(const Outcome *a, const Outcome *b, bool same_steps, const Twins *twins)
{
    if (a->status != b->status || a->out_length != b->out_length ||
        memcmp(a->out, b->out, a->out_length) != 0 || (same_steps && a->steps != b->steps))
        fail_msg("%s\ngave %s%s, but\n%s\ngave %s%s", twins->annotated, a->out, a->err,
                 twins->plain, b->out, b->err);
}

/* Compares the two programs, and then their minified forms. Returns whether they ran to an end. A
 * text takes fewer steps than the code that stands for it, until both are minified. */
static bool expect_same_twins(const char *options, const Twins *twins, bool has_texts)
{
    static Outcome annotated, plain, written[2], minified[2];
    const char *const sources[] = {twins->annotated, twins->plain};
    trial_run(&(Trial){options, twins->annotated, "3"}, &annotated);
    trial_run(&(Trial){options, twins->plain, "3"}, &plain);
    if (has_texts && plain.status == STATUS_LIMIT)
        return false;
    expect_same(&annotated, &plain, !has_texts, twins);
    if (plain.status > STATUS_FAILED)
        return false;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        trial_run_with(&(Trial){options, sources[i]}, "--minify", &written[i]);
        assert_int_not_equal(written[i].out[0], '#');
        trial_run(&(Trial){options, written[i].out, "3"}, &minified[i]);
    }
    expect_same(&minified[0], &minified[1], !has_texts, twins);
    expect_same(&annotated, &minified[0], false, twins);
    return true;
}

enum {
    TEXT_PIECES = 4 /* The last ones. */
};

static const Piece X7_PIECES[] = {
    {"0"},
    {"1"},
    {"2"},
    {"35"},
    {"4i"},
    {"d"},
    {"d"},
    {"f"},
    {"p"},
    {"+"},
    {"1+"},
    {"."},
    {"<"},
    {"&"},
    {"0n"},
    {"7$"},
    {"j"},
    {"]"},
    {"c"},
    {"r"},
    {"q"},
    {"q"},
    {"s"},
    {"e 1 }"},
    {"2T"},
    {"30T"},
    {"M"},
    {"m"},
    {"{"},
    {"}q"},
    {"`"},
    {"`"},
    {";1", ";(first)"},
    {";2", ";(f)"},
    {";3", ";(Third_3-)"},
    {":a", ":(total)"},
    {";a", ";(total)"},
    {":k", ":(k)"},
    {";k"},
    {";k", ";(k)"},
    {":#"},
    {";#"},
    {":\""},
    {";\""},
    {":("},
    {";("},
    {"[", "\"\""},
    {"[35.", "\"#\""},
    {"[34.233.", "\"\\\"é\""},
    {"[49.10.96.", "\"1\\n`\""},
};

TEST(an_x7_program_does_the_same_both_ways)
{
    static const char *const headers[] = {"(first)", "\n  (f) ", "\n(Third_3-)\n", "\n(main)"};
    Random random = {21};
    size_t ended = 0;
    for (size_t round = 0; round < 1200; round++) {
        const bool has_texts = round % 2 == 1;
        Twins twins = {&random, "", "# Random.\n"};
        for (size_t line = 0; line < COUNT_OF(headers); line++) {
            const bool is_main = line + 1 == COUNT_OF(headers);
            append(twins.annotated, headers[line]);
            append(twins.annotated, is_main ? "1:(total) 2:k 3 4 q" : "");
            append(twins.plain, is_main ? "1:a 2:k 3 4 q" : "");
            add_pieces(&twins, X7_PIECES, COUNT_OF(X7_PIECES) - (has_texts ? 0 : TEXT_PIECES),
                       is_main ? 20 : 5);
            append(twins.plain, "\n");
        }
        ended += expect_same_twins("-l x7 --max-steps 3000 --max-output 9000", &twins, has_texts);
    }
    assert_in_range(ended, 800, 1200);
}

static size_t count_ended(const char *options, const Piece *pieces, size_t piece_count,
                          const char *end)
{
    Random random = {78};
    size_t ended = 0;
    for (size_t round = 0; round < 400; round++) {
        Twins twins = {&random, "", "# Random.\n"};
        add_pieces(&twins, pieces, piece_count, 20);
        append(twins.plain, end);
        append(twins.annotated, end);
        ended += expect_same_twins(options, &twins, false);
    }
    return ended;
}

TEST(a_7_program_does_the_same_both_ways)
{
    static const Piece pieces[] = {{"0"}, {"1"}, {"2"}, {"3"}, {"4"}, {"5"}, {"6"}, {"7"}, {"71"}};
    assert_in_range(
        count_ended("-l 7 --max-steps 2000 --max-output 9000", pieces, COUNT_OF(pieces), "7133"),
        200, 400);
}

TEST(a_78_program_does_the_same_both_ways)
{
    static const Piece pieces[] = {
        {"a"}, {"b"}, {"g"}, {"gg"}, {"r"}, {"s"}, {"k"}, {"o"}, {"h"}, {"j"}, {"!"}, {"f"}, {"u"},
    };
    assert_in_range(
        count_ended("-l 78 --max-steps 2000 --max-output 9000", pieces, COUNT_OF(pieces), "o fu"),
        100, 400);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(comments_are_white_space_in_78),
        cmocka_unit_test(a_7_file_is_annotated_only_if_it_cannot_be_chance),
        cmocka_unit_test(a_7_file_that_is_almost_annotated_is_told_why_it_is_packed),
        cmocka_unit_test(pack_never_writes_a_file_that_is_read_as_annotated),
        cmocka_unit_test(options_that_are_ignored_get_a_warning),
        cmocka_unit_test(explain_shows_a_comment_with_its_line_and_not_as_code),
        cmocka_unit_test(an_x7_program_does_the_same_both_ways),
        cmocka_unit_test(a_7_program_does_the_same_both_ways),
        cmocka_unit_test(a_78_program_does_the_same_both_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
