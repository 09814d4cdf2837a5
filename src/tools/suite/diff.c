/* The two texts are walked a line at a time. Where they part, the walk looks ahead in both for the
 * nearest pair of equal lines, and shows what lies before that pair as one hunk:
 *
 *     expected   a b c d         -b       b was replaced by x and y,
 *     actual     a x y c d       +x       and the texts meet again at c
 *                                +y
 *
 * This need not give the shortest diff, but it takes linear time, and only the start is shown. */
#include "tools/suite/diff.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "tools/layout.h"

#include <string.h>

enum {
    LOOKAHEAD = 64, /* How many lines of each text are searched for an equal pair. */
    MAX_HUNKS = 3,
    MAX_SIDE_LINES = 4, /* How many lines of each text a hunk shows. */

    /* A long line is cut to this many bytes, with this many of them before its first difference. */
    MAX_LINE_BYTES = 70,
    CONTEXT_BYTES = 20,
};

typedef struct Diff {
    Pen pen;
    const char *margin;
    Text expected, actual; /* What is left of each. */
    size_t line;           /* The number of the next expected line. */
} Diff;

/* The next lines of a text, each with its line end. Past the text's end they are empty. */
typedef struct Window {
    Text lines[LOOKAHEAD];
    size_t count; /* How many of them are in the hunk. */
} Window;

static Output *start_line(const Diff *diff)
{
    output_string(diff->pen.output, diff->margin);
    return diff->pen.output;
}

/* Returns the text's first line, with its line end. */
static Text first_line(Text text)
{
    const uint8_t *end = text.length > 0 ? memchr(text.bytes, '\n', text.length) : NULL;
    return (Text){text.bytes, end ? (size_t)(end - text.bytes) + 1 : text.length};
}

static size_t common_length(Text a, Text b)
{
    size_t length = 0;
    while (length < a.length && length < b.length && a.bytes[length] == b.bytes[length])
        length++;
    return length;
}

/* ---- Line ends ---- */

static Text without_final_line_ends(Text text)
{
    while (text.length > 0 && find_character("\r\n", text.bytes[text.length - 1]))
        text.length--;
    return text;
}

/* Takes a byte off a text that is not empty. A CR LF or a lone CR is taken as one LF. */
static uint8_t take_byte(Text *text)
{
    const uint8_t byte = text->bytes[0];
    *text = text_after(*text, byte == '\r' && text_starts_with(*text, text_of("\r\n")) ? 2 : 1);
    return byte == '\r' ? '\n' : byte;
}

/* Returns whether the texts are the same but for how lines end, and how many ends come last. */
static bool differ_only_in_line_ends(Text a, Text b)
{
    a = without_final_line_ends(a);
    b = without_final_line_ends(b);
    while (a.length > 0 && b.length > 0)
        if (take_byte(&a) != take_byte(&b))
            return false;
    return a.length == 0 && b.length == 0;
}

/* ---- Hunks ---- */

static void skip_equal_lines(Diff *diff)
{
    for (Text line; (line = first_line(diff->expected)).length > 0 &&
                    text_equals(line, first_line(diff->actual));
         diff->line++) {
        diff->expected = text_after(diff->expected, line.length);
        diff->actual = text_after(diff->actual, line.length);
    }
}

/* Returns the next lines of the text, all counted as part of the hunk. */
static Window look_ahead(Text text)
{
    Window window = {.count = 0};
    for (size_t i = 0; i < LOOKAHEAD; i++) {
        window.lines[i] = first_line(text);
        window.count += text.length > 0;
        text = text_after(text, window.lines[i].length);
    }
    return window;
}

/* Ends the hunk before the nearest pair of equal lines. Returns false if there is none in sight. */
static bool find_meeting(Window *expected, Window *actual)
{
    for (size_t distance = 1; distance < LOOKAHEAD; distance++) {
        for (size_t i = 0; i <= distance; i++) {
            if (text_equals(expected->lines[i], actual->lines[distance - i])) {
                expected->count = size_min(expected->count, i);
                actual->count = size_min(actual->count, distance - i);
                return true;
            }
        }
    }
    return false;
}

/* Shows a line that has no line end. A long one is cut to the part where it leaves its rival. */
static void show_excerpt(Output *output, Text line, Text rival)
{
    const size_t common = common_length(line, rival);
    const bool is_far = common > MAX_LINE_BYTES - CONTEXT_BYTES;
    const Text rest =
        text_after(line, is_far ? text_start(line, common - CONTEXT_BYTES).length : 0);
    Text shown = text_start(rest, MAX_LINE_BYTES);
    const bool is_whole = shown.length == rest.length;
    const bool ends_in_blank = is_whole && shown.length > 0 && shown.bytes[shown.length - 1] == ' ';
    shown.length -= ends_in_blank;
    output_string(output, is_far ? "..." : "");
    show_text(output, shown);
    output_string(output, ends_in_blank ? "\\x20" : is_whole ? "" : "...");
}

/* Shows one text's part of a hunk, each line after the sign. */
static void show_side(const Diff *diff, const char *sign, Style style, const Window *own,
                      const Window *other)
{
    for (size_t i = 0; i < own->count && i < MAX_SIDE_LINES; i++) {
        const Text line = own->lines[i];
        const bool has_end = line.bytes[line.length - 1] == '\n';
        Output *output = start_line(diff);
        pen_write(diff->pen, style, sign);
        show_excerpt(output, (Text){line.bytes, line.length - has_end},
                     i < other->count ? other->lines[i] : text_of(""));
        output_byte(output, '\n');
        if (!has_end)
            output_string(start_line(diff), "\\ no line end\n");
    }
    if (own->count > MAX_SIDE_LINES)
        output_string(start_line(diff), "...\n");
}

static Text after_hunk(Text text, const Window *window)
{
    for (size_t i = 0; i < window->count; i++)
        text = text_after(text, window->lines[i].length);
    return text;
}

/* Shows the hunk that starts here, and moves to the next. Returns whether there is one to show. */
static bool show_hunk(Diff *diff)
{
    Window expected = look_ahead(diff->expected), actual = look_ahead(diff->actual);
    const bool meets = find_meeting(&expected, &actual);
    show_side(diff, "-", STYLE_BAD, &expected, &actual);
    show_side(diff, "+", STYLE_GOOD, &actual, &expected);
    diff->expected = after_hunk(diff->expected, &expected);
    diff->actual = after_hunk(diff->actual, &actual);
    diff->line += expected.count;
    skip_equal_lines(diff);
    return meets && (diff->expected.length > 0 || diff->actual.length > 0);
}

void diff_show(Pen pen, const char *margin, Text expected, Text actual)
{
    Diff diff = {pen, margin, expected, actual, 1};
    skip_equal_lines(&diff);
    output_format(start_line(&diff),
                  "the output differs at byte %zu, on line %zu (- expected, + got)\n",
                  common_length(expected, actual) + 1, diff.line);
    for (size_t shown = 1; show_hunk(&diff); shown++) {
        if (shown == MAX_HUNKS) {
            output_format(start_line(&diff), "and more, from line %zu\n", diff.line);
            break;
        }
        output_format(start_line(&diff), "and on line %zu\n", diff.line);
    }
    if (differ_only_in_line_ends(expected, actual))
        output_string(start_line(&diff), "only the line ends differ\n");
}
