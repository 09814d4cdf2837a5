/* The line editor of the debugger and the REPL. docs/repl.md lists its keys. */
#ifndef CLI_LINE_EDITOR_H
#define CLI_LINE_EDITOR_H

#include "esorun/run.h"
#include "tools/line_reader.h"

/* Returns a reader of the terminal on standard input, which lives in the heap and prompts on the
 * run's standard error. Returns NULL if there is no such terminal, or the system edits its lines.
 */
LineReader *line_editor_new(Run *run, Heap *heap);

#endif
