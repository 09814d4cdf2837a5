/* The form of a message: FILE:LINE:COLUMN, what happened, and the line with a caret under it. */
#ifndef ESORUN_MESSAGE_H
#define ESORUN_MESSAGE_H

#include "esorun/output.h"
#include "esorun/source.h"

/* An output that is read by a person. */
typedef struct Pen {
    Output *output;
    bool color;
    const char *subject; /* If not NULL, a message with no position names it. */
} Pen;

typedef enum Style {
    STYLE_STRONG,
    STYLE_FAINT,
    STYLE_BAD,
    STYLE_WARY,
    STYLE_GOOD,
    STYLE_PLAIN,
} Style;

/* Switches the style of what follows, if the pen has colour. */
void pen_style(Pen pen, Style style);

/* Writes the string in the style, and goes back to the plain one. */
void pen_write(Pen pen, Style style, const char *string);

typedef enum Severity {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

/* Writes "FILE:LINE:COLUMN: ", or the name of the program if the position is NO_POSITION. */
void message_write_place(Pen pen, const Source *source, Position position);

/* Writes a whole message: its place, its severity, its text, and the line of source with a caret.
 * With NO_POSITION there is no line of source. */
void message_write(Pen pen, const Source *source, Position position, Severity severity,
                   const char *message);

/* Writes the message of an ending that is not a normal one, and its notes. */
void message_write_ending(Pen pen, const Source *source, const Ending *ending);

/* Writes the line that holds the position, after its number, and cut to the part around the
 * position if it is long. With a length, a second line marks that many bytes. */
void message_show_line(Pen pen, const Source *source, Position position, size_t length);

#endif
