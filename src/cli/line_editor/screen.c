#include "cli/line_editor/screen.h"

#include "cli/line_editor/edit_line.h"
#include "esorun/integer.h"
#include "esorun/show.h"
#include "tools/layout.h"

/* A terminal keeps its cursor in the last column until more comes. A blank makes it wrap. */
static void settle_cursor(const Screen *screen)
{
    if (screen->cursor_cell > 0 && screen->cursor_cell % screen->size.columns == 0)
        output_string(screen->pen.output, " \r");
}

void screen_show_prompt(Screen *screen, const char *prompt)
{
    pen_write(screen->pen, STYLE_STRONG, prompt);
    screen->prompt_cells = layout_width(screen->pen.output->heap, text_of(prompt));
    screen->cursor_cell = screen->prompt_cells;
    screen->has_text = false;
    settle_cursor(screen);
}

/* When a window is resized, some terminals wrap its rows afresh and others leave them, and neither
 * kind says so. The prompt is then on one of two rows. Going up to the nearer of them may leave a
 * piece of the old line on the screen, but can never erase what was written before the prompt. */
void screen_erase(Screen *screen, TerminalSize size)
{
    const size_t rows_up = screen->cursor_cell / size_max(screen->size.columns, size.columns);
    if (rows_up > 0)
        output_format(screen->pen.output, "\x1b[%zuA", rows_up);
    output_string(screen->pen.output, "\r\x1b[J");
    screen->size = size;
}

static void move_back_to(Screen *screen, size_t cell)
{
    const size_t columns = screen->size.columns;
    const size_t rows_up = screen->cursor_cell / columns - cell / columns;
    if (cell == screen->cursor_cell)
        return;
    if (rows_up > 0)
        output_format(screen->pen.output, "\x1b[%zuA", rows_up);
    output_format(screen->pen.output, "\x1b[%zuG", cell % columns + 1);
    screen->cursor_cell = cell;
}

/* Writes symbols from the offset on, until they pass the cell, and returns the cell of the symbol
 * at the cursor. One that does not fit the rest of its row starts the next. */
static size_t write_symbols(Screen *screen, Text line, size_t at, size_t cursor, size_t last_cell)
{
    Heap *heap = screen->pen.output->heap;
    const size_t columns = screen->size.columns;
    size_t cell_of_cursor = SIZE_MAX;
    while (at < line.length && (at <= cursor || screen->cursor_cell < last_cell)) {
        const Text symbol = text_slice(line, at, symbol_after(heap, line, at));
        const size_t room = columns - screen->cursor_cell % columns;
        const size_t padding = layout_width(heap, symbol) > room ? room : 0;
        output_repeat(screen->pen.output, ' ', padding);
        screen->cursor_cell += padding;
        if (at <= cursor)
            cell_of_cursor = screen->cursor_cell;
        screen->cursor_cell += show_text(screen->pen.output, symbol);
        at += symbol.length;
    }
    return cursor == line.length ? screen->cursor_cell : cell_of_cursor;
}

static void erase_line(Screen *screen)
{
    if (screen->has_text) {
        move_back_to(screen, screen->prompt_cells);
        output_string(screen->pen.output, "\x1b[J");
    }
}

/* The cursor cannot go back to a row that has scrolled away, so the text must not fill the screen.
 * This is where it starts, if it is to have at most that many cells before the cursor. */
static size_t first_shown(Heap *heap, Text line, size_t cursor, size_t cells)
{
    size_t at = cursor;
    for (size_t width = 0; at > 0 && width < cells;) {
        const size_t start = symbol_before(heap, line, at);
        width += layout_width(heap, text_slice(line, start, at));
        at = start;
    }
    return at;
}

void screen_draw(Screen *screen, Text line, size_t cursor)
{
    const size_t cells = screen->size.columns * size_max(screen->size.rows - 1, 1);
    const size_t first = first_shown(screen->pen.output->heap, line, cursor, cells * 3 / 4);
    erase_line(screen);
    const size_t cell = write_symbols(screen, line, first, cursor, cells - 1);
    settle_cursor(screen);
    move_back_to(screen, cell);
    screen->has_text = line.length > 0;
}

void screen_finish(Screen *screen, Text line, const char *mark)
{
    erase_line(screen);
    const Text row = take_field(&line, '\n');
    write_symbols(screen, row, 0, row.length, SIZE_MAX);
    while (line.length > 0) {
        output_byte(screen->pen.output, '\n');
        show_text(screen->pen.output, take_field(&line, '\n'));
    }
    output_string(screen->pen.output, mark);
    output_byte(screen->pen.output, '\n');
}

void screen_retype(Output *output, Text shown, Text line)
{
    size_t same = 0;
    for (size_t next; same < size_min(shown.length, line.length); same = next) {
        next = symbol_after(output->heap, line, same);
        if (next != symbol_after(output->heap, shown, same) ||
            !text_equals(text_slice(line, same, next), text_slice(shown, same, next)))
            break;
    }
    for (size_t cells = layout_width(output->heap, text_after(shown, same)); cells > 0; cells--)
        output_string(output, "\b \b");
    show_text(output, text_after(line, same));
}
