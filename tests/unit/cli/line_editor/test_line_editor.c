/* The parts of the line editor that need no terminal. tests/cli/test_terminal.c has the rest. */
#include "cli/line_editor/edit_line.h"
#include "cli/line_editor/screen.h"
#include "support/fixture.h"

#include <string.h>

static Key last_key(KeyDecoder *decoder, const char *bytes)
{
    Key key = KEY_NONE;
    for (; *bytes; bytes++) {
        assert_int_equal(key, KEY_NONE);
        key = key_decode(decoder, (uint8_t)*bytes);
    }
    return key;
}

TEST(each_terminals_form_of_a_key_is_known)
{
    KeyDecoder decoder = {0};
    assert_int_equal(last_key(&decoder, "\x1b[H"), KEY_HOME);
    assert_int_equal(last_key(&decoder, "\x1bOH"), KEY_HOME);
    assert_int_equal(last_key(&decoder, "\x1b[1~"), KEY_HOME);
    assert_int_equal(last_key(&decoder, "\x1b[1;5D"), KEY_WORD_LEFT);
    assert_int_equal(last_key(&decoder, "\x1b\x7f"), KEY_ERASE_WORD);
    assert_int_equal(last_key(&decoder, "\x7f"), KEY_BACKSPACE);
    assert_int_equal(last_key(&decoder, "\b"), KEY_BACKSPACE);
}

TEST(an_unknown_sequence_leaves_no_text_behind)
{
    KeyDecoder decoder = {0};
    assert_int_equal(last_key(&decoder, "\x1b[15~x"), KEY_TEXT);
    assert_int_equal(last_key(&decoder, "\x1b[1;2;3;4;5;6;7Ax"), KEY_TEXT);
    assert_int_equal(last_key(&decoder, "\x1b[1\r"), KEY_ENTER);
}

TEST(escape_alone_does_not_swallow_the_next_key)
{
    KeyDecoder decoder = {0};
    assert_int_equal(last_key(&decoder, "\x1b"), KEY_NONE);
    key_decoder_pause(&decoder);
    assert_int_equal(last_key(&decoder, "b"), KEY_TEXT);
}

TEST(a_pasted_cr_lf_ends_one_line)
{
    KeyDecoder decoder = {0};
    assert_int_equal(last_key(&decoder, "\r"), KEY_ENTER);
    assert_int_equal(last_key(&decoder, "\n\n"), KEY_ENTER);
}

TEST(no_key_in_a_paste_edits_the_line)
{
    KeyDecoder decoder = {0};
    assert_int_equal(last_key(&decoder, "\x1b[200~"), KEY_PASTE_START);
    assert_int_equal(last_key(&decoder, "\x15\x04\x7f\x1b[A\t"), KEY_TEXT);
    assert_int_equal(last_key(&decoder, "\x1b[201~"), KEY_PASTE_END);
    assert_int_equal(last_key(&decoder, "\t"), KEY_TAB);
    assert_int_equal(last_key(&decoder, "\x1b[200~"), KEY_PASTE_START);
    assert_int_equal(last_key(&decoder, "\x03"), KEY_CANCEL);
    assert_int_equal(last_key(&decoder, "\t"), KEY_TAB);
}

TEST(cuts_in_a_row_are_yanked_as_one)
{
    static const Key keys[] = {KEY_WORD_LEFT,  KEY_ERASE_WORD, KEY_ERASE_NEXT_WORD,
                               KEY_ERASE_WORD, KEY_HOME,       KEY_YANK};
    EditLine line = {&fresh_run()->heap};
    edit_line_set(&line, text_of("a b c d"));
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        edit_line_press(&line, keys[i]);
    assert_text(edit_line_text(&line), "b c da ");
    edit_line_press(&line, KEY_ERASE_END);
    edit_line_press(&line, KEY_YANK);
    edit_line_press(&line, KEY_YANK);
    assert_text(edit_line_text(&line), "b c da a ");
}

TEST(the_cursor_passes_a_character_with_its_accents)
{
    Heap *heap = &fresh_run()->heap;
    const Text line = text_of("e\xcc\x81\xe6\x97\xa5\x80x"); /* e, an accent, a kanji, a bad byte */
    static const size_t stops[] = {0, 3, 6, 7, 8};
    for (size_t i = 1; i < COUNT_OF(stops); i++) {
        assert_int_equal(symbol_after(heap, line, stops[i - 1]), stops[i]);
        assert_int_equal(symbol_before(heap, line, stops[i]), stops[i - 1]);
    }
    assert_int_equal(symbol_before(heap, line, 0), 0);
    assert_int_equal(symbol_after(heap, line, line.length), line.length);
}

static const char *drawn(Screen *screen, const char *line, size_t cursor)
{
    screen_draw(screen, text_of(line), cursor);
    return take_output(screen->pen.output);
}

static Screen small_screen(void)
{
    Screen screen = {.pen = {&fresh_run()->err}, .size = {.rows = 5, .columns = 6}};
    screen_show_prompt(&screen, "> ");
    assert_string_equal(take_output(screen.pen.output), "> ");
    return screen;
}

TEST(a_long_line_wraps_and_is_redrawn_from_its_first_row)
{
    Screen screen = small_screen();
    assert_string_equal(drawn(&screen, "abcd", 4), "abcd \r");
    assert_string_equal(drawn(&screen, "abcde", 1), "\x1b[1A\x1b[3G\x1b[J"
                                                    "abcde\x1b[1A\x1b[4G");
}

TEST(a_wide_character_is_not_split_between_rows)
{
    Screen screen = small_screen();
    assert_string_equal(drawn(&screen, "abc\xe6\x97\xa5", 3), "abc \xe6\x97\xa5\x1b[1G");
}

TEST(a_line_taller_than_the_screen_shows_the_part_at_the_cursor)
{
    Screen screen = small_screen();
    static const char line[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    assert_string_equal(drawn(&screen, line, 26), "ijklmnopqrstuvwxyzABC\x1b[3G");
    screen_finish(&screen, text_of(line), "");
    assert_contains(take_output(screen.pen.output), line);
}

TEST(after_a_resize_it_goes_up_no_further_than_either_width_allows)
{
    static const struct {
        size_t columns;
        const char *codes;
    } rows[] = {{3, "\x1b[2A\r\x1b[J"}, {10, "\x1b[1A\r\x1b[J"}, {20, "\r\x1b[J"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Screen screen = small_screen();
        drawn(&screen, "abcdefghijk", 11);
        screen_erase(&screen, (TerminalSize){5, rows[i].columns});
        assert_string_equal(take_output(screen.pen.output), rows[i].codes);
    }
}

TEST(a_plain_terminal_is_corrected_by_backspaces)
{
    Output *output = &fresh_run()->err;
    screen_retype(output, text_of("ab\xe6\x97\xa5"), text_of("abcd"));
    assert_string_equal(take_output(output), "\b \b\b \bcd");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_terminals_form_of_a_key_is_known),
        cmocka_unit_test(an_unknown_sequence_leaves_no_text_behind),
        cmocka_unit_test(escape_alone_does_not_swallow_the_next_key),
        cmocka_unit_test(a_pasted_cr_lf_ends_one_line),
        cmocka_unit_test(no_key_in_a_paste_edits_the_line),
        cmocka_unit_test(cuts_in_a_row_are_yanked_as_one),
        cmocka_unit_test(the_cursor_passes_a_character_with_its_accents),
        cmocka_unit_test(a_long_line_wraps_and_is_redrawn_from_its_first_row),
        cmocka_unit_test(a_wide_character_is_not_split_between_rows),
        cmocka_unit_test(a_line_taller_than_the_screen_shows_the_part_at_the_cursor),
        cmocka_unit_test(after_a_resize_it_goes_up_no_further_than_either_width_allows),
        cmocka_unit_test(a_plain_terminal_is_corrected_by_backspaces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
