/* --trace, --dump-state, --stats, --check and --color. */
#include "support/child.h"

#include <signal.h>
#include <string.h>

/* Runs of spaces only line the columns up. */
#define TRACE(arguments) "esorun --trace " arguments " 2>&1 > /dev/null | tr -s ' '"

TEST(a_trace_has_a_line_a_step)
{
    static const Script rows[] = {
        {TRACE("-l 7 -e '2 3'"), "1 1:1 2 frame=||c commands=3\n"
                                 "2 1:3 3 frame=||ce commands=ce -- cycled\n"
                                 "3 - copy frame=||ce|ce commands=e\n"
                                 "4 - eject frame= commands=\n"},
        {TRACE("-l _ -e 'é\t%%'"), "1 1:1 é \\t%%é\n2 1:2 \\t %%é\\t\n3 1:3 % %é\n4 1:4 % \n"},
        {TRACE("-l 0815 -e '<:2a:~>'"), "1 1:1 <:2a: X=2A Y=0 Z=0 queue=[]\n"
                                        "2 1:6 ~ X=0 Y=0 Z=2A queue=[]\n"
                                        "3 1:7 > X=0 Y=0 Z=2A queue=[2A]\n"},
        {TRACE("-l x7 -e '10:as;ar'"), "1 1:1 10 stack={10}\n"
                                       "2 1:3 :a stack={} a=10\n"
                                       "3 1:5 s stack={} a=10\n"
                                       "4 1:5 s block stack={} a=10\n"
                                       "5 1:6 ;a stack={10} a=10\n"
                                       "6 1:8 r stack={} a=10 -- raised: raised by r -- rewound\n"},
        {TRACE("-l 78 -e 'gg ha fu'"), "1 1:1 gg value=0.01 extra=0\n"
                                       "2 1:4 h value=0.01 extra=0\n"
                                       "3 1:5 a value=0.01 extra=0 -- skipped\n"
                                       "4 1:7 fu value=0.01 extra=0\n"},
        {TRACE("-l 78 -e 'afuck' --dialect original"),
         "1 1:1 a value=7 extra=0\n2 1:2 f value=7 extra=0\n"},
        {"printf ')\\247' | " TRACE("-l 7 - --max-steps 1"),
         "1 1:1 1 frame=||7 commands=2323\n"
         "esorun: error: step limit of 1 reached; --max-steps raises it\n"},
    };
    EXPECT_SCRIPTS(rows);
}

#define LONG_LINES " 2>&1 > /dev/null | awk 'length > 220 { exit 1 } END { print NR }'"
#define REPEAT(text) "\"$(yes '" text "' | head -n 300 | tr -d '\\n')"

TEST(a_trace_elides_a_huge_state)
{
    static const Script rows[] = {
        {"esorun --trace -l 7 -e " REPEAT("71") "\" --max-steps 600" LONG_LINES, "601\n"},
        {"echo 99999999999 | esorun --trace -l 7 -e '7 13 1 716 117702366 3 2 5' --max-steps "
         "40" LONG_LINES,
         "41\n"},
        {"esorun --trace -l _ -e " REPEAT("%a") "\"" LONG_LINES, "599\n"},
        {"esorun --trace -l 0815 -e " REPEAT(">") "\"" LONG_LINES, "300\n"},
        {"esorun --trace -l x7 -e '9999i:a 0 99Td&` 3 14Td*` 1fD 99iE`r'" LONG_LINES, "459\n"},
        {"esorun --trace -l 78 -e " REPEAT("g") " a fu\"" LONG_LINES, "3\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_state_is_dumped_however_the_run_ends)
{
    static const Script rows[] = {
        {"esorun --dump-state -l 7 -e 6660", "", 1, "no bar\nframe= commands=0\n"},
        {"esorun --dump-state=- -l _ -e 'a\n%%'", "a\n%%\n"},
        {"esorun --dump-state=state -l 0815 -e '<:1:~>%'; cat state", "1X=0 Y=0 Z=1 queue=[1]\n"},
        {"esorun --dump-state=- -l x7 -e '1:a2 3&r' 2> /dev/null", "stack={2&3} a=1\n", 1},
        {"esorun --dump-state -l 78 -e 'asb' --max-steps 3", "", 3, "value=-8 extra=7\n"},
        {"esorun --dump-state=- -l x7 -e '?'", "", 2, "unknown instruction"},
    };
    EXPECT_SCRIPTS(rows);
}

#define STATS(arguments)                                                                           \
    "esorun --stats " arguments " 2>&1 > /dev/null | sed 's/: [0-9.]* [sK].*//'"

TEST(statistics_count_bytes_and_steps)
{
    static const Script rows[] = {
        {STATS("-l 7 -e '12323'"), "size: 5\npacked size: 2\nsteps: 10\ntime\npeak memory\n"},
        {"esorun -l 7 -e 12323 --pack | " STATS("-l 7 -"),
         "size: 2\npacked size: 2\nsteps: 10\ntime\npeak memory\n"},
        {STATS("-l _ -e 'é%'"), "size: 3\nsteps: 2\ntime\npeak memory\n"},
        {STATS("-l 0815 -e '}:a:x~'"), "size: 6\nsteps: 2\ntime\npeak memory\n"},
        {"printf '#!esorun\\n2T1\\n' | " STATS("-l x7 -"),
         "size: 3\nsteps: 6\ntime\npeak memory\n"},
        {STATS("-l 78 -e 'aab fu'"), "size: 6\nsteps: 4\ntime\npeak memory\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(check_warns_and_does_not_run)
{
    static const Script rows[] = {
        {"esorun --check -l 7 -e 237", "", 0, "cannot end in 7"},
        {"esorun --check -l _ -e 0", "never halts\n"},
        {"esorun --check -l 0815 -e '%#:a:'", "", 0, "missing label"},
        {"esorun --check -l x7 -e '1`'", "", 0, "no block to end"},
        {"esorun --check -l x7 -e 'e'", "", 2, "two blocks"},
        {"esorun --check -l 78 -e 'ozfu'", "", 0, "unknown instruction"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_program_that_never_halts_says_so)
{
    const Child child = child_start("exec esorun -l _ -e 0");
    await_text(child.err, "warning: this program never halts");
    kill(child.pid, SIGTERM);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGTERM);
}

TEST(a_message_starts_its_own_line_on_a_terminal)
{
    const Child child = child_start_on_terminal("esorun -l 78 -e oz --color never");
    await_text(child.out, "0\r\n<eval>:1:2: error");
    assert_int_equal(child_wait(&child), 1);
}

TEST(colour_needs_a_terminal_unless_it_is_forced)
{
    static const Script rows[] = {
        {"esorun -l x7 -e r --color always", "", 1, "\x1b[1;31merror: \x1b[0m"},
        {"esorun -l x7 -e r 2>&1 | tr -dc '\\033'", ""},
    };
    EXPECT_SCRIPTS(rows);

    static const struct {
        const char *command;
        bool colored;
    } runs[] = {
        {"esorun -l x7 -e r", true},
        {"NO_COLOR= esorun -l x7 -e r", true},
        {"NO_COLOR=1 esorun -l x7 -e r", false},
        {"TERM=dumb esorun -l x7 -e r", false},
        {"esorun -l x7 -e r --color never", false},
    };
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const Child child = child_start_on_terminal(runs[i].command);
        char text[1000];
        read_to_end(child.out, text, sizeof text);
        assert_contains(text, "uncaught raise");
        assert_int_equal(strchr(text, '\x1b') != NULL, runs[i].colored);
        assert_int_equal(child_wait(&child), 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_trace_has_a_line_a_step),
        cmocka_unit_test(a_trace_elides_a_huge_state),
        cmocka_unit_test(the_state_is_dumped_however_the_run_ends),
        cmocka_unit_test(statistics_count_bytes_and_steps),
        cmocka_unit_test(check_warns_and_does_not_run),
        cmocka_unit_test(a_program_that_never_halts_says_so),
        cmocka_unit_test(a_message_starts_its_own_line_on_a_terminal),
        cmocka_unit_test(colour_needs_a_terminal_unless_it_is_forced),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
