#include "support/expect.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

/* Source for a section that, when the program cycles, deletes itself and then runs the code. The
 * code is written as the digits that build it: 0 for 6, 1 for 7, and 2 to 5 for c e g r. */
#define RUN(code) "7 13 " code

/* Code that ejects a string of digits 0-5, with no effect on the frame. */
#define SAY(digits) " 11 77" digits "66 3 "

/* Code that starts a section which holds the command 7, and so has the value 1. */
#define ONE " 1 716 "

/* Code that ejects the last section and deletes one empty section before it. */
#define EJECT " 3 "

#define DUMP(steps) .options = "--dump-state=- --max-steps " #steps

TEST(each_command_changes_the_frame)
{
    static const Expectation rows[] = {
        {"", "frame= commands=\n", DUMP(0)},
        {"012345", "frame=||67cegr commands=67cegr\n", STATUS_LIMIT, DUMP(6)},
        {"27 10 6 1", "frame=||c107 commands=c107\n", STATUS_LIMIT, DUMP(6)},
        {"1 7 21", "frame=||7|c7|c7 commands=7\n", STATUS_LIMIT, DUMP(5)},
        {"1 7 41", "frame=||g7||7 commands=7\n", STATUS_LIMIT, DUMP(5)},
        {"1 7 51", "frame=||7 commands=r77\n", STATUS_LIMIT, DUMP(5)},
        {"7 2 17160 10 4 6 0", "frame=||277166104 commands=0\n", STATUS_LIMIT, DUMP(11)},
    };
    EXPECT_ALL("7", rows);
}

TEST(too_few_bars_fail_in_one_line)
{
    static const Expectation rows[] = {
        {"666", "", STATUS_FAILED, "esorun: error: cannot run 6: the frame has no bar\n"},
        {"002", "", STATUS_FAILED, "cannot copy"},
        {"004", "", STATUS_FAILED, "cannot grab"},
        {"005", "", STATUS_FAILED, "cannot recycle"},
        {"660", "", STATUS_FAILED, "cannot cycle"},
        {RUN("3 5"), ""},
        {RUN("0 7126 3"), "12", STATUS_FAILED, "eject ran out of bars"},
        {RUN("00" SAY("023")), "", STATUS_FAILED, "cannot repeat", "2"},
        {RUN("00" SAY("023")), "", .input = "1"},
    };
    EXPECT_ALL("7", rows);
}

TEST(format_0_writes_numbers)
{
    static const Expectation rows[] = {
        {RUN(SAY("0") SAY("00") SAY("1112") SAY("1")), "0 -2 3\n1"},
        {RUN(SAY("045142315432")), "[]2][,\n"},
        {RUN(SAY("045") SAY("4325") SAY("22") SAY("32")), "[]0 [0,\n] 0\n\n0,\n"},
        {RUN(SAY("01") SAY("25") SAY("112") SAY("2")), "1122"},
        {RUN(SAY("01") "11 71126 3"), "1 2\n"},
        {RUN(SAY("01") "11 71126 3"
                       "11 7146 3"),
         "1 2\n1["},
        {RUN(ONE SAY("023") SAY("24") EJECT), "294", .input = " ,3a"},
        {RUN(SAY("01") "1 7126" SAY("23") EJECT), "1 99\n", .input = "99"},
    };
    EXPECT_ALL("7", rows);
}

#define TEN(text) text text text text text text text text text text

TEST(format_0_finds_punctuation_within_ropes)
{
    static const Expectation rows[] = {
        {RUN(SAY("0 4 1" TEN("3333333333333") "2")), "[1" TEN(",,,,,,,,,,,,,") "\n"},
        {RUN(SAY("0" TEN("444444") "1" TEN("333333"))), TEN("[[[[[[") "1" TEN(",,,,,,")},
        {RUN("1 7715366" SAY("023") EJECT), "70],", .input = "70"},
    };
    EXPECT_ALL("7", rows);
}

TEST(format_2_writes_character_codes)
{
    static const Expectation rows[] = {
        {RUN(ONE SAY("2000") EJECT), "A", .input = "66"},
        {RUN(ONE SAY("2000") EJECT), "A", .input = "322"},
        {RUN(ONE SAY("200") SAY("000") EJECT), "€", .input = "8365"},
        {RUN(ONE SAY("200") SAY("0000") EJECT), "€", .input = "€"},
        {RUN(ONE SAY("200") SAY("0000") EJECT), "\uFFFD", .input = "\xFF"},
        {RUN(ONE SAY("200") SAY("0") SAY("0000") EJECT), "\xE2", .input = "€"},
        {RUN(ONE SAY("20000") EJECT), ""},
        {RUN(SAY("200000") SAY("11")), "1"},
        {RUN(SAY("2")), "", STATUS_FAILED, "the value 0"},
        {RUN(SAY("2000000")), "", STATUS_FAILED, "below -5"},
    };
    EXPECT_ALL("7", rows);
}

TEST(formats_3_and_4_write_bytes)
{
    static const Expectation rows[] = {
        {RUN(SAY("3 145 15") SAY("150")), "AB"},
        {RUN(SAY("3 430 334 444 335 441")), "€é"},
        {RUN(SAY("3 520") SAY("335 521 335 335 522 335")), "\x83\xC3\xC3\x83"},
        {RUN(ONE SAY("3 523 524 525 145") SAY("0") EJECT), "A0 121", .input = "5x"},
        {RUN(SAY("3 145 530")), "A", STATUS_FAILED, "no code 530"},
        {RUN(SAY("4 20") SAY("2411")), "AB"},
        {RUN(SAY("4 202 4 1")), "A"},
    };
    EXPECT_ALL("7", rows);
}

TEST(format_5_writes_teletype_characters)
{
    static const Expectation rows[] = {
        {RUN(SAY("5 03 51 03 51 03 03 04 1")), "AaAa "},
        {RUN(SAY("5 43 01") SAY("43 01 20 43 01 51 01")), "3¢∀3E"},
        {RUN(SAY("5 03 55 03") SAY("10")), "A0"},
        {RUN(SAY("5 52")), "", STATUS_FAILED, "no code 52"},
        {RUN(SAY("5 43 43 34")), "", STATUS_FAILED, "no code 34"},
    };
    EXPECT_ALL("7", rows);
}

#define ORIGINAL .options = "--dialect original"

TEST(the_original_dialect_has_the_first_interpreters_rules)
{
    static const Expectation rows[] = {
        {RUN(SAY("5 51 03") SAY("03")), "aA", ORIGINAL},
        {RUN(SAY("5 51 51 52 03")), "a", ORIGINAL},
        {RUN(SAY("4 2024")), "", ORIGINAL},
        {RUN(ONE SAY("200") SAY("000") EJECT), "?", .input = "8365", ORIGINAL},
        {RUN(ONE SAY("023") EJECT), "", .input = ",3", ORIGINAL},
        {RUN("0 7126 3"), "12", ORIGINAL},
        {RUN("00" SAY("023")), "", .input = "2", ORIGINAL},
    };
    EXPECT_ALL("7", rows);
}

TEST(sources_are_text_or_packed)
{
    static const Expectation rows[] = {
        {"1 2\u00A03\t77", "123\n", .options = "--unpack"},
        {"\x29\xA7", "12323\n", .options = "--unpack"},
        {"\x29\xA7", "\x29\xA7"},
        {"\xEF\xBB\xBF", "\n", .options = "--unpack"},
        {"\xC2\xA0", "605203\n", .options = "--unpack"},
        {"1", "143\n", .options = "--unpack --source-format packed"},
        {"12323", "\x29\xA7", .options = "--pack"},
        {"143", "1\xFF", .options = "--pack"},
        {"128", "", STATUS_USAGE, ":1:3: error: '8'", .options = "--source-format text"},
        {"128", "", 0, ":1:3: warning: '8' is not an octal digit", .options = "--check"},
        {"12\u200B3", "", 0, "U+200B", .options = "--check"},
        {"12\xA0", "", 0, ":1:3: warning: '\u00A0' (U+00A0) is not saved", .options = "--check"},
        {"127", "", 0, "cannot end in 7", .options = "--check"},
        {"1", "", STATUS_USAGE, .options = "--pack --unpack"},
    };
    EXPECT_ALL("7", rows);
}

TEST(what_is_packed_reads_back)
{
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5", "6", "7", "14", "143"};
    static Outcome text, packed, again;
    Random random = {3};
    for (int round = 0; round < 3000; round++) {
        char source[64];
        random_join(&random, digits, COUNT_OF(digits), random_below(&random, 7), source,
                    sizeof source);
        trial_run(&(Trial){"-l 7 --unpack", source}, &text);
        trial_run(&(Trial){"-l 7 --pack", source}, &packed);
        trial_run(&(Trial){"-l 7 --unpack", packed.out, .source_length = packed.out_length},
                  &again);
        assert_string_equal(again.out, text.out);
    }
}

#define VAST "1000000000000000000000000000000"

TEST(huge_sections_are_never_expanded)
{
    static const Expectation rows[] = {
        {RUN(ONE SAY("023") SAY("23") EJECT), VAST "000", .input = VAST " 1000"},
        {RUN(ONE SAY("2000") EJECT), "\xFF", .input = VAST},
        {RUN(ONE SAY("3523") EJECT), "", .input = VAST},
        {RUN("1 77166 726" SAY("023") EJECT), VAST "\n", .input = VAST},
        {RUN("1 77166 726" SAY("023") SAY("25") EJECT), "7162716271", STATUS_LIMIT, "--max-output",
         VAST, "--max-output 10"},
        {RUN(ONE SAY("023") "1"), "frame=|||{over 10^19 commands} commands=7\n", STATUS_LIMIT, NULL,
         VAST, "--dump-state=- --max-steps 30"},
    };
    EXPECT_ALL("7", rows);

    static Outcome outcome;
    trial_run(&(Trial){"-l 7", RUN("1 77166" SAY("023") "1 4 0 5" EJECT), VAST}, &outcome);
    assert_string_equal(outcome.out, VAST);
    assert_true(outcome.steps == UINT64_MAX);
}

#define SIXES "666666666666666666666666666666666666666666666666666666666666"

static int section_length(int index)
{
    return index % 7 == 0 ? 60 : 1 + index % 3;
}

TEST(a_long_frame_keeps_its_sections)
{
    static char source[8000], frame[8000];
    size_t length = 0, shown = (size_t)sprintf(frame, "frame=||");
    for (int i = 0; i < 200; i++) {
        length += (size_t)sprintf(source + length, "7%0*d1", section_length(i), 0);
        shown += (size_t)sprintf(frame + shown, "|%.*s7", section_length(i), SIXES);
    }
    sprintf(frame + shown, " commands=667\n");
    char options[64];
    sprintf(options, "--dump-state=- --max-steps %zu", length);
    expect_all("7", &(Expectation){source, frame, STATUS_LIMIT, .options = options}, 1);

    /* Ejecting them brings them back, the last first. Each eject deletes two. */
    static char out[8000];
    shown = 0;
    for (int i = 199; i >= 0; i -= 2)
        shown += (size_t)sprintf(out + shown, "%.*s7", section_length(i), SIXES);
    length += (size_t)sprintf(source + length, RUN(SAY("1")));
    memset(source + length, '3', 100);
    expect_all("7", &(Expectation){source, out}, 1);
}

TEST(the_optimiser_changes_nothing)
{
    static const char *const pieces[] = {
        "0",  "1", "1",    "2",      "3",        "4",          "5",          "25",
        "20", ONE, "7126", "771266", "77104566", "11772366 3", "11772366 3",
    };
    Random random = {7};
    for (int round = 0; round < 2000; round++) {
        char body[400], source[500], options[100];
        random_join(&random, pieces, COUNT_OF(pieces), 1 + random_below(&random, 12), body,
                    sizeof body);
        snprintf(source, sizeof source, "77" RUN(SAY("0") "1 77120466" SAY("23") "%s"), body);
        snprintf(options, sizeof options, "-l 7 --max-output 2000 --max-steps %zu",
                 random_below(&random, 2000));
        expect_same_unoptimized(&(Trial){options, source, "70 3 0 20 2"});
    }
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 7", "7" SAY("0") "1 1 726" SAY("24") EJECT}, 10000);
    expect_constant_memory(&(Trial){"-l 7", "7 25"}, 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_command_changes_the_frame),
        cmocka_unit_test(too_few_bars_fail_in_one_line),
        cmocka_unit_test(format_0_writes_numbers),
        cmocka_unit_test(format_0_finds_punctuation_within_ropes),
        cmocka_unit_test(format_2_writes_character_codes),
        cmocka_unit_test(formats_3_and_4_write_bytes),
        cmocka_unit_test(format_5_writes_teletype_characters),
        cmocka_unit_test(the_original_dialect_has_the_first_interpreters_rules),
        cmocka_unit_test(sources_are_text_or_packed),
        cmocka_unit_test(what_is_packed_reads_back),
        cmocka_unit_test(huge_sections_are_never_expanded),
        cmocka_unit_test(a_long_frame_keeps_its_sections),
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
