#include "esorun/diag.h"
#include "esorun/show.h"
#include "support/fixture.h"

#include <string.h>

static Run *run_with_source(const char *name, const char *text)
{
    Run *run = fresh_run();
    run->source =
        source_decode(&run->heap, name, text_of(text), (SourceRules){.keeps_invisible = true});
    return run;
}

TEST(a_message_has_a_position_a_line_and_a_caret)
{
    Run *run = run_with_source("a.x7", "one\n\t語é two\nthree");
    diag_warn(run, 11, "look at %d", 2);
    assert_string_equal(take_output(&run->err), "a.x7:2:5: warning: look at 2\n"
                                                "    2 | \\t語é two\n"
                                                "      |       ^\n");
}

typedef struct LastWarning {
    WarningLog log; /* First, so that a pointer to it is one to the whole. */
    Position position;
    char message[MESSAGE_SIZE];
} LastWarning;

static void keep_warning(WarningLog *log, Position position, const char *message)
{
    LastWarning *last = (LastWarning *)log;
    last->position = position;
    memcpy(last->message, message, strlen(message) + 1);
}

TEST(a_warning_also_goes_to_the_log)
{
    Run *run = run_with_source("a", "one two");
    LastWarning last = {{keep_warning}};
    run->warning_log = &last.log;
    diag_warn(run, 4, "look at %d", 2);
    run->warning_log = NULL;
    assert_int_equal(last.position, 4);
    assert_string_equal(last.message, "look at 2");
    assert_contains(take_output(&run->err), "a:1:5: warning: look at 2");
}

TEST(a_long_line_is_cut_around_the_caret)
{
    static char line[100001];
    memset(line, 'a', sizeof line - 1);
    line[50000] = 'Z';
    Run *run = run_with_source("a", line);
    message_show_line(run_err_pen(run), &run->source, 50000, 3);
    const char *shown = take_output(&run->err);
    const char *second = strchr(shown, '\n') + 1;
    assert_in_range(strlen(shown), 100, 200);
    assert_contains(shown, "| ...aaa");
    assert_contains(shown, "aaa...\n");
    assert_int_equal(strchr(shown, 'Z') - shown, strstr(second, "^~~\n") - second);
}

TEST(control_codes_never_get_through)
{
    Run *run = run_with_source("\x1b]0;x\x07", "\x1b[2J\xC2\x9B\xE2\x80\x8B\U000E0041");
    diag_warn(run, 0, "%s", "\r\n\xFF");
    assert_string_equal(take_output(&run->err), "\\x1b]0;x\\x07:1:1: warning: \\x0d\\n\\xff\n"
                                                "    1 | \\x1b[2J\\u009b\\u200b\\U000e0041\n"
                                                "      | ^~~~\n");
}

TEST(every_invisible_character_is_escaped)
{
    Output *out = &fresh_run()->out;
    show_text(out, text_of("\u3164\u180E\U000E0100\u034F\uFE0F\uFFA0\u2028\U0001D173"));
    assert_string_equal(take_output(out),
                        "\\u3164\\u180e\\U000e0100\\u034f\\ufe0f\\uffa0\\u2028\\U0001d173");
}

TEST(a_character_takes_the_columns_that_a_terminal_gives_it)
{
    static const struct {
        const char *text;
        size_t columns;
    } rows[] = {
        {"✓", 1},
        {"✅", 2},
        {"⭐", 2},
        {"😀", 2},
        {"🀄", 2},
        {"🟢", 2},
        {"🌡", 1},
        {"￥", 2},
        {"ｱ", 1},
        {"e\u0301", 1},
        {"\u05D0\u05B7", 1},
        {"か\u3099", 2},
        {"\u1112\u1161\u11AB", 2},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_int_equal(show_text(&fresh_run()->out, text_of(rows[i].text)), rows[i].columns);
}

TEST(quotes_are_short_and_safe)
{
    static char text[1000];
    memset(text, '\x7F', sizeof text - 1);
    assert_in_range(strlen(quote_string(text).string), 60, 70);
    assert_contains(quote_string(text).string, "\\x7f...'");
    assert_string_equal(quote_character('\0').string, "'\\x00'");
    assert_string_equal(quote_character(0x2019).string, "'’' (U+2019)");
}

TEST(a_flood_of_warnings_is_counted)
{
    Run *run = fresh_run();
    for (int i = 0; i < 1000; i++)
        diag_warn(run, NO_POSITION, "%d", i);
    diag_summarize_warnings(run);
    assert_string_equal(take_output(&run->err), "esorun: warning: 0\nesorun: warning: 1\n"
                                                "esorun: warning: 2\n"
                                                "esorun: warning: 997 more not shown\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_message_has_a_position_a_line_and_a_caret),
        cmocka_unit_test(a_warning_also_goes_to_the_log),
        cmocka_unit_test(a_long_line_is_cut_around_the_caret),
        cmocka_unit_test(control_codes_never_get_through),
        cmocka_unit_test(every_invisible_character_is_escaped),
        cmocka_unit_test(a_character_takes_the_columns_that_a_terminal_gives_it),
        cmocka_unit_test(quotes_are_short_and_safe),
        cmocka_unit_test(a_flood_of_warnings_is_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
