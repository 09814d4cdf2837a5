#include "esorun/diag.h"

#include "esorun/integer.h"
#include "esorun/show.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    CONTEXT_CHARACTERS = 44, /* How much of a long line is shown on each side of the caret. */
    WARNINGS_WHEN_RUNNING = 3,
    WARNINGS_WHEN_CHECKING = 100,
};

void diag_style(Output *output, Style style)
{
    static const char *const codes[] = {
        [STYLE_STRONG] = "1",  [STYLE_FAINT] = "2",   [STYLE_BAD] = "1;31",
        [STYLE_WARY] = "1;33", [STYLE_GOOD] = "1;32", [STYLE_PLAIN] = "0",
    };
    if (output->color)
        output_format(output, "\x1b[%sm", codes[style]);
}

void diag_write_styled(Output *output, Style style, const char *string)
{
    diag_style(output, style);
    output_string(output, string);
    diag_style(output, STYLE_PLAIN);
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

void diag_show_line(Run *run, Position position, size_t length)
{
    Output *err = run_stderr(run);
    const Text text = run->source.text;
    const size_t at = size_min(position, text.length);
    const size_t start = context_start(text, at);
    const size_t end = context_end(text, start);
    size_t marked_end = size_min(at + length, end);
    while (marked_end < end && utf8_is_continuation(text.bytes[marked_end]))
        marked_end++;

    char margin[16];
    const int margin_width = snprintf(margin, sizeof margin, "%5" PRIu32,
                                      source_locate(&run->source, (Position)at).line);
    output_format(err, "%s | ", margin);
    size_t indent = starts_line(text, start) ? 0 : show_text(err, text_of("..."));
    indent += show_between(err, text, start, at);
    const size_t width = show_between(err, text, at, marked_end);
    show_between(err, text, marked_end, end);
    output_string(err, ends_line(text, end) ? "\n" : "...\n");
    if (length == 0)
        return;

    output_format(err, "%*s | ", margin_width, "");
    output_repeat(err, ' ', indent);
    diag_style(err, STYLE_GOOD);
    output_byte(err, '^');
    output_repeat(err, '~', size_max(width, 1) - 1);
    diag_style(err, STYLE_PLAIN);
    output_byte(err, '\n');
}

static void write_message(Run *run, Position position, Style style, const char *kind,
                          const char *message)
{
    Output *err = run_stderr(run);
    diag_style(err, STYLE_STRONG);
    if (position == NO_POSITION) {
        output_string(err, "esorun: ");
    } else {
        const Location location = source_locate(&run->source, position);
        show_text(err, text_of(run->source.name));
        output_format(err, ":%" PRIu32 ":%" PRIu32 ": ", location.line, location.column);
    }
    diag_write_styled(err, style, kind);
    show_text(err, text_of(message));
    output_byte(err, '\n');
    if (position != NO_POSITION)
        diag_show_line(run, position, 1);
}

static size_t most_warnings(const Run *run)
{
    return run->settings.checking ? WARNINGS_WHEN_CHECKING : WARNINGS_WHEN_RUNNING;
}

void diag_warn(Run *run, Position position, const char *format, ...)
{
    if (++run->warning_count > most_warnings(run))
        return;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    write_message(run, position, STYLE_WARY, "warning: ", message);
    output_flush(&run->err);
}

void diag_warn_if_wide(Run *run)
{
    if (source_looks_wide(&run->source))
        diag_warn(run, NO_POSITION,
                  "%s looks like UTF-16 with no byte-order mark, or UTF-32; save it as UTF-8",
                  run->source.name);
}

Output *diag_begin_aside(Run *run)
{
    return run_stderr(run);
}

void diag_end_aside(Run *run)
{
    run_poll(run);
}

void diag_note(Run *run, Position position, const char *message)
{
    write_message(run, position, STYLE_STRONG, "note: ", message);
}

void diag_summarize_warnings(Run *run)
{
    if (run->warning_count > most_warnings(run)) {
        char message[64];
        snprintf(message, sizeof message, "%zu more not shown",
                 run->warning_count - most_warnings(run));
        write_message(run, NO_POSITION, STYLE_WARY, "warning: ", message);
    }
    run->warning_count = 0;
}

void diag_report(Run *run, const Ending *ending)
{
    if (ending->status == STATUS_OK)
        return;
    write_message(run, ending->position, STYLE_BAD, "error: ", ending->message);
    for (size_t i = 0; i < ending->note_count; i++) {
        output_string(&run->err, "  ");
        show_text(&run->err, text_of(ending->notes[i]));
        output_byte(&run->err, '\n');
    }
    output_flush(&run->err);
}
