#include "cli/line_editor/line_view.h"

#include <string.h>

void line_view_start(LineView *view, Phrase prompt, const char *clearing)
{
    Screen *screen = &view->screen;
    screen->size = terminal_size();
    if (view->is_plain) {
        pen_write(screen->pen, STYLE_STRONG, prompt.string);
    } else {
        output_string(screen->pen.output, clearing);
        screen_show_prompt(screen, prompt.string);
    }
    output_flush(screen->pen.output);
    view->prompt = prompt;
    edit_line_set(&view->shown, text_of(""));
}

/* Writes the prompt afresh if the screen lacks it, has another, or has changed its width. */
static void draw_prompt(LineView *view, Phrase prompt)
{
    const TerminalSize size = terminal_size();
    const bool is_resized = !view->is_plain && size.columns != view->screen.size.columns;
    if (!is_resized && strcmp(prompt.string, view->prompt.string) == 0) {
        view->screen.size = size;
        return;
    }
    if (*view->prompt.string)
        screen_erase(&view->screen, size);
    line_view_start(view, prompt, "");
}

static ptrdiff_t write_echo(void *context, const void *bytes, size_t length)
{
    (void)context;
    terminal_echo((Text){bytes, length});
    return (ptrdiff_t)length;
}

/* Brings the line on a plain terminal up to date. */
static void retype(LineView *view, const EditLine *line)
{
    uint8_t buffer[1024];
    Output echo = output_to_sink(line->heap, (Sink){write_echo}, buffer, sizeof buffer);
    screen_retype(&echo, edit_line_text(&view->shown), edit_line_text(line));
    output_flush(&echo);
    edit_line_set(&view->shown, edit_line_text(line));
}

void line_view_draw(LineView *view, Phrase prompt, const EditLine *line)
{
    draw_prompt(view, prompt);
    if (view->is_plain) {
        retype(view, line);
        return;
    }
    screen_draw(&view->screen, edit_line_text(line), line->cursor);
    output_flush(view->screen.pen.output);
    terminal_mark_pastes();
}

void line_view_leave(LineView *view, Phrase prompt, const EditLine *line, const char *mark)
{
    Output *output = view->screen.pen.output;
    draw_prompt(view, prompt);
    if (view->is_plain) {
        retype(view, line);
        terminal_echo(text_of(mark));
        terminal_echo(text_of("\n"));
        output->within_line = false;
    } else {
        screen_finish(&view->screen, edit_line_text(line), mark);
        output_flush(output);
    }
    view->prompt = (Phrase){""};
}
