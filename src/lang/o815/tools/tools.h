/* The hooks through which 0815 serves the tools, by the file that defines them. language.h,
 * inspect.h and reference.h say what each must do. */
#ifndef O815_TOOLS_H
#define O815_TOOLS_H

#include "esorun/inspect.h"
#include "esorun/reference.h"

/* inspect.c */
extern const Inspector o815_inspector;
void o815_print_state(const Machine *machine, Output *output, size_t budget);
Step o815_next_step(const Machine *machine);
Position o815_find_label(const Machine *machine, Text name);

/* generate.c */
void o815_generate(Run *run, Text text);

/* minify.c */
void o815_minify(Machine *machine);

/* emit_c.c */
void o815_emit_c(Machine *machine);

/* reference.c */
extern const Reference o815_reference;

#endif
