#include "support/expect.h"

TEST(check_warns_and_does_not_run)
{
    static const Expectation rows[] = {
        {"%^:a:", "", 0, ":1:2: warning: missing label 'a'", .options = "--check"},
        {"}:a:}:a:", "", 0, ":1:5: warning: duplicate label 'a'", .options = "--check"},
        {"<", "", 0, "'<' has no parameter", .options = "--check"},
        {"}:a:@^:a:", "", .options = "--check"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(pasted_text_gets_a_warning_and_runs_as_it_stands)
{
    static const Expectation rows[] = {
        /* HTML entities, by name and by number. */
        {"&lt;:41:~%", "0", 0, ":1:1: warning: '&lt;' looks like an HTML entity"},
        {"% &gt;", "0", 0, "'&gt;' looks like an HTML entity"},
        {"% &#60;", "0", 0, "'&#60;' looks like an HTML entity"},
        {"% &#x3C;", "0", 0, "'&#x3C;' looks like an HTML entity"},
        /* A look-alike that touches an instruction on either side, or a label. */
        {"<:9:\u2013 %", "0", 0, "(U+2013) is a comment; for the instruction, write '-'"},
        {"<:9: \u2212%", "0", 0, "(U+2212) is a comment; for the instruction, write '-'"},
        {"}:a:\u223C %", "0", 0, "(U+223C) is a comment; for the instruction, write '~'"},
        /* No warning: a dash in prose, a roll before prose, and an entity within a label. */
        {"A zero \u2013 just one\n%", "0"},
        {"% &roll; &lt &#;", "0"},
        {"}:&lt;:%", "0"},
    };
    EXPECT_ALL("0815", rows);
}

#define CHECK .options = "--check"

TEST(check_finds_comments_that_run)
{
    static const Expectation rows[] = {
        {"Done!", "", 0, ":1:5: warning: this '!' looks like part of a comment", CHECK},
        {"neXt", "", 0, ":1:3: warning: this 'X' looks like part of a comment", CHECK},
        {"\u00E9t\u00E9?", "", 0, ":1:4: warning: this '?'", CHECK},
        /* Code is no word, though it has an x or a parameter next to prose. */
        {"x~X=x <:1:one }:a:loop^:a:", "", CHECK},
        /* An ordinary run says nothing. */
        {"next %", "0"},
    };
    EXPECT_ALL("0815", rows);
}

TEST(a_word_or_a_program_of_entities_gets_one_warning)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 0815 --check", "a-b-c? &lt;&gt; &amp;"}, &outcome);
    assert_int_equal(count_lines(outcome.err), 2 * 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_warns_and_does_not_run),
        cmocka_unit_test(pasted_text_gets_a_warning_and_runs_as_it_stands),
        cmocka_unit_test(check_finds_comments_that_run),
        cmocka_unit_test(a_word_or_a_program_of_entities_gets_one_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
