/* What a program comes wrapped in: a #! line, a Markdown fence, or both, either way round. */
#ifndef CORE_WRAPPING_H
#define CORE_WRAPPING_H

#include "esorun/text.h"

/* The part of a text, with LF line ends, that lies within its wrapping. It starts a line. */
Text unwrap(Text text);

/* Where the first or last line that is not blank starts, if that is half of a fence; else NULL. */
const uint8_t *find_stray_fence(Text text);

#endif
