/* Draws the line that is being edited, after its prompt and over as many rows as it needs. */
#ifndef CLI_LINE_EDITOR_SCREEN_H
#define CLI_LINE_EDITOR_SCREEN_H

#include "cli/line_editor/terminal.h"
#include "esorun/message.h"

/* Places on the screen are counted in cells, row by row, from the start of the prompt. */
typedef struct Screen {
    Pen pen;
    TerminalSize size;
    size_t prompt_cells;
    size_t cursor_cell;
    bool has_text; /* After the prompt. */
} Screen;

/* The output is at the start of a row. */
void screen_show_prompt(Screen *screen, const char *prompt);

/* Of a line that is taller than the screen, it shows the part around the cursor, an offset. */
void screen_draw(Screen *screen, Text line, size_t cursor);

/* Draws the whole line, and goes to the row after it. */
void screen_finish(Screen *screen, Text line, const char *mark);

/* The offsets of a symbol's neighbours: a symbol is a character with the accents that follow it. */
size_t symbol_after(Heap *heap, Text line, size_t at);
size_t symbol_before(Heap *heap, Text line, size_t at);

#endif
