/* Messages on standard error: FILE:LINE:COLUMN, what happened, and the line with a caret. Errors
 * end the run, so they are raised in run.h and written here once it has unwound. */
#ifndef ESORUN_DIAG_H
#define ESORUN_DIAG_H

#include "esorun/run.h"

/* Writes a warning now. Past the first few they are only counted. */
void diag_warn(Run *run, Position position, const char *format, ...) PRINTF_LIKE(3);

/* Warns if the source looks like UTF-16 with no byte-order mark, or UTF-32. */
void diag_warn_if_wide(Run *run);

/* An aside is what a program itself writes to standard error. Past --max-output bytes of them, the
 * rest are dropped with one note, and the run goes on: this then returns NULL. Whatever prints at
 * length should stop once the output's `dropped` is set. */
Output *diag_begin_aside(Run *run);
void diag_end_aside(Run *run);

/* Writes a note as an aside. */
void diag_note(Run *run, Position position, const char *message);

/* Says how many warnings were counted and not written, if any were. */
void diag_summarize_warnings(Run *run);

/* Writes the ending's message and notes, if it has any. */
void diag_report(Run *run, const Ending *ending);

/* Writes the line that holds the position, after its number, and cut to the part around the
 * position if it is long. With a length, a second line marks that many bytes. */
void diag_show_line(Run *run, Position position, size_t length);

typedef enum Style {
    STYLE_STRONG,
    STYLE_FAINT,
    STYLE_BAD,
    STYLE_WARY,
    STYLE_GOOD,
    STYLE_PLAIN,
} Style;

/* Switches the style of what follows, if the output has colour. */
void diag_style(Output *output, Style style);
void diag_write_styled(Output *output, Style style, const char *string);

#endif
