/* Annotated x7 programs: what they mean, their mistakes, and how the tools show them. */
#include "lang/registry.h"
#include "lib/session.h"
#include "support/expect.h"
#include "support/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

TEST(a_first_line_that_is_a_comment_allows_comments)
{
    static const Expectation rows[] = {
        {"#", "\n"},
        {"# The answer.\n\n  6 7*  # 1+\n# no more", "42\n"},
        {"#\u00A0A no-break space.\n1", "1\n"},
        {"#!/usr/bin/env esorun\r\n# Two.\r\n2\r\n", "2\n"},
        {"```x7\n#\n3\n```", "3\n"},
        {"#\n1:# 2:\" 3:( 4:) ;#;\";(;)# four", "1 2 3 4\n"},
        {"#!/usr/bin/env esorun\n1\n2", "2\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_function_goes_on_to_the_next_and_the_last_one_runs)
{
    static const Expectation rows[] = {
        {"#\n(main) 1\n(other) 2", "2\n"},
        {"#\n(main) 1\n(empty)", "\n"},
        {"#\n(main) 1\n\n2# two\n3", "1 2 3\n"},
        {"#\n(a) ;(b)1+\n\t(b)5\n(main);(a)7", "6 7\n"},
        {"#\n(main) e\n r\n}\n 4", "4\n"},
        {"#\n(many) 3T{\n2T 2*\n(main) 1;(many) 1+", "65\n"},
        {"#\n(main) 1 2T 2T 2T\n2*\n```\n1+", "257\n"},
        {"#\n(main) 1 2T 2T 2T\n2*\n```", "256\n"},
        {"#\n(even) e d0= p1} 1- ;(odd)\n(odd) e d0= p0} 1- ;(even)\n(m) 7;(even)", "0\n"},
        /* Without its brackets, a name is always a variable's. */
        {"#\n(f) 1\n(main) ;f", "", STATUS_FAILED, "the variable is not set"},
        {"#\n(f) 1\n(main) ;f", "", 0, "put its name in brackets", .options = "--check"},
    };
    EXPECT_ALL("x7", rows);
    expect_constant_memory(&(Trial){"-l x7", "#\n(again)\n  ;(again)  # a tail call\n"}, 1000);
}

TEST(a_variable_may_have_a_long_name)
{
    static const Expectation rows[] = {
        {"#\n3:(a-1_B) 4:(a-1_b) 5:w 6:(k) ;(a-1_B);(a-1_b);(w);k", "3 4 5 6\n"},
        {"#\n1:(nn) q2:(nn)r` ;(nn)", "1\n"},
        {"#\n(get) ;(late)\n(main) 8:(late) ;(get)", "8\n"},
        {"#\n;(late) 8:(late)", "", STATUS_FAILED, "variable: 'late'"},
        {"#\n7:( 1;(d", "1 7 7\n"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(a_text_pushes_its_code_points)
{
    static const Expectation rows[] = {
        {"#\n\"Hi\"\"\"1\"a\"2", "[72,105] [] 1 [97] 2\n"},
        {"#\n\"é😀 #;(`}\\\"\\\\\\n\\t\"", "[233,128512,32,35,59,40,96,125,34,92,10,9]\n"},
        /* An invisible character is kept in a text, and dropped elsewhere. */
        {"# \"\n1\u200B2:\" \"\u2764\uFE0F\\\"\u200D\" ;\" 3\u200B4 # \"",
         "[10084,65039,34,8205] 12 34\n"},
    };
    EXPECT_ALL("x7", rows);
}

/* Long lists are changed in place or by versions, and hot loops are compiled. None of those may
 * touch the list that the next pass pushes. */
TEST(no_instruction_changes_a_text)
{
    static const char *const changes[] = {
        "1+",     "0n1+",    "0n9$",  "9$",           "5.",
        "5f.",    "d.",      "0nX",   "3nX",          "N",
        "M1+`",   "jw99>`X", "1 2.P", ":a;a0n7$:a;a", ":a 4iE;afn0$:a` ;a",
        "d0n7$p", "q0n7$r`",
    };
    static const char *const texts[] = {"abcd",
                                        "the quick brown fox jumps over a lazy dog, and then "
                                        "the dog wakes and runs after the fox for a mile"};
    for (size_t i = 0; i < COUNT_OF(changes) * COUNT_OF(texts); i++) {
        const char *text = texts[i % COUNT_OF(texts)];
        char source[512];
        snprintf(source, sizeof source, "#\n(text) \"%s\"\n(main) 500T ;(text)%s :b` ;(text)", text,
                 changes[i / COUNT_OF(texts)]);
        const Expectation row = {source, text, .options = "--print-text"};
        expect_all("x7", &row, 1);
    }
    expect_constant_memory(
        &(Trial){"-l x7", "#\nW \"a list that is long enough to have versions\"0n7$:a"}, 10000);
}

#define WRONG(source, message)                                                                     \
    {                                                                                              \
        source, "", STATUS_USAGE, message                                                          \
    }

TEST(each_mistake_has_its_place)
{
    static const Expectation rows[] = {
        WRONG("#\n(f) d*\n(main) 3;1", ":3:9: error: ';1' calls a line by its number"),
        WRONG("#\n1\n# c\n  2", ":4:3: error: this is a second line of code outside a function"),
        WRONG("#\ne1\n}2", ":3:1: error: this is a second line"),
        WRONG("#\n 1\n(main) 2", ":2:2: error: this code is outside every function"),
        WRONG("#\n(f) 1\n(f) 2", ":3:1: error: 'f' is already defined, on line 2"),
        WRONG("#\n(go) 1\n(main) 2:(go)", ":3:9: error: 'go' is the function defined on line 2"),
        WRONG("#\n(main) 2:k\n(k) 1", ":3:1: error: 'k' is a variable, stored in on line 2"),
        WRONG("#\n;k ;(k)", ":2:4: error: there is no function or variable called 'k'"),
        WRONG("#\n(main) \"ab\n\"", ":2:8: error: this text has no end"),
        WRONG("#\n\"ab\\", ":2:1: error: this text has no end"),
        WRONG("#\n\"a\\q\"", ":2:3: error: a backslash before 'q' is no escape"),
        WRONG("#\n(f) 1 (g) 2", ":2:7: error: '(g)' starts a function, so it must be first"),
        WRONG("#\n(f) e 1\n(g) } 2", ":2:5: error: 'e' takes two blocks, and the function ends"),
        WRONG("#\n(f) 1\n(2nd) 2", ":3:1: error: unknown instruction '('"),
        WRONG("#\n(main) 1:\na", ":2:9: error: ':' needs the name of a variable"),
    };
    EXPECT_ALL("x7", rows);
}

TEST(each_mistake_has_its_cure)
{
    static const Expectation rows[] = {
        WRONG("#\n;1", "call it with ;(name)"),
        WRONG("#\n1\n2", "put (main) on a line before the code"),
        WRONG("#\n5:(count) ;(cuont)", "did you mean 'count'?"),
        WRONG("#\n(square) d*\n(main) ;(sqare)", "did you mean 'square'?"),
        WRONG("#\n5:(count) ;(other)", "define it with (name) first on a line, or store in it"),
        WRONG("#\n\"\\r\"", "the escapes are \\n, \\t, \\\" and \\\\"),
        WRONG("#\n(my name) 1", "a name is an ASCII letter"),
        WRONG("#\n1:(my name)", "a name is an ASCII letter"),
        WRONG("#\n1:(2)", "a name is an ASCII letter"),
        WRONG("#\n\u201CHi\u201D", "straight double quotes"),
        WRONG("#\n1 z", "--doc lists the instructions"),
        WRONG("6 7* # the answer", "only an annotated program has comments"),
        WRONG("#no blank\n1", "a first line '# ...' makes it one"),
        WRONG("\n# Too late.\n1", "a first line '# ...' makes it one"),
        WRONG("\"Hi\"", "only an annotated program has texts"),
        WRONG("(main) 1", "only an annotated program has functions"),
        WRONG("1:(total)", "only an annotated program has names"),
    };
    EXPECT_ALL("x7", rows);
}

/* ---- The tools ---- */

static const char PROGRAM[] = "# Halves.\n"
                              "(divide)     # by nothing\n"
                              "    ;(zero)D\n"
                              "(main)\n"
                              "    0:(zero) 1:(stack) \"a b\" ;(divide) p\n";

static const Outcome *run_with(const char *options)
{
    static Outcome outcome;
    trial_run_with(&(Trial){"-l x7", PROGRAM}, options, &outcome);
    return &outcome;
}

TEST(the_tools_show_the_file_as_it_was_written)
{
    assert_contains(run_with("")->err, ":3:12: error: uncaught raise: division by zero");
    assert_contains(run_with("")->err, "called by ;(divide) at 5:30");
    assert_contains(run_with("--dump-state")->err, "stack={} zero=0 (stack)=1\n");
    assert_contains(run_with("--trace")->err, "\"a b\"");
    assert_contains(run_with("--trace")->err, ";(divide)");
    assert_contains(run_with("--profile")->err, "0:(zero) 1:(stack)");
    assert_int_equal(run_with("")->steps, 8);

    const char *explained = run_with("--explain")->out;
    assert_contains(explained, "define the function divide");
    assert_contains(explained, "start the program, in the function main");
    assert_contains(explained, "push the variable zero");
    assert_contains(explained, "pop into the variable zero");
    assert_contains(explained, "run the function divide");
    assert_contains(explained, "push the list of these characters' codes");
}

static Session load(Run *run, Text file)
{
    const Settings settings = settings_default();
    Session session = session_begin(run, registry_find("x7"), &settings);
    run->clock.credit = SIZE_MAX;
    session_load(&session, "file", file);
    return session;
}

TEST(a_function_is_found_by_its_name)
{
    const Session session = load(fresh_run(), text_of(PROGRAM));
    const Position found = session.language->find_label(session.machine, text_of("divide"));
    assert_int_equal(found, strstr(PROGRAM, ";(zero)") - PROGRAM);
    assert_int_equal(session.language->find_label(session.machine, text_of("zero")), NO_POSITION);
}

/* ---- Many names ---- */

typedef void NameWriter(char *name, size_t size, unsigned number);

static void write_numbered(char *name, size_t size, unsigned number)
{
    snprintf(name, size, "n%u", number);
}

/* Each name starts with all those before it, which makes a tree of names as deep as it can be. */
static void write_nested(char *name, size_t size, unsigned number)
{
    snprintf(name, size, "n%0*d", (int)number + 1, 1);
}

/* Returns a program, for the caller to free, that has this many functions and as many variables.
 * It adds up the numbers below the count. */
static char *program_with_names(NameWriter *write_name, unsigned count, size_t longest)
{
    const size_t size = count * (4 * longest + 64) + 64;
    char *source = malloc(size), name[4096];
    assert_non_null(source);
    size_t length = (size_t)snprintf(source, size, "#\n");
    for (unsigned i = 0; i < count; i++) {
        write_name(name, sizeof name, i);
        length += (size_t)snprintf(source + length, size - length, "(%s) %u:(%s-v);(%s-v)+;k+\n",
                                   name, i, name, name);
    }
    length += (size_t)snprintf(source + length, size - length, "(main) 0:k 0");
    for (unsigned i = 0; i < count; i++) {
        write_name(name, sizeof name, i);
        length += (size_t)snprintf(source + length, size - length, ";(%s)", name);
    }
    return source;
}

/* The lexer and the table of names report all their work to the clock. */
static size_t work_for_each_byte(NameWriter *write_name, unsigned count, size_t longest)
{
    char *source = program_with_names(write_name, count, longest);
    Run *run = fresh_run();
    load(run, text_of(source));
    const size_t work = (SIZE_MAX - run->clock.credit) / strlen(source);
    free(source);
    return work;
}

TEST(names_are_parsed_in_linear_time)
{
    const size_t few = work_for_each_byte(write_numbered, 500, 8);
    assert_in_range(few, 1, 20);
    assert_in_range(work_for_each_byte(write_numbered, 50000, 8), 1, few + 2);
    assert_in_range(work_for_each_byte(write_nested, 600, 602), 1, few + 2);
}

TEST(thousands_of_variables_stay_apart_also_when_minified)
{
    static Outcome minified;
    char *source = program_with_names(write_numbered, 2200, 8);
    trial_run(&(Trial){"-l x7 --minify", source}, &minified);
    const Expectation rows[] = {{source, "2418900\n"}, {minified.out, "2418900\n"}};
    EXPECT_ALL("x7", rows);
    free(source);
}

/* ---- --minify ---- */

#define MINIFIED .options = "--minify"

TEST(minify_writes_the_plain_program)
{
    static const Expectation rows[] = {
        {"#\n# Nothing.", "\n", MINIFIED},
        {"#\n(unused) 1\n(square) d*\n(main) 3;(square) 4", "d*\n3;1 4\n", MINIFIED},
        {"#\n(nothing)\n(main) 1\n2;(nothing)", "\n1 2;1\n", MINIFIED},
        {"#\n(one) 1\n(empty)", "\n", MINIFIED},
        {"#\n(twice) 2T\nd\n(main) 1;(twice);(twice)", "2Td\n1;1;1\n", MINIFIED},
        {"#\n1:(long) 2:a 3:(b) ;(long);(long);b", "1:c2:a3:b;cd;b\n", MINIFIED},
        {"#\n1\"\" 2\"a\" 3\"ab\"\"ab\"\"a\\n\\\"\"4", "1[2 97]3 97 98.d97 10.34.4\n", MINIFIED},
        {"# options: --read-text # why\n#options:--print-text\n1+", "1+\n", 0,
         "run it with --read-text --print-text\n", MINIFIED},
    };
    EXPECT_ALL("x7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_first_line_that_is_a_comment_allows_comments),
        cmocka_unit_test(a_function_goes_on_to_the_next_and_the_last_one_runs),
        cmocka_unit_test(a_variable_may_have_a_long_name),
        cmocka_unit_test(a_text_pushes_its_code_points),
        cmocka_unit_test(no_instruction_changes_a_text),
        cmocka_unit_test(each_mistake_has_its_place),
        cmocka_unit_test(each_mistake_has_its_cure),
        cmocka_unit_test(the_tools_show_the_file_as_it_was_written),
        cmocka_unit_test(a_function_is_found_by_its_name),
        cmocka_unit_test(names_are_parsed_in_linear_time),
        cmocka_unit_test(thousands_of_variables_stay_apart_also_when_minified),
        cmocka_unit_test(minify_writes_the_plain_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
