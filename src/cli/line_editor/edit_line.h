/* The line that is being edited, and what the keys that move, erase and yank do to it. */
#ifndef CLI_LINE_EDITOR_EDIT_LINE_H
#define CLI_LINE_EDITOR_EDIT_LINE_H

#include "cli/line_editor/keys.h"
#include "esorun/heap.h"

/* Start with only `heap` set. */
typedef struct EditLine {
    Heap *heap;
    uint8_t *bytes;
    size_t length, capacity;
    size_t cursor;     /* An offset. */
    Text clipping;     /* What KEY_YANK inserts. It is kept from one line to the next. */
    bool has_just_cut; /* The last key cut text, so another cut adds to the clipping. */
} EditLine;

Text edit_line_text(const EditLine *line);

/* Inserts the text before the cursor. */
void edit_line_insert(EditLine *line, Text text);

/* Replaces the whole line, and puts the cursor at its end. */
void edit_line_set(EditLine *line, Text text);

/* Does what the key does to a line. A key with another job, such as Enter, changes nothing. */
void edit_line_press(EditLine *line, Key key);

/* Returns the offset of the next symbol. A symbol is a character with the accents that follow it.
 */
size_t symbol_after(Heap *heap, Text line, size_t at);

/* Returns the offset of the symbol that ends at this one. */
size_t symbol_before(Heap *heap, Text line, size_t at);

#endif
