#ifndef X7_MINIFY_H
#define X7_MINIFY_H

#include "esorun/language.h"

/* --minify: writes the program, which has been loaded, without what does not matter. */
void x7_minify(Machine *machine);

#endif
