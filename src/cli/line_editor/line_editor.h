/* The line editor of the debugger and the REPL. docs/repl.md lists its keys. */
#ifndef CLI_LINE_EDITOR_H
#define CLI_LINE_EDITOR_H

#include "esorun/run.h"
#include "tools/line_reader.h"

/* A reader of the terminal, with a history of its own, that draws on the run's standard error and
 * lives in the heap. Returns NULL where plain lines must do. */
LineReader *line_editor_new(Run *run, Heap *heap);

#endif
