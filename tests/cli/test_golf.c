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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minifying_keeps_a_script_line),
        cmocka_unit_test(packing_says_that_it_drops_a_script_line),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
