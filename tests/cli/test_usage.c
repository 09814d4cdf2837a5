/* Options, program files and messages. */
#include "support/child.h"

TEST(a_program_comes_from_a_file_the_command_line_or_a_pipe)
{
    static const Script rows[] = {
        {"echo 1 2+ > a.X7; esorun a.X7", "3\n"},
        {"echo 1 2+ > a.txt; esorun a.txt --lang=x7", "3\n"},
        {"echo 1 2+ > ./-a.x7; esorun -- -a.x7", "3\n"},
        {"esorun -lx7 -e'1 2+'", "3\n"},
        {"esorun -l underscore --eval ''", ""},
        {"echo 1 2+ | esorun -l x7 -", "3\n"},
        {"mkfifo f.x7; echo 1 2+ > f.x7 & esorun f.x7", "3\n"},
        {"echo 2a > in; echo '|~%' | esorun -l 0815 --input in -", "2A"},
        {"printf '#!/usr/bin/env esorun\\n1 2+' > s.x7; chmod +x s.x7; ./s.x7", "3\n"},
        {"esorun -l x7 -e '1 3D 2i' | esorun -l x7 --read-stack -e 'f+'", "[0.(3),1.(3)]\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(the_program_describes_itself)
{
    static const Script rows[] = {
        {"esorun --version; esorun -V", "esorun " ESORUN_VERSION "\nesorun " ESORUN_VERSION "\n"},
        {"esorun --list | grep -c '^0815  *\\.0815 '", "1\n"},
        {"esorun -h --bogus | head -c 13", "Usage: esorun"},
        {"esorun --help | awk 'length > 80'", ""},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(wrong_usage_is_named)
{
    static const Script rows[] = {
        {"esorun", "", 2, "esorun: error: no program"},
        {"esorun a.x7 b.x7", "", 2, "'b.x7' is another"},
        {"esorun -e 1", "", 2, "needs --lang 7|"},
        {"esorun a.bf", "", 2, "unknown extension '.bf' of a.bf\n  valid extensions: .7 ._ .0815"},
        {"esorun a.underscore", "", 2, "unknown extension"},
        {"esorun a.x7/b", "", 2, "has no extension"},
        {"esorun .", "", 2, "is a folder"},
        {"mkdir d.x7; esorun d.x7", "", 2, "cannot read d.x7: Is a directory"},
        {"esorun missing.x7", "", 2, "cannot read missing.x7: No such file"},
        {"esorun --max-step=5", "", 2, "unknown option '--max-step'; did you mean '--max-steps'?"},
        {"esorun --tarce", "", 2, "did you mean '--trace'?"},
        {"esorun --memory", "", 2, "did you mean '--max-memory'?"},
        {"esorun -help", "", 2, "did you mean '--help'?"},
        {"esorun --trace=1", "", 2, "--trace takes no value"},
        {"esorun --timeout", "", 2, "--timeout needs a value"},
        {"esorun -l 815", "", 2, "'815' for --lang; did you mean '0815'?\n  valid values: 7, _,"},
        {"esorun --dialect orignal", "", 2, "did you mean 'original'?"},
        {"esorun -l 0815 -e '' --eof zer0", "", 2, "did you mean 'zero'?"},
        {"esorun -l 78 -e '' --pack", "", 2, "78 has no option --pack"},
        {"esorun --max-steps -1", "", 2, "bad value '-1' for --max-steps"},
        {"esorun --max-memory 1T", "", 2, "bad value '1T'"},
        {"esorun --max-output 99999999999G", "", 2, "below 2^64"},
        {"esorun --timeout nan", "", 2, "bad value 'nan'"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(traces_are_shown_only_for_a_program_that_runs)
{
    static const Script rows[] = {
        {"esorun -l x7 -e 1 --show-traces --check", "", 2, "with --check, which runs nothing"},
        {"esorun -l x7 -e 1 --show-traces --minify", "", 2, "with --minify, which runs nothing"},
        {"esorun -l x7 -e 1 --show-traces --explain", "", 2, "with --explain, which runs nothing"},
        {"esorun -l x7 --show-traces --doc", "", 2, "with --doc, which runs nothing"},
        {"esorun -l x7 --show-traces --generate a", "", 2, "with --generate, which runs nothing"},
        {"esorun -l 0815 -e % --show-traces --emit-c", "", 2, "with --emit-c, which runs nothing"},
        {"esorun -l 78 -e aofu --show-traces", "", 2, "it has no tracing optimiser"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(files_run_however_they_were_saved)
{
    static const Script rows[] = {
        {"printf '\\357\\273\\2771\\r\\n2;1\\r\\n\\r\\n' > a.x7; esorun a.x7", "2 1\n"},
        {"printf '\\377\\376a\\0o\\0f\\0u\\0' > a.78; esorun a.78", "14"},
        {"printf '1\\2402\\342\\200\\2033' > a.x7; esorun a.x7", "1 2 3\n"},
        {"printf '1\\342\\200\\2132' > a.x7; esorun a.x7", "12\n"},
        {"printf '%%\\0%%\\0' > a.0815; esorun a.0815", "00", 0, "UTF-16 with no byte-order mark"},
        {"printf '#!esorun\\n1?' > a.x7; esorun a.x7", "", 2, "a.x7:2:2: error"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(messages_are_short_and_safe)
{
    static const Script rows[] = {
        {"esorun \"$(printf '\\033[2J.x7')\"", "", 2, "cannot read \\x1b[2J.x7"},
        {"printf '\\033[2J' | esorun -l 0815 -e '|'", "", 1, "the input '\\x1b[2J'"},
        {"printf '\\033%%' | esorun -l _ - --dump-state", "", 0, "\\x1b%\n"},
        {"head -c 10000000 /dev/zero | tr '\\0' '`' | esorun -l x7 - 2>&1 | wc -l", "11\n"},
        {"esorun -l x7 -e '2000000iE` 2000000i 3 18Td*` d1f D r' 2>&1 | wc -l", "5\n"},
        {"esorun -l x7 -e '2000000iE` 2000000i 3 18Td*` d1f D r'", "", 1,
         "stack: {1999991 more} 1999991"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_comes_from_a_file_the_command_line_or_a_pipe),
        cmocka_unit_test(the_program_describes_itself),
        cmocka_unit_test(wrong_usage_is_named),
        cmocka_unit_test(traces_are_shown_only_for_a_program_that_runs),
        cmocka_unit_test(files_run_however_they_were_saved),
        cmocka_unit_test(messages_are_short_and_safe),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
