/* Keeps the terminal showing the prompt and the line, whichever kind of terminal it is. */
#ifndef CLI_LINE_EDITOR_LINE_VIEW_H
#define CLI_LINE_EDITOR_LINE_VIEW_H

#include "cli/line_editor/edit_line.h"
#include "cli/line_editor/screen.h"
#include "lib/phrase.h"

/* Start with `screen.pen`, `is_plain` and `shown.heap` set. */
typedef struct LineView {
    Screen screen;
    bool is_plain;  /* The terminal cannot move its cursor, so that stays at the line's end. */
    Phrase prompt;  /* The one that is on the screen; empty if none is. */
    EditLine shown; /* What a plain terminal shows of the line. */
} LineView;

/* Writes the codes, which clear part of the screen, and then the prompt. A plain terminal gets no
 * codes. */
void line_view_start(LineView *view, Phrase prompt, const char *clearing);

/* Brings the prompt and the line up to date. */
void line_view_draw(LineView *view, Phrase prompt, const EditLine *line);

/* Draws the whole line for the last time, then the mark, and goes to the next row. */
void line_view_leave(LineView *view, Phrase prompt, const EditLine *line, const char *mark);

#endif
