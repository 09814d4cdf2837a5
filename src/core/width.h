/* How many columns of a terminal a character takes, so that a caret can stand under it. */
#ifndef CORE_WIDTH_H
#define CORE_WIDTH_H

#include "esorun/text.h"

/* Returns 0 for a combining character, 2 for a wide one, and otherwise 1. */
size_t character_width(Character character);

#endif
