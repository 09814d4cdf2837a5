/* Cuts an input into lines, for --each-line. A line ends with LF or CR LF, which is dropped, or
 * with the end of the input.
 *
 * An input that starts with the byte-order mark of UTF-16 is cut at the line ends of UTF-16, and
 * each line is given that mark. A language then treats the line as it would treat the whole. */
#ifndef LIB_LINE_SPLITTER_H
#define LIB_LINE_SPLITTER_H

#include "esorun/input.h"

/* Start with only `input` set. */
typedef struct LineSplitter {
    Input *input;
    bool has_started;
    uint8_t mark[2]; /* The byte-order mark of UTF-16, or zeros. */

    /* Holds a line that did not arrive in one piece. Other lines stay in the input's buffer. */
    uint8_t *bytes;
    size_t length, capacity;
} LineSplitter;

/* Takes the next line, or returns false at the end of the input. It waits for no byte past the
 * line's end. The text lasts until the next call. */
bool line_splitter_next(LineSplitter *splitter, Text *line);

void line_splitter_free(LineSplitter *splitter);

#endif
