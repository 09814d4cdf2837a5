/* The hooks through which x7 serves the tools. language.h, inspect.h and reference.h say what each
 * must do. The plain interpreter needs none of them. */
#ifndef X7_TOOLS_H
#define X7_TOOLS_H

#include "esorun/inspect.h"
#include "esorun/reference.h"

/* ---- reference.c, recipes.c and explain.c: --doc and --explain ---- */

/* The instructions. */
extern const Reference x7_reference;

/* The everyday tasks, which follow the instructions. */
extern const Reference x7_recipes;

/* Gives a gloss for each token of the program. */
void x7_explain(Machine *machine, Explainer *explainer);

/* ---- check.c: --check ---- */

/* Warns of variables that are never set, and of lines and functions that never run. */
void x7_check(Machine *machine);

/* ---- inspect.c: --trace, the debugger and the profiler ---- */

extern const Inspector x7_inspector;

/* Writes the stack, and then each variable that is set. */
void x7_print_state(const Machine *machine, Output *output, size_t budget);

/* Writes the stack alone. */
void x7_print_stack(const Machine *machine, Output *output, size_t budget);

/* Describes the step that the machine is about to take. */
Step x7_next_step(const Machine *machine);

/* Returns the position of the first step of the function of this name, or NO_POSITION. */
Position x7_find_function(const Machine *machine, Text name);

/* ---- interactive.c: the REPL ---- */

extern const Interactive x7_interactive;

/* ---- generate.c and minify.c: golf ---- */

/* Writes a program that prints the text under --print-text. It writes the text in each of three
 * ways, and keeps the shortest. A text that is not UTF-8 is refused. */
void x7_generate(Run *run, Text text);

/* Writes the program, which has been loaded, as a plain one without what does not matter. */
void x7_minify(Machine *machine);

#endif
