/* Each optimisation of x7's tracer, on a program that needs it. The log of --show-traces proves
 * that it was made, the counts that the traces ran, and --no-optimize that it changed nothing. */
#include "support/expect.h"
#include "support/fast_paths.h"

#include "esorun/wide.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Case {
    const char *name;
    const char *source;
    const char *logged;   /* What the log must contain. */
    const char *unlogged; /* What it must not, or NULL. */
} Case;

static Outcome shown;

/* Drops the numbers of operations and of registers, on which no test should depend. */
static void drop_numbers(char *log)
{
    char *kept = log;
    for (const char *at = log; *at;) {
        const char character = *kept++ = *at++;
        if (character == '\n' && *at == ' ')
            at += strspn(at, " 0123456789");
        else if ((character == 't' || character == 'w') && (at[-2] == ' ' || at[-2] == '\n'))
            at += strspn(at, "0123456789");
    }
    *kept = '\0';
}

/* Runs the program under --show-traces. The log, less those numbers, is then in `shown.err`. */
static void show_traces(const char *source)
{
    trial_run(&(Trial){"-l x7 --show-traces", source, .without_kernels = true}, &shown);
    assert_int_equal(shown.status, STATUS_OK);
    drop_numbers(shown.err);
}

/* The number that follows a label in the last lines of the log. */
static uint64_t count_of(const char *label)
{
    const char *counts = strstr(shown.err, "\ntraces: ");
    const char *line = counts ? strstr(counts, label) : NULL;
    assert_non_null(line);
    return line ? strtoull(line + strlen(label), NULL, 10) : 0;
}

/* The program gives the plain result, also when a step limit cuts it off in its hot part. */
static void expect_plain_result(const char *source, uint64_t steps)
{
    expect_same_unoptimized(&(Trial){"-l x7", source});
    char options[64];
    snprintf(options, sizeof options, "-l x7 --max-steps %llu", (unsigned long long)steps * 5 / 6);
    expect_same_unoptimized(&(Trial){options, source});
}

static void expect_optimised(const Case *cases, size_t count)
{
    for (const Case *row = cases; row < cases + count; row++) {
        show_traces(row->source);
        if (!strstr(shown.err, row->logged) ||
            (row->unlogged && strstr(shown.err, row->unlogged)) ||
            count_of("steps in traces: ") < shown.steps / 10 * 9)
            fail_msg("%s: %s\n%.900s", row->name, row->source, shown.err);
        expect_plain_result(row->source, shown.steps);
    }
}

#define EXPECT_OPTIMISED(cases) expect_optimised(cases, COUNT_OF(cases))

TEST(arithmetic_on_small_integers_is_simplified)
{
    static const Case cases[] = {
        {"a shift", "0:s 1:i 999T;i8Q;s+:s ;i3+:i`;s", "= shift ;i n=3", "quotient"},
        {"a mask", "1 999T5*8R", "= mask", "remainder"},
        {"a quotient by a constant", "1 999T9+7Q", "= quotient_by"},
        {"a remainder by a constant", "1 999T9*7R", "= remainder_by"},
        {"a constant in the operation", "1 999T5-", "add_constant t -5", "subtract"},
        {"constants that cancel", "1:x 0 999T;x3*1+1-+",
         "multiply ;x 3\nt = add_constant t 1\nt = peek", "-1"},
        {"folding", "1 999T6 7*+", "add_constant t 42", "multiply"},
        {"a common subexpression", "3:x 999T;x;x*:y;x;x*:z`;y", "= multiply ;x ;x\nstore_two"},
        {"a repeated comparison", "0 999T1+d0>d0>", "less 0 t\npush", "less 0 t\nless 0 t"},
        {"a variable that is set for good", "3:x 0 999T;x+", "add t ;x", "is_set"},
    };
    EXPECT_OPTIMISED(cases);
}

TEST(products_of_two_words_need_no_memory)
{
    static const Case cases_of_64_bits[] = {
        {"a modular square", "2 999Td*1000000000000000003R", "= wide_reduce w", "wide_to_value"},
        {"a generator", "1 999T6364136223846793005*1+18446744073709551616R", "= wide_remainder w",
         "arithmetic"},
        {"the high half", "1 999T9+4611686018427387847*4294967296Q99R", "= wide_quotient w",
         "wide_to_value"},
    };
    static const Case cases_of_32_bits[] = {
        {"a modular square", "2 999Td*1000000007R", "= wide_reduce w", "wide_to_value"},
    };
    if (WIDE_BITS == 128 && sizeof(void *) == 8)
        EXPECT_OPTIMISED(cases_of_64_bits);
    else if (sizeof(void *) == 4)
        EXPECT_OPTIMISED(cases_of_32_bits);
    else
        expect_plain_result(cases_of_64_bits[0].source, 3000);
}

TEST(wide_integers_are_right_at_the_edges_of_each_width)
{
    static const char *const edges[] = {
        "0",
        "1",
        "7N",
        "1 3D",
        "1073741823",
        "4294967295",
        "4294967296",
        "4611686018427387903",
        "4611686018427387904",
        "9223372036854775808",
        "18446744073709551615",
        "18446744073709551616",
        "340282366920938463463374607431768211455",
        "340282366920938463463374607431768211456",
    };
    static const char *const uses[] = {"*",    "+",    "*;c+",    "*;cR",
                                       "*;cQ", "+;cR", "*;c+;bR", "*d;cRf;cQ+"};
    char source[1000] = "[";
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        sprintf(source + strlen(source), " %s.", edges[i]);
    char *const end = source + strlen(source);
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        sprintf(end, ":e 0 ;eE:a ;eE:b ;eE:c {e;a;b%s}1} f3*+ 1000*J 1000000007R", uses[i]);
        expect_same_unoptimized(&(Trial){"-l x7", source});
        show_traces(source);
        assert_contains(shown.err, "= wide_");
    }
}

TEST(lists_are_edited_in_place_and_read_through_their_edits)
{
    static const Case cases[] = {
        {"an element of a variable", "99i:a 999iE99R:i;a;in7$:a`;a", "set_variable_item", "copy"},
        {"an element of an element", "9i0*9+i:g 999iE9R:i;g;in;in;i$:g`;g", "into_item", "copy"},
        {"an element that a try must be able to restore",
         "9999i:a 3Tq0:i W;a;in1+:a;i1+:i`;a9n@2R0=``;a99n@", "set_variable_item", "copy"},
        {"an element that goes to a variable", "9iM]`:a 999iE9R:i;a;in@:x`;x", "share_two", "copy"},
        {"a swap", "9i:a 999iE9R:i;a;in@;a;in;a0n@$0nf$:a`;a", "copy_two", "at_register"},
        {"a part of a pair", "0 0,:p 999T;pt1+:p`;p", "into_part", "copy"},
        {"a list on the stack", "[999T1.`c", "add_item", "copy"},
        {"joining", "1 2.:b [999T;b.`c", "join", "\ninterpret"},
        {"reading after setting", "99i:a 0 999iEd7R:i 5R:j ;a;in;j$:a ;a;jn@+`", "unequal",
         "at_register"},
        {"reading after removing", "9999i:a 0 999iE2R:j ;a0nX:a ;a;jn@+`", "less", "at_register"},
        {"reading after adding", "[:a 0 999iE:j ;a;j.:a ;a;j2Qn@+`", "unequal", "at_register"},
        {"popping and pushing", "9i:s 999T;sdc1-n@1+;sdc1-nXf.:s`;s", "set_variable_item",
         "remove_item"},
        {"arithmetic on a short list", "5i 999T3*7R", "= arithmetic", "\ninterpret"},
        {"more arithmetic on that list", "5i 999T3*1+7R", "n=2\nt = arithmetic t 1 n=0"},
        {"comparing each element", "5i:a 0 999iE9R:i q;aj;i<1+`", "compare_each", "\ninterpret"},
        {"a list that grows before it is read", "[999T1.dcp`c", "must grow in place", "copy"},
    };
    EXPECT_OPTIMISED(cases);
}

/* Adds a number that depends on c, which is from 0 to 8. */
#define CASES "{e;c0=1}e;c1=2}e;c2=4}e;c3=8}e;c4=16}e;c5=32}e;c6=64}e;c7=128}256}+"

TEST(tries_and_raises_become_branches)
{
    static const Case cases[] = {
        {"a comparison", "0:s 999iE:i q;i3R0=;s;i+:s``", "raises", "open_try"},
        {"a wrong type", "5:v 0 999Te;vh@}1`+", "raises", "\ninterpret"},
        {"a division by zero", "0:z 0 999Te1;zD}1`+", "raises", "\ninterpret"},
        {"an inverted try", "0 999iE3R:v q!;v0=`1+`", "raises", "open_try"},
        {"a raise to a real try", "0 999Tq3iM`pd9999>", "would_rewind n=0\nraise ("},
        {"a row of comparisons", "0 2000iE9R:c " CASES, "switch t"},
    };
    EXPECT_OPTIMISED(cases);
}

TEST(calls_and_short_loops_are_inlined)
{
    static const Case cases[] = {
        {"a call", "3*7R\n1 999T;1", "remainder_by t 7\npush t n=1\nagain", "call"},
        {"a recursion, once", "ed2<}1-d;1f1-;1+\n17;1", "push_frame 1:9"},
        {"a value held across a call", "ed0>d_1-;1`+}\n0 99T30;1+", "= held", "\ninterpret"},
        {"a view held across a call", "etd@;1$}1+\n0 30T7f,`99T;1", "= set_focus", "\ninterpret"},
        {"the focus of such a view", "99i5n:v 0 999T;v@+", "= focus ;v", "\ninterpret"},
        {"a loop of a known count", "1 999T3T5*7R``", "again_times 1:6 (18 steps)"},
        {"the first passes of a loop", "3:n 0 999T;niE+``", "less 2 ;n"},
        {"a zip of one instruction", "5i:a 9i 999T;afZ-`;a.`", "= zip ;a t n=1", "enter"},
        {"a sum of a short list", "5i:a 0 999T;aE+``", "= fold t ;a n=0", "enter"},
        {"passes that fill a list", "9999i:a 0:i W;a;in0$:a;i1+:i`;ac",
         "set_variable_item ;a ;i 0\nset_variable_item ;a t 0"},
        {"a map of a count", "0 999T5iM1+`c+", "enter_counting", "iota"},
        {"a map of a list", "5i 999TM3*7R`", "enter_list", "\nenter "},
        {"a short loop that edits, within a try",
         "9i:a 999iE3R:j q0:i W;i;j<;a;in;a;jn@$:a;i1+:i`;a1n@9<``;a", "less 1 t", "\ncall"},
        {"a long count", "1 9999iE*7R1+", "again_focus"},
        {"a group", "1 999Td&+7R", "= add t t", "tuple"},
    };
    EXPECT_OPTIMISED(cases);
}

TEST(a_value_is_released_at_its_last_use)
{
    static const Case cases[] = {
        {"a box", "1 999TBb3*7RBb1+", "= multiply t 3\nrelease t\n"},
    };
    EXPECT_OPTIMISED(cases);
}

TEST(a_long_count_makes_no_list_even_in_cold_code)
{
    show_traces("0 1000000iE+");
    assert_string_equal(shown.out, "499999500000\n");
    assert_true(shown.peak_memory < 500000);
}

TEST(an_edit_that_changes_nothing_is_not_logged)
{
    /* A full log would give the try's old version of the list a copy of its own. */
    show_traces("99999i:a q99999iE:i;a;in;i$:a``;ac");
    assert_true(shown.peak_memory < 99999 * sizeof(void *) * 3 / 2);
}

TEST(a_guard_gets_a_side_trace_only_once_it_is_hot)
{
    /* Each failure drops a run of the trace that owns a box. The heap's checker would see a leak.
     */
    static const char *const once = "0 999iEB:b e;bb500/7}1`+", *const often =
                                                                    "0 999iEB:b e;bb99R0/7}1`+";
    show_traces(once);
    const uint64_t side_traces = count_of("side traces: ");
    assert_string_equal(shown.out, "6987\n");
    show_traces(often);
    assert_int_equal(count_of("side traces: "), side_traces + 1);
}

/* Returns a program of a start and then a piece many times over, in a buffer that the next call
 * reuses. A # in the piece stands for a number that counts them from 2. */
static const char *repeated(const char *start, const char *piece, unsigned count)
{
    static char source[1 << 17];
    char *end = source + sprintf(source, "%s", start);
    for (unsigned i = 0; i < count; i++)
        for (const char *at = piece; *at; at++)
            end += *at == '#' ? sprintf(end, "%u", i + 2) : sprintf(end, "%c", *at);
    return source;
}

/* The start of a program that soon has a large budget, as a kernel takes 54 million steps. */
#define RICH "0 9000000iE3*1++` "

/* The counts end the log, which is too long for `shown`, so they are read from the machine. */
static TraceCounts counts_of(const char *source)
{
    trial_run(&(Trial){"-l x7", source}, &shown);
    assert_int_equal(shown.status, STATUS_OK);
    return shown.trace_counts;
}

TEST(paths_meet_again_where_a_tree_would_grow_too_large)
{
    /* As one tree, 30 tests would have thousands of paths that these passes take. */
    const TraceCounts counts = counts_of(repeated("0 30000iE:i", "q;i#R1>#+`", 30));
    assert_in_range(counts.traces, 30, 400);
    assert_true(counts.exits < 3000);
    show_traces(repeated("0 300iE:i", "q;i#R1>#+`", 8));
    assert_contains(shown.err, "cut short: too many paths lead to this try");
}

TEST(a_tree_stops_growing_however_many_types_its_operands_have)
{
    /* Each sum is of an integer or of a fraction, so there are 1,024 paths. */
    const char *source =
        repeated(RICH "1 1 2D.:m 1:s 9000T", ";m;s48271*2147483647Rd:s2Rn@1+p", 10);
    assert_in_range(counts_of(source).traces, 200, 900);
}

TEST(recording_keeps_to_its_budget_and_a_full_cache_is_emptied)
{
    /* Each loop is hot enough for two traces. The cache has room for those of 2,700 loops. */
    assert_in_range(counts_of(repeated("0", " 9T3*7R`", 4000)).traces, 100, 2000);
    assert_true(counts_of(repeated(RICH, " 9T3*7R`", 4000)).traces > 7000);
}

TEST(a_jump_table_learns_each_case_once)
{
    fast_paths_run((Trial){"-l x7", "0 0:i 2000T;i1+9Rd:i:c " CASES});
    assert_in_range(times_taken("x7: a jump table learns a case"), 9, 30);
}

TEST(a_tree_that_loses_time_is_given_up_for_good)
{
    static const char *const source = "1 2& 3 4& 99999Tf";
    show_traces(source);
    assert_contains(shown.err, "<eval>:1:16: given up: its traces keep leaving");
    assert_true(count_of("places given up: ") > 0);
    assert_true(count_of("exits to the plain interpreter: ") < 2000);
    expect_plain_result(source, shown.steps);
}

TEST(a_rare_loss_does_not_cost_a_tree_its_place)
{
    show_traces("1 2& 3 4& 999Tf 0 99T1+7R`p");
    assert_int_equal(count_of("places given up: "), 0);
}

TEST(the_log_changes_nothing_and_says_why_a_trace_is_cut_short)
{
    static const char *const source = "1 2. 999T1+ddP p 7R 3T9+``";
    const TraceCounts unseen = counts_of(source);
    const uint64_t steps = shown.steps;
    show_traces(source);
    assert_int_equal(shown.steps, steps);
    assert_int_equal(count_of("traces: "), unseen.traces);
    assert_int_equal(count_of("exits to the plain interpreter: "), unseen.exits);
    assert_contains(shown.err, "interpret 1:14");
    assert_contains(shown.err, "cut short: no trace does this instruction on such operands\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_on_small_integers_is_simplified),
        cmocka_unit_test(products_of_two_words_need_no_memory),
        cmocka_unit_test(wide_integers_are_right_at_the_edges_of_each_width),
        cmocka_unit_test(lists_are_edited_in_place_and_read_through_their_edits),
        cmocka_unit_test(tries_and_raises_become_branches),
        cmocka_unit_test(calls_and_short_loops_are_inlined),
        cmocka_unit_test(a_value_is_released_at_its_last_use),
        cmocka_unit_test(a_long_count_makes_no_list_even_in_cold_code),
        cmocka_unit_test(an_edit_that_changes_nothing_is_not_logged),
        cmocka_unit_test(a_guard_gets_a_side_trace_only_once_it_is_hot),
        cmocka_unit_test(paths_meet_again_where_a_tree_would_grow_too_large),
        cmocka_unit_test(a_tree_stops_growing_however_many_types_its_operands_have),
        cmocka_unit_test(recording_keeps_to_its_budget_and_a_full_cache_is_emptied),
        cmocka_unit_test(a_jump_table_learns_each_case_once),
        cmocka_unit_test(a_tree_that_loses_time_is_given_up_for_good),
        cmocka_unit_test(a_rare_loss_does_not_cost_a_tree_its_place),
        cmocka_unit_test(the_log_changes_nothing_and_says_why_a_trace_is_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
