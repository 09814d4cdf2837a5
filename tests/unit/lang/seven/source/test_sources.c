/* The forms of a 7 source, and the warnings for those that may be misread. */
#include "support/expect.h"
#include "support/random.h"

#define UNPACK .options = "--unpack"
#define HEX .options = "--unpack --source-format hex"
#define CHECK .options = "--check"

/* The program 7 753210 6 7133, which writes HI. */
#define HI_DIGITS "775321067133\n"
#define HI_PACKED "\xFE\xB4\x46\xE5\xBF"

TEST(a_text_has_only_digits_and_white_space)
{
    static const Expectation rows[] = {
        {"1 2\u00A03\t77", "123\n", UNPACK},
        {"123\u2028", "123\n", UNPACK},
        {"12\u200B3", "123\n", UNPACK},
        {"```\n123\n```\n", "123\n", UNPACK},
        /* A byte-order mark alone is an empty text. */
        {"\xEF\xBB\xBF", "\n", UNPACK},
        {"128", "", STATUS_USAGE, ":1:3: error: '8'", .options = "--source-format text"},
        {"127", "", 0, "cannot end in 7", CHECK},
    };
    EXPECT_ALL("7", rows);
}

TEST(any_other_file_is_packed)
{
    static const Expectation rows[] = {
        {"\x29\xA7", "12323\n", UNPACK},
        /* That is a quine, as format 7 writes what the source is. */
        {"\x29\xA7", "\x29\xA7"},
        {HI_PACKED, "HI"},
        /* These are too short to be taken for a no-break space, a vertical tab or a soft hyphen. */
        {"\xC2\xA0", "605203\n", UNPACK},
        {"\v", "02\n", UNPACK},
        {"1\xC2\xAD", "14341255\n", UNPACK},
        {"1", "143\n", .options = "--unpack --source-format packed"},
        /* Typed inside a fence, it has no line end. */
        {"```\nI\n```\n", "223\n", UNPACK},
    };
    EXPECT_ALL("7", rows);
}

TEST(digits_with_a_vertical_tab_are_packed_as_the_first_release_wrote_them)
{
    static const Expectation rows[] = {
        {"1\v23", "1420546214\n", 0, ":1:2: warning: this file is read as packed", UNPACK},
        {"0\v", "14005\n", 0, "--source-format", UNPACK},
        {"1234567 \v\n", "142310631503246615620013025\n", 0, "--source-format", UNPACK},
        {"1\v23", "1420546214\n", .options = "--unpack --source-format packed"},
        {"1\v23", "123\n", .options = "--unpack --source-format text"},
        /* What is packed now leaves no doubt. */
        {"1420546214", "1\v23\xFF", .options = "--pack"},
        /* No packed program starts so by chance. */
        {"\xEF\xBB\xBF"
         "1\v23",
         "123\n", UNPACK},
        {"#!esorun\n1\v23", "123\n", 0, "the #! line is dropped", UNPACK},
        {"```\n1\v23\n```", "123\n", UNPACK},
    };
    EXPECT_ALL("7", rows);
}

TEST(a_tiny_text_with_an_unseen_character_may_be_packed)
{
    static const Expectation rows[] = {
        {"1\u00AD23", "123\n", 0, "--source-format text or packed", UNPACK},
        {"1\u200B", "1\n", 0, "may be a packed program", UNPACK},
    };
    EXPECT_ALL("7", rows);
}

TEST(pack_and_unpack_write_the_other_form)
{
    static const Expectation rows[] = {
        {"12323", "\x29\xA7", .options = "--pack"},
        /* The byte 1 would pass for a text. */
        {"143", "1\xFF", .options = "--pack"},
        {"1", "", STATUS_USAGE, "--pack", .options = "--pack --unpack"},
    };
    EXPECT_ALL("7", rows);
}

TEST(what_is_packed_reads_back)
{
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5", "6", "7", "14", "143", "02"};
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

TEST(bytes_that_would_pass_for_a_dump_are_packed_so_that_they_read_back)
{
    static Outcome digits, packed, again;
    trial_run(&(Trial){"-l 7 --unpack --source-format packed", "000000: fe"}, &digits);
    trial_run(&(Trial){"-l 7 --pack", digits.out}, &packed);
    trial_run(&(Trial){"-l 7 --unpack", packed.out}, &again);
    assert_string_equal(again.out, digits.out);
}

TEST(a_dump_is_the_program_that_it_shows)
{
    static const Expectation rows[] = {
        /* xxd, also with its characters' blanks lost, with none, indented, and over two lines. */
        {"00000000: feb4 46e5 bf                 ..F..\n", HI_DIGITS, UNPACK},
        {"00000000: feb4 46e5 bf ..F..", HI_DIGITS, UNPACK},
        {"0000000: FEB446E5BF", HI_DIGITS, UNPACK},
        {"    00000000: fe b4 46  ..F\n    00000003: e5 bf     ..\n", HI_DIGITS, UNPACK},
        /* Its characters are not read as more bytes. */
        {"00000000: 3832 82", "160313\n", UNPACK},
        /* hexdump -C, and od with and without characters. */
        {"00000000  fe b4 46  e5 bf   |..F..|\n00000005\n", HI_DIGITS, UNPACK},
        {"000000 fe b4 46 e5 bf\n000005\n", HI_DIGITS, UNPACK},
        {"000000 fe b4 46 e5 bf  >..F..<\n000005\n", HI_DIGITS, UNPACK},
        /* A * repeats its line up to the next offset. */
        {"000000 00 00 0a\n*\n000009 49\n00000a", "000000120000001200000012223\n", UNPACK},
        /* It is a packed program, so format 7 writes bytes. */
        {"00000000: 29a7  ).", "\x29\xA7"},
        {"00000000: 29a7  ).", "\x29\xA7", .options = "--source-format hex"},
        {"00000000: 29a7  xy", "12323\n", 0, ":1:17: warning: these characters are not", UNPACK},
    };
    EXPECT_ALL("7", rows);
}

TEST(a_broken_dump_is_never_half_read)
{
    static const Expectation rows[] = {
        {"00000000: fexb 46e5", "", 0, ":1:11: warning: this is not a byte", CHECK},
        {"00000000: feb4\n00000010: 46e5", "", 0, ":2:1: warning: this offset is not", CHECK},
        {"00000000: feb4\nand so on", "", 0, ":2:1: warning: this line has no offset", CHECK},
        {"000000 fe b4\n*", "", 0, "no offset says where", CHECK},
        {"000000 fe b4\n*\n000005", "", 0, "this offset is not", CHECK},
        {"000000 fe\n*\nffffffffffff", "", 0, "this offset is not", CHECK},
        /* Plain hexdump swaps each pair of bytes on most machines. */
        {"0000000 b4fe e546\n0000004", "", 0, "the order of these bytes", CHECK},
        {"00000000: fexb", "", STATUS_USAGE, "this is not a byte", HEX},
    };
    EXPECT_ALL("7", rows);
}

TEST(a_dump_of_only_octal_digits_stays_a_text)
{
    static const Expectation rows[] = {
        {"000000 51 25\n000002", "0000005125000002\n", 0, "--source-format hex", UNPACK},
        {"000000 51 25\n000002", "24222\n", HEX},
        /* With no final offset it is an ordinary text. */
        {"000000 51 25", "0000005125\n", UNPACK},
    };
    EXPECT_ALL("7", rows);
}

TEST(a_dump_in_octal_stays_a_text_and_gets_a_warning)
{
    static const Expectation rows[] = {
        {"0000000 132376 000106\n0000003\n", "00000001323760001060000003\n", 0, "octal", UNPACK},
        {"0000000 376\r\n0000001 264\r\n0000002", "000000037600000012640000002\n", 0, "octal",
         UNPACK},
        /* These have a wrong length, no length, a wrong offset, and a word of another size. */
        {"0000000 376\n0000003\n", "00000003760000003\n", UNPACK},
        {"0000000 376 264\n", "0000000376264\n", UNPACK},
        {"0000000 376\n0000002 264\n0000002", "000000037600000022640000002\n", UNPACK},
        {"0000000 37611\n0000001\n", "0000000376110000001\n", UNPACK},
    };
    EXPECT_ALL("7", rows);
}

TEST(bare_hexadecimal_needs_its_option)
{
    static const Expectation rows[] = {
        {"4fa7", "", 0, "--source-format hex", CHECK},
        {"4f a7\n", "", 0, "--source-format hex", CHECK},
        {"feb446E5\nbf\n", HI_DIGITS, HEX},
        {"0xfe, 0xb4, 0x46, 0xe5, 0xbf", HI_DIGITS, HEX},
        {"\\xfe\\xb4\\x46\\xe5\\xbf", HI_DIGITS, HEX},
        {"fe b4 4", "", STATUS_USAGE, ":1:7: error: each byte needs two", HEX},
        {"fe bg", "", STATUS_USAGE, ":1:5: error: a hexadecimal digit", HEX},
    };
    EXPECT_ALL("7", rows);
}

TEST(what_is_read_as_packed_but_looks_otherwise_gets_a_warning)
{
    static const Expectation rows[] = {
        {"128", "", 0, ":1:3: warning: '8' is not an octal digit", CHECK},
        {"12\xA0", "", 0, ":1:3: warning: '\u00A0' (U+00A0) is not saved", CHECK},
        {"223 # never ends", "", 0, "put # before each comment", CHECK},
        {"223 # caf\xE9 au lait", "", 0, "put # before each comment", CHECK},
        {"print('not 7 at all')", "", 0, "put # before each comment", CHECK},
        {"I\n", "", 0, "the line end at its end", CHECK},
        {"\x01\xBF\r\n", "", 0, "the line end at its end", CHECK},
        {"þ´Få¿", "", 0, "it is in UTF-8", CHECK},
        {"```\n" HI_PACKED "\n```", "", 0, "its first line is part of the program", CHECK},
    };
    EXPECT_ALL("7", rows);
}

TEST(only_a_text_is_told_that_it_is_wide)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 7 --check", "2\0002\0003\000", .source_length = 6}, &outcome);
    assert_contains(outcome.err, "UTF-16 with no byte-order mark");
    trial_run(&(Trial){"-l 7 --check", "\xFF\xFE)\0\xA7\0", .source_length = 6}, &outcome);
    assert_contains(outcome.err, "it is in UTF-16");

    /* The packed form of 2020000020200000. */
    trial_run(&(Trial){"-l 7 --unpack", "A\0\0A\0\0", .source_length = 6}, &outcome);
    assert_string_equal(outcome.out, "2020000020200000\n");
    assert_string_equal(outcome.err, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_text_has_only_digits_and_white_space),
        cmocka_unit_test(any_other_file_is_packed),
        cmocka_unit_test(digits_with_a_vertical_tab_are_packed_as_the_first_release_wrote_them),
        cmocka_unit_test(a_tiny_text_with_an_unseen_character_may_be_packed),
        cmocka_unit_test(pack_and_unpack_write_the_other_form),
        cmocka_unit_test(what_is_packed_reads_back),
        cmocka_unit_test(bytes_that_would_pass_for_a_dump_are_packed_so_that_they_read_back),
        cmocka_unit_test(a_dump_is_the_program_that_it_shows),
        cmocka_unit_test(a_broken_dump_is_never_half_read),
        cmocka_unit_test(a_dump_of_only_octal_digits_stays_a_text),
        cmocka_unit_test(a_dump_in_octal_stays_a_text_and_gets_a_warning),
        cmocka_unit_test(bare_hexadecimal_needs_its_option),
        cmocka_unit_test(what_is_read_as_packed_but_looks_otherwise_gets_a_warning),
        cmocka_unit_test(only_a_text_is_told_that_it_is_wide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
