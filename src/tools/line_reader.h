/* Where the debugger and the REPL get their lines: from a stream, or from the line editor. */
#ifndef TOOLS_LINE_READER_H
#define TOOLS_LINE_READER_H

#include "esorun/run.h"
#include "tools/commands.h"

/* What a tool asks for. A reader of a stream needs only the text. */
typedef struct LineRequest {
    const char *text;
    const char *tool, *language; /* Together they name the file that keeps the history. */
    CommandTable commands;       /* What Tab completes. */
    bool takes_programs;         /* A paste of several lines with no command is read as one line. */
} LineRequest;

typedef enum LineResult {
    LINE_READ,
    LINE_CANCELLED, /* By Ctrl-C. */
    LINE_END,
} LineResult;

typedef struct LineReader LineReader;
struct LineReader {
    /* Shows the prompt, and reads a line, which has no line end and lasts until the next call. An
     * empty prompt writes nothing. After any other, standard error is at the start of a line. */
    LineResult (*read)(LineReader *reader, const LineRequest *request, Text *line);

    /* A tool sets this when Ctrl-C has stopped it. The rest of any paste is then dropped, as a
     * terminal drops what was typed ahead. */
    bool was_interrupted;
};

/* Reads plain lines from a stream, and prompts on the run's standard error. */
typedef struct StreamReader {
    LineReader reader; /* First, so that a pointer to it is one to the whole. */
    Run *run;
    Heap *heap;
    Input *input;
    bool echoes; /* The lines come from a script, so no terminal shows them after their prompts. */
    uint8_t *bytes;
    size_t capacity;
} StreamReader;

StreamReader stream_reader(Run *run, Heap *heap, Input *input, bool echoes);

#endif
