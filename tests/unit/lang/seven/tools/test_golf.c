/* --generate and --minify for 7. */
#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

/* Runs what --generate writes for the text, and returns that program's length in bytes. */
static size_t assert_generates(const char *text, size_t length, const char *options,
                               const char *run_options)
{
    static Outcome program, run;
    trial_run_with(&(Trial){"-l 7 --generate", "", length ? text : "", .input_length = length},
                   options, &program);
    assert_int_equal(program.status, STATUS_OK);
    trial_run_with(&(Trial){"-l 7", program.out, .source_length = program.out_length}, run_options,
                   &run);
    assert_int_equal(run.status, STATUS_OK);
    assert_int_equal(run.out_length, length);
    assert_memory_equal(run.out, text, length);
    return program.out_length;
}

static size_t digits_for(const char *text)
{
    return assert_generates(text, strlen(text), "", "") - 1;
}

TEST(each_format_is_used_where_it_is_shortest)
{
    /* The format's digit and the ending 7403 are 5 digits. */
    assert_int_equal(digits_for(""), 0);
    assert_int_equal(digits_for("-2"), 5 + 2);           /* Format 0. */
    assert_int_equal(digits_for("[1]\n"), 5 + 4);        /* Format 0 with marks. */
    assert_int_equal(digits_for("20250"), 5 + 5);        /* Format 1. */
    assert_int_equal(digits_for("7676767"), 5 + 2 + 7);  /* Format 1, built as it is. */
    assert_int_equal(digits_for("\x01"), 5 + 2);         /* Format 2. */
    assert_int_equal(digits_for("a+~"), 5 + 3 * 3);      /* Format 3. */
    assert_int_equal(digits_for("AB\x90"), 5 + 8);       /* Format 4. */
    assert_int_equal(digits_for("Hello, World!\n"), 43); /* Format 5. */
}

TEST(a_text_may_change_format_on_the_way)
{
    /* 2 digits a letter, 3 for the byte that format 5 lacks, and 8 to change. */
    assert_int_equal(digits_for("THE QUICK BROWN FOX`"), 5 + 19 * 2 + 8 + 3);
    assert_int_equal(digits_for("JUMPS OVER 31415025313243053"), 5 + 11 * 2 + 8 + 17);
}

TEST(a_repetition_is_doubled)
{
    char text[4097] = "";
    for (size_t i = 0; i < 4096; i++)
        text[i] = "AB"[i % 2];
    /* The format alone, then one more section of AB that is doubled 11 times. */
    assert_int_equal(digits_for(text), 5 + 5 + 4 + 11 * 2);
    memset(text, '0', 4096);
    assert_in_range(digits_for(text), 0, 40);
}

TEST(every_byte_can_be_generated)
{
    char all[256];
    for (size_t i = 0; i < sizeof all; i++) {
        all[i] = (char)i;
        assert_generates(&all[i], 1, "", "");
    }
    assert_generates(all, sizeof all, "", "");
}

static size_t random_text(Random *random, char *text, size_t longest)
{
    static const char *const alphabets[] = {"01", "01234567", "-0123[],\n", "aAbB .,!<>\n",
                                            "\xC2\xA3\xE2\x88\x80x"};
    size_t length = 0;
    const size_t wanted = 1 + random_below(random, longest);
    while (length < wanted) {
        const size_t kind = random_below(random, COUNT_OF(alphabets) + 3);
        const size_t period = 1 + random_below(random, length + 1);
        for (size_t left = 1 + random_below(random, 40); left > 0 && length < wanted; left--) {
            if (kind < COUNT_OF(alphabets))
                text[length++] = alphabets[kind][random_below(random, strlen(alphabets[kind]))];
            else if (kind == COUNT_OF(alphabets))
                length += utf8_encode(
                    (int64_t)random_below(random, (size_t)1 << random_below(random, 21)),
                    (uint8_t *)text + length);
            else if (kind == COUNT_OF(alphabets) + 1 && period <= length)
                text[length] = text[length - period], length++;
            else
                text[length++] = (char)random_below(random, 256);
        }
    }
    return length;
}

TEST(random_texts_are_generated_in_each_form_and_dialect)
{
    static char text[7000 + UTF8_MAX_LENGTH];
    Random random = {13};
    for (int round = 0; round < 1500; round++) {
        const size_t length = random_text(&random, text,
                                          round % 250 == 0 ? 7000
                                          : round % 2      ? 4
                                                           : 120);
        assert_generates(text, length, round % 3 == 0 ? "--pack" : "", "");
        if (round % 5 == 0)
            assert_generates(text, length, "--dialect original", "--dialect original");
    }
}

#define MINIFY .options = "--minify"

TEST(minify_drops_what_builds_nothing)
{
    static const Expectation rows[] = {
        {"7 753210 6\n7133 77\n", "775321067133\n", MINIFY},
        /* An empty section that is added and taken away, or the reverse. */
        {"1 7 76 6 2", "12\n", MINIFY},
        {"6677 12", "12\n", MINIFY},
        /* Neighbouring groups of digits are one. */
        {"7126 76 7346 756 3", "71234563\n", MINIFY},
        /* But 71 and 6 would match, if these groups were joined. */
        {"7 1 716 6 706", "717166706\n", MINIFY},
        /* Nothing after a failing 6 can run, and nothing before it has any effect. */
        {"123 6 4 6 5 6 7133", "666\n", MINIFY},
        {"7 7 6 6", "\n", MINIFY},
        /* A packed program stays packed, unless another form is asked for. */
        {"\xF8\xA6\x9F", "\x29\xA7", MINIFY},
        {"\xF8\xA6\x9F", "12323\n", .options = "--minify --unpack"},
        {"76 12323", "\x29\xA7", .options = "--minify --pack"},
        {"128", "", STATUS_USAGE, "'8'", .options = "--minify --source-format text"},
    };
    EXPECT_ALL("7", rows);
}

TEST(a_minified_program_does_the_same)
{
    static const char *const pieces[] = {"0", "1", "2",  "3",  "4", "5",    "6",   "6",  "7",
                                         "7", "7", "76", "67", " ", "7126", "706", "13", "7 023 6"};
    static Outcome shorter, before, after;
    Random random = {67};
    for (int round = 0; round < 4000; round++) {
        char source[200], options[100];
        random_join(&random, pieces, COUNT_OF(pieces), random_below(&random, 20), source,
                    sizeof source);
        trial_run(&(Trial){"-l 7 --unpack", source}, &before);
        trial_run(&(Trial){"-l 7 --minify", source}, &shorter);
        assert_in_range(shorter.out_length, 1, before.out_length);

        /* Each gets as many steps as it has commands, and then the same number. */
        snprintf(options, sizeof options, "-l 7 --max-output 3000 --max-steps %zu",
                 before.out_length + 200);
        trial_run(&(Trial){options, source, "3 2 70"}, &before);
        snprintf(options, sizeof options, "-l 7 --max-output 3000 --max-steps %zu",
                 shorter.out_length + 200);
        trial_run(&(Trial){options, shorter.out, "3 2 70"}, &after);
        assert_int_equal(after.status, before.status);
        assert_int_equal(after.out_length, before.out_length);
        assert_memory_equal(after.out, before.out, before.out_length);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_is_used_where_it_is_shortest),
        cmocka_unit_test(a_text_may_change_format_on_the_way),
        cmocka_unit_test(a_repetition_is_doubled),
        cmocka_unit_test(every_byte_can_be_generated),
        cmocka_unit_test(random_texts_are_generated_in_each_form_and_dialect),
        cmocka_unit_test(minify_drops_what_builds_nothing),
        cmocka_unit_test(a_minified_program_does_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
