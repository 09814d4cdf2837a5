/* The kernels against the plain interpreter. Each test also counts the elements and passes that
 * kernels did, so it fails if they are switched off. Every run ends with the heap checker. */
#include "support/expect.h"
#include "support/random.h"

#include "lang/x7/values/value.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A program, and the least and the most that kernels must do of it. In the program, # stands for
 * the largest small integer. */
typedef struct Row {
    const char *source;
    uint64_t least, most;
    const char *options;
} Row;

static Outcome outcome, plain;

static void expand(const char *pattern, char *source, size_t size)
{
    size_t length = 0;
    for (; *pattern && length + 32 < size; pattern++)
        if (*pattern == '#')
            length += (size_t)snprintf(source + length, 32, " %" PRIdPTR " ", SMALL_MAX);
        else
            source[length++] = *pattern;
    assert_int_equal(*pattern, '\0');
    source[length] = '\0';
}

/* Requires the plain interpreter's outcome and final state, and returns how much kernels did. */
static uint64_t run_both(const char *pattern, const char *options)
{
    char source[2048], all_options[128];
    expand(pattern, source, sizeof source);
    snprintf(all_options, sizeof all_options, "-l x7 --dump-state %s", options ? options : "");
    const Trial trial = {all_options, source};
    trial_run(&trial, &outcome);
    trial_run_with(&trial, "--no-optimize", &plain);
    if (!outcomes_agree(&outcome, &plain))
        fail_msg("the kernels change the outcome of %s\nwith %s", source, all_options);
    assert_int_equal(plain.kernel_elements, 0);
    return outcome.kernel_elements;
}

static void expect_rows(const Row *rows, size_t count)
{
    size_t wrong = 0;
    for (const Row *row = rows; row < rows + count; row++) {
        const uint64_t done = run_both(row->source, row->options);
        if (done < row->least || done > row->most) {
            print_error("kernels did %" PRIu64 " elements of %s\n", done, row->source);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

TEST(arithmetic_runs_on_rows_tables_and_views)
{
    static const Row rows[] = {
        {"3i 5+", 3, 3},
        {"600i 3* 700- N", 1800, 1800},
        {"600i 300- d 7Q f 7R", 1800, 1800},
        {"600i 300- 7R", 1200, 1200, "--dialect original"},
        {"600i 7NQ 600i 2D", 1200, 1200},
        {"600i d*", 600, 600},
        {"600i 3i+ 600i 70i* 600i 599i-", 1800, 1800}, /* The upper operand cycles. */
        {"600i 9i1+Q", 609, 609},
        {"5iMp70i` 3* d 11i+ ^-", 1050, 1050},
        {"5iMp70i` 3iMp13i1+` R", 389, 389},
        {"5i1+i 2iMp3i`*", 20, 20},
        {"20i 600i+", 20, 20},
        {"600i 300in 5*", 300, 300},
        {"3iMp3iMp40i`` 7i*", 360, 360},
        {"600i:a ;a5n0$:b ;a1.:c ;b;a+ ;c;b* ;a;c-", 1801, 1801}, /* Versions of one list. */
        {"0 100T 5i3*0n@+", 500, 500},                            /* In a trace. */
        {"600iMB` 1+", 0, 0},
        {"[ 1+", 0, 0},
    };
    expect_rows(rows, COUNT_OF(rows));
}

TEST(overflow_and_raises_are_found_at_the_very_element)
{
    static const Row rows[] = {
        {"600i #599-+", 600, 600},
        {"600i #598-+ 1-", 600, 600}, /* Only the last overflows, and the list is then plain. */
        {"600i:a ;a#598-+ ;a", 600, 600},
        {"600i #599Q*  600i #599Q1+*", 1200, 1200},
        {"600iN #598-- N", 1800, 1800},
        {"2iMp600i` #598-+ 0n@", 1200, 1200},
        {"600i 0Q", 0, 0},
        {"600i:a q;a ;a300-R:a` ;a", 600, 600},
        {"2iMp600i` d Q", 0, 0},
        {"600i 300in 600i 200- D", 600, 600},
        {"600ij 599<", 599, 599},
        {"600ij 600ij=", 600, 600},
        {"600i3Rj 3ij=", 1200, 1200},
        {"600i400n1 2D$ j 600<", 100, 400},
        {"600i:a 100T;aj600<", 60000, 60000},
    };
    expect_rows(rows, COUNT_OF(rows));
}

TEST(a_list_that_nothing_else_holds_is_changed_in_place)
{
    static const char *const programs[] = {"100000i 3* 1+ 7R N c", "100iMp1000i` 3* 1000i+ c"};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        run_both(programs[i], NULL);
        assert_in_range(outcome.peak_memory, 0, 110000 * sizeof(Value));
    }
}

TEST(loops_run_as_plans)
{
    static const Row rows[] = {
        {"600ijw3R0=", 600, 600},
        {"600i 300in w d97G 122L` 32-", 326, 326},
        {"3iMp40i`jjw5>`X", 120, 120},
        {"600iM d* 7+", 600, 600},
        {"600iM d3R0= N", 600, 600},
        {"600iM e d2R0= 2Q} 3*1+", 600, 600},
        {"600iM e d2R0= } e d3R0= p0} d5R0/", 600, 600},
        {"600i 500i Z^*-", 500, 500},
        {"600ijw!3R0=", 600, 600},
        {"3*1+\ned2R0=2Q};1\n600iM;2;2", 600, 600},
        {"5 600iM+d", 600, 600},
        {"0:i 600iM;i1+d:i*", 600, 600},
        {"7 600iM^+", 600, 600},
        {"7 600iM_d`+", 600, 600},
        {"0 600iE+", 600, 600},
        {"1 3D 600iE-", 600, 600},
        {"0 600iEp#+", 600, 600}, /* The sum outgrows a small integer. */
        {"0:s 600iE:x q;x3R0=;s;x+:s", 600, 600},
        {"600ijw:x;x300<", 600, 600},
        {"600ijw:x;x0<", 600, 600}, /* No pass leaves x set. */
        {"0 600i7919*1009R E q^^<f`p", 1800, 1800},
        {"9i3*:t 600iM 9R;tfn@", 609, 609},
        {"600iC 500>", 501, 501},
        {"600iC 600>", 600, 600},
        {"0 s600iE d400<+`` 600iE d400<+", 800, 800},
        {"0 100T 100iE+", 9000, 10000}, /* A trace does the first few passes itself. */
        {"100i:a 0 100T ;aE+", 9000, 10000},
        {"600i:a ;a0n5$:b ;a1n5$:c 0;bE+` ;cjw5>`1+", 1794, 1794}, /* Overlays. */
        {"5:s s600iE;s+:s`r` ;s", 600, 600},
    };
    expect_rows(rows, COUNT_OF(rows));
}

TEST(a_loop_goes_on_plainly_from_where_a_plan_must_stop)
{
    static const Row rows[] = {
        {"600iM #598-+", 512, 599},
        {"600iM 400-1000fQ", 0, 400},
        {"600i400n1 2D$ M1+", 256, 400},
        {"600i:t 700iM;tfn@", 512, 600},
        {"0 600iE q^^<f`p", 1, 40}, /* The maximum changes in every pass. */
        {"0 600iE f31*+1009R", 0, 0},
        {"600iM;u+", 0, 0},
        {"600iE+", 0, 0},
        {"1 2& 600iE+", 0, 0},
        {"600iE", 0, 0},
        {"#150000- 600iM+d", 512, 550},
        {"600iM!d9>5+", 0, 0},
        {"@\n600iM;1", 0, 0},
        {"d0>1-;1\n600iMq;1", 0, 0},
        {"600iM]", 0, 0},
        {"600iMqd300<d", 0, 0},
        {"600iM#1+p", 0, 0},
        {"9i:t 600iM9R;tfn@;t+", 0, 0},
        {"600iM:a;a:b;b:c;c:d;d:e;e:f;f:g;g:h;h:i;i", 0, 0},
        {"600iMqqqqqqqqq1+", 0, 0},
    };
    expect_rows(rows, COUNT_OF(rows));
}

TEST(a_loop_that_never_suits_its_plan_is_seldom_offered_to_it)
{
    assert_in_range(run_both("20i:a 0 3000T ;aE q^^<f`p` p0", NULL), 1, 100);
}

TEST(a_step_limit_strikes_at_the_same_step)
{
    for (unsigned steps = 20000; steps < 20040; steps++) {
        char limit[32];
        snprintf(limit, sizeof limit, "--max-steps %u", steps);
        assert_in_range(run_both("0 9000iE q d3R0= d+`+", limit), 1000, 3000);
        assert_in_range(run_both("9000ijw:x;x3R0=", limit), 1000, 3000);
        assert_contains(outcome.err, "step limit");
    }
}

TEST(a_plan_is_logged_and_counted_as_a_trace)
{
    trial_run(&(Trial){"-l x7 --show-traces", "9i:t 0 600iE:x e;x2R0=;t3n@}1`+` 99iMd9>` dZ<0"},
              &outcome);
    assert_contains(outcome.err, "1:12: a kernel, which is a trace for up to 256 passes at once\n"
                                 "        c2 = remainder focus 2\n"
                                 "        c4 = equal c2 0\n"
                                 "        c6 = item ;t 3\n");
    assert_contains(outcome.err,
                    "entry1 gains the sum of c11\n        ;x gets the last of focus\n");
    assert_contains(outcome.err, "c4 = select 0 none where c1\n        the results are c4\n");
    assert_int_equal(outcome.trace_counts.traces, 3);
    assert_true(outcome.trace_counts.steps > outcome.steps - 30);
}

TEST(a_line_at_the_repl_does_not_get_the_plan_of_the_line_before)
{
    trial_run(&(Trial){"-l x7 --repl", "", "99iM1+`98n@\n99iM5*`98n@\n"}, &outcome);
    assert_contains(outcome.out, "99 490\n");
}

TEST(a_timeout_stops_a_kernel)
{
    const Trial trial = {"-l x7 --timeout 0.05", "0 W 50000000iE d* 7R+"};
    trial_run(&trial, &outcome);
    assert_contains(outcome.err, "--timeout");
    assert_int_equal(outcome.status, STATUS_LIMIT);
}

/* ---- Random programs ---- */

static const char *pick(Random *random, const char *const *choices, size_t count)
{
    return choices[random_below(random, count)];
}

static const char *const LISTS[] = {
    "70i",    "300i7919*1009R",     "300i150-",    "40i#38-+",   "20i",      ";l",
    ";l9n0$", "270i7*99R270i1 2D$", "90i70n1 2D$", "300i#300Q*", "5iMp17i`", "99i3*jw2R0=`",
    ";l;l*",  "3iMp20i9-`jjw0/`",   "1i",
};

TEST(random_blocks_agree_with_the_plain_interpreter)
{
    /* clang-format off */
    static const char *const pieces[] = {
        "1+", "3*", "7R", "5Q", "2R", "N", "d*1009R", "9-", "d+", "#9Q*", ";kfQ", "4*2D", ";k+",
        "d50<", "d3R0/", "d;k>", "!d3R0=`", "9Rd*;lfn@", ";1", "q;2`",
        /* The stack and the variables. */
        "f", "^+", "+d", "d_+`", "_1+`", "d:x", ";x+", "d;s+:s", "d;sf-:s", ";s+d:s", "d;m>d:m",
        /* Tries. */
        "qd9>2*`", "qd;m>d:m`", "qd:xd7R0=`", "qd4R0=_1+``", "q^^<f`", "ed2R0=2Q}3*1+`",
        "ed5>}d1>`", "ed9<qd3>N`}ed20<}p0``", "!ed9<}d2R0=``",
    };
    /* clang-format on */
    static const char *const loops[][2] = {
        {"M", ""}, {"jw", "p"}, {"E", "+"}, {"E", "p"}, {"C", "60>"}, {"dZ+", ""}, {"E", "q^^<f`p"},
    };
    Random random = {3};
    size_t with_kernel = 0;
    for (size_t round = 0; round < 2500; round++) {
        char block[256], source[512], limit[32];
        random_join(&random, pieces, COUNT_OF(pieces), random_below(&random, 5), block,
                    sizeof block);
        const char *const *loop = loops[random_below(&random, COUNT_OF(loops))];
        const int length = snprintf(
            source, sizeof source, "d5R0/3+\ne;1};k-;1\n100i:l 9:k 0:s 0:m %s 3 %s %s",
            round % 2 ? "1:x" : "", round % 5 ? "4" : "s4", pick(&random, LISTS, COUNT_OF(LISTS)));
        const uint64_t before = run_both(source, NULL);
        snprintf(source + length, sizeof source - (size_t)length, "%s %s %s", loop[0], block,
                 loop[1]);
        snprintf(limit, sizeof limit, "--max-steps %zu", 4500 + random_below(&random, 9000));
        with_kernel += run_both(source, limit) > before;
    }
    assert_in_range(with_kernel, 500, 2500);
}

TEST(random_arithmetic_agrees_with_the_plain_interpreter)
{
    static const char *const numbers[] = {"0", "1", "2", "7", "5N", "64", "1000003", "#", "#200Q"};
    static const char *const operations[] = {"+", "-", "*", "Q", "R", "D", "+N", "*d+", "jfjf<0"};
    Random random = {4};
    size_t with_kernel = 0;
    for (size_t round = 0; round < 1500; round++) {
        const char *a = pick(&random, LISTS, COUNT_OF(LISTS));
        const char *b = round % 2 ? pick(&random, LISTS, COUNT_OF(LISTS))
                                  : pick(&random, numbers, COUNT_OF(numbers));
        char source[512];
        const int length =
            snprintf(source, sizeof source, "100i1+:l %s %s %s ", a, round % 3 ? "" : "d", b);
        const uint64_t before = run_both(source, NULL);
        snprintf(source + length, sizeof source - (size_t)length, "%s",
                 pick(&random, operations, COUNT_OF(operations)));
        with_kernel += run_both(source, round % 7 ? NULL : "--dialect original") > before;
    }
    assert_in_range(with_kernel, 500, 1500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_runs_on_rows_tables_and_views),
        cmocka_unit_test(overflow_and_raises_are_found_at_the_very_element),
        cmocka_unit_test(a_list_that_nothing_else_holds_is_changed_in_place),
        cmocka_unit_test(loops_run_as_plans),
        cmocka_unit_test(a_loop_goes_on_plainly_from_where_a_plan_must_stop),
        cmocka_unit_test(a_loop_that_never_suits_its_plan_is_seldom_offered_to_it),
        cmocka_unit_test(a_step_limit_strikes_at_the_same_step),
        cmocka_unit_test(a_plan_is_logged_and_counted_as_a_trace),
        cmocka_unit_test(a_line_at_the_repl_does_not_get_the_plan_of_the_line_before),
        cmocka_unit_test(a_timeout_stops_a_kernel),
        cmocka_unit_test(random_blocks_agree_with_the_plain_interpreter),
        cmocka_unit_test(random_arithmetic_agrees_with_the_plain_interpreter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
