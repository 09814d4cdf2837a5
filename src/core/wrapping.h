/* What a program comes wrapped in: a #! line, a Markdown fence, or both, either way round. */
#ifndef CORE_WRAPPING_H
#define CORE_WRAPPING_H

#include "esorun/text.h"

/* Returns the part of a text, with LF line ends, that lies within its wrapping. It starts a line.
 * Stores the #! line without its line end, or an empty text if there is none. */
Text unwrap(Text text, Text *script_line);

/* Where a fence that unwrap has left starts, or NULL. It is one at only one end of the text, one
 * with text around it, or one of tildes, which are instructions too. */
const uint8_t *find_stray_fence(Text text);

#endif
