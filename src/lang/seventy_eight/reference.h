/* The table of 78's instructions, and --explain. */
#ifndef SEVENTY_EIGHT_REFERENCE_H
#define SEVENTY_EIGHT_REFERENCE_H

#include "esorun/reference.h"

extern const Reference seventy_eight_reference;

/* The summary of an instruction that is in the table, such as "kh". */
const char *seventy_eight_summary(const char *instruction);

#endif
