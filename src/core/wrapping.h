/* Takes off what a program comes wrapped in: a #! line, a Markdown fence, or both in either
 * order. */
#ifndef CORE_WRAPPING_H
#define CORE_WRAPPING_H

#include "esorun/text.h"

/* Returns the part of a text, with LF line ends, that lies within its wrapping. It starts a line.
 * Stores the #! line without its line end, or an empty text if there is none. */
Text unwrap(Text text, Text *script_line);

/* Returns the start of a fence that unwrap has left, or NULL. unwrap leaves a fence that is at only
 * one end of the text, one with text around it, and one of tildes, since those could be code. */
const uint8_t *find_stray_fence(Text text);

#endif
