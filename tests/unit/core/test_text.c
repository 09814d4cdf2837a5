#include "esorun/integer.h"
#include "esorun/table.h"
#include "support/fixture.h"

#include <stdio.h>

TEST(every_scalar_survives_utf8)
{
    for (Character code = 0; code <= 0x110000; code++) {
        uint8_t bytes[UTF8_MAX_LENGTH];
        const size_t length = utf8_encode(code, bytes);
        Character decoded = END_OF_TEXT;
        assert_int_equal(utf8_decode((Text){bytes, length}, &decoded), length);
        assert_int_equal(decoded, is_scalar(code) ? code : REPLACEMENT_CHARACTER);
        assert_true(length == 1 || utf8_is_unfinished((Text){bytes, length - 1}));
    }
}

TEST(malformed_utf8_is_refused)
{
    static const char *const malformed[] = {
        "\x80",         "\xC0\x80",         "\xE0\x9F\xBF",     "\xED\xA0\x80",
        "\xE2\x82\x41", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF5\x80\x80\x80",
    };
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        Character decoded;
        assert_int_equal(utf8_decode(text_of(malformed[i]), &decoded), 0);
        assert_false(utf8_is_unfinished(text_of(malformed[i])));
    }
}

TEST(white_space_has_a_width)
{
    assert_true(is_white_space('\f') && is_white_space(0xA0) && is_white_space(0x2009));
    assert_false(is_white_space(0x200B) || is_white_space('\0') || is_white_space(END_OF_TEXT));
}

TEST(digits_have_values_in_either_case)
{
    assert_int_equal(digit_value('9'), 9);
    assert_int_equal(digit_value('a'), 10);
    assert_int_equal(digit_value('F'), 15);
    assert_int_equal(digit_value('g'), 16);
    assert_int_equal(digit_value(END_OF_TEXT), 16);
}

TEST(checked_arithmetic_knows_its_edges)
{
    int64_t result;
    assert_true(checked_add(INT64_MAX, INT64_MIN, &result) && result == -1);
    assert_false(checked_add(INT64_MAX, 1, &result) || checked_add(INT64_MIN, -1, &result));
    assert_true(checked_subtract(-1, INT64_MIN, &result) && result == INT64_MAX);
    assert_false(checked_subtract(0, INT64_MIN, &result) ||
                 checked_subtract(-2, INT64_MAX, &result));
    assert_true(checked_multiply(INT64_MIN / 2, 2, &result) && result == INT64_MIN);
    assert_false(checked_multiply(-1, INT64_MIN, &result) ||
                 checked_multiply(INT64_MIN, -1, &result));
    assert_false(checked_multiply(3037000500, 3037000500, &result));
}

TEST(a_table_keeps_the_first_number_of_each_name)
{
    static char names[1000][8];
    Run *run = fresh_run();
    Table table = {0};
    assert_int_equal(table_find(&run->heap, &table, text_of("a")), TABLE_MISSING);
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        snprintf(names[i], sizeof names[i], "%u", (unsigned)i);
        assert_int_equal(table_add(&run->heap, &table, text_of(names[i]), i), i);
    }
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(table_add(&run->heap, &table, text_of(names[i]), 5000), i);
        assert_int_equal(table_find(&run->heap, &table, text_of(names[i])), i);
    }
    assert_int_equal(table_find(&run->heap, &table, text_of("a")), TABLE_MISSING);
}

/* Every name of up to four bytes from NUL, 1 and FF, in an order that mixes the lengths. */
TEST(a_table_tells_apart_names_that_differ_only_in_their_ends)
{
    static uint8_t bytes[120][4];
    static Text names[COUNT_OF(bytes)];
    Run *run = fresh_run();
    Table table = {0};
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        size_t length = 0;
        for (uint32_t rest = (i + 1) * 49 % 121; rest > 0; rest = (rest - 1) / 3)
            bytes[i][length++] = (uint8_t)((rest - 1) % 3 - 1);
        names[i] = (Text){bytes[i], length};
        assert_int_equal(table_find(&run->heap, &table, names[i]), TABLE_MISSING);
        assert_int_equal(table_add(&run->heap, &table, names[i], i), i);
    }
    for (uint32_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(table_find(&run->heap, &table, names[i]), i);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scalar_survives_utf8),
        cmocka_unit_test(malformed_utf8_is_refused),
        cmocka_unit_test(white_space_has_a_width),
        cmocka_unit_test(digits_have_values_in_either_case),
        cmocka_unit_test(checked_arithmetic_knows_its_edges),
        cmocka_unit_test(a_table_keeps_the_first_number_of_each_name),
        cmocka_unit_test(a_table_tells_apart_names_that_differ_only_in_their_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
