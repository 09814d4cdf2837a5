#include "support/child.h"

#define VAST "1000000000000000000000000000000"

/* 7 programs that read a number and repeat a section that often. */
#define SEVEN_EJECTS "'7 13 1 716 117702366 3 11772566 3 3'"
#define SEVEN_PACIFIES "'7 13 1 716 77166 117702366 3 0'"

/* A program that must write before its time is up gets a whole second, for a busy machine. */
TEST(the_timeout_holds_in_every_language)
{
    static const Script rows[] = {
        {"esorun --timeout 0.1 -l 7 -e 25", "", 3, "--timeout"},
        {"esorun --timeout 0.1 -l _ -e 0", "", 3, "--timeout"},
        {"esorun --timeout 1 -l 0815 -e '%}:a:#:a:'", "0", 3, "--timeout"},
        {"esorun --timeout 0.1 -l x7 -e 'ssW'", "", 3, "--timeout"},
        {"esorun --timeout 1 -l 78 -e 'o a !c!'", "0", 3, "--timeout"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_timeout_holds_inside_one_operation)
{
    static const Script rows[] = {
        /* Multiplying vast numbers. */
        {"esorun --timeout 0.2 -l x7 -e '3 40Td*'", "", 3, "--timeout"},
        /* Printing, and then comparing, a pair of pairs with 2^99 leaves. */
        {"esorun --timeout 0.2 -l x7 -e '0 99Td,' > /dev/null", "", 3, "--timeout"},
        {"esorun --timeout 0.2 -l x7 -e '2T0 99Td,``='", "", 3, "--timeout"},
        {"echo " VAST " | esorun --timeout 0.2 -l 7 -e " SEVEN_EJECTS " > /dev/null", "", 3,
         "--timeout"},
        {"echo " VAST " | esorun --timeout 0.2 --max-memory none -l 7 -e " SEVEN_PACIFIES, "", 3,
         "--timeout"},
        /* Permuting a vast stack. */
        {"esorun --timeout 0.5 -l x7 -e '9000000iE`1&pW~'", "", 3, "--timeout"},
        /* Opening a pipe that has no other end. */
        {"mkfifo never; esorun --timeout 0.1 -l x7 never", "", 3, "--timeout"},
        {"mkfifo unread; esorun --timeout 0.1 -l x7 -e 1 --dump-state=unread", "", 3, "--timeout"},
        /* Skipping blanks before a number. */
        {"tr '\\0' ' ' < /dev/zero | esorun --timeout 0.1 -l 0815 -e '|'", "", 3, "--timeout"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_timeout_holds_while_a_pipe_is_stalled)
{
    static const char *const commands[] = {
        "exec esorun --timeout 0.1 -l 0815 -e '!'",
        "exec esorun --timeout 0.1 -l x7 -",
        "exec esorun --timeout 0.1 -l 78 -e o",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Child child = child_start(commands[i]);
        await_text(child.err, "--timeout raises it\n");
        assert_int_equal(child_wait(&child), 3);
    }
}

TEST(the_timeout_holds_while_a_terminal_is_stalled)
{
    const Child child = child_start_on_terminal("exec esorun --timeout 0.1 -l 78 -e o");
    assert_int_equal(child_wait(&child), 3);
}

TEST(a_timeout_changes_nothing_that_is_written)
{
    static const Script rows[] = {
        {"esorun --timeout 60 -l x7 -e 99999i | cksum > a; esorun -l x7 -e 99999i | cksum | cmp a",
         ""},
        {"esorun --timeout 60 -l x7 -e 3i > a; cat a", "[0,1,2]\n"},
        {"mkfifo late; (sleep 0.2; echo 1 2+ > late) & esorun --timeout 60 -l x7 late", "3\n"},
        {"(sleep 0.2; cat late) & esorun --timeout 60 -l 78 -e fu --dump-state=late; wait",
         "value=0 extra=0\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(memory_that_was_freed_does_not_count)
{
    static const Script rows[] = {
        /* Small values are dropped, and one long list takes their place. */
        {"esorun --max-memory 10M -l x7 -e '0 170000TB`p 800000ic'", "800000\n"},
        /* A view over a number is printed again and again. */
        {"esorun --max-memory 1M -l x7 -e '1wr` 100000Tv' 2> /dev/null", "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

#define DUMP_AT_LIMIT(arguments)                                                                   \
    "esorun --max-memory 2M --dump-state=- " arguments " 2> err | wc -l; wc -l < err"

TEST(the_state_is_whole_after_a_memory_limit)
{
    /* The dump reaches its line end, and the only message is the limit's. */
    static const Script rows[] = {
        {DUMP_AT_LIMIT("-l x7 -e '0:a W;aB:a'"), "1\n1\n"},
        {DUMP_AT_LIMIT("-l x7 -e '0:a W;a]:a'"), "1\n1\n"},
        {DUMP_AT_LIMIT("-l x7 -e '0:a W;a1,:a'"), "1\n1\n"},
        /* Thousands of versions of one list, which share their elements. */
        {DUMP_AT_LIMIT("-l x7 -e '40i:a W;a;a0.:a'"), "1\n1\n"},
        {DUMP_AT_LIMIT("-l x7 -e '400i:a W;a;a0.0nX:a'"), "1\n1\n"},
        {DUMP_AT_LIMIT("-l x7 -e '99999i:a W;a;a3n1+:a'"), "1\n1\n"},
        {DUMP_AT_LIMIT("-l 7 -e 251"), "1\n1\n"},
        {DUMP_AT_LIMIT("-l 0815 -e '<:1:~}:a:>^:a:'"), "1\n1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

/* As arrays, these 1,001 lists would take 8 MB. */
TEST(versions_of_a_list_still_share_memory_when_printed_or_compared)
{
    static const Script rows[] = {
        {"esorun --max-memory 2M -l x7 -e '1000i 1000Td3n1+' | wc -w", "1001\n"},
        {"esorun --max-memory 2M -l x7 -e '1000i 1000Td3n1+' --print-text | tr -dc A | wc -c",
         "1002\n"},
        {"esorun --max-memory 2M -l x7 -e '1000i 1000Td999n1+^^<' | wc -w", "1001\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(asides_stop_at_the_output_limit_and_the_run_goes_on)
{
    static const Script rows[] = {
        {"esorun --max-output 4 -l x7 -e '1 9Tv`2'", "1 2\n", 0, "1\n1\nesorun: note: "},
        /* A value that could never be printed whole, and then 999 shown raises. */
        {"esorun --max-output 99 -l x7 -e '1 60Td,`vp 999TsVr`` 2' 2>&1 | wc -l", "3\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_memory_limit_holds_in_every_language)
{
    static const Script rows[] = {
        {"esorun --max-memory 1M -l 7 -e 251", "", 3, "--max-memory"},
        {"echo " VAST " | esorun --max-memory 1M -l 7 -e " SEVEN_PACIFIES, "", 3, "--max-memory"},
        {"esorun --max-memory 1M -l _ -e 0 --max-steps 9999999 --dump-state=/dev/null", "", 3,
         "--max-memory"},
        {"esorun --max-memory 1024k -l 0815 -e '%}:a:>#:a:'", "0", 3, "1048576 bytes"},
        {"esorun --max-memory 1M -l x7 -e 'ss;1 1'", "", 3, "--max-memory"},
        {"esorun -l x7 -e 's300000000i'", "", 3, "1073741824 bytes"},
        {"yes a | head -c 400000 | esorun --max-memory 1M -l 78 -", "", 3, "--max-memory"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_output_limit_is_exact)
{
    static const Script rows[] = {
        {"echo " VAST " | esorun --max-output 5 -l 7 -e " SEVEN_EJECTS, "77777", 3, "--max-output"},
        {"esorun --max-output 0 -l _ -e '%a' --dump-state=-", "%\n"},
        {"esorun --max-output 100K -l 0815 -e '}:a:%#:a:' | wc -c", "102400\n", 0, "--max-output"},
        {"esorun --max-output 6 -l x7 -e '0 99Td,'", "((((((", 3, "--max-output"},
        {"esorun --max-output 2 -l 78 -e 'ao fu'", "14"},
        {"esorun --max-output 1 -l 78 -e 'ao fu'", "1", 3, "--max-output"},
        {"esorun --max-output 1 --max-output none --timeout none -l 78 -e 'ao fu'", "14"},
    };
    EXPECT_SCRIPTS(rows);
}

#define REPEAT(count, character) "head -c " #count " /dev/zero | tr '\\0' '" character "'"

TEST(files_and_nesting_have_fixed_limits)
{
    static const Script rows[] = {
        {"esorun -l x7 /dev/zero", "", 3, "64 MiB"},
        {REPEAT(67108865, " ") " | esorun -l 78 -", "", 3, "64 MiB"},
        {REPEAT(67108864, " ") " | esorun -l 78 -", ""},
        {REPEAT(10000, "s") " | esorun -l x7 -", "\n"},
        {REPEAT(10001, "s") " | esorun -l x7 -", "", 3, ":1:10001: error: blocks are nested"},
    };
    EXPECT_SCRIPTS(rows);
}

/* A stack of 256 KiB would not hold even one byte for each level. */
#define SMALL_STACK "ulimit -s 256; "

TEST(nothing_recurses_on_the_c_stack)
{
    static const Script rows[] = {
        /* Calls, deep by recursion and by a loop that leaves its tries open. */
        {SMALL_STACK "printf 'ed0=}1-;1 2+\\n1000000;1' | esorun -l x7 -", "2000000\n"},
        {SMALL_STACK "printf 'e+;1}\\n300000iE`;1' | esorun -l x7 -", "44999850000\n"},
        /* Arithmetic, comparison, printing and reading, on deeply nested values. */
        {SMALL_STACK "esorun -l x7 -e '0 300000T]`d1+^^<fp' | tr -d '[]'", "1\n"},
        {SMALL_STACK "esorun -l x7 -e '2T0 300000T1,``^^=300000Th`1+' | wc -c", "2400004\n"},
        {SMALL_STACK
         "esorun -l x7 -e '0 300000TB]`' | esorun -l x7 --read-stack -e '0 300000TB]`='",
         "\n"},
        {SMALL_STACK "esorun -l x7 -e '1 300000T1&`d~W+'| wc -c", "7\n"},
        {SMALL_STACK "(" REPEAT(300001, "7") "; echo 1; " REPEAT(
             300000, "6") "; echo 7133) | esorun -l 7 - | wc -c",
         "599998\n"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_timeout_holds_in_every_language),
        cmocka_unit_test(the_timeout_holds_inside_one_operation),
        cmocka_unit_test(the_timeout_holds_while_a_pipe_is_stalled),
        cmocka_unit_test(the_timeout_holds_while_a_terminal_is_stalled),
        cmocka_unit_test(a_timeout_changes_nothing_that_is_written),
        cmocka_unit_test(memory_that_was_freed_does_not_count),
        cmocka_unit_test(the_state_is_whole_after_a_memory_limit),
        cmocka_unit_test(versions_of_a_list_still_share_memory_when_printed_or_compared),
        cmocka_unit_test(asides_stop_at_the_output_limit_and_the_run_goes_on),
        cmocka_unit_test(the_memory_limit_holds_in_every_language),
        cmocka_unit_test(the_output_limit_is_exact),
        cmocka_unit_test(files_and_nesting_have_fixed_limits),
        cmocka_unit_test(nothing_recurses_on_the_c_stack),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
