#include "esorun/lexer.h"
#include "support/fixture.h"

#include <string.h>

#define BYTES(literal)                                                                             \
    {                                                                                              \
        (const uint8_t *)(literal), sizeof(literal) - 1                                            \
    }

TEST(files_are_decoded_however_they_were_saved)
{
    static const struct {
        Text raw;
        const char *text;
        Encoding encoding;
    } files[] = {
        {BYTES(""), "", ENCODING_ASCII},
        {BYTES("x\r\ny\rz\n\r\n\r"), "x\ny\nz", ENCODING_ASCII},
        {BYTES("\xEF\xBB\xBFx"), "x", ENCODING_UTF8},
        {BYTES("é"), "é", ENCODING_UTF8},
        {BYTES("\xE9t\xE9 €"), "été €", ENCODING_OTHER},
        {BYTES("\xFF\xFEx\0\r\0\n\0\x3D\xD8\x00\xDE"), "x\n😀", ENCODING_UTF16},
        {BYTES("\xFE\xFF\0x\0\xE9"), "xé", ENCODING_UTF16},
        {BYTES("\xFE\xFF\xD8\x3D\0xy"), "\uFFFDx\uFFFD", ENCODING_OTHER},
        {BYTES("#!/usr/bin/env esorun\r\nx"), "x", ENCODING_ASCII},
        {BYTES("#!esorun"), "", ENCODING_ASCII},
        {BYTES("#!x\nesorun"), "#!x\nesorun", ENCODING_ASCII},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const Source source =
            source_decode(&fresh_run()->heap, "file", files[i].raw, (SourceRules){0});
        assert_text(source.text, files[i].text);
        assert_int_equal(source.encoding, files[i].encoding);
        assert_false(source_looks_wide(&source));
    }
}

static Source decode(const char *file, SourceRules rules)
{
    return source_decode(&fresh_run()->heap, "file", text_of(file), rules);
}

TEST(a_fence_is_dropped_and_its_lines_still_count)
{
    static const struct {
        const char *file, *text;
        uint32_t first_line;
    } rows[] = {
        {"```\na\n```", "a", 2},
        {"```x7\r\na\r\n\r\nb\r\n```\r\n", "a\n\nb", 2},
        {"\n \n  ``` lang-none \n a \n  ```\u00A0\n\n", " a ", 4},
        {"```_\na```", "a", 2},
        {"```\uFF3F\na\n```", "a", 2},
        {"```c++\na\n```", "a", 2},
        {"```\n2T1````", "2T1`", 2},
        {"````\n2T2T2T1```\n````", "2T2T2T1```", 2},
        {"```\n```", "", 2},
        {"#!esorun\n```\na\n```", "a", 3},
        {"```sh\n#!esorun\na\n```", "a", 3},
        {"#!esorun\n#!esorun\na", "#!esorun\na", 2},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Source source = decode(rows[i].file, (SourceRules){0});
        assert_text(source.text, rows[i].text);
        assert_int_equal(source_locate(&source, 0).line, rows[i].first_line);
        assert_int_equal(source_find_stray_fence(&source), NO_POSITION);
    }
}

TEST(a_doubtful_fence_is_kept_and_noticed)
{
    static const struct {
        const char *file;
        Position fence;
    } rows[] = {
        {"```\na", 0},
        {"a\n```", 2},
        {"```\na\n```\nprose", 0},
        {"title\n```\na\n```", 12},
        {"````\na\n```", 0},
        {"title\n```x7\na\n```\nprose", 6},
        {"~~~x7\na\n~~~", 0},
        {"~~~\na", NO_POSITION},
        {"a\n~~~\nb\n~~~\nc", NO_POSITION},
        {"a\n```\nb", NO_POSITION},
        {"```x+\na```", NO_POSITION},
        {"```a b\nc```", NO_POSITION},
        {"``\na\n``", NO_POSITION},
        {"2T2T2T1```", NO_POSITION},
        {"```", NO_POSITION},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Source source = decode(rows[i].file, (SourceRules){0});
        assert_text(source.text, rows[i].file);
        assert_int_equal(source_find_stray_fence(&source), rows[i].fence);
    }
}

TEST(invisible_characters_stay_only_where_the_language_wants_them)
{
    static const char file[] = "a\u200B\u00AD:\u2060\u200E::\uFEFF\U000E0100b";
    assert_text(decode(file, (SourceRules){0}).text, "a:::b");
    assert_text(decode(file, (SourceRules){.name_prefixes = ":"}).text, "a:\u2060::b");
    assert_text(decode(file, (SourceRules){.keeps_invisible = true}).text, file);
    assert_text(decode("\u200B```\na\n```\u200B", (SourceRules){.keeps_invisible = true}).text,
                "a");
}

TEST(wide_text_with_no_mark_is_noticed)
{
    static const Text files[] = {BYTES("x\0y\0"), BYTES("\0x\0y"),
                                 BYTES("\xFF\xFE\0\0x\0\0\0y\0\0\0")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const Source source = source_decode(&fresh_run()->heap, "file", files[i], (SourceRules){0});
        assert_true(source_looks_wide(&source));
    }
}

TEST(positions_and_locations_correspond)
{
    char file[6000] = "#!esorun\n";
    for (size_t at = strlen(file); at + 7 < sizeof file; at += 7)
        memcpy(file + at, "xé€\n", 8);
    const Source source =
        source_decode(&fresh_run()->heap, "file", text_of(file), (SourceRules){0});
    for (uint32_t line = 0; line < 800; line++) {
        const Location location = source_locate(&source, 7 * line + 3);
        assert_int_equal(location.line, line + 2);
        assert_int_equal(location.column, 3);
        assert_int_equal(source_find(&source, location), 7 * line + 3);
    }
    assert_int_equal(source_find(&source, (Location){1, 1}), NO_POSITION);
    assert_int_equal(source_find(&source, (Location){2, 5}), NO_POSITION);
}

TEST(the_lexer_takes_what_it_is_asked_for)
{
    Lexer lexer = lexer_over(fresh_run(), text_of("é\u00A0 \n19fg: rest\xFF"));
    assert_false(lexer_accept(&lexer, 'e'));
    assert_true(lexer_accept(&lexer, 0xE9));
    lexer_skip_space(&lexer);
    assert_int_equal(lexer_position(&lexer), 6);
    assert_text(lexer_take_digits(&lexer, 8), "1");
    assert_text(lexer_take_digits(&lexer, 16), "9f");
    assert_text(lexer_take_until(&lexer, ':'), "g");
    assert_int_equal(lexer_next(&lexer), ':');
    assert_text(lexer_take_while(&lexer, is_white_space), " ");
    assert_text(lexer_take_until(&lexer, REPLACEMENT_CHARACTER), "rest");
    assert_text(lexer_take_until(&lexer, ':'), "\xFF");
    assert_int_equal(lexer_next(&lexer), END_OF_TEXT);
}

TEST(digits_must_fit_64_bits)
{
    uint64_t value;
    assert_true(digits_value(text_of("18446744073709551615"), 10, &value) && value == UINT64_MAX);
    assert_false(digits_value(text_of("18446744073709551616"), 10, &value));
    assert_true(digits_value(text_of("000000000000000000Ff"), 16, &value) && value == 255);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_are_decoded_however_they_were_saved),
        cmocka_unit_test(a_fence_is_dropped_and_its_lines_still_count),
        cmocka_unit_test(a_doubtful_fence_is_kept_and_noticed),
        cmocka_unit_test(invisible_characters_stay_only_where_the_language_wants_them),
        cmocka_unit_test(wide_text_with_no_mark_is_noticed),
        cmocka_unit_test(positions_and_locations_correspond),
        cmocka_unit_test(the_lexer_takes_what_it_is_asked_for),
        cmocka_unit_test(digits_must_fit_64_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
