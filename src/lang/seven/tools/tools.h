/* What 7 gives to the tools that all languages share. */
#ifndef SEVEN_TOOLS_H
#define SEVEN_TOOLS_H

#include "esorun/inspect.h"
#include "esorun/reference.h"
#include "lang/seven/dialect.h"
#include "lang/seven/source/program.h"

/* ---- inspect.c: for the tracer, the debugger, the profiler and the REPL ---- */

/* The kinds of step at which the debugger can break. */
enum {
    SEVEN_EVENT_EJECT,
    SEVEN_EVENT_CYCLE,
    SEVEN_EVENT_COUNT,
};

extern const char *const seven_events[SEVEN_EVENT_COUNT];
extern const Inspector seven_inspector;
extern const Interactive seven_interactive;

Step seven_next_step(const Machine *machine);

/* ---- generate.c ---- */

/* Returns a short program that writes the text and ends normally, whether it is run as text or
 * packed. */
SevenProgram seven_generate(Heap *heap, Text text, Quirks quirks);

/* ---- minify.c ---- */

/* Returns a program that is no longer than this one, and that builds the same frame or fails in the
 * same way. */
SevenProgram seven_minify(Heap *heap, const SevenProgram *program);

/* ---- reference.c and explain.c ---- */

/* The table of 7's commands, formats and idioms. */
extern const Reference seven_reference;

/* For --explain: describes the sections that the program builds. */
void seven_explain(Machine *machine, Explainer *explainer);

#endif
