/* What the golf tools do with whole files. Each language's own tests have what they write. */
#include "support/child.h"

#define SCRIPT "#!/usr/bin/env -S esorun --max-steps 999"

/* Minifies a script, shows the result, and runs it. */
#define MINIFY(name, code, options)                                                                \
    "printf '%s\\r\\n' '" SCRIPT "' '" code "' > " name "; esorun --minify " options " " name      \
    " | tee small." name "; esorun " options " small." name

TEST(minifying_keeps_a_script_line)
{
    static const Script rows[] = {
        {MINIFY("a.x7", "1 2 +", ""), SCRIPT "\n1 2+\n3\n"},
        {MINIFY("a.0815", "<:02a: ~ %", ""), SCRIPT "\n<:2a:~%\n2A"},
        {MINIFY("a.78", "a o fu", ""), SCRIPT "\naofu\n14"},
        {MINIFY("b.78", "ao fuck", "--dialect original"), SCRIPT "\naofuck\n14"},
        {MINIFY("a.7", "1 2 3 2 3", ""), SCRIPT "\n12323\n12323"},
        /* A packed program stays packed, which shows in what this quine writes. */
        {MINIFY("b.7", "00000000: 29a7  ).", ""), SCRIPT "\n000000: 29a7\n\x29\xA7"},
        {MINIFY("c.7", "00000000: ffff  ..", ""), SCRIPT "\n000000: ff\n"},
        {"printf '```\\n#!esorun\\n1 1 +\\n```' | esorun -l x7 --minify -", "#!esorun\n1d+\n"},
        {"printf '#!esorun\\n# Two.\\n2 # Or so.' | esorun -l x7 --minify -", "#!esorun\n2\n"},
        {"printf '#!esorun\\n?' | esorun -l x7 --minify -", "", 2, "unknown instruction"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(packing_says_that_it_drops_a_script_line)
{
    static const Script rows[] = {
        {"printf '#!esorun\\n12323' | esorun -l 7 --minify --pack -", "\x29\xA7", 0,
         "the #! line is dropped"},
        {"printf '#!esorun\\n12323' | esorun -l 7 --pack -", "\x29\xA7", 0,
         "the #! line is dropped"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_tool_does_not_write_into_the_file_that_it_reads)
{
    static const Script rows[] = {
        {"echo 1 > p.x7; esorun --minify p.x7 >> p.x7; echo $?; cat p.x7", "2\n1\n", 0,
         "standard output is the same file as the program"},
        {"echo 1 > p.7; esorun --pack p.7 > p.7", "", 2, "the shell has emptied that file"},
        {"echo 1 > t; esorun -l 7 --generate --input t > t", "", 2, "same file as the --input"},
        {"echo % > t; esorun -l 0815 --emit-c - < t > t", "", 2, "same file as standard input"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_tool_warns_of_the_words_that_it_ignores)
{
    static const Script rows[] = {
        {"esorun -l 0815 -e % --emit-c out.c > /dev/null", "", 0, "'out.c' is ignored"},
        {"echo 1 > p.x7; esorun --minify p.x7 small", "1\n", 0, "'small' is ignored"},
        {"esorun -l 7 -e 1 --unpack --input /dev/null", "1\n", 0, "--input is ignored"},
        {"esorun -l x7 -e 1 --minify --dump-state=s", "1\n", 0, "--dump-state is ignored"},
        {": > t.txt; esorun -l 7 --generate t.txt | esorun -l 7 -", "t.txt", 0, "use --input"},
        {"esorun -l 7 --generate u.txt | esorun -l 7 -", "u.txt"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(minifying_says_which_dialect_its_result_is_for)
{
    static const Script rows[] = {
        {"printf '#!/usr/bin/env -S esorun --dialect original\\ng o' > d.78; esorun --minify d.78 "
         "> /dev/null",
         "", 0, "this run lacks: --dialect original"},
        {"printf '#!/usr/bin/env -S esorun --print-text\\n65' > d.x7; esorun --minify d.x7 > "
         "/dev/null",
         ""},
        {"printf '# options: --dialect original --read-text\\n1' > d.x7; esorun --minify --dialect "
         "spec --read-stack d.x7",
         "1\n", 0, "run it with --dialect spec --read-stack\n"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minifying_keeps_a_script_line),
        cmocka_unit_test(packing_says_that_it_drops_a_script_line),
        cmocka_unit_test(a_tool_does_not_write_into_the_file_that_it_reads),
        cmocka_unit_test(a_tool_warns_of_the_words_that_it_ignores),
        cmocka_unit_test(minifying_says_which_dialect_its_result_is_for),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
