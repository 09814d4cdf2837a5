/* Where the debugger and the REPL get their lines: from a stream, or from the line editor. */
#ifndef TOOLS_LINE_READER_H
#define TOOLS_LINE_READER_H

#include "esorun/text.h"

typedef enum LineResult {
    LINE_READ,
    LINE_CANCELLED, /* By Ctrl-C. */
    LINE_END,
} LineResult;

typedef struct LineReader LineReader;
struct LineReader {
    /* Shows the prompt, and reads a line. That has no line end, and lasts until the next call.
     * Afterwards the prompt's stream is at the start of a line. */
    LineResult (*read)(LineReader *reader, const char *prompt, Text *line);
};

#endif
