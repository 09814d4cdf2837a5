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
    bool has_text; /* Some text is drawn after the prompt. */
} Screen;

/* Writes the prompt. The cursor must be at the start of a row. */
void screen_show_prompt(Screen *screen, const char *prompt);

/* Erases the prompt and the line, and takes the size that the terminal now has. */
void screen_erase(Screen *screen, TerminalSize size);

/* Draws the line, with the cursor at that offset. If the line is taller than the screen, only the
 * part around the cursor is drawn. */
void screen_draw(Screen *screen, Text line, size_t cursor);

/* Draws the whole line and then the mark, and goes to the next row. A pasted line feed starts a
 * row. */
void screen_finish(Screen *screen, Text line, const char *mark);

/* Changes what a plain terminal shows from one line to another, by backspaces and new text. */
void screen_retype(Output *output, Text shown, Text line);

#endif
