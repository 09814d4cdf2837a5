/* 7's output formats, and the input that they ask for. */
#include "support/expect.h"
#include "unit/lang/seven/code.h"

TEST(format_0_writes_numbers)
{
    static const Expectation rows[] = {
        /* A space comes between numbers, but not after a line end. */
        {RUN(SAY("0") SAY("00") SAY("1112") SAY("1")), "0 -2 3\n1"},
        /* Only the marks at either end are written. */
        {RUN(SAY("045142315432")), "[]2][,\n"},
        /* A string of only marks has the value 0, after its opening brackets. */
        {RUN(SAY("045") SAY("4325") SAY("22") SAY("32")), "[]0 [0,\n] 0\n\n0,\n"},
        /* 25 deselects, so the next 1 selects format 1. */
        {RUN(SAY("01") SAY("25") SAY("112") SAY("2")), "1122"},
        /* The 7 of auto-pacifying does not count, and keeps a 4 from opening. */
        {RUN(SAY("01") "1" ACTIVE_DATA("112") EJECT_LAST), "1 2\n"},
        {RUN(SAY("01") "1" ACTIVE_DATA("112") EJECT_LAST "1" ACTIVE_DATA("14") EJECT_LAST),
         "1 2\n1["},
        /* A number skips a comma, and the character a then counts as 98. */
        {RUN(ONE FIRST_READ SAY("24") EJECT_LAST), "294", .input = " ,3a"},
        /* A repeat of 7c is auto-pacified, and ends in 2. */
        {RUN(SAY("01") ACTIVE_DATA("12") READ EJECT_LAST), "1 99\n", .input = "99"},
    };
    EXPECT_ALL("7", rows);
}

#define TEN(text) text text text text text text text text text text

TEST(format_0_finds_punctuation_within_ropes)
{
    static const Expectation rows[] = {
        /* The closing marks span several leaves. */
        {RUN(SAY("0 4 1" TEN("3333333333333") "2")), "[1" TEN(",,,,,,,,,,,,,") "\n"},
        /* So do the opening ones. */
        {RUN(SAY("0" TEN("444444") "1" TEN("333333"))), TEN("[[[[[[") "1" TEN(",,,,,,")},
        /* Of a repeat, only the last copy's marks count. */
        {RUN(DATA("153") FIRST_READ EJECT_LAST), "70],", .input = "70"},
    };
    EXPECT_ALL("7", rows);
}

/* In format 2 a string of n zeros has the value -n. */
#define BYTES "0"
#define UTF8 "00"
#define NUMBER "000"
#define CHARACTER "0000"
#define DESELECT "00000"

TEST(format_2_writes_character_codes)
{
    static const Expectation rows[] = {
        /* The code is the value less one, modulo 256. */
        {RUN(ONE SAY("2" NUMBER) EJECT_LAST), "A", .input = "66"},
        {RUN(ONE SAY("2" NUMBER) EJECT_LAST), "A", .input = "322"},
        /* UTF-8 is written, and then read too. */
        {RUN(ONE SAY("2" UTF8) SAY(NUMBER) EJECT_LAST), "€", .input = "8365"},
        {RUN(ONE SAY("2" UTF8) SAY(CHARACTER) EJECT_LAST), "€", .input = "€"},
        {RUN(ONE SAY("2" UTF8) SAY(CHARACTER) EJECT_LAST), "\uFFFD", .input = "\xFF"},
        {RUN(ONE SAY("2" UTF8) SAY(BYTES) SAY(CHARACTER) EJECT_LAST), "\xE2", .input = "€"},
        /* The end of the input empties the section. */
        {RUN(ONE SAY("2" CHARACTER) EJECT_LAST), ""},
        {RUN(SAY("2" DESELECT) SAY("11")), "1"},
        {RUN(SAY("2")), "", STATUS_FAILED, "the value 0"},
        {RUN(SAY("2 000000")), "", STATUS_FAILED, "below -5"},
    };
    EXPECT_ALL("7", rows);
}

TEST(formats_3_and_4_write_bytes)
{
    static const Expectation rows[] = {
        /* Digits left over are dropped. */
        {RUN(SAY("3 145 15") SAY("150")), "AB"},
        /* By default a high code leads a character, or continues one. */
        {RUN(SAY("3 430 334 444 335 441")), "€é"},
        /* The same code when never raised, always raised, and automatically. */
        {RUN(SAY("3 520") SAY("335 521 335 335 522 335")), "\x83\xC3\xC3\x83"},
        /* The section goes on after two reads and a deselection, and the last read counts. */
        {RUN(ONE SAY("3 523 524 525 145") SAY("0") EJECT_LAST), "A0 121", .input = "5x"},
        {RUN(SAY("3 145 530")), "A", STATUS_FAILED, "no code 530"},
        /* Spare bits wait for the next section, and are dropped at the end. */
        {RUN(SAY("4 20") SAY("2411")), "AB"},
        {RUN(SAY("4 202 4 1")), "A"},
    };
    EXPECT_ALL("7", rows);
}

TEST(format_5_writes_teletype_characters)
{
    static const Expectation rows[] = {
        /* 51 shifts to lower, and then to upper for one character. */
        {RUN(SAY("5 03 51 03 51 03 03 04 1")), "AaAa "},
        /* 43 shifts between figures and extra, and a shift outlasts its section. */
        {RUN(SAY("5 43 01") SAY("43 01 20 43 01 51 01")), "3¢∀3E"},
        /* 55 deselects, and drops the rest. */
        {RUN(SAY("5 03 55 03") SAY("10")), "A0"},
        {RUN(SAY("5 52")), "", STATUS_FAILED, "no code 52"},
        {RUN(SAY("5 43 43 34")), "", STATUS_FAILED, "no code 34"},
    };
    EXPECT_ALL("7", rows);
}

#define ECHO_NUMBER RUN(SAY("0 2") ONE READ "716" EJECT_LAST)

TEST(input_that_is_not_a_number_reads_as_0_with_a_warning)
{
    /* The program writes a line of 0, and then the number plus one. */
    static const Expectation rows[] = {
        {ECHO_NUMBER, "0\n1", 0, "'six' in the input is not a number, so it reads as 0", " six 7"},
        {ECHO_NUMBER, "0\n1", 0, "'-6' in the input is not a number to 7, which has no signs",
         "-6"},
        {ECHO_NUMBER, "0\n1", 0, "'\\x1b[A' in the input", "\x1B[A\n"},
        {ECHO_NUMBER, "0\n1", 0, "UTF-16", "\xFF\xFE\x32"},
        /* A byte-order mark, the end of the input and what follows a number get none. */
        {ECHO_NUMBER, "0\n22", .input = "\xEF\xBB\xBF 21\r\n"},
        {ECHO_NUMBER, "0\n1", .input = " \n"},
        {ECHO_NUMBER, "0\n22", .input = "21st"},
        /* A read of a character gets the mark's first byte. */
        {RUN(ONE SAY("024") EJECT_LAST), "240", .input = "\xEF\xBB\xBF"},
    };
    EXPECT_ALL("7", rows);
}

TEST(the_warning_of_no_number_is_given_once)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 7", RUN(FIRST_READ READ READ), "x"}, &outcome);
    assert_int_equal(count_lines(outcome.err), 1);
}

#define ORIGINAL .options = "--dialect original"

TEST(the_original_dialect_has_the_first_interpreters_rules)
{
    static const Expectation rows[] = {
        /* An eject resets the shift. */
        {RUN(SAY("5 51 03") SAY("03")), "aA", ORIGINAL},
        /* 52 is a character, which uses up a shift for once. */
        {RUN(SAY("5 51 51 52 03")), "a", ORIGINAL},
        /* Format 4 is silent. */
        {RUN(SAY("4 2024")), "", ORIGINAL},
        /* A code past 255 is a question mark. */
        {RUN(ONE SAY("2" UTF8) SAY(NUMBER) EJECT_LAST), "?", .input = "8365", ORIGINAL},
        /* A comma is not skipped. */
        {RUN(ONE FIRST_READ EJECT_LAST), "", 0, "not a number", ",3", ORIGINAL},
        /* Too few bars at an eject is a normal end. */
        {RUN("0 7126 3"), "12", ORIGINAL},
        /* The program's end cancels a repetition that would fail. */
        {RUN("00" FIRST_READ), "", .input = "2", ORIGINAL},
    };
    EXPECT_ALL("7", rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(format_0_writes_numbers),
        cmocka_unit_test(format_0_finds_punctuation_within_ropes),
        cmocka_unit_test(format_2_writes_character_codes),
        cmocka_unit_test(formats_3_and_4_write_bytes),
        cmocka_unit_test(format_5_writes_teletype_characters),
        cmocka_unit_test(input_that_is_not_a_number_reads_as_0_with_a_warning),
        cmocka_unit_test(the_warning_of_no_number_is_given_once),
        cmocka_unit_test(the_original_dialect_has_the_first_interpreters_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
