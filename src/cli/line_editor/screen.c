#include "cli/line_editor/screen.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "tools/layout.h"

static Text slice(Text text, size_t start, size_t end)
{
    return (Text){text.bytes + start, end - start};
}

/* A byte that is no part of a UTF-8 sequence counts as a character. */
static size_t character_after(Text line, size_t at)
{
    Character character;
    return at + size_max(1, utf8_decode(text_after(line, at), &character));
}

static size_t character_before(Text line, size_t at)
{
    size_t start = at - 1;
    while (start > 0 && at - start < UTF8_MAX_LENGTH && utf8_is_continuation(line.bytes[start]))
        start--;
    return character_after(line, start) == at ? start : at - 1;
}

static bool is_accent(Heap *heap, Text line, size_t at)
{
    return layout_width(heap, slice(line, at, character_after(line, at))) == 0;
}

size_t symbol_after(Heap *heap, Text line, size_t at)
{
    if (at == line.length)
        return at;
    do
        at = character_after(line, at);
    while (at < line.length && is_accent(heap, line, at));
    return at;
}

size_t symbol_before(Heap *heap, Text line, size_t at)
{
    if (at == 0)
        return at;
    do
        at = character_before(line, at);
    while (at > 0 && is_accent(heap, line, at));
    return at;
}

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
        const Text symbol = slice(line, at, symbol_after(heap, line, at));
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
        width += layout_width(heap, slice(line, start, at));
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
    write_symbols(screen, line, 0, line.length, SIZE_MAX);
    output_string(screen->pen.output, mark);
    output_byte(screen->pen.output, '\n');
}
