/* How many columns of a terminal a character takes, so that a caret can stand under it. */
#ifndef CORE_WIDTH_H
#define CORE_WIDTH_H

#include "esorun/text.h"

/* 0, 1 or 2. */
size_t character_width(Character character);

#endif
