/* Writes messages, with their places and carets. The interface is in include/esorun/message.h. */
#include "esorun/message.h"

#include "esorun/integer.h"
#include "esorun/show.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    CONTEXT_CHARACTERS = 44 /* How much of a long line is shown on each side of the caret. */
};

void pen_style(Pen pen, Style style)
{
    static const char *const codes[] = {
        [STYLE_STRONG] = "1",  [STYLE_FAINT] = "2",   [STYLE_BAD] = "1;31",
        [STYLE_WARY] = "1;33", [STYLE_GOOD] = "1;32", [STYLE_PLAIN] = "0",
    };
    if (pen.color)
        output_format(pen.output, "\x1b[%sm", codes[style]);
}

void pen_write(Pen pen, Style style, const char *string)
{
    pen_style(pen, style);
    output_string(pen.output, string);
    pen_style(pen, STYLE_PLAIN);
}

static bool starts_line(Text text, size_t at)
{
    return at == 0 || text.bytes[at - 1] == '\n';
}

static bool ends_line(Text text, size_t at)
{
    return at == text.length || text.bytes[at] == '\n';
}

static size_t context_start(Text text, size_t at)
{
    for (size_t count = 0; count < CONTEXT_CHARACTERS && !starts_line(text, at);)
        count += !utf8_is_continuation(text.bytes[--at]);
    return at;
}

static size_t context_end(Text text, size_t start)
{
    size_t at = start;
    for (size_t count = 0; !ends_line(text, at); at++)
        if (!utf8_is_continuation(text.bytes[at]) && ++count > (size_t)2 * CONTEXT_CHARACTERS)
            break;
    return at;
}

static size_t show_between(Output *output, Text text, size_t start, size_t end)
{
    return show_text(output, (Text){text.bytes + start, end - start});
}

void message_show_line(Pen pen, const Source *source, Position position, size_t length)
{
    Output *output = pen.output;
    const Text text = source->text;
    const size_t at = size_min(position, text.length);
    const size_t start = context_start(text, at);
    const size_t end = context_end(text, start);
    size_t marked_end = size_min(at + length, end);
    while (marked_end < end && utf8_is_continuation(text.bytes[marked_end]))
        marked_end++;

    char margin[16];
    const int margin_width = snprintf(margin, sizeof margin, "%5" PRIu32,
                                      source_cite(source, (Position)at).location.line);
    output_format(output, "%s | ", margin);
    size_t indent = starts_line(text, start) ? 0 : show_text(output, text_of("..."));
    indent += show_between(output, text, start, at);
    const size_t width = show_between(output, text, at, marked_end);
    show_between(output, text, marked_end, end);
    output_string(output, ends_line(text, end) ? "\n" : "...\n");
    if (length == 0)
        return;

    output_format(output, "%*s | ", margin_width, "");
    output_repeat(output, ' ', indent);
    pen_style(pen, STYLE_GOOD);
    output_byte(output, '^');
    output_repeat(output, '~', size_max(width, 1) - 1);
    pen_style(pen, STYLE_PLAIN);
    output_byte(output, '\n');
}

void message_write_place(Pen pen, const Source *source, Position position)
{
    if (position != NO_POSITION) {
        const Citation place = source_cite(source, position);
        const Location location = place.location;
        show_text(pen.output, text_of(place.name));
        output_format(pen.output, ":%" PRIu32 ":%" PRIu32 ": ", location.line, location.column);
    } else {
        show_text(pen.output, text_of(pen.subject ? pen.subject : "esorun"));
        output_string(pen.output, ": ");
    }
}

void message_write(Pen pen, const Source *source, Position position, Severity severity,
                   const char *message)
{
    static const struct {
        Style style;
        const char *label;
    } severities[] = {
        [SEVERITY_NOTE] = {STYLE_STRONG, "note: "},
        [SEVERITY_WARNING] = {STYLE_WARY, "warning: "},
        [SEVERITY_ERROR] = {STYLE_BAD, "error: "},
    };
    pen_style(pen, STYLE_STRONG);
    message_write_place(pen, source, position);
    pen_write(pen, severities[severity].style, severities[severity].label);
    show_text(pen.output, text_of(message));
    output_byte(pen.output, '\n');
    if (position != NO_POSITION)
        message_show_line(pen, source, position, 1);
}

void message_write_ending(Pen pen, const Source *source, const Ending *ending)
{
    message_write(pen, source, ending->position, SEVERITY_ERROR, ending->message);
    for (size_t i = 0; i < ending->note_count; i++) {
        output_string(pen.output, "  ");
        show_text(pen.output, text_of(ending->notes[i]));
        output_byte(pen.output, '\n');
    }
}
