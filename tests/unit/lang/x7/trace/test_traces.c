/* x7's optimiser against the plain interpreter, on random programs. Only hot code is compiled, so
 * each is a loop; and most random instructions raise, so much of it is idioms on typed variables.
 */
#include "support/expect.h"
#include "support/random.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/trace/divider.h"

#include <stdio.h>
#include <string.h>

#ifndef ROUNDS
#define ROUNDS 800
#endif

enum {
    DEEPEST = 8,
    SOURCE_SIZE = 8000,
};

/* x, y and i are numbers, a and b lists long enough to have versions, c a short list, g a list of
 * lists, p a list of pairs, q a pair of lists and v anything. z is not set. */
#define SET_UP "1:x 2:y 0:i 40i:a 50i3*:b 3i:c 36i0*35+i:g 34ij7,:p ;a;b,:q 5:v 4 5 6 7 "

static const char *const IDIOMS[] = {
    ";x1+:x",
    ";y;x+97R:y",
    ";x;y:x:y",
    ";i1+37R:i",
    ";x3*;y-:x",
    ";x2Q",
    ";x4R",
    ";yN8R",
    ";x7Q",
    ";yN10Q",
    ";yN3R",
    ";x;y<",
    ";x2R0=",
    ";i3R1/",
    ";i;yG",
    ";y50L",
    ";i9>",
    ";x;yD",
    ";x3DJ",
    ";y2DK",
    ";x;yQ",
    ";y;iR",
    "4611686018427387903;i+",
    ";x1000000007*:x",
    ";x1000R:x",
    ";a;in@",
    ";a;in;x$:a",
    ";b;in1+:b",
    ";a;in;a;yn@$;yn;a;in@$:a",
    ";a;in0$;i1+n1$:a",
    ";a;in7$:a;a;yn8$:a",
    ";a:b",
    ";b:a",
    ";a:v",
    ";a;x.:a",
    ";x;b.:b",
    ";a0nX:a",
    ";adc1-nX:a",
    ";b0u]:b",
    ";bdc1-u]:b",
    ";a;inX:a",
    ";a;iu]",
    ";a0 1.u]:a",
    ";a;i;y.n0$:a",
    ";a;c.:a",
    ";c;b.:b",
    ";c;x.0nX:c",
    ";c;inN:c",
    ";ac",
    ";aj;x/",
    ";cj;y<",
    ";a;b<",
    ";c;c=",
    ";g;in;yn@",
    ";g;in;yn;x$:g",
    ";g;in;x.:g",
    ";g;in0nX:g",
    ";g;in;a$:g",
    ";g;in@:b",
    ";g;inc",
    ";g;inj;y/",
    ";g;in;yn;x+:g",
    ";p;inh@",
    ";p;int1+:p",
    ";p;inh;x$:p",
    ";p;intX:p",
    ";p;x;y,.:p",
    ";p0nX:p",
    ";qh;in;y$:q",
    ";qt;x.:q",
    ";qt@:a",
    ";qh;a$:q",
    ";a;in;aB$:v",
    ";v;in;v$:v",
    ";vB:v",
    ";vb:v",
    ";v;x,",
    ";a;inB:v",
    ";z",
    ";x:z",
    ";a;in:v",
    ";v1+",
    ";a",
    ";b",
    ";g",
    ";q",
    ";in;x$",
    ";x.",
    "0nX",
    "d;in@",
    "d:a",
    ";c;cP",
    ";a;c+:a",
    ";b;a-7R:b",
    ";g;g*9R:g",
    ";g;c-:g",
    ";g;in;a+:g",
    ";c;x*:c",
    ";a;iQ",
    ";g;yD",
    ";x;y&d+",
    ";x;a&;i&f",
    ";x;y&:x:y",
    ";i;b;in1$&",
    "&f",
    "&d&",
    ";x4611686018427387847*;i+2305843009213693951R:x",
    ";x6364136223846793005*1+18446744073709551616R:x",
    ";x;x*4294967296Q",
    "4611686018427387903d;i-*d;y+f;iR",
    ";i4611686018427387890+d*;xQ",
    ";x;y-4611686018427387903*7R",
    ";cdc1-n@;cdc1-nX:c",
    ";c;y.:c;c;i.:c",
    ";adc1-nX;x.:a",
    ";a;inX:a;a;yn@",
    ";a;x.d;in@f:a",
    ";a;in;x$d;i1+n@",
    ";g;in;yn1$d;yn@",
    ";i1+1-2+",
    ";c;x;y..:c",
    ";g;in;c.:g",
    ";c;c.0nX",
    "{4iE;i+9R:x{e;x0=1}e;x1=2}e;x2=3}e;x7=4}e;x4<5}e;x7>6}e5;x=7}e;x6L8}9}p}",
    "{e;x1=}e2;x=}e;x3L}e;x5/}}",
    ";vh@",
    ";vc",
    ";v0n",
    ";v;x+",
    ";qh;in;1@",
    ";p;int;2;x$:p",
    ";a;in;2;y$",
    ";x_;2`",
    ";v@",
    ";v;x$",
    "{;c;i9RiZ+}",
    "{;i9Ri;cZR}:c",
    "{;x;cE*}",
    "{;i9RiE-}",
    "{;c;vZ*}",
    "{;x;cEQ}",
    "{;i:kW;a;kn;i$:a;k7+:k}",
};

static const char *const INSTRUCTIONS_ALONE[] = {
    "0",  "1",  "2",   "3", "99999999999999999999",
    "d",  "d",  "^",   "f", "f",
    "&",  "p",  "p",   "p", ":v",
    ";v", ";x", ";i",  "+", "-",
    "*",  "D",  "Q",   "R", "N",
    "J",  "K",  "4Ri", "b", "B",
    ",",  ".",  "<",   "L", "=",
    "/",  "G",  ">",   "[", "j",
    "h",  "t",  "n",   "u", "@",
    "]",  "c",  "X",   "$", "P",
    "r",  "v",
};

typedef struct BlockText {
    const char *open, *between, *close;
} BlockText;

/* Braces keep each block's end from closing any other. */
static const BlockText BLOCKS[] = {
    {"{q"},
    {"{q"},
    {"{q"},
    {"{q"},
    {"{q"},
    {"{q", NULL, "r"},
    {"{q", NULL, ";i2R0="},
    {"{e", "}"},
    {"{e", "}"},
    {"{e", "r}"},
    {"{l", "}"},
    {"{l", "};x"},
    {"{!"},
    {"{!", NULL, "r"},
    {"{m"},
    {"{V"},
    {"{_"},
    {"{;x_"},
    {"{;x;a&_"},
    {"{l", "};y;c&"},
    {"{3T"},
    {"{;i4RT"},
    {"{0:kW;k5<;k1+:k"},
    {"{W"},
    {"{4iE"},
    {"{0iE"},
    {"{;i12RiE"},
    {"{;i12RT"},
    {"{;i12RiE", NULL, ";x+9R:x"},
    {"{;i12RiE", NULL, ";y<"},
    {"{;iWd0>3-"},
    {"{;i12Ri3*E"},
    {"{;aE"},
    {"{;cE"},
    {"{E"},
    {"{;cC"},
    {"{;cjw"},
    {"{w"},
    {"{;cM"},
    {"{;aM", NULL, ";x"},
    {"{M"},
    {"{;i20RiM", NULL, ";x+"},
    {"{3iM"},
    {"{;c;bZ"},
    {"{Z"},
    {"{~", NULL, "0:k"},
};

typedef struct Writer {
    char text[SOURCE_SIZE];
    size_t length;
} Writer;

static void add(Writer *writer, const char *piece)
{
    const size_t room = SOURCE_SIZE - writer->length;
    const size_t length =
        (size_t)snprintf(writer->text + writer->length, room, " %s", piece ? piece : "");
    assert_true(length < room);
    writer->length += length;
}

#define ONE_OF(random, array) ((array)[random_below(random, COUNT_OF(array))])

static void close_block(Writer *writer, const BlockText *block, bool is_between)
{
    add(writer, is_between ? block->between : block->close);
    add(writer, is_between ? "" : "}");
}

/* `callable` lines may be called. */
static void add_code(Random *random, Writer *writer, size_t length, size_t callable)
{
    static const char *const calls[] = {";1", ";2"};
    const BlockText *open[DEEPEST];
    bool in_first[DEEPEST];
    size_t depth = 0;
    const size_t wildness = random_below(random, 6);
    for (size_t i = 0; i < length || depth > 0; i++) {
        const size_t choice = random_below(random, 20);
        if (depth > 0 && (i >= length || choice < 4)) {
            close_block(writer, open[depth - 1], in_first[depth - 1]);
            if (in_first[depth - 1])
                in_first[depth - 1] = false;
            else
                depth--;
        } else if (depth < DEEPEST && (choice < 8 || (depth == 0 && choice < 16))) {
            open[depth] = &ONE_OF(random, BLOCKS);
            in_first[depth] = open[depth]->between != NULL;
            add(writer, open[depth++]->open);
        } else if (choice == 19 && callable > 0) {
            add(writer, calls[random_below(random, callable)]);
        } else {
            add(writer, random_below(random, 6) < wildness ? ONE_OF(random, INSTRUCTIONS_ALONE)
                                                           : ONE_OF(random, IDIOMS));
        }
    }
}

static void random_program(Random *random, Writer *writer)
{
    static const char *const loops[] = {"30T", "30iE:i", "q30T", "0:jW;j30<;j1+:j", "25iM:i"};
    writer->length = 0;
    add_code(random, writer, random_below(random, 8), 0);
    add(writer, "\n");
    add_code(random, writer, random_below(random, 8), 2);
    add(writer, "\n" SET_UP);
    add(writer, ONE_OF(random, loops));
    for (size_t parts = 1 + random_below(random, 4); parts > 0; parts--) {
        add(writer, "{e");
        add_code(random, writer, 1 + random_below(random, 16), 2);
        add(writer, "}};i7+37R:i");
    }
    add(writer, ";i");
}

/* Returns how many steps were compared. Only the memory that the two take may differ. */
static uint64_t compare_engines(const char *source, uint64_t steps, bool is_original)
{
    static Outcome optimized, plain;
    char options[200];
    snprintf(
        options, sizeof options,
        "-l x7 --dump-state=- --max-memory 500K --max-output 9000 --max-steps %llu --dialect %s",
        (unsigned long long)steps, is_original ? "original" : "spec");
    const Trial trial = {options, source};
    trial_run(&trial, &optimized);
    trial_run_with(&trial, "--no-optimize", &plain);
    if (strstr(plain.err, "--max-memory"))
        return 0;
    /* The engines may keep a list in different forms, so at the very limit only one may fit. */
    if (strstr(optimized.err, "--max-memory"))
        trial_run_with(&trial, "--max-memory 600K", &optimized);
    if (!outcomes_agree(&optimized, &plain))
        fail_msg("the optimiser changes the outcome of\n%s\nwith %s", source, options);
    return plain.steps;
}

TEST(the_optimiser_changes_nothing_whether_a_program_ends_or_is_cut_off)
{
    static Writer writer;
    Random random = {17};
    size_t long_runs = 0;
    for (size_t round = 0; round < ROUNDS; round++) {
        random_program(&random, &writer);
        const bool is_original = round % 8 == 0;
        const uint64_t steps = compare_engines(writer.text, 20000, is_original);
        compare_engines(writer.text, random_below(&random, (size_t)steps + 1), is_original);
        long_runs += steps > 1000;
    }
    assert_true(long_runs > ROUNDS / 2);
}

TEST(the_random_programs_use_every_instruction)
{
    static Writer writer;
    Random random = {17};
    bool used[UINT8_MAX + 1] = {['s'] = true}; /* It is q by another name, or n. */
    for (int round = 0; round < 200; round++) {
        random_program(&random, &writer);
        for (const char *at = writer.text; *at; at++) {
            used[(uint8_t)*at] = true;
            at += *at == ';' || *at == ':';
        }
    }
    for (Character character = 0; character < 128; character++)
        if (x7_symbol_of(character, DIALECT_SPEC) && !used[character])
            fail_msg("no program has %c", (int)character);
}

/* The program takes more than `least` steps, and is also cut off shortly before its end. */
static void compare_whole_and_cut_off(const char *source, uint64_t least, uint64_t before_end)
{
    const uint64_t steps = compare_engines(source, 20000, false);
    assert_true(steps > least);
    compare_engines(source, steps - before_end, false);
}

TEST(a_short_loop_may_end_or_be_left_in_any_pass)
{
    /* A list is added to in the first pass, and a sum overflows or a raise comes in a later one. */
    static const char *const loops[] = {";i12RT;i", ";i12RiE", ";i12Ri2*E", "5iE",
                                        ";i12R:kW;k0>;k1-d:k"};
    static const char *const bodies[] = {"+",    ";af.:a", "4611686018427387898+p",
                                         "d6<+", "1f5-Dp", "qd2R0=1+`+"};
    for (size_t i = 0; i < COUNT_OF(loops) * COUNT_OF(bodies); i++) {
        char source[200];
        snprintf(source, sizeof source, "[:a 0 96iE:i q%s %s``1+`;a", loops[i % COUNT_OF(loops)],
                 bodies[i / COUNT_OF(loops)]);
        compare_whole_and_cut_off(source, 500, 410);
    }
}

TEST(a_group_may_be_moved_held_or_dissolved_wherever_a_trace_ends)
{
    static const char *const groups[] = {";i7&", ";i;a&", ";a0n;i$;i&;iB&", ";i2&d&d&", ";a0n;i&"};
    static const char *const uses[] = {
        "",    "d",    "f",    "^",       "p",        "3+",          ":x:i",    "_;i3R0>`",
        "_v`", "lp}d", "2Tf`", "d;i2R0=", "!;i2R>``", "ddddddddddp", "3iM;i&`", "d~`",
    };
    for (size_t i = 0; i < COUNT_OF(groups) * COUNT_OF(uses); i++) {
        char source[200];
        snprintf(source, sizeof source, "3i:a 0 60iE:i {e%s {%s}};i}", groups[i % COUNT_OF(groups)],
                 uses[i / COUNT_OF(groups)]);
        compare_whole_and_cut_off(source, 410, 1);
    }
}

/* The state is vast, so a group is left out of the dump if it is nested too deeply. */
TEST(a_group_keeps_its_nesting)
{
    assert_true(compare_engines("0 99Td,` 200iE:i 7;i&d& ;i30RTd&`` W", 20000, false) == 20000);
}

TEST(a_jump_table_leads_where_its_row_of_comparisons_would)
{
    /* The values run from below 0 to past the table, and some are no integers. */
    static const char *const values[] = {"13R", "7*150R9-", "26R2D", "13Rqd5=B`"};
    static const char *const tests[] = {"=", "<", "L", "/", "G", ">", "f<", "fG"};
    Random random = {8};
    for (int round = 0; round < 40; round++) {
        char source[400];
        char *end = source + sprintf(source, "0 300iE%s:c {", ONE_OF(&random, values));
        for (int i = 0; i < 12; i++)
            end += sprintf(end, "e;c%d%s %d}", (i * 5 + round) % 13,
                           i > 8 ? ONE_OF(&random, tests) : "=", i);
        sprintf(end, "12} f3*+1009R");
        compare_whole_and_cut_off(source, 3000, 410);
    }
}

TEST(a_divider_agrees_with_division_at_the_edges_of_each_quotient)
{
    const uint64_t largest = (UINT64_C(1) << 62) - 1;
    Random random = {62};
    for (unsigned round = 0; round < 100000; round++) {
        const uint64_t top = largest >> round % 60;
        const uint64_t divisors[] = {top, top / 2 + 2, (random_bits(&random) & top) | 3};
        const uint64_t divisor = divisors[random_below(&random, COUNT_OF(divisors))];
        const Divider divider = divider_of(divisor);
        const uint64_t last = largest / divisor * divisor;
        const uint64_t dividends[] = {
            0, divisor - 1, divisor, last - 1, last, largest, random_bits(&random) & largest};
        for (size_t i = 0; i < COUNT_OF(dividends); i++)
            assert_true(divider_quotient(&divider, dividends[i]) == dividends[i] / divisor);
    }
}

/* ---- The compiler's own limits ---- */

/* A loop whose body is a piece many times over. A # in it stands for a number that counts them. */
static void compare_repeated(const char *before, const char *piece, int count, const char *after)
{
    static char source[1 << 20];
    char *end = source + sprintf(source, "%s", before);
    for (int i = 0; i < count; i++)
        for (const char *at = piece; *at; at++)
            end += *at == '#' ? sprintf(end, "%d", i + 2) : sprintf(end, "%c", *at);
    sprintf(end, "%s", after);
    static Outcome optimized, plain;
    const Trial trial = {"-l x7 --dump-state=-", source};
    trial_run(&trial, &optimized);
    trial_run_with(&trial, "--no-optimize", &plain);
    assert_int_equal(plain.status, STATUS_OK);
    assert_true(outcomes_agree(&optimized, &plain));
}

TEST(a_loop_may_have_more_constants_than_the_registers_hold)
{
    compare_repeated("0 9T", " #+", 1500, "");
    compare_repeated("0 9T", " 9999*#R 3iE+` 1 #99999999999999999999,t@+", 1500, "");
}

TEST(a_loop_may_have_more_paths_than_a_tree_should)
{
    compare_repeated("0 3000iE:i", "q;i#R1>#+`", 50, "");
}

TEST(a_program_may_have_more_hot_code_than_the_cache_holds)
{
    compare_repeated("0 30iE:i", "qq;i5R1>1+`;i3R1>[c+`1 2Dp", 3000, "");
}

TEST(a_loop_may_reach_deep_into_the_stack_and_pile_it_high)
{
    compare_repeated("900iE`9T", "+", 40, "30iE`pp");
    compare_repeated("9T", " 1", 40, "");
}

TEST(a_loop_may_make_many_groups)
{
    compare_repeated("9T", " # 1&d&d&", 40, "");
    compare_repeated("0 9T", " #&d&+++", 60, "");
}

TEST(a_loop_may_chain_many_edits_within_many_tries)
{
    compare_repeated("99i:a 9iE:i", "q;a#n;i$;in#$;i.:a;a0n", 30, ";i2R0=");
}

TEST(a_trace_keeps_no_more_long_lists_alive_than_the_interpreter)
{
    /* The list takes 400 KB, or half that. Each deletion, and each sum, makes a new one. */
    static const Expectation rows[] = {
        {"50000i 9T 5nXdcp 5nXdcp 5nXdcp 5nXdcp 5nXdcp 5nXdcp 5nXdcp 5nXdcp`c", "49928\n",
         .options = "--max-memory 1500K"},
        {"50000i 9T 1+ 1+ 1+ 1+ 1+ 1+ 1+ 1+`0n@", "72\n", .options = "--max-memory 1500K"},
    };
    EXPECT_ALL("x7", rows);
}

TEST(the_copies_of_a_group_share_its_memory)
{
    /* Of the 180,000 groups that the stack shows, only 20,000 need memory. */
    static const Expectation rows[] = {
        {"10000T1 2&d&ddddd`Wp`7", "7\n", .options = "--max-memory 4M"},
    };
    EXPECT_ALL("x7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimiser_changes_nothing_whether_a_program_ends_or_is_cut_off),
        cmocka_unit_test(the_random_programs_use_every_instruction),
        cmocka_unit_test(a_short_loop_may_end_or_be_left_in_any_pass),
        cmocka_unit_test(a_group_may_be_moved_held_or_dissolved_wherever_a_trace_ends),
        cmocka_unit_test(a_group_keeps_its_nesting),
        cmocka_unit_test(a_jump_table_leads_where_its_row_of_comparisons_would),
        cmocka_unit_test(a_divider_agrees_with_division_at_the_edges_of_each_quotient),
        cmocka_unit_test(a_loop_may_have_more_constants_than_the_registers_hold),
        cmocka_unit_test(a_loop_may_have_more_paths_than_a_tree_should),
        cmocka_unit_test(a_program_may_have_more_hot_code_than_the_cache_holds),
        cmocka_unit_test(a_loop_may_reach_deep_into_the_stack_and_pile_it_high),
        cmocka_unit_test(a_loop_may_make_many_groups),
        cmocka_unit_test(a_loop_may_chain_many_edits_within_many_tries),
        cmocka_unit_test(a_trace_keeps_no_more_long_lists_alive_than_the_interpreter),
        cmocka_unit_test(the_copies_of_a_group_share_its_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
