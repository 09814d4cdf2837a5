/* Columns and paragraphs, for the reports of the tools. All text is escaped as in a message. */
#ifndef TOOLS_LAYOUT_H
#define TOOLS_LAYOUT_H

#include "esorun/output.h"

enum {
    PAGE_WIDTH = 80
};

/* How many terminal columns show_text would take. */
size_t layout_width(Heap *heap, Text text);

/* Shows the text, and then blanks up to the width, if it is narrower. */
void layout_padded(Output *output, Text text, size_t width);

/* Shows the words as indented lines that fit the page. */
void layout_paragraph(Output *output, size_t indent, Text words);

/* Takes what comes before the separator off the front of the text, and the separator too. */
Text take_field(Text *text, uint8_t separator);

/* The bytes from one offset up to another. */
static inline Text text_slice(Text text, size_t start, size_t end)
{
    return (Text){text.bytes + start, end - start};
}

/* The longest start of the text that has at most `most` bytes and splits no character. */
Text text_start(Text text, size_t most);

/* The text without ASCII white space and control codes at its ends. */
Text text_trimmed(Text text);

/* A copy in a block of exactly that length, for memory_free_text. */
Text text_copy(Heap *heap, Text text);

#endif
